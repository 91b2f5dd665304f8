import { ConfigurationError, messageOf, UnsupportedError } from '../errors';
import type { Logger } from '../logger';
import { platform } from '../platform';
import { choose } from './converters/base';
import type { TypeConverter } from './converters/type-converter';
import type { DeclaredOption } from './declarations';
import type { OptionDetails, OptionType } from './option-details';
import { nameOfType, resolveType, type ResolvedType } from './option-type';
import { labelOf, located, quote, type OptionOrigin, type Setting } from './setting';

interface Conversion extends ResolvedType {
  readonly converter: TypeConverter;
}

/** Sets the option fields of objects: all of them, or none when any value is refused. */
export class Injector {
  constructor(
    private readonly use: (key: string) => Setting | undefined,
    private readonly converters: ReadonlyMap<OptionType, TypeConverter>,
    private readonly logger: Logger,
  ) {}

  inject<T extends object>(target: T, options: readonly DeclaredOption[], defaults?: object): T {
    const problems: { remark: string; origin: OptionOrigin }[] = [];
    const values = options.map((option) => {
      const setting = this.#find(option);
      try {
        const initial = option.get(defaults ?? target);
        if (setting) return this.#fromSetting(option, setting, initial);
        return this.#fromDefault(option, initial, defaults !== undefined);
      } catch (error) {
        // No other value would mend the want of files.
        if (!platform.hasFiles && (error as Error).cause instanceof UnsupportedError) throw (error as Error).cause;
        const origin = setting?.origin ?? { kind: 'code' };
        const key = setting && origin.kind !== 'environment' ? setting.key : option.key;
        problems.push({ remark: `${labelOf(key, origin)}: ${messageOf(error)}`, origin });
      }
    });
    if (problems.length > 0) {
      const [first, ...rest] = problems;
      const lines = [first.remark, ...rest.map(({ remark, origin }) => located(remark, origin))];
      throw new ConfigurationError(lines.join('\n'), first.origin);
    }
    options.forEach((option, index) => option.set(target, values[index]));
    return target;
  }

  #find({ key, deprecatedKeys }: DeclaredOption): Setting | undefined {
    let found = this.use(key);
    for (const deprecatedKey of deprecatedKeys) {
      const old = this.use(deprecatedKey);
      if (old === undefined || old === found) continue;
      const advice = found ? `It is ignored, because ${found.key} is set.` : `Use ${key}.`;
      this.logger.warn(located(`${labelOf(deprecatedKey, old.origin)} is deprecated. ${advice}`, old.origin));
      found ??= old;
    }
    return found;
  }

  #conversion(option: DeclaredOption, initial: unknown): Conversion {
    const resolved = resolveType(option, initial);
    if (!resolved) throw new Error("Its type cannot be inferred. Name it, as in @Option({ type: 'string' }).");
    const converter = this.converters.get(resolved.type);
    if (converter) return { ...resolved, converter };
    throw new Error(`There is no converter for the type ${nameOfType(resolved.type)}. Register one with addConverter.`);
  }

  #fromDefault(option: DeclaredOption, initial: unknown, isFromOtherInstance: boolean): unknown {
    const { key, details } = option;
    const isAbsent = initial === undefined || initial === null;
    if (details.required && (isAbsent || !isFromOtherInstance))
      throw new Error('This option is required, but not set.');
    const { collection, type, converter } = this.#conversion(option, initial);
    if (isAbsent) return initial;
    const adjust = isFromOtherInstance ? converter.convertDefaultValueFromOtherInstance : converter.convertDefaultValue;
    const convert = (value: unknown): unknown => (adjust ? adjust.call(converter, key, value, type, details) : value);
    return collection ? collect(collection, Array.from(initial as Iterable<unknown>, convert)) : convert(initial);
  }

  #fromSetting(option: DeclaredOption, { text, items, origin }: Setting, initial: unknown): unknown {
    const { key, details } = option;
    if (origin.confinedTo !== undefined && !details.secure) {
      throw new Error(`${quote(text)} is refused: an untrusted file can set only options marked secure.`);
    }
    if (text === '' && details.required) throw new Error('This option is required, but its value is empty.');
    const { collection, type, converter } = this.#conversion(option, initial);
    const convert = (item: string): unknown => {
      try {
        return converter.convert(key, constrain(item, type, details), type, details, origin, this.logger);
      } catch (error) {
        const message = messageOf(error);
        const showsValue = message.toUpperCase().includes(quote(item).toUpperCase());
        throw new Error(showsValue ? message : `${quote(item)} is refused. ${message}`, { cause: error });
      }
    };
    if (collection) return collect(collection, (items ?? splitList(text)).map(convert));
    // An empty value takes back what an included file gave to an option that has no default.
    return text === '' && initial === undefined && type !== 'string' ? undefined : convert(text);
  }
}

const collect = (collection: 'list' | 'set', values: unknown[]): unknown =>
  collection === 'set' ? new Set(values) : values;

const splitList = (text: string): string[] =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

/** Applies the details that hold for text of any type. */
function constrain(raw: string, type: OptionType, details: OptionDetails): string {
  const trimmed = type === 'string' ? raw : raw.trim();
  const text = details.toUppercase ? trimmed.toUpperCase() : trimmed;
  if (details.regexp !== undefined) {
    const { source, flags } = new RegExp(details.regexp);
    const whole = new RegExp(`^(?:${source})$`, flags.replace('m', ''));
    if (!whole.test(text)) throw new Error(`${quote(raw)} does not match /${source}/.`);
  }
  return details.values && type !== 'enum' ? String(choose(text, details)) : text;
}
