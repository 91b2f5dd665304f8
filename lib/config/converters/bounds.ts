import type { OptionDetails } from '../option-details';
import { quote } from '../setting';

/** The allowed range in words, which is empty when there is no bound. */
export function describeBounds({ min, max }: OptionDetails, unit = ''): string {
  if (min !== undefined && max !== undefined) return `from ${min}${unit} to ${max}${unit}`;
  if (min !== undefined) return `at least ${min}${unit}`;
  return max === undefined ? '' : `at most ${max}${unit}`;
}

export function withinBounds<T extends number | bigint>(value: T, text: string, details: OptionDetails, unit = ''): T {
  if (value >= (details.min ?? -Infinity) && value <= (details.max ?? Infinity)) return value;
  throw new Error(`${quote(text)} is out of range. It must be ${describeBounds(details, unit)}.`);
}
