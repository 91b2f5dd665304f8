import type { OptionDetails } from '../option-details';
import { quote } from '../setting';
import { describeBounds, withinBounds } from './bounds';
import type { TypeConverter } from './type-converter';

const safeRange = { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER };

export function parseInteger(text: string, details: OptionDetails): bigint {
  const digits = /^([+-]?\d+)(?:\.0)?$/.exec(text)?.[1] ?? /^0x[\da-f]+$/i.exec(text)?.[0];
  if (digits !== undefined) return withinBounds(BigInt(digits), text, details);
  const bounds = describeBounds(details);
  throw new Error(`${quote(text)} is not an integer. Write a whole number${bounds && `, ${bounds}`}.`);
}

export const integerConverter: TypeConverter<number> = {
  convert: (_name, text, _type, details) => Number(withinBounds(parseInteger(text, details), text, safeRange)),
};
