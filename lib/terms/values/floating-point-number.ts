import type { FloatingPointType } from '../types';
import { biasOf, dyadicToDouble, type Dyadic } from './rounding';

/** A float of any format, by its three IEEE 754 fields. There is one NaN. */
export class FloatingPointNumber {
  private constructor(
    /** Its format. */
    readonly type: FloatingPointType,
    /** 1 when it is negative, −0 included. */
    readonly sign: 0 | 1,
    /** The exponent field, with its bias. */
    readonly exponent: bigint,
    /** The significand field, without the hidden bit. */
    readonly significand: bigint,
  ) {}

  /** The float that has this bit pattern. */
  static fromBits(bits: bigint, type: FloatingPointType): FloatingPointNumber {
    const fractionBits = type.significandBits - 1;
    const exponent = BigInt.asUintN(type.exponentBits, bits >> BigInt(fractionBits));
    const sign = (bits >> BigInt(fractionBits + type.exponentBits)) & 1n ? 1 : 0;
    const number = new FloatingPointNumber(type, sign, exponent, BigInt.asUintN(fractionBits, bits));
    return number.isNaN() ? new FloatingPointNumber(type, 0, exponent, 1n << BigInt(fractionBits - 1)) : number;
  }

  /** Its bit pattern. NaN gives the positive quiet NaN. */
  toBits(): bigint {
    const { exponentBits, significandBits } = this.type;
    const signAndExponent = (BigInt(this.sign) << BigInt(exponentBits)) | this.exponent;
    return (signAndExponent << BigInt(significandBits - 1)) | this.significand;
  }

  /** Whether it is neither infinite nor NaN. */
  isFinite(): boolean {
    return Number(this.exponent) <= 2 * biasOf(this.type);
  }

  /** Whether it is NaN. */
  isNaN(): boolean {
    return !this.isFinite() && this.significand !== 0n;
  }

  /** Whether it is +∞ or −∞. */
  isInfinity(): boolean {
    return !this.isFinite() && this.significand === 0n;
  }

  /** Whether it is +0 or −0. */
  isZero(): boolean {
    return this.exponent === 0n && this.significand === 0n;
  }

  /** The nearest JavaScript number, which is exact up to `float64`. */
  toNumber(): number {
    if (this.isFinite()) return dyadicToDouble(this.toDyadic());
    if (this.isNaN()) return NaN;
    return this.sign ? -Infinity : Infinity;
  }

  /** The decimal of `toNumber` where that is exact, and otherwise an exact `0x…p…`. */
  toString(): string {
    const sign = this.sign ? '-' : '';
    if (this.isZero()) return `${sign}0`;
    if (!this.isFinite() || (this.type.exponentBits <= 11 && this.type.significandBits <= 53)) {
      return String(this.toNumber());
    }
    const { mantissa, scale } = this.toDyadic();
    return `${sign}0x${mantissa.toString(16)}p${scale}`;
  }

  /** @internal Without this, `<` would compare two of them as text. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.toNumber() : this.toString();
  }

  /** The text of `toString`, since JSON has no big integers. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal The exact value of a finite float. */
  toDyadic(): Dyadic {
    const fractionBits = this.type.significandBits - 1;
    const hiddenBit = this.exponent === 0n ? 0n : 1n << BigInt(fractionBits);
    return {
      negative: this.sign === 1,
      mantissa: hiddenBit | this.significand,
      scale: Math.max(Number(this.exponent), 1) - biasOf(this.type) - fractionBits,
    };
  }
}
