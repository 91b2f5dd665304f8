import { isConstant, isVariable, type Term } from '../../terms/formula';
import * as arithmetic from '../../terms/operators/arithmetic';
import { constantArray, select, store } from '../../terms/operators/array';
import { call, equal, not } from '../../terms/operators/core';
import { FormulaType } from '../../terms/types';
import { magnitude } from '../../terms/values/integers';
import { Rational } from '../../terms/values/rational';
import { freeSymbols, rewriteTerm } from '../../terms/walkers/walk';
import type { ProjectionModel } from './projection-model';

/** The result of a local function, or an element of a local array, at one point of the model. */
interface Point {
  readonly application: Term;
  readonly result: Term;
}

/** Puts new local variables in the place of the terms that hide locals from elimination. */
class Purifier {
  /** What ties the new variables to the terms that they stand for. All of it holds in the model. */
  readonly conditions: Term[] = [];
  readonly points = new Map<Term, Point[]>();

  constructor(private readonly model: ProjectionModel) {}

  purified(term: Term): Term {
    const { op, args, table } = term;
    if (!this.model.hasLocals(term)) return term;
    if (op === select) return this.element(args[0], args[1]);
    if (op === call && this.model.hasLocals(args[0])) return this.resultAt(term);
    if (op === arithmetic.floor) return this.floor(args[0]);
    if (op === arithmetic.isInteger) {
      return table.make(equal, args[0], table.make(arithmetic.toRational, this.floor(args[0])));
    }
    const isDivision = op === arithmetic.quotient || op === arithmetic.modulo;
    if (!isDivision || !isConstant(args[1]) || args[1].value === 0n) return term;
    const quotient = this.model.nameFor(table.apply(arithmetic.quotient, args));
    const rest = table.make(arithmetic.subtract, args[0], table.make(arithmetic.multiply, args[1], quotient));
    this.confine(rest, table.constant(term.type, 0n), table.constant(term.type, magnitude(args[1].value as bigint)));
    return op === arithmetic.quotient ? quotient : rest;
  }

  private confine(term: Term, least: Term, above: Term): void {
    const { table } = term;
    this.conditions.push(table.make(arithmetic.lessOrEqual, least, term), table.make(arithmetic.lessThan, term, above));
  }

  private floor(real: Term): Term {
    const { table } = real;
    const whole = this.model.nameFor(table.make(arithmetic.floor, real));
    const least = table.make(arithmetic.toRational, whole);
    this.confine(real, least, table.make(arithmetic.add, least, table.constant(FormulaType.rational, Rational.of(1))));
    return whole;
  }

  /** Whether the two are equal in the model, which becomes a condition. */
  private compare(a: Term, b: Term): boolean {
    const agree = this.model.agree(a, b);
    const equation = a.table.make(equal, a, b);
    if (a !== b) this.conditions.push(agree ? equation : a.table.make(not, equation));
    return agree;
  }

  private element(array: Term, index: Term): Term {
    for (; array.op === store; array = array.args[0]) if (this.compare(array.args[1], index)) return array.args[2];
    if (array.op.family === constantArray) return array.args[0];
    const read = array.table.make(select, array, index);
    return isVariable(array) && this.model.hasLocals(array) ? this.resultAt(read) : read;
  }

  /** Ackermann's reduction, with only the case of each pair of points that the model has. */
  private resultAt(application: Term): Term {
    const { args } = application;
    if (!this.points.has(args[0])) this.points.set(args[0], []);
    const known = this.points.get(args[0])!;
    for (const { application: other, result } of known) {
      const differing = args.findIndex((arg, at) => at > 0 && !this.model.agree(arg, other.args[at]));
      if (differing > 0) this.compare(args[differing], other.args[differing]);
      else {
        args.slice(1).forEach((arg, at) => this.compare(arg, other.args[at + 1]));
        return result;
      }
    }
    const result = this.model.nameFor(application);
    known.push({ application, result });
    return result;
  }
}

/** Literals that imply the given ones for some values of the locals, with no local under a division or as a function. */
export function purify(literals: readonly Term[], model: ProjectionModel): Term[] {
  const purifier = new Purifier(model);
  const results = new Map<Term, Term>();
  const hasLocals = (term: Term): boolean => model.hasLocals(term);
  const purified = (literal: Term): Term => rewriteTerm(literal, hasLocals, (term) => purifier.purified(term), results);
  const pure = literals.map(purified).concat(purifier.conditions);
  // An array that is also used as a whole must still have the elements that were read from it.
  const used = new Set<Term>(freeSymbols(pure));
  for (const symbol of used) {
    for (const { application, result } of purifier.points.get(symbol) ?? []) {
      pure.push(result.table.make(equal, application, result));
      for (const more of freeSymbols([application, result])) used.add(more);
    }
  }
  return pure;
}
