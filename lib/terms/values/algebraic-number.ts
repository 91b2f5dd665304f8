import { FormulaError } from '../../errors';
import { requireWholeNumber } from '../types';
import { RootCounter, signAt, type Polynomial } from './polynomial';
import { Rational } from './rational';
import { OpaqueValue } from './value';

const half = Rational.of(1n, 2n);
const mostPlaces = 10_000;

function rootText(coefficients: readonly bigint[], index: number): string {
  const numeral = (value: bigint): string => (value < 0n ? `(- ${-value})` : String(value));
  const monomials = coefficients.flatMap((coefficient, degree) => {
    const power = degree === 1 ? 'x' : `(^ x ${degree})`;
    if (coefficient === 0n) return [];
    return degree === 0 ? numeral(coefficient) : coefficient === 1n ? power : `(* ${numeral(coefficient)} ${power})`;
  });
  return `(root-obj ${monomials.length > 1 ? `(+ ${monomials.reverse().join(' ')})` : monomials[0]} ${index})`;
}

/** A real root of a polynomial with whole coefficients, such as the square root of 2. */
export class AlgebraicNumber extends OpaqueValue {
  /** The coefficients, the constant one first: `[-2n, 0n, 1n]` for x² − 2. */
  readonly polynomial: readonly bigint[];
  /** Which of the real roots it is. The smallest is 1. */
  readonly index: number;
  readonly #exact: Polynomial;
  /** It is the only root above the first of these and not above the second. */
  readonly #interval: [Rational, Rational];

  /** @internal */
  constructor(polynomial: Polynomial, index: number) {
    const scale = Rational.of(polynomial.reduce((all, { denominator }) => all * denominator, 1n));
    const coefficients = polynomial.map((each) => each.multiply(scale).numerator);
    super(rootText(coefficients, index));
    const roots = polynomial.length < 2 ? undefined : new RootCounter(polynomial);
    if (roots === undefined || !(index >= 1 && index <= roots.upTo(roots.bound)))
      throw new FormulaError(`the polynomial has no root number ${index}.`);
    let [low, high] = [roots.bound.negate(), roots.bound];
    while (roots.upTo(low) < index - 1 || roots.upTo(high) > index) {
      const middle = low.add(high).multiply(half);
      if (roots.upTo(middle) < index) low = middle;
      else high = middle;
    }
    this.polynomial = Object.freeze(coefficients);
    this.index = index;
    this.#exact = roots.squareFree;
    this.#interval = [low, high];
  }

  /** The nearest JavaScript number. */
  toNumber(): number {
    for (let places = 20; ; places *= 2) {
      const [floor, scale] = [this.#scaledFloor(places), 10n ** BigInt(places)];
      const [low, high] = [floor, floor + 1n].map((each) => Rational.of(each, scale).toNumber());
      if (low === high || places > 400) return low;
    }
  }

  /** It as a decimal, rounded to that many places after the point: `'1.414'` for the square root of 2 and 3. */
  toDecimal(places: number): string {
    requireWholeNumber('toDecimal: the number of places', places, 0, mostPlaces);
    const rounded = Rational.of(this.#scaledFloor(places + 1) + 5n, 10n).floor();
    const digits = String(rounded < 0n ? -rounded : rounded).padStart(places + 1, '0');
    const whole = digits.slice(0, digits.length - places);
    return `${rounded < 0n ? '-' : ''}${whole}${places > 0 ? '.' : ''}${digits.slice(whole.length)}`;
  }

  /** @internal It is the only root above the first of these and not above the second. */
  get interval(): readonly [Rational, Rational] {
    return this.#interval;
  }

  /** @internal */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === 'number' ? this.toNumber() : this.toString();
  }

  /** The greatest whole number that is not above it times 10^places. It bisects in whole numbers, which need no reducing. */
  #scaledFloor(places: number): bigint {
    const scale = 10n ** BigInt(places);
    const [from, to] = this.#interval;
    const [first, last] = [from, to].map((end) => end.multiply(Rational.of(scale)).floor());
    const signAbove = signAt(this.#exact, to);
    if (signAbove === 0) return last;
    const common = this.#exact.reduce((all, { denominator }) => all * denominator, 1n);
    const degree = this.#exact.length - 1;
    const scaled = this.#exact.map(
      ({ numerator, denominator }, at) => ((numerator * common) / denominator) * scale ** BigInt(degree - at),
    );
    let [low, high] = [first, last];
    while (low < high) {
      const middle = (low + high + 1n) >> 1n;
      const value = scaled.reduceRight((total, coefficient) => total * middle + coefficient, 0n);
      if (value !== 0n && value > 0n === signAbove > 0) high = middle - 1n;
      else low = middle;
    }
    return low;
  }
}
