import { UnsupportedError } from '../../errors';
import { AlgebraicNumber } from './algebraic-number';
import { leastCommonMultiple } from './integers';
import { negated, type Polynomial, product, RootCounter, signAt, sum } from './polynomial';
import { Rational } from './rational';

/** A factor for each product of powers of the roots. The exponents are the digits of its index, the first root's lowest. */
export type Combination = readonly Rational[];

const [zero, one] = [Rational.of(0n), Rational.of(1n)];
const mostProducts = 64;

const sizeOf = (x: Rational): Rational => (x.numerator < 0n ? x.negate() : x);
const unit = (at: number): Polynomial => [...new Array<Rational>(at).fill(zero), one];

/** The multiple with the smallest whole coefficients that leads with a positive one. */
function primitive(polynomial: Polynomial): Polynomial {
  const monic = product([one.divide(polynomial.at(-1)!)], polynomial);
  const scale = monic.reduce((all, { denominator }) => leastCommonMultiple(all, denominator), 1n);
  return product([Rational.of(scale)], monic);
}

/** Exact arithmetic on irrational numbers. A root's polynomial brings each power of it below its degree. */
export class RootArithmetic {
  private readonly roots: { readonly value: AlgebraicNumber; readonly degree: number; readonly stride: number }[] = [];
  private products = 1;

  of(value: Rational | AlgebraicNumber): Combination {
    if (value instanceof Rational) return sum([], [value]);
    const degree = value.polynomial.length - 1;
    if (degree === 1) return this.of(Rational.of(-value.polynomial[0], value.polynomial[1]));
    const known = this.roots.find((root) => root.value.text === value.text);
    if (known !== undefined) return unit(known.stride);
    if (this.products * degree > mostProducts)
      throw new UnsupportedError(`The value may have a degree above ${mostProducts}, so only a solver can compute it.`);
    this.roots.push({ value, degree, stride: this.products });
    this.products *= degree;
    return this.of(value);
  }

  multiply(a: Combination, b: Combination): Combination {
    const multiples = this.forEachProduct(b.length, a, (lower, at) => this.timesRoot(lower, at));
    return b.reduce<Combination>((total, factor, at) => sum(total, product([factor], multiples[at])), []);
  }

  /** It is `undefined` for zero. */
  inverse(x: Combination): Combination | undefined {
    const value = this.valueOf(x);
    if (value instanceof Rational) return value.numerator === 0n ? undefined : [one.divide(value)];
    // From c + x·q(x) = 0 follows 1/x = −q(x)/c.
    const [constant, ...rest] = value.polynomial.slice(value.polynomial[0] === 0n ? 1 : 0);
    return rest.reduceRight<Combination>(
      (total, each) => sum(this.multiply(total, x), [Rational.of(-each, constant)]),
      [],
    );
  }

  valueOf(x: Combination): Rational | AlgebraicNumber {
    if (x.length <= 1) return x[0] ?? zero;
    const roots = new RootCounter(this.annihilator(x));
    const polynomial = primitive(roots.squareFree);
    const leading = polynomial.at(-1)!;
    for (let places = 8; ; places *= 2) {
      const [low, high] = this.enclosure(x, places);
      if (high.subtract(low).multiply(leading).compare(one) >= 0 || roots.upTo(high) - roots.upTo(low) !== 1) continue;
      // The denominator of a rational root divides the leading coefficient, and one such fraction at most is this near.
      const fraction = Rational.of(high.multiply(leading).floor()).divide(leading);
      if (fraction.compare(low) > 0 && signAt(polynomial, fraction) === 0) return fraction;
      return new AlgebraicNumber(polynomial, roots.upTo(high));
    }
  }

  /** The greatest whole number that is not above it, and whether it is that number. */
  floor(x: Combination): [floor: bigint, isWhole: boolean] {
    const value = this.valueOf(x);
    if (value instanceof Rational) return [value.floor(), value.denominator === 1n];
    for (let places = 8; ; places *= 2) {
      const [low, high] = this.enclosure(x, places).map((end) => end.floor());
      if (low === high) return [low, false];
    }
  }

  sign(x: Combination): number {
    const [low, high] = this.enclosure(x, 16).map((end) => end.compare(zero));
    if (low === high) return low;
    const [floor, isWhole] = this.floor(x);
    return floor < 0n ? -1 : floor === 0n && isWhole ? 0 : 1;
  }

  /** A result for each of the first products, from that of the product with one factor less. */
  private forEachProduct<Result>(
    count: number,
    first: Result,
    next: (lower: Result, root: number) => Result,
  ): Result[] {
    const results = [first];
    for (let at = 1; at < count; at++) {
      const root = this.roots.findLastIndex(({ stride }) => stride <= at);
      results.push(next(results[at - this.roots[root].stride], root));
    }
    return results;
  }

  private timesRoot(x: Combination, root: number): Combination {
    const { value, degree, stride } = this.roots[root];
    const result = new Array<Rational>(this.products).fill(zero);
    const add = (at: number, amount: Rational): unknown => (result[at] = result[at].add(amount));
    x.forEach((factor, at) => {
      if (Math.floor(at / stride) % degree < degree - 1) return add(at + stride, factor);
      for (let power = 0; power < degree; power++)
        add(
          at + (power + 1 - degree) * stride,
          factor.multiply(Rational.of(-value.polynomial[power], value.polynomial[degree])),
        );
    });
    return sum([], result);
  }

  /** A polynomial that is zero at x: the first dependency among its powers, by Gaussian elimination. */
  private annihilator(x: Combination): Polynomial {
    const rows = new Map<number, [Combination, Polynomial]>();
    for (let degree = 0, power: Combination = [one]; ; degree++, power = this.multiply(power, x)) {
      let [rest, polynomial] = [power, unit(degree)];
      for (let row; (row = rows.get(rest.length)) !== undefined;) {
        const factor = negated([rest.at(-1)!.divide(row[0].at(-1)!)]);
        [rest, polynomial] = [sum(rest, product(factor, row[0])), sum(polynomial, product(factor, row[1]))];
      }
      if (rest.length === 0) return polynomial;
      rows.set(rest.length, [rest, polynomial]);
    }
  }

  /** Two fractions with x strictly between them. */
  private enclosure(x: Combination, places: number): [Rational, Rational] {
    const slack = Rational.of(1n, 10n ** BigInt(places));
    const near = this.roots.map(({ value }) => Rational.parse(value.toDecimal(places)));
    const products = this.forEachProduct(x.length, [one, one], ([middle, largest], root) => [
      middle.multiply(near[root]),
      largest.multiply(sizeOf(near[root]).add(slack)),
    ]);
    let [middle, error] = [zero, slack];
    x.forEach((factor, at) => {
      middle = middle.add(factor.multiply(products[at][0]));
      error = error.add(sizeOf(factor).multiply(products[at][1].subtract(sizeOf(products[at][0]))));
    });
    return [middle.subtract(error), middle.add(error)];
  }
}
