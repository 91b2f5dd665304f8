import { ConfigurationError } from '../errors';
import type { Logger } from '../logger';
import { ConfigurationBuilder, type ConfigurationParts } from './builder';
import { baseConverter, baseTypes } from './converters/base';
import { ClassConverter } from './converters/class';
import { FileConverter, fileTypes } from './converters/file';
import type { TypeConverter } from './converters/type-converter';
import { classOf, declaringClasses, optionsOf, type DeclaredOption } from './declarations';
import { Injector } from './injector';
import { type ClassOf, type OptionType } from './option-details';
import type { OptionOrigin, Setting } from './setting';
import { looseForm } from './setting-table';
import { reportUnused, type UnusedProperty } from './unused';

const warningsOnly: Logger = { debug() {}, info() {}, warn: (message) => console.warn(message) };

const forTypes = (types: string[], converter: TypeConverter): [OptionType, TypeConverter][] =>
  types.map((type) => [type, converter]);

/** Keys with their values and origins. The values never change; it only records which keys have been used. */
export class Configuration {
  /** @internal */
  readonly parts: ConfigurationParts;
  readonly #injector: Injector;

  private constructor(parts: ConfigurationParts) {
    this.parts = parts;
    const converters = new Map([
      ...forTypes(baseTypes, baseConverter),
      ...forTypes(fileTypes, new FileConverter()),
      ...forTypes(['class', 'instance'], new ClassConverter(this)),
      ...parts.converters,
    ]);
    this.#injector = new Injector((key) => this.#use(key), converters, parts.logger ?? warningsOnly);
    for (const converter of new Set(converters.values())) {
      const renewed = converter.getInstanceForNewConfiguration?.(this) ?? converter;
      for (const table of [converters, parts.converters]) {
        for (const [type, current] of table) if (current === converter) table.set(type, renewed);
      }
    }
    Object.freeze(this);
  }

  /** Starts a configuration. */
  static builder(): ConfigurationBuilder {
    return new ConfigurationBuilder((parts) => new Configuration(parts));
  }

  /** A configuration without keys, in which every option has its default. */
  static defaultConfiguration(): Configuration {
    return Configuration.builder().build();
  }

  /** The text of a key, which then counts as used. Nothing checks it, even when it comes from an untrusted file. */
  getProperty(key: string): string | undefined {
    return this.#use(key)?.text;
  }

  /** Whether a key is set. This does not count as using it. */
  hasProperty(key: string): boolean {
    return this.parts.settings.get(key) !== undefined;
  }

  /** Where the value of a key came from, if it is set. */
  getOrigin(key: string): OptionOrigin | undefined {
    return this.parts.settings.get(key)?.origin;
  }

  /** Every key with its text, sorted by key. This does not count as using them. */
  getProperties(): Record<string, string> {
    return Object.fromEntries(this.#settings().map(({ key, text }) => [key, text]));
  }

  /** The keys that nothing has read so far, sorted. */
  getUnusedProperties(): string[] {
    return this.#unused().map(({ key }) => key);
  }

  /** The unused keys, each with its origin and the known key that was probably meant. */
  getUnusedReport(): UnusedProperty[] {
    const knownKeys = this.#knownKeys();
    return this.#unused().map((setting) => reportUnused(setting, knownKeys));
  }

  /**
   * Sets the fields that the target's class marks with {@link Option}, and returns the target. Inherited options are
   * left to {@link Configuration.recursiveInject}. One `ConfigurationError` lists every bad value, and then no field
   * has changed.
   *
   * @param scope - The ancestor whose options to set, as its constructor would ask, or a prefix to replace the class's.
   */
  inject<T extends object>(target: T, scope: ClassOf | { prefix?: string } = {}): T {
    const options =
      typeof scope === 'function' ? ownOptions(target, scope) : ownOptions(target, undefined, scope.prefix);
    return this.#injector.inject(target, options);
  }

  /** Like {@link Configuration.inject}, for the target's class and all its ancestors, each under its own prefix. */
  recursiveInject<T extends object>(target: T, { prefix }: { prefix?: string } = {}): T {
    return this.#injector.inject(target, optionsOf(declaringClasses(classOf(target)), prefix));
  }

  /** Like {@link Configuration.inject}, but an option that is not set takes its value from an injected object. */
  injectWithDefaults<T extends object>(target: T, defaults: T): T;
  /** The same, for the options that one class of the target declares. */
  injectWithDefaults<T extends object>(target: T, type: ClassOf, defaults: object): T;
  injectWithDefaults<T extends object>(target: T, ...rest: [object] | [ClassOf, object]): T {
    const [type, defaults] = rest.length === 2 ? rest : [declaringClasses(classOf(target))[0], rest[0]];
    checkInstance('The defaults', defaults, type);
    return this.#injector.inject(target, ownOptions(target, type), defaults);
  }

  #use(key: string): Setting | undefined {
    for (const keys of this.parts.knownKeys) keys.add(key);
    const setting = this.parts.settings.get(key);
    if (setting?.usage) setting.usage.used = true;
    return setting;
  }

  #knownKeys(): string[] {
    return [...new Set(this.parts.knownKeys.flatMap((keys) => [...keys]))];
  }

  /** Sorted, with the keys of environment variables spelled as the options that they reach. */
  #settings(): Setting[] {
    const spellings = new Map(this.#knownKeys().map((key) => [looseForm(key), key]));
    const respell = (setting: Setting): Setting => ({
      ...setting,
      key: spellings.get(looseForm(setting.key)) ?? setting.key,
    });
    return this.parts.settings
      .current()
      .map((setting) => (setting.origin.kind === 'environment' ? respell(setting) : setting))
      .sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  #unused(): Setting[] {
    return this.#settings().filter(({ usage }) => !usage?.used);
  }
}

function ownOptions(target: object, type = classOf(target), prefix?: string): DeclaredOption[] {
  const [nearest] = declaringClasses(type);
  checkInstance('The target', target, nearest);
  return optionsOf([nearest], prefix);
}

function checkInstance(role: string, value: object, type: ClassOf): void {
  if (!(value instanceof type)) throw new ConfigurationError(`${role} must be an instance of ${type.name}.`);
}
