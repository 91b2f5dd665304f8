import { ConfigurationError } from '../errors';
import type { Logger } from '../logger';
import { platform } from '../platform';
import type { Configuration } from './configuration';
import type { AnyContainer, Container } from './container';
import { outputPathKey } from './converters/file';
import type { TypeConverter } from './converters/type-converter';
import { declaringClasses, optionsOf } from './declarations';
import type { ClassOf, OptionType } from './option-details';
import { canonicalType } from './option-type';
import type { Setting } from './setting';
import { SettingTable } from './setting-table';
import { parseArguments } from './sources/arguments';
import { settingsOfEnvironment } from './sources/environment';
import { readConfigurationFile } from './sources/file';
import { settingOf, settingsOfObject } from './sources/object';

/** @internal What a builder hands to a configuration. */
export interface ConfigurationParts {
  readonly settings: SettingTable;
  readonly converters: Map<OptionType, TypeConverter>;
  readonly classes: ReadonlyMap<string, ClassOf>;
  /** The keys declared or asked for: this configuration's set, then those of the ones it was copied from. */
  readonly knownKeys: readonly Set<string>[];
  readonly container?: Container;
  readonly logger?: Logger;
}

/** A value for `setOption`. `null` is the empty value, and an array is a list whose elements may hold commas. */
export type OptionValue = string | number | boolean | bigint | null | readonly (string | number | boolean | bigint)[];

/**
 * Collects values for a {@link Configuration}. A later call wins over an earlier one, so the usual order is
 * `copyFrom`, files, the environment, and then the command line.
 */
export class ConfigurationBuilder {
  readonly #settings = new SettingTable();
  readonly #converters = new Map<OptionType, TypeConverter>();
  readonly #classes = new Map<string, ClassOf>();
  readonly #declaredKeys = new Set<string>();
  readonly #knownKeysOfSources = new Set<Set<string>>();
  readonly #create: (parts: ConfigurationParts) => Configuration;
  #container?: Container;
  #logger?: Logger;

  /** @internal */
  constructor(create: (parts: ConfigurationParts) => Configuration) {
    this.#create = create;
  }

  /** Sets one key. */
  setOption(key: string, value: OptionValue): this {
    return this.#put([settingOf(key, value)]);
  }

  /** Sets the keys of an object. `{ a: { b: 1 } }` sets `a.b`, and `undefined` members are skipped. */
  setOptions(options: object): this {
    return this.#put(settingsOfObject(options));
  }

  /** Removes a key, so that its option has its default. */
  clearOption(key: string): this {
    this.#settings.delete(key);
    return this;
  }

  /**
   * Reads a file in the SoSy-Lab format, or in JSON when its name ends in `.json`.
   *
   * With `secure`, the file and its includes are untrusted. They can set only options marked `secure`, and cannot name
   * a class or set `output.path`. What they include, read and write stays in the file's folder, except that outputs
   * stay in `output.path` when a trusted source sets that.
   */
  loadFromFile(path: string, { secure = false }: { secure?: boolean } = {}): this {
    if (typeof path !== 'string') throw new ConfigurationError('loadFromFile needs a path as a string.');
    const settings = [...readConfigurationFile(path, secure)];
    const refused = secure && settings.find(({ key }) => key === outputPathKey);
    if (refused) throw new ConfigurationError(`${outputPathKey}: An untrusted file cannot set this.`, refused.origin);
    return this.#put(settings);
  }

  /**
   * Reads the variables that start with `prefix`. Letter case, dots, dashes and underscores do not count, so
   * `POLYSMT_SOLVER_RANDOM_SEED` sets `solver.randomSeed`. `POLYSMT_HOME`, `POLYSMT_SHARED` and `POLYSMT_TEST_*` are
   * not options.
   */
  loadFromEnvironment(
    environment: Readonly<Record<string, string | undefined>> = platform.environment(),
    prefix = 'POLYSMT_',
  ): this {
    return this.#put(settingsOfEnvironment(environment, prefix));
  }

  /**
   * Reads `--config FILE`, `--set key=value`, `key=value`, `--key=value`, `--key value` and `--key`, which means true.
   * Keys win over files, wherever they stand.
   */
  loadFromArguments(args: readonly string[] = platform.commandLine()): this {
    const { files, settings } = parseArguments(args);
    for (const file of files) this.loadFromFile(file);
    return this.#put(settings);
  }

  /**
   * Takes the values, converters, classes, container and logger of a configuration. Values keep their origin, and a
   * key that is used through either configuration counts as used in both.
   */
  copyFrom(source: Configuration): this {
    if (!source?.parts) throw new ConfigurationError('copyFrom needs a Configuration. For an object, use setOptions.');
    const { settings, converters, classes, knownKeys, container, logger } = source.parts;
    for (const [type, converter] of converters) this.#converters.set(type, converter);
    for (const [name, type] of classes) this.#classes.set(name, type);
    for (const keys of knownKeys) this.#knownKeysOfSources.add(keys);
    this.#container = container ?? this.#container;
    this.#logger = logger ?? this.#logger;
    return this.#put(settings);
  }

  /** Registers the converter for a type, which is a name or a class. It may replace a built-in one. */
  addConverter(type: OptionType, converter: TypeConverter): this {
    if (typeof converter?.convert !== 'function') {
      throw new ConfigurationError('addConverter needs a type, and then an object with a convert method.');
    }
    this.#converters.set(canonicalType(type), converter);
    return this;
  }

  /** Lets options of the types `class` and `instance` name this class. */
  registerClass(name: string, type: ClassOf): this {
    if (typeof type !== 'function') throw new ConfigurationError('registerClass needs a name, and then a class.');
    this.#classes.set(name, type);
    return this;
  }

  /**
   * Lets options of the types `class` and `instance` name a binding: one of that string, of `Symbol.for` that string,
   * or of the option's `base` with `whenNamed`. A registered class wins over a binding.
   */
  setContainer(container: Container): this;
  /** The same for a container of your own inversify, imported or required. */
  setContainer(container: AnyContainer): this;
  setContainer(container: AnyContainer): this {
    this.#container = container as Container;
    return this;
  }

  /** Chooses where warnings about deprecated keys, and messages of converters, go. The default is `console.warn`. */
  setLogger(logger: Logger): this {
    this.#logger = logger;
    return this;
  }

  /** Makes the keys of these classes known before any injection, for "did you mean" and for naming variables. */
  declareOptions(...types: ClassOf[]): this {
    for (const { key } of types.flatMap((type) => optionsOf(declaringClasses(type)))) this.#declaredKeys.add(key);
    return this;
  }

  /** Makes the configuration, which later calls on this builder do not change. */
  build(): Configuration {
    const settings = new SettingTable();
    for (const setting of this.#settings) {
      settings.put({ ...setting, origin: Object.freeze(setting.origin), usage: setting.usage ?? { used: false } });
    }
    return this.#create({
      settings,
      converters: new Map(this.#converters),
      classes: new Map(this.#classes),
      knownKeys: [new Set(this.#declaredKeys), ...this.#knownKeysOfSources],
      container: this.#container,
      logger: this.#logger,
    });
  }

  /** Reads the whole source first, so that a bad one adds nothing. */
  #put(settings: Iterable<Setting>): this {
    for (const setting of [...settings]) this.#settings.put(setting);
    return this;
  }
}
