import type { Term } from '../../../terms/formula';
import type { Operator } from '../../../terms/operator';
import * as arithmetic from '../../../terms/operators/arithmetic';
import * as bv from '../../../terms/operators/bitvector';
import * as core from '../../../terms/operators/core';
import {
  gatherAll,
  gatherUnshared,
  hasConstant,
  markOperandsShared,
  setWeight,
  sizeOf,
  type Gathered,
  type Monoid,
} from '../gathering';
import * as monoids from '../monoids';
import { procedure, type Rule } from '../rule';

/** No equation holds the sums of another, so the sides can be opened far without repeating work. */
const mostOpenedInEquation = 10_000;

/** Takes from both sides what they have in common, and says whether there was any. */
function cancel(monoid: Monoid, inverse: Operator, [left, right]: Gathered[]): boolean {
  const common = [...left.weights.keys()].filter((term) => right.weights.has(term));
  for (const term of common) {
    const excess = left.weights.get(term)! - right.weights.get(term)!;
    setWeight(monoid, left.weights, term, excess > 0n ? excess : 0n);
    setWeight(monoid, right.weights, term, excess < 0n ? -excess : 0n);
  }
  const [from, to] = left.weights.size > 0 ? [left, right] : [right, left];
  const joinsConstants = hasConstant(monoid, from) && (hasConstant(monoid, to) || to.weights.size === 0);
  if (joinsConstants) {
    to.constant = to.constant.table.make(inverse, to.constant, from.constant);
    from.constant = monoid.neutral(to.constant);
  }
  return common.length > 0 || joinsConstants;
}

/** `inverse` undoes the monoid's operation. */
function cancelling(monoid: Monoid, inverse: Operator, ...examples: string[]): Rule {
  const size = (sides: Gathered[]): number => sizeOf(monoid, sides[0]) + sizeOf(monoid, sides[1]);
  const isNest = (side: Term): boolean => monoid.operators.includes(side.op);
  return procedure(`cancelling in an equation of ${monoid.operators[0].name}`, examples, (term, rewriter) => {
    if (!term.args.some(isNest)) return undefined;
    let sides = term.args.map((side) => gatherUnshared(monoid, [[side, 1n]], mostOpenedInEquation, rewriter));
    if (!cancel(monoid, inverse, sides)) {
      const before = Math.max(2, size(sides));
      sides = term.args.map((side) => gatherAll(monoid, [[side, 1n]]));
      if (!cancel(monoid, inverse, sides) || size(sides) > before) return undefined;
      for (const side of sides) markOperandsShared(side, rewriter);
    }
    rewriter.charge(size(sides));
    return term.table.apply(
      core.equal,
      sides.map((side) => rewriter.finish(monoid.build(side, rewriter))),
    );
  });
}

const examplesOf = (op: string): string[] => [
  `(= (${op} x y) (${op} z x))`,
  `(= x (${op} x y))`,
  `(= (${op} x c) d)`,
  `(= d (${op} x c))`,
  `(= (${op} x c) (${op} (bvnot y) d))`,
];

export const cancellingRules: readonly Rule[] = [
  cancelling(
    monoids.bitvectorSum,
    bv.subtract,
    ...examplesOf('bvadd'),
    ...['(= (bvsub y x) (bvadd x z))', '(= (bvsub y x) (bvsub c x))', '(= (bvadd (bvmul x c) y) (bvmul x d))'],
  ),
  cancelling(monoids.bitwiseXor, bv.xor, ...examplesOf('bvxor')),
  cancelling(monoids.booleanXor, core.xor, '(= (xor p q) (xor r (not p)))', '(= (xor p q) (not p))'),
  cancelling(monoids.numeralSum, arithmetic.subtract, '(= (+ a b a) (+ a 1))', '(= a (+ a a b))', '(= (+ a e) f)'),
];
