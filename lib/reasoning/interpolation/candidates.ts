import { Feature } from '../../terms/features';
import { isConstant, type Term } from '../../terms/formula';
import { negation } from '../../terms/walkers/logic';
import { greaterOrEqual, lessOrEqual } from '../../terms/operators/arithmetic';
import { extract } from '../../terms/operators/bitvector';
import { equal } from '../../terms/operators/core';
import { constraintOf, isNumeric, termOf } from '../../rewriting/projection/constraint';
import { isConnective } from '../../rewriting/projection/implicant';
import type { ProjectionModel } from '../../rewriting/projection/projection-model';
import { forEachNode } from '../../terms/walkers/walk';

const widestSplit = 256;
const mostBorrowedAtoms = 32;
const mostSummed = 6;

/** Literals whose conjunction is this one, so that a core can keep only some of it. */
export function split(literal: Term): Term[] {
  const { op, args, table } = literal;
  if (op !== equal) return [literal];
  if (isNumeric(args[0])) return [table.apply(lessOrEqual, args), table.apply(greaterOrEqual, args)];
  const { type } = args[0];
  if (type.kind !== 'bitvector' || type.width > widestSplit || !args.some(isConstant)) return [literal];
  const bit = (at: number): Term[] => args.map((arg) => table.make(extract(at, at), arg));
  return Array.from({ length: type.width }, (_, at) => table.apply(equal, bit(at)));
}

/** The first few atoms of a formula that have only shared symbols, each with the sign that it has in the model. */
export function sharedLiterals(formula: Term, model: ProjectionModel): Term[] {
  const atoms = new Set<Term>();
  const enters = (term: Term): boolean => {
    if (isConnective(term) && term.op.binds === 0) return atoms.size < mostBorrowedAtoms;
    const isPlain = !(term.features & (Feature.binders | Feature.separation | Feature.open));
    if (isPlain && atoms.size < mostBorrowedAtoms && !model.hasLocals(term)) atoms.add(term);
    return false;
  };
  forEachNode([formula], () => {}, enters);
  return [...atoms].map((atom) => (model.valueOf(atom) ? atom : negation(atom)));
}

/**
 * Weaker literals that relate what the given ones bound one by one: the plain sum of two inequalities, and the sum in
 * which their constants cancel. From `i >= 1` and `n <= 2` come `n <= i + 1` and `n <= 2i`, the stuff of invariants.
 */
export function pairwiseSums(literals: readonly Term[], model: ProjectionModel): Term[] {
  const inequalities = literals
    .flatMap((literal) => constraintOf(literal, model) ?? [])
    .filter(({ relation }) => relation === '>=' || relation === '>');
  if (inequalities.length > mostSummed) return [];
  const [plain, cancelling]: Term[][] = [[], []];
  for (const [at, a] of inequalities.entries()) {
    for (const b of inequalities.slice(0, at)) {
      const { table } = literals[0];
      const relation = a.relation === '>' ? '>' : b.relation;
      plain.push(termOf({ sum: a.sum.plus(b.sum), relation }, table));
      if (a.sum.constant.numerator * b.sum.constant.numerator >= 0n) continue;
      const weight = a.sum.constant.divide(b.sum.constant).negate();
      cancelling.push(termOf({ sum: a.sum.plus(b.sum.times(weight)), relation }, table));
    }
  }
  return [...plain, ...cancelling].filter((sum) => !isConstant(sum));
}
