import type { Field } from './declarations';
import type { OptionDetails, OptionType } from './option-details';
import { PathTemplate } from './path-template';

const namesOfConstructors = new Map<unknown, OptionType>([
  [Boolean, 'boolean'],
  [Number, 'number'],
  [BigInt, 'bigint'],
  [String, 'string'],
  [RegExp, 'regexp'],
  [URL, 'url'],
  [Array, 'list'],
  [Set, 'set'],
  [PathTemplate, 'pathTemplate'],
]);

/** The type of a field's value, or of each element when `collection` is set. */
export interface ResolvedType {
  readonly collection?: 'list' | 'set';
  readonly type: OptionType;
}

export const canonicalType = (type: OptionType): OptionType => namesOfConstructors.get(type) ?? type;

export const nameOfType = (type: OptionType): string => (typeof type === 'string' ? type : type.name);

/** Takes the declared type, else the recorded one, else that of the default. `undefined` when none tells. */
export function resolveType({ details, designType }: Field, initial: unknown): ResolvedType | undefined {
  const type = firstKnown(details.type, designType, constructorOf(initial), details.of && 'list');
  if (type === 'list' || type === 'set') {
    const [element] = Array.isArray(initial) || initial instanceof Set ? initial : [];
    const collection = type === 'set' ? 'set' : 'list';
    return { collection, type: refine(firstKnown(details.of, constructorOf(element)), details) ?? 'string' };
  }
  const refined = refine(type, details);
  return refined && { type: refined };
}

const constructorOf = (value: unknown): unknown => (value as object | undefined)?.constructor;

/** The compiler records `Object` for unions, interfaces and fields without an annotation. */
function firstKnown(...candidates: unknown[]): OptionType | undefined {
  const found = candidates.find((candidate) => candidate && candidate !== Object) as OptionType | undefined;
  return found && canonicalType(found);
}

function refine(type: OptionType | undefined, details: OptionDetails): OptionType | undefined {
  if (type === undefined || type === 'string') {
    if (details.values) return 'enum';
    if (details.regexp || details.toUppercase) return 'string';
  }
  if (details.defaultUnit && (type === undefined || type === 'number')) return 'timeSpan';
  return type === Function && details.base ? 'class' : type;
}

/** The allowed spellings, each with what it stands for. An `enum` answers to its names and its string values. */
export function choicesOf({ values = [] }: OptionDetails): Map<string, string | number> {
  if (Array.isArray(values)) return new Map(values.map((value) => [String(value), value]));
  // A numeric enum also maps its numbers back to its names.
  const members = Object.entries(values).filter(([name]) => Number.isNaN(Number(name)));
  const texts = members.map(([, value]) => value).filter((value) => typeof value === 'string');
  const isSpelledOut = (name: string): boolean => texts.some((text) => text.toLowerCase() === name.toLowerCase());
  return new Map([...texts.map((text) => [text, text] as const), ...members.filter(([name]) => !isSpelledOut(name))]);
}
