import type { Term } from '../../terms/formula';
import { negation } from '../../terms/walkers/logic';
import * as arithmetic from '../../terms/operators/arithmetic';
import { and, call, distinct, equal, ifThenElse, implies, not, or } from '../../terms/operators/core';
import { runRecursion, type Recursion } from '../../terms/walkers/recursion';
import type { ProjectionModel } from './projection-model';

/** Whether its truth follows from that of Boolean operands. */
export const isConnective = ({ op, args, type }: Term): boolean =>
  type.kind === 'boolean' && op !== call && args.length > 0 && args.every((arg) => arg.type === type);

/** The formulas whose values in the model are the reason for that of this one, unless it is an atom. */
function reasonsFor(term: Term, model: ProjectionModel): readonly Term[] | undefined {
  const { op, args, table } = term;
  const value = model.valueOf(term);
  if (op === not || op === (value ? and : or) || (op === implies && !value)) return args;
  // What has no locals can stay whole, and then covers more than any of its cases.
  if (!model.hasLocals(term)) return undefined;
  if (op === and || op === or) return [args.find((arg) => model.valueOf(arg) === value)!];
  if (op === implies) return [args[model.valueOf(args[0]) ? 1 : 0]];
  if (op === ifThenElse) return [args[0], args[model.valueOf(args[0]) ? 1 : 2]];
  if (isConnective(term)) return args;
  if (op !== distinct) return undefined;
  const equations = args.flatMap((a, at) => args.slice(0, at).map((b) => table.make(equal, b, a)));
  return value ? equations : [equations.find((equation) => model.valueOf(equation))!];
}

/** Literals that hold in the model and together imply the formulas. No local is left under an `ite` or an `abs`. */
export function implicant(formulas: readonly Term[], model: ProjectionModel): Term[] {
  const pending = new Set(formulas);
  const decided = new Map<Term, Term>();
  function* withoutCases(term: Term): Recursion<Term> {
    const { op, args, table } = term;
    if (args.length === 0 || !model.hasLocals(term)) return term;
    if (decided.has(term)) return decided.get(term)!;
    const taken = (condition: Term, yes: Term, no: Term): Term => {
      pending.add(condition);
      return model.valueOf(condition) ? yes : no;
    };
    let result: Term;
    if (op === ifThenElse) result = yield withoutCases(taken(args[0], args[1], args[2]));
    else if (op === arithmetic.absolute) {
      const isNegative = table.make(arithmetic.lessThan, args[0], table.constant(term.type, 0n));
      result = yield withoutCases(taken(isNegative, table.make(arithmetic.negate, args[0]), args[0]));
    } else {
      const parts: Term[] = [];
      for (const arg of args) parts.push(yield withoutCases(arg));
      result = table.rebuild(term, parts);
    }
    decided.set(term, result);
    return result;
  }
  const literals: Term[] = [];
  for (const term of pending) {
    const reasons = reasonsFor(term, model);
    for (const reason of reasons ?? []) pending.add(reason);
    if (reasons !== undefined) continue;
    const atom = runRecursion(withoutCases(term));
    literals.push(model.valueOf(term) ? atom : negation(atom));
  }
  return literals;
}
