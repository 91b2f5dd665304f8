// How the operands that a script gives become a term.
import { isConstant, type Term } from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import { floor, toRational } from '../../terms/operators/arithmetic';
import type { TermTable } from '../../terms/table';
import { requireCount } from '../../terms/type-rules';
import { FormulaType } from '../../terms/types';
import type { Rational } from '../../terms/values/rational';

/** `sort` is that of an `as`. */
export type Builder = (table: TermTable, args: Term[], sort?: FormulaType) => Term;

const { integer, rational } = FormulaType;

/** Tools mix integers and reals freely. Conversions that lose nothing are put in. */
export function coerced(term: Term, type: FormulaType | undefined): Term {
  if (term.type === integer && type === rational) return term.table.make(toRational, term);
  const isWhole = term.type === rational && isConstant(term) && (term.value as Rational).denominator === 1n;
  return isWhole && type === integer ? term.table.make(floor, term) : term;
}

/** Where an integer is wanted as an argument, Z3 also takes any real, and rounds it down. */
export function coercedArgument(term: Term, type: FormulaType | undefined): Term {
  return term.type === rational && type === integer ? term.table.make(floor, term) : coerced(term, type);
}

/** It is the same list when all have their types, as they nearly always do. */
export function coercedArguments(args: readonly Term[], types: readonly FormulaType[]): readonly Term[] {
  for (let at = 0; at < args.length; at++)
    if (args[at].type !== types[at]) return args.map((arg, each) => coercedArgument(arg, types[each]));
  return args;
}

export const plain =
  (op: Operator): Builder =>
  (table, args) =>
    table.apply(op, args);

export const taking =
  (count: number, build: (table: TermTable, ...args: Term[]) => Term): Builder =>
  (table, args) => {
    requireCount(args, count);
    return build(table, ...args);
  };

export const leftAssociative =
  (op: Operator, least = 2): Builder =>
  (table, args) => {
    if (args.length === 2) return table.apply(op, args);
    requireCount(args, least, Infinity);
    op.type([args[0], args[0]]);
    return args.reduce((left, right) => table.make(op, left, right));
  };

export const smallNumber = (term: Term): number =>
  isConstant(term) && coerced(term, integer).type === integer ? Number(term.value) : NaN;
