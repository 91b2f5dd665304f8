import { UnsupportedError } from '../../errors';
import { Feature } from '../../terms/features';
import { isConstant, type Term, type Variable } from '../../terms/formula';
import { and, call, equal, implies, isHint } from '../../terms/operators/core';
import { renameApart } from '../../terms/walkers/substitute';
import { boundVariables, foldTerm, freeOccurrences } from '../../terms/walkers/walk';

/** The reduction needs a constraint for each pair of calls, and past this many it would exhaust the memory. */
const mostPairs = 1_000_000;

interface Call {
  readonly args: readonly Term[];
  readonly result: Term;
}

/** That equal arguments give equal results. */
function congruence(a: Call, b: Call): Term {
  const { table } = a.result;
  const differing = a.args.map((arg, at) => [arg, b.args[at]]).filter(([left, right]) => left !== right);
  if (differing.some((pair) => pair.every(isConstant))) return table.true;
  const equations = differing.map((pair) => table.apply(equal, pair));
  return table.make(implies, table.apply(and, equations), table.make(equal, a.result, b.result));
}

/** Puts a new variable in the place of each call of an uninterpreted function. */
export function ackermannReduction(formula: Term): Term {
  const { table } = formula;
  if (formula.features & Feature.recursion) {
    throw new UnsupportedError(
      `Ackermann's reduction would lose the definition of a recursive function in ${formula}.`,
    );
  }
  const root = renameApart(formula);
  const dependsOnBound = freeOccurrences([root], boundVariables([root]));
  const calls = new Map<Variable, Call[]>();
  let pairs = 0;
  const replace = (term: Term, args: Term[]): Term => {
    // Patterns are mostly calls, and mean nothing without them.
    if (term.op !== call) return table.rebuild(term, term.op.binds > 0 ? args.slice(0, term.op.binds + 1) : args);
    if (dependsOnBound.has(term)) {
      throw new UnsupportedError(`Ackermann's reduction cannot replace ${term}, which depends on a bound variable.`);
    }
    const callee = args[0] as Variable;
    if (!calls.has(callee)) calls.set(callee, []);
    const result = table.freshVariable(callee.name, term.type);
    pairs += calls.get(callee)!.push({ args: args.slice(1), result }) - 1;
    if (pairs > mostPairs) {
      throw new UnsupportedError(
        `Ackermann's reduction would need more than ${mostPairs} constraints, one for each pair of calls of ${callee}.`,
      );
    }
    return result;
  };
  const untouched = (term: Term): Term | undefined =>
    term.features & Feature.functions && !isHint(term) ? undefined : term;
  const parts = [foldTerm(root, replace, new Map(), untouched)];
  for (const ofOneFunction of calls.values()) {
    ofOneFunction.forEach((later, count) => {
      for (let at = 0; at < count; at++) parts.push(congruence(ofOneFunction[at], later));
    });
  }
  return table.apply(and, parts);
}
