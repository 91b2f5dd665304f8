import { Feature } from '../terms/features';
import type { Term } from '../terms/formula';
import { negation } from '../terms/walkers/logic';
import type { Operator } from '../terms/operator';
import * as arithmetic from '../terms/operators/arithmetic';
import * as bv from '../terms/operators/bitvector';
import { distinct, equal, not, xor } from '../terms/operators/core';
import { forEachNode } from '../terms/walkers/walk';

/** The value of the operand at a position, from the result and the other operands. */
type Inverse = (result: Term, others: Term[], position: number) => Term;

const undoneBy =
  (op: Operator): Inverse =>
  (result, others) =>
    result.table.apply(op, [result].concat(others));

const difference =
  (add: Operator, subtract: Operator): Inverse =>
  (result, others, position) =>
    position === 0 ? undoneBy(add)(result, others, 0) : result.table.apply(subtract, others.concat(result));

const inverses = new Map<Operator, Inverse>([
  ...[not, xor, arithmetic.negate, bv.not, bv.negate, bv.xor].map((op) => [op, undoneBy(op)] as const),
  [arithmetic.add, undoneBy(arithmetic.subtract)],
  [arithmetic.subtract, difference(arithmetic.add, arithmetic.subtract)],
  [bv.add, undoneBy(bv.subtract)],
  [bv.subtract, difference(bv.add, bv.subtract)],
]);

/** A term `t` without the variable such that `left = right` means `variable = t`, where undoing operators finds one. */
export function solveFor(variable: Term, left: Term, right: Term): Term | undefined {
  const holders = new Set<Term>();
  const visit = (term: Term): void => {
    if (term === variable || term.args.some((arg) => holders.has(arg))) holders.add(term);
  };
  forEachNode([left, right], visit, (term) => term.id >= variable.id && (term.features & Feature.symbols) !== 0);
  if (holders.has(left) === holders.has(right)) return undefined;
  let [side, result] = holders.has(left) ? [left, right] : [right, left];
  while (side !== variable) {
    const inverse = inverses.get(side.op);
    const others = side.args.filter((arg) => !holders.has(arg));
    if (inverse === undefined || others.length !== side.args.length - 1) return undefined;
    const position = side.args.findIndex((arg) => holders.has(arg));
    [side, result] = [side.args[position], inverse(result, others, position)];
  }
  return result;
}

/** The value that a literal forces on the variable, if it is such an equation or the Boolean variable itself. */
export function definitionIn(literal: Term, variable: Term): Term | undefined {
  const { table } = literal;
  if (literal === variable) return table.true;
  const isNegated = literal.op === not;
  const { op, args } = isNegated ? literal.args[0] : literal;
  if (isNegated && literal.args[0] === variable) return table.false;
  if ((op !== equal && op !== distinct) || args.length !== 2) return undefined;
  if (isNegated === (op === distinct)) return solveFor(variable, args[0], args[1]);
  return args[0].type.kind === 'boolean' ? solveFor(variable, args[0], negation(args[1])) : undefined;
}
