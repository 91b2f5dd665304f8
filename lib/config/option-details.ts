/** Any class, abstract or not. */
export type ClassOf<T = object> = abstract new (...args: never[]) => T;

/** A unit of a time span. */
export type TimeUnit = 'ns' | 'us' | 'ms' | 's' | 'min' | 'h';

/**
 * The types that polysmt converts. A `timeSpan` is a number of milliseconds, a file is an absolute path, a
 * `pathTemplate` is a {@link PathTemplate}, a `class` is a constructor, and an `instance` is an object of a named class,
 * which gets its own options from the same configuration.
 */
export type BuiltInOptionType =
  | 'boolean'
  | 'number'
  | 'bigint'
  | 'string'
  | 'enum'
  | 'regexp'
  | 'url'
  | 'list'
  | 'set'
  | 'integer'
  | 'timeSpan'
  | 'requiredInputFile'
  | 'optionalInputFile'
  | 'outputFile'
  | 'outputDirectory'
  | 'pathTemplate'
  | 'class'
  | 'instance';

/**
 * Names a converter: a built-in type, a constructor such as `Number` or `URL`, or what was given to `addConverter`.
 * `'requiredInputDirectory'` and `'optionalInputDirectory'` are built in too. Each is an absolute path, found from the
 * file that named it, and a required one must exist.
 */
export type OptionType = BuiltInOptionType | (string & {}) | ClassOf<unknown> | BigIntConstructor;

/** What {@link Option} declares about a field. */
export interface OptionDetails {
  /** The key, after the class's prefix. The default is the field's name. */
  readonly name?: string;
  /** An older name, which still works and logs a warning. */
  readonly deprecatedName?: string;
  /** What the option does, for the reference. */
  readonly description?: string;
  /** Whether leaving it out is an error. */
  readonly required?: boolean;
  /** The allowed values, as an array or an `enum`. They match in any letter case, and the field gets this spelling. */
  readonly values?: readonly (string | number)[] | Readonly<Record<string, string | number>>;
  /** A pattern that the whole text must match. */
  readonly regexp?: RegExp | string;
  /** Whether the text is put in upper case before it is checked. */
  readonly toUppercase?: boolean;
  /** Whether an untrusted file may set it. Never mark an option that names a program or passes arguments to one. */
  readonly secure?: boolean;
  /**
   * The converter. Without it, the type that the compiler recorded (`emitDecoratorMetadata`) decides, or else the
   * field's default value.
   */
  readonly type?: OptionType;
  /** The type of the elements of a `list` or `set`, to each of which the other details apply. */
  readonly of?: OptionType;
  /** The least number allowed, in milliseconds for a time span. */
  readonly min?: number | bigint;
  /** The greatest number allowed, in milliseconds for a time span. */
  readonly max?: number | bigint;
  /** The unit of a time span written as a bare number. The default is `ms`. */
  readonly defaultUnit?: TimeUnit;
  /** What a `class` or `instance` must extend. */
  readonly base?: ClassOf;
  /** Further details, for a converter of your own. */
  readonly custom?: Readonly<Record<string, unknown>>;
}

/** What {@link Options} declares about a class. */
export interface OptionsDetails {
  /** Goes before each key of the class, with a dot between. */
  readonly prefix?: string;
  /** An older prefix, which still works and logs a warning. */
  readonly deprecatedPrefix?: string;
}
