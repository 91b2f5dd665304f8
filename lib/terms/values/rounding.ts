import { bitLength, magnitude } from './integers';

/** To nearest with ties to even, to nearest with ties away from zero, and toward +∞, −∞ and zero. */
export type RoundingMode = 'RNE' | 'RNA' | 'RTP' | 'RTN' | 'RTZ';

export const roundingModes: readonly RoundingMode[] = ['RNE', 'RNA', 'RTP', 'RTN', 'RTZ'];

export interface Format {
  readonly exponentBits: number;
  readonly significandBits: number;
}

/** The number ± mantissa × 2^scale. */
export interface Dyadic {
  readonly negative: boolean;
  readonly mantissa: bigint;
  readonly scale: number;
}

export const binary64: Format = { exponentBits: 11, significandBits: 53 };

export const biasOf = ({ exponentBits }: Format): number => 2 ** (exponentBits - 1) - 1;

/** One more than the position of the highest bit. */
export const topOf = ({ mantissa, scale }: Dyadic): number => bitLength(mantissa) + scale;

/** The magnitude of a number as a whole multiple of 2^unit. */
export function roundToUnit(number: Dyadic, unit: number, mode: RoundingMode): bigint {
  const { negative, mantissa, scale } = number;
  if (mantissa === 0n) return 0n;
  if (scale >= unit) return mantissa << BigInt(scale - unit);
  const shift = BigInt(Math.min(unit - scale, bitLength(mantissa) + 2));
  const kept = mantissa >> shift;
  const dropped = mantissa - (kept << shift);
  const half = 1n << (shift - 1n);
  const roundsUp = {
    RNE: dropped > half || (dropped === half && (kept & 1n) === 1n),
    RNA: dropped >= half,
    RTP: dropped > 0n && !negative,
    RTN: dropped > 0n && negative,
    RTZ: false,
  }[mode];
  return roundsUp ? kept + 1n : kept;
}

/** The bit pattern of the float that a number rounds to. */
export function roundToPattern(number: Dyadic, format: Format, mode: RoundingMode): bigint {
  const fractionBits = BigInt(format.significandBits - 1);
  const sign = number.negative ? 1n << (fractionBits + BigInt(format.exponentBits)) : 0n;
  if (number.mantissa === 0n) return sign;
  const bias = biasOf(format);
  const exponent = Math.max(topOf(number) - 1, 1 - bias);
  const significand = roundToUnit(number, exponent - format.significandBits + 1, mode);
  // The hidden bit, and a carry out of the significand, both add themselves to the exponent field.
  const pattern = (BigInt(exponent + bias - 1) << fractionBits) + significand;
  const infinity = BigInt(2 * bias + 1) << fractionBits;
  if (pattern < infinity) return sign | pattern;
  const staysFinite = mode === 'RTZ' || mode === (number.negative ? 'RTP' : 'RTN');
  return sign | (staysFinite ? infinity - 1n : infinity);
}

/** A quotient with more bits than the format keeps. Its last bit says whether anything was left over. */
export function stickyQuotient(numerator: bigint, denominator: bigint, format: Format): Dyadic {
  const top = magnitude(numerator);
  const shift = Math.max(0, format.significandBits + 3 + bitLength(denominator) - bitLength(top));
  const scaled = top << BigInt(shift);
  const mantissa = ((scaled / denominator) << 1n) | BigInt(scaled % denominator !== 0n);
  return { negative: numerator < 0n, mantissa, scale: -shift - 1 };
}

const eightBytes = new DataView(new ArrayBuffer(8));

export function doubleToPattern(value: number): bigint {
  eightBytes.setFloat64(0, value);
  return eightBytes.getBigUint64(0);
}

export function dyadicToDouble(number: Dyadic): number {
  eightBytes.setBigUint64(0, roundToPattern(number, binary64, 'RNE'));
  return eightBytes.getFloat64(0);
}

export function exactToDouble(numerator: bigint, denominator: bigint): number {
  return dyadicToDouble(stickyQuotient(numerator, denominator, binary64));
}
