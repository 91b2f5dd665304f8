import { FormulaError } from '../../errors';
import { limits } from '../../limits';

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/** The number of binary digits of a number that is not negative. Zero has none. */
export function bitLength(value: bigint): number {
  if (value <= 0xffffffffn) return 32 - Math.clz32(Number(value));
  const digits = value.toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** The remainder that is never negative. */
export function euclideanRemainder(dividend: bigint, divisor: bigint): bigint {
  const remainder = dividend % divisor;
  return remainder < 0n ? remainder + magnitude(divisor) : remainder;
}

export function euclideanQuotient(dividend: bigint, divisor: bigint): bigint {
  return (dividend - euclideanRemainder(dividend, divisor)) / divisor;
}

export function integerSquareRoot(value: bigint): bigint {
  if (value < 2n) return value;
  let root = 1n << BigInt((bitLength(value) + 1) >> 1);
  for (let next = (root + value / root) >> 1n; next < root; next = (root + value / root) >> 1n) root = next;
  return root;
}

export function requireNumberBits(bits: number): void {
  if (bits > limits.numberBits) {
    throw new FormulaError(`a number has more than ${limits.numberBits} bits, which is the limit.`);
  }
}

/** The value itself, unless it has grown past the limit on numbers. */
export function withinNumberLimit(value: bigint): bigint {
  if (value > 0xffffffffffffffffn || value < -0xffffffffffffffffn) requireNumberBits(bitLength(magnitude(value)));
  return value;
}
