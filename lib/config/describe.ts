import { describeBounds } from './converters/base';
import { classOf, declaringClasses, optionsOf } from './declarations';
import type { OptionDetails, OptionType } from './option-details';
import { choicesOf, nameOfType, resolveType } from './option-type';

/** One declared option, for a help text or a reference page. */
export interface OptionDescription {
  /** The whole key. */
  readonly key: string;
  /** Older keys that still work. */
  readonly deprecatedKeys: readonly string[];
  /** The type in words, with its bounds, such as `integer, at least 0`. */
  readonly type: string;
  /** The default as a file would write it, if there is one. */
  readonly default?: string;
  /** What the option does. */
  readonly description: string;
  /** The allowed values, if they are listed. */
  readonly values?: readonly string[];
  /** Whether leaving it out is an error. */
  readonly required: boolean;
  /** Whether an untrusted file may set it. */
  readonly secure: boolean;
}

const words = new Map<OptionType, string>([
  ['enum', 'choice'],
  ['regexp', 'regular expression'],
  ['url', 'URL'],
  ['timeSpan', 'time span'],
  ['requiredInputFile', 'input file'],
  ['optionalInputFile', 'optional input file'],
  ['requiredInputDirectory', 'input directory'],
  ['optionalInputDirectory', 'optional input directory'],
  ['outputFile', 'output file'],
  ['outputDirectory', 'output directory'],
  ['pathTemplate', 'numbered output file'],
  ['instance', 'class'],
]);

/**
 * Lists the options of a class, inherited ones included. It makes an instance to read the defaults, so pass an
 * instance that has not been injected when the constructor needs arguments. `prefix` replaces the class's own.
 */
export function describeOptions(
  source: (new () => object) | object,
  { prefix }: { prefix?: string } = {},
): OptionDescription[] {
  const instance: object = typeof source === 'function' ? Reflect.construct(source, []) : source;
  return optionsOf(declaringClasses(classOf(instance)), prefix).map((option) => {
    const { key, deprecatedKeys, details } = option;
    const initial = option.get(instance) ?? undefined;
    const { collection, type = 'unknown' } = resolveType(option, initial) ?? {};
    const defaults = initial === undefined ? undefined : collection ? [...(initial as Iterable<unknown>)] : [initial];
    return {
      key,
      deprecatedKeys,
      type: `${collection ? `${collection} of ` : ''}${typeInWords(type, details)}`,
      default: defaults?.map((value) => asText(value, type, details)).join(', '),
      description: details.description ?? '',
      values: details.values && [...choicesOf(details).keys()],
      required: details.required ?? false,
      secure: details.secure ?? false,
    };
  });
}

function typeInWords(type: OptionType, details: OptionDetails): string {
  const isTime = type === 'timeSpan';
  return [
    words.get(type) ?? nameOfType(type),
    describeBounds(details, isTime ? 'ms' : ''),
    isTime && `in ${details.defaultUnit ?? 'ms'} without a unit`,
    details.base && `extending ${details.base.name}`,
    details.regexp && `matching /${new RegExp(details.regexp).source}/`,
  ]
    .filter(Boolean)
    .join(', ');
}

function asText(value: unknown, type: OptionType, details: OptionDetails): string {
  if (type === 'timeSpan' && typeof value === 'number') return value % 1000 === 0 ? `${value / 1000}s` : `${value}ms`;
  if (value instanceof RegExp) return value.source;
  if (typeof value === 'function') return value.name;
  return [...choicesOf(details)].find(([, choice]) => choice === value)?.[0] ?? String(value);
}
