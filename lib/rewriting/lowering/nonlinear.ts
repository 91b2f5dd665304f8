import { Feature } from '../../terms/features';
import { isConstant, type Term } from '../../terms/formula';
import { multiply } from '../../terms/operators/arithmetic';
import { call } from '../../terms/operators/core';
import { functionType } from '../../terms/types';
import { having, rewriteTerm } from '../../terms/walkers/walk';
import type { Translation } from './translation';

function uninterpreted({ op, type, table }: Term, a: Term, b: Term): Term {
  return table.make(call, table.helper(`approximate ${op.name}`, functionType([type, type], type)), a, b);
}

function approximated(term: Term): Term {
  const { op, args, table } = term;
  if (!((op.features?.(args) ?? 0) & Feature.nonlinearArithmetic)) return term;
  if (op !== multiply) return uninterpreted(term, args[0], args[1]);
  // One order of the factors keeps x * y and y * x the same term.
  const factors = args.filter((arg) => !isConstant(arg)).sort((a, b) => a.id - b.id);
  return table.make(
    multiply,
    ...args.filter(isConstant),
    factors.reduce((a, b) => uninterpreted(term, a, b)),
  );
}

/** Non-linear products and divisions as uninterpreted functions. */
export function nonlinearApproximation(): Translation {
  const known = new WeakMap<Term, Term>();
  return {
    trigger: Feature.nonlinearArithmetic,
    translate: (root) => rewriteTerm(root, having(Feature.nonlinearArithmetic), approximated, known),
    complete: () => ({ unsureOf: Feature.nonlinearArithmetic, restore: (model) => model }),
  };
}
