import { isConstant, type Term } from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import * as arithmetic from '../../terms/operators/arithmetic';
import * as bv from '../../terms/operators/bitvector';
import * as core from '../../terms/operators/core';
import { widthOf } from '../../terms/type-rules';
import type { Gathered, Monoid, Weighted } from './gathering';
import { numberIn } from './pattern';

type Element = (model: Term) => Term;

const element =
  (value: bigint): Element =>
  ({ table, type }) =>
    type.kind === 'boolean' ? table.constant(type, value !== 0n) : numberIn(table, type, value);

const [zero, one, allOnes] = [0n, 1n, -1n].map(element);

const inOrder = ({ weights }: Gathered): Weighted[] => [...weights].sort(([a], [b]) => a.id - b.id);

/** Bit-vector operators take two operands, and the others any number. */
function joined(op: Operator, operands: Term[]): Term {
  const [{ table, type }] = operands;
  return type.kind === 'bitvector' ? operands.reduce((a, b) => table.make(op, a, b)) : table.apply(op, operands);
}

/** An operation in which each operand is written as often as it counts. */
function plain(op: Operator, neutral: Element, absorbing?: Element): Monoid {
  return {
    operators: [op],
    neutral,
    parts: (term) => (term.op === op ? term.args.map((arg) => [arg, 1n]) : undefined),
    fold: (soFar, constant) => soFar.table.make(op, soFar, constant),
    reduce: (weight) => weight,
    cost: Number,
    build(gathered) {
      const { constant, weights } = gathered;
      if (weights.size === 0 || constant === absorbing?.(constant)) return constant;
      const operands = inOrder(gathered).flatMap(([term, times]) => new Array<Term>(Number(times)).fill(term));
      return joined(op, constant === neutral(constant) ? operands : [...operands, constant]);
    },
  };
}

/** And, or: a repeated operand counts once, and one beside its complement decides the result. */
function idempotent(op: Operator, not: Operator, neutral: Element, absorbing: Element): Monoid {
  const base = plain(op, neutral, absorbing);
  return {
    ...base,
    reduce: () => 1n,
    build(gathered, rewriter) {
      const { weights, constant } = gathered;
      const hasComplements = [...weights.keys()].some((term) => term.op === not && weights.has(term.args[0]));
      return hasComplements ? absorbing(constant) : base.build(gathered, rewriter);
    },
  };
}

/** Exclusive or: pairs cancel, and a complement is the operation with all ones. */
function parity(op: Operator, not: Operator): Monoid {
  const base = plain(op, zero);
  return {
    ...base,
    parts: (term) => (term.op === not ? [term.args[0], allOnes(term)].map((part) => [part, 1n]) : base.parts(term)),
    reduce: (weight) => weight & 1n,
    build({ weights, constant }, rewriter) {
      if (constant !== allOnes(constant)) return base.build({ weights, constant }, rewriter);
      return constant.table.make(not, base.build({ weights, constant: zero(constant) }, rewriter));
    },
  };
}

/** A term as a multiple of another: a product with a constant, or the shift that a power of two has become. */
function asMultiple({ op, args: [high, low], type }: Term): Weighted | undefined {
  if (low === undefined || !isConstant(low)) return undefined;
  if (op === bv.multiply) return [high, low.value as bigint];
  const isLowPart = high.op.family === bv.extract && high.op.indices[1] === 0 && high.args[0].type === type;
  return op === bv.concat && low.value === 0n && isLowPart ? [high.args[0], 1n << BigInt(widthOf(low))] : undefined;
}

const signsOfOperands = new Map([
  [bv.add, [1n, 1n]],
  [bv.subtract, [1n, -1n]],
  [bv.negate, [-1n]],
]);

/** Sums and differences of bit-vectors. A weight is the signed coefficient that is nearest to zero. */
export const bitvectorSum: Monoid = {
  operators: [...signsOfOperands.keys()],
  neutral: zero,
  parts: ({ op, args }) => signsOfOperands.get(op)?.map((sign, at) => [args[at], sign]),
  disguisedParts(term) {
    if (term.op === bv.not) return [term.args[0], one(term)].map((part) => [part, -1n]);
    const multiple = asMultiple(term);
    return multiple && [multiple];
  },
  fold(soFar, constant, weight) {
    const { table, type } = soFar;
    return table.make(bv.add, soFar, table.make(bv.multiply, constant, numberIn(table, type, weight)));
  },
  reduce: (weight, operand) => -BigInt.asIntN(widthOf(operand), -weight),
  cost: () => 1,
  build(gathered, rewriter) {
    const { constant } = gathered;
    const { table, type } = constant;
    const times = (term: Term, factor: bigint): Term =>
      factor === 1n ? term : rewriter.finish(table.make(bv.multiply, term, numberIn(table, type, factor)));
    const operands = inOrder(gathered);
    const added = operands.filter(([, weight]) => weight > 0n).map(([term, weight]) => times(term, weight));
    const taken = operands.filter(([, weight]) => weight < 0n).map(([term, weight]) => times(term, -weight));
    const isBare = constant === zero(constant);
    const less = (first: Term, rest: Term[]): Term => joined(bv.subtract, [first, ...rest]);
    if (added.length === 0) {
      return isBare && taken.length > 0 ? less(table.make(bv.negate, taken[0]), taken.slice(1)) : less(constant, taken);
    }
    const difference = less(joined(bv.add, added), taken);
    return isBare ? difference : table.make(bv.add, difference, constant);
  },
};

export const bitvectorProduct = plain(bv.multiply, one, zero);
export const bitwiseAnd = idempotent(bv.and, bv.not, allOnes, zero);
export const bitwiseOr = idempotent(bv.or, bv.not, zero, allOnes);
export const bitwiseXor = parity(bv.xor, bv.not);
export const conjunction = idempotent(core.and, core.not, allOnes, zero);
export const disjunction = idempotent(core.or, core.not, zero, allOnes);
export const booleanXor = parity(core.xor, core.not);
export const numeralSum = plain(arithmetic.add, zero);
export const numeralProduct = plain(arithmetic.multiply, one, zero);
