import { isConstant, type Term } from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import * as arithmetic from '../../terms/operators/arithmetic';
import { equal, not } from '../../terms/operators/core';
import type { TermTable } from '../../terms/table';
import { FormulaType } from '../../terms/types';
import { euclideanRemainder } from '../../terms/values/integers';
import { Rational } from '../../terms/values/rational';
import { LinearSum } from './linear-sum';
import type { ProjectionModel } from './projection-model';

/** How a sum stands to zero. A number says that the sum, all of it whole, is a multiple of that number. */
export interface Constraint {
  readonly sum: LinearSum;
  readonly relation: '=' | '>=' | '>' | bigint;
}

const { integer, rational } = FormulaType;

export const isNumeric = ({ type }: Term): boolean => type === integer || type === rational;

const comparisons = new Map<Operator, { readonly sign: bigint; readonly isStrict: boolean }>([
  [arithmetic.greaterThan, { sign: 1n, isStrict: true }],
  [arithmetic.greaterOrEqual, { sign: 1n, isStrict: false }],
  [arithmetic.lessThan, { sign: -1n, isStrict: true }],
  [arithmetic.lessOrEqual, { sign: -1n, isStrict: false }],
]);

/** The modulus of a literal that `termOf` wrote for a multiple. */
function modulusOf({ op, args: [left, right] }: Term): bigint | undefined {
  if (op !== equal || left.op !== arithmetic.modulo || !isConstant(right) || right.value !== 0n) return undefined;
  const [, modulus] = left.args;
  return isConstant(modulus) && (modulus.value as bigint) > 0n ? (modulus.value as bigint) : undefined;
}

/** The constraint of an arithmetic literal that holds in the model. A disequality gives the side that the model has. */
export function constraintOf(literal: Term, model: ProjectionModel): Constraint | undefined {
  const modulus = modulusOf(literal);
  if (modulus !== undefined) return { sum: LinearSum.of(literal.args[0].args[0]), relation: modulus };
  const holds = literal.op !== not;
  const { op, args } = holds ? literal : literal.args[0];
  const comparison = comparisons.get(op);
  if (comparison === undefined && !(op === equal && isNumeric(args[0]))) return undefined;
  const sum = LinearSum.of(args[0]).minus(LinearSum.of(args[1]));
  if (comparison !== undefined) {
    const { sign, isStrict } = comparison;
    return { sum: sum.times(holds ? sign : -sign), relation: isStrict === holds ? '>' : '>=' };
  }
  if (holds) return { sum, relation: '=' };
  return { sum: sum.times(sum.valueIn(model).numerator > 0n ? 1n : -1n), relation: '>' };
}

/** The same constraint on integer atoms with whole numbers only, and not strict. An equation must be solvable. */
export function tightened({ sum, relation }: Constraint): Constraint {
  if (typeof relation === 'bigint') return { sum, relation };
  const { coefficients, constant } = sum.primitive();
  const whole = relation === '>' ? -constant.negate().floor() - 1n : constant.floor();
  return { sum: new LinearSum(coefficients, Rational.of(whole)), relation: relation === '=' ? '=' : '>=' };
}

/** The literal of a constraint that holds in the model. */
export function termOf(constraint: Constraint, table: TermTable): Term {
  const type = constraint.sum.hasOnlyIntegers ? integer : rational;
  const { sum, relation } =
    type === integer ? tightened(constraint) : { ...constraint, sum: constraint.sum.primitive() };
  if (sum.coefficients.size === 0) return table.true;
  if (typeof relation === 'bigint') {
    const reduced = ({ numerator }: Rational): Rational => Rational.of(euclideanRemainder(numerator, relation));
    const multiples = Array.from(sum.coefficients, ([atom, factor]) => [atom, reduced(factor)] as const);
    const dividend = new LinearSum(multiples, reduced(sum.constant)).toTerm(table, type);
    const remainder = table.make(arithmetic.modulo, dividend, table.constant(type, relation));
    return table.make(equal, remainder, table.constant(type, 0n));
  }
  // Each atom goes to the side where its coefficient is positive, and the constant to the side with no atom.
  const positive = new LinearSum([...sum.coefficients].filter(([, { numerator }]) => numerator > 0n));
  const isUpperBound = positive.coefficients.size === 0;
  const left = isUpperBound ? new LinearSum(sum.coefficients).times(-1n) : positive;
  const right = isUpperBound ? left.plus(sum) : left.minus(sum);
  const op = {
    '=': equal,
    '>=': isUpperBound ? arithmetic.lessOrEqual : arithmetic.greaterOrEqual,
    '>': isUpperBound ? arithmetic.lessThan : arithmetic.greaterThan,
  }[relation];
  return table.make(op, left.toTerm(table, type), right.toTerm(table, type));
}
