// Puts what cvc5 writes in a way of its own into one that polysmt and Z3 can read. Strings are passed over.
import { AlgebraicNumber } from '../../lib/terms/values/algebraic-number';
import { RootCounter } from '../../lib/terms/values/polynomial';
import { Rational } from '../../lib/terms/values/rational';

/** Its results of get-qe have its inner names for div and mod, which mean the same for every divisor but zero. */
export const withPlainDivision = (reply: string): string =>
  reply.replace(/"[^"]*"|(?<=\()(div|mod)_total(?= )/g, (match, name?: string) => name ?? match);

const irrational = /"[^"]*"|\(_ real_algebraic_number <([-+*^()x\d ]+), [([]-?[\d/]+, (-?[\d/]+)[)\]]>\)/g;

/** It writes a root as a polynomial and an interval: `<1*x^2 + (-2), (5/4, 3/2)>`. */
export const withRootObjects = (reply: string): string =>
  reply.replace(irrational, (match, monomials?: string, upperEnd?: string) => {
    if (monomials === undefined) return match;
    const byDegree: Rational[] = [];
    for (const [, coefficient, x, power = 1] of monomials.matchAll(/(-?\d+)(\*x)?(?:\^(\d+))?/g))
      byDegree[x ? Number(power) : 0] = Rational.parse(coefficient);
    const polynomial = Array.from(byDegree, (coefficient) => coefficient ?? Rational.of(0n));
    return new AlgebraicNumber(polynomial, new RootCounter(polynomial).upTo(Rational.parse(upperEnd!))).text;
  });
