import { messageOf } from '../../errors';
import { didYouMean } from '../../text/suggest';
import type { OptionDetails } from '../option-details';
import { choicesOf } from '../option-type';
import { quote } from '../setting';
import { parseTimeSpan } from './time-span';
import type { TypeConverter } from './type-converter';

const safeRange = { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER };

const parsers: Record<string, (text: string, details: OptionDetails) => unknown> = {
  string: (text) => text,
  enum: choose,
  bigint: parseInteger,
  integer: (text, details) => Number(withinBounds(parseInteger(text, details), text, safeRange)),
  timeSpan: (text, details) => withinBounds(parseTimeSpan(text, details.defaultUnit), text, details, 'ms'),
  boolean(text) {
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    if (/^(false|no|off|0)$/i.test(text)) return false;
    throw new Error(`${quote(text)} is not a boolean. Write true or false.`);
  },
  number(text, details) {
    const value = text === '' ? NaN : Number(text);
    if (Number.isFinite(value) || /^[+-]?Infinity$/.test(text)) return withinBounds(value, text, details);
    throw new Error(`${quote(text)} is not a number. Write one such as 3, 0.5 or 1e-6.`);
  },
  regexp(text) {
    try {
      return new RegExp(text);
    } catch (error) {
      throw new Error(`${quote(text)} is not a regular expression: ${messageOf(error).split(': ').at(-1)}.`, {
        cause: error,
      });
    }
  },
  url(text) {
    if (URL.canParse(text)) return new URL(text);
    throw new Error(`${quote(text)} is not a URL. Write one with a scheme, such as https://example.org/.`);
  },
};

export const baseTypes = Object.keys(parsers);

export const baseConverter: TypeConverter = {
  convert: (_name, text, type, details) => parsers[String(type)](text, details),
};

/** The allowed value that the text spells, in any letter case. */
export function choose(text: string, details: OptionDetails): string | number {
  const choices = choicesOf(details);
  const names = [...choices.keys()];
  const found = choices.get(text) ?? [...choices].find(([name]) => name.toLowerCase() === text.toLowerCase())?.[1];
  if (found !== undefined) return found;
  const near = didYouMean(text, names);
  throw new Error(`${quote(text)} is not one of ${names.join(', ')}.${near ? ` Did you mean ${near}?` : ''}`);
}

function parseInteger(text: string, details: OptionDetails): bigint {
  const digits = /^([+-]?\d+)(?:\.0)?$/.exec(text)?.[1] ?? /^0x[\da-f]+$/i.exec(text)?.[0];
  if (digits !== undefined) return withinBounds(BigInt(digits), text, details);
  const bounds = describeBounds(details);
  throw new Error(`${quote(text)} is not an integer. Write a whole number${bounds && `, ${bounds}`}.`);
}

/** The allowed range in words, which is empty when there is no bound. */
export function describeBounds({ min, max }: OptionDetails, unit = ''): string {
  if (min !== undefined && max !== undefined) return `from ${min}${unit} to ${max}${unit}`;
  if (min !== undefined) return `at least ${min}${unit}`;
  return max === undefined ? '' : `at most ${max}${unit}`;
}

function withinBounds<T extends number | bigint>(value: T, text: string, details: OptionDetails, unit = ''): T {
  if (value >= (details.min ?? -Infinity) && value <= (details.max ?? Infinity)) return value;
  throw new Error(`${quote(text)} is out of range. It must be ${describeBounds(details, unit)}.`);
}
