import { ConfigurationError } from '../../errors';
import type { TimeUnit } from '../option-details';
import { quote } from '../setting';

const units: [RegExp, number][] = [
  [/^(ns|nanoseconds?)$/, 1e-6],
  [/^(us|\xb5s|microseconds?)$/, 1e-3],
  [/^(ms|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(mins?|minutes?)$/, 60_000],
  [/^(h|hours?)$/, 3_600_000],
];

/** The milliseconds in a text such as `10s` or `1.5 min`. Throws a `ConfigurationError` for anything else. */
export function parseTimeSpan(text: string, defaultUnit: TimeUnit = 'ms'): number {
  const [, amount, unit] =
    /^((?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z\xb5]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const milliseconds = Number(amount) * (units.find(([spelling]) => spelling.test(unit || defaultUnit))?.[1] ?? NaN);
  // Rounding keeps 1.1s from becoming 1100.0000000000002.
  if (Number.isFinite(milliseconds))
    return Number.isInteger(milliseconds) ? milliseconds : Number(milliseconds.toPrecision(15));
  const expected = 'Write a number and a unit (ns, us, ms, s, min or h), such as 10s or 500ms.';
  throw new ConfigurationError(`${quote(text)} is not a time span. ${expected}`);
}
