// Polynomials in one variable, as lists of coefficients that start with the constant one.
import { Rational } from './rational';

export type Polynomial = readonly Rational[];

const zero = Rational.of(0n);

function trimmed(coefficients: Rational[]): Polynomial {
  while (coefficients.at(-1)?.numerator === 0n) coefficients.pop();
  return coefficients;
}

export const sum = (a: Polynomial, b: Polynomial): Polynomial =>
  trimmed(Array.from({ length: Math.max(a.length, b.length) }, (_, at) => (a[at] ?? zero).add(b[at] ?? zero)));

export const negated = (a: Polynomial): Polynomial => a.map((coefficient) => coefficient.negate());

export const product = (a: Polynomial, b: Polynomial): Polynomial =>
  a.reduce<Polynomial>(
    (total, factor, degree) => sum(total, [...Array(degree).fill(zero), ...b.map((each) => each.multiply(factor))]),
    [],
  );

function divided(dividend: Polynomial, divisor: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
  let [quotient, remainder]: Polynomial[] = [[], dividend];
  while (remainder.length >= divisor.length) {
    const step = [...Array(remainder.length - divisor.length).fill(zero), remainder.at(-1)!.divide(divisor.at(-1)!)];
    [quotient, remainder] = [sum(quotient, step), sum(remainder, negated(product(step, divisor)))];
  }
  return { quotient, remainder };
}

export const signAt = (polynomial: Polynomial, x: Rational): number =>
  polynomial.reduceRight((value, coefficient) => value.multiply(x).add(coefficient), zero).compare(zero);

/** Counts the distinct real roots of a polynomial, by Sturm's theorem. */
export class RootCounter {
  /** No root is as far from zero as this. */
  readonly bound: Rational;
  private readonly chain: readonly Polynomial[];

  /** The polynomial has a degree of at least 1. */
  constructor(polynomial: Polynomial) {
    const chain = [polynomial, polynomial.slice(1).map((each, at) => each.multiply(Rational.of(at + 1)))];
    while (chain.at(-1)!.length > 0) chain.push(negated(divided(chain.at(-2)!, chain.at(-1)!).remainder));
    // Dividing by the last takes out repeated roots, at which all of them would vanish.
    this.chain = chain.slice(0, -1).map((each) => divided(each, chain.at(-2)!).quotient);
    const sizes = polynomial.map((each) => each.divide(polynomial.at(-1)!).floor());
    this.bound = Rational.of(sizes.reduce((total, size) => total + (size < 0n ? -size : size) + 1n, 1n));
  }

  /** A polynomial with the same roots, which changes its sign at each. */
  get squareFree(): Polynomial {
    return this.chain[0];
  }

  /** How many roots are not above `x`. */
  upTo(x: Rational): number {
    return this.signChanges(this.bound.negate()) - this.signChanges(x);
  }

  private signChanges(x: Rational): number {
    const signs = this.chain.map((each) => signAt(each, x)).filter((sign) => sign !== 0);
    return signs.filter((sign, at) => at > 0 && sign !== signs[at - 1]).length;
  }
}
