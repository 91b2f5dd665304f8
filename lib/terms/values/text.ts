import { FormulaError } from '../../errors';
import { limits } from '../../limits';

export const lastCodePoint = 0x2ffff;

// SMT-LIB can put a high surrogate before a low one as two characters, which JavaScript would read as one.
// This code point, from outside SMT-LIB's alphabet, stands between them.
const separator = 0x10ffff;

export function codePoints(text: string): number[] {
  const points: number[] = [];
  for (const character of text) {
    const point = character.codePointAt(0)!;
    if (point !== separator) points.push(point);
  }
  return points;
}

export function fromCodePoints(points: readonly number[]): string {
  requireStringLength(points.length);
  let text = '';
  points.forEach((point, index) => {
    if (point >> 10 === 0x37 && points[index - 1] >> 10 === 0x36) text += String.fromCodePoint(separator);
    text += String.fromCodePoint(point);
  });
  return text;
}

function requireStringLength(length: number): void {
  if (length > limits.stringLength) {
    throw new FormulaError(`a string has more than ${limits.stringLength} characters, which is the limit.`);
  }
}

export function concatenate(parts: readonly string[]): string {
  requireStringLength(parts.reduce((length, part) => length + part.length, 0));
  return parts.some((part) => /^[\udc00-\udfff]/.test(part))
    ? fromCodePoints(parts.flatMap(codePoints))
    : parts.join('');
}

/** The text itself, once it is known to be a string of SMT-LIB. */
export function checkedText(text: string): string {
  const points = codePoints(text);
  const outside =
    points.find((point) => point > lastCodePoint) ?? (fromCodePoints(points) === text ? undefined : separator);
  if (outside === undefined) return text;
  throw new FormulaError(`U+${outside.toString(16).toUpperCase()} is above U+2FFFF, the last character of SMT-LIB.`);
}

/** The first position from `start` at which `part` stands in `whole`, or −1. */
export function indexOfPoints(whole: readonly number[], part: readonly number[], start: number): number {
  for (let at = start; at + part.length <= whole.length; at++) {
    if (part.every((point, offset) => whole[at + offset] === point)) return at;
  }
  return -1;
}

export function compareText(a: string, b: string): number {
  const [left, right] = [codePoints(a), codePoints(b)];
  const at = left.findIndex((point, index) => point !== right[index]);
  return at < 0 || at >= right.length ? left.length - right.length : left[at] - right[at];
}
