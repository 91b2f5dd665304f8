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

/** Lehmer's algorithm: it takes the steps of Euclid's that the leading 48 bits settle all at once. */
export function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let [x, y] = [magnitude(first), magnitude(second)];
  if (x < y) [x, y] = [y, x];
  for (let shift = 0; y > 0xffffffffffffffffn;) {
    const top = shift > 0 ? x >> BigInt(shift) : 0n;
    shift = (top > 0n ? shift + bitLength(top) : bitLength(x)) - 48;
    let [u, v] = [Number(x >> BigInt(shift)), Number(y >> BigInt(shift))];
    let [a, b, c, d] = [1, 0, 0, 1];
    while (v + c !== 0 && v + d !== 0) {
      const quotient = Math.floor((u + a) / (v + c));
      if (quotient !== Math.floor((u + b) / (v + d))) break;
      [a, b, c, d, u, v] = [c, d, a - quotient * c, b - quotient * d, v, u - quotient * v];
    }
    [x, y] = b === 0 ? [y, x % y] : [BigInt(a) * x + BigInt(b) * y, BigInt(c) * x + BigInt(d) * y];
  }
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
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

const numberBound = 1n << BigInt(limits.numberBits);

/** The value itself, unless it has grown past the limit on numbers. */
export function withinNumberLimit(value: bigint): bigint {
  if (magnitude(value) >= numberBound) requireNumberBits(Infinity);
  return value;
}

export const leastCommonMultiple = (a: bigint, b: bigint): bigint => (a / greatestCommonDivisor(a, b)) * magnitude(b);
