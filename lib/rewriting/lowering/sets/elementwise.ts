// Rewrites a formula so that it speaks of sets one element at a time wherever it can.
import { Feature } from '../../../terms/features';
import type { Term } from '../../../terms/formula';
import { and, distinct, equal, exists, forall, ifThenElse, implies, not, or } from '../../../terms/operators/core';
import * as set from '../../../terms/operators/set';
import { localIdentity } from '../../../terms/table';
import { familyOf, type SetType } from '../../../terms/types';
import { runRecursion, type Recursion } from '../../../terms/walkers/recursion';
import { substitute } from '../../../terms/walkers/substitute';
import { boundVariables, foldTerm, freeOccurrences } from '../../../terms/walkers/walk';
import { withReadsReduced } from '../reads';

export const withoutSets = (term: Term): Term | undefined => (term.features & Feature.sets ? undefined : term);

export const isCompound = ({ op }: Term): boolean =>
  op.family === set.empty || [set.singleton, set.union, set.intersection, set.difference].includes(op);

/** Whether an element is in what an operator makes of some operands. `has` tells that for an operand that is a set. */
export function membership({ op, table }: Term, args: readonly Term[], element: Term, has: (at: number) => Term): Term {
  if (op.family === set.empty) return table.false;
  if (op === set.singleton) return table.make(equal, element, args[0]);
  if (op === ifThenElse) return table.make(ifThenElse, args[0], has(1), has(2));
  return table.make(op === set.union ? or : and, has(0), op === set.difference ? table.make(not, has(1)) : has(1));
}

/** `member`, moved down to the sets that no operator makes. */
export function isIn(element: Term, root: Term): Term {
  const ofBase = (term: Term): Term | undefined =>
    term.type !== root.type
      ? term
      : isCompound(term) || term.op === ifThenElse
        ? undefined
        : term.table.make(set.member, element, term);
  return foldTerm<Term>(
    root,
    (term, parts) => membership(term, term.args, element, (at) => parts[at]),
    new Map(),
    ofBase,
  );
}

const hasBinderAndSets = ({ features }: Term): boolean => (~features & (Feature.sets | Feature.binders)) === 0;

/** The variables of the binders that have sets under them. */
export const boundAroundSets = (root: Term): Set<Term> => boundVariables([root], hasBinderAndSets);

/**
 * An equal term whose binders around sets have variables of their own. No assertion has those free, so a term with
 * sets and one of those variables is under a binder wherever it stands.
 */
function withOwnBoundVariables(root: Term): Term {
  const { table } = root;
  const combine = (term: Term, args: Term[]): Term => {
    const rebuilt = table.rebuild(term, args);
    const bound = args.slice(0, term.op.binds).filter((each) => each.isVariable() && each.identity !== localIdentity);
    if (bound.length === 0) return rebuilt;
    // The binder's number keeps its variable apart from the same one bound further in.
    const own = new Map(bound.map((each) => [each, table.helper(`bound ${each.id} ${term.id}`, each.type)]));
    return table.apply(
      term.op,
      args.map((arg) => substitute(arg, own)),
    );
  };
  return foldTerm(root, combine, new Map(), (term) => (hasBinderAndSets(term) ? undefined : term));
}

/** Opens the outermost quantifiers over sets that only ask for a witness, which becomes a variable of the model. */
function withWitnesses(root: Term): Term {
  const { table } = root;
  const known = [new Map<Term, Term>(), new Map<Term, Term>()];
  function* opened(term: Term, holds: boolean): Recursion<Term> {
    const { op, args, id } = term;
    if (!hasBinderAndSets(term)) return term;
    let result = known[Number(holds)].get(term);
    if (result === undefined && op.family === (holds ? exists : forall)) {
      const witnesses = args
        .slice(0, op.binds)
        .map((each) => [each, table.helper(`chosen ${each.id} ${id}`, each.type)] as const);
      result = yield opened(substitute(args[op.binds], new Map(witnesses)), holds);
    } else if (result === undefined && [and, or, not, implies].includes(op)) {
      const parts: Term[] = [];
      for (const [at, arg] of args.entries())
        parts.push(yield opened(arg, holds !== (op === not || (op === implies && at === 0))));
      result = table.rebuild(term, parts);
    }
    return known[Number(holds)].set(term, result ?? term).get(term)!;
  }
  return runRecursion(opened(root, true));
}

/** The assertion with membership moved down. A comparison that has a bound variable becomes one for each element. */
export function elementwise(assertion: Term): Term {
  const { table } = assertion;
  const root = withOwnBoundVariables(withWitnesses(withReadsReduced(assertion)));
  const loose = freeOccurrences([root], boundAroundSets(root));
  const combine = (term: Term, args: Term[]): Term => {
    const { op } = term;
    if (op === set.member) return isIn(args[0], args[1]);
    if (!loose.has(term) || ![set.subset, equal, distinct].includes(op) || familyOf(args[0].type) !== 'set')
      return table.rebuild(term, args);
    const element = table.helper(`element ${term.id}`, (args[0].type as SetType).elementType);
    const everywhere = (a: Term, b: Term): Term =>
      table.make(
        forall(1),
        element,
        table.make(op === set.subset ? implies : equal, isIn(element, a), isIn(element, b)),
      );
    if (op !== distinct) return everywhere(args[0], args[1]);
    return table.apply(
      and,
      args.flatMap((a, at) => args.slice(at + 1).map((b) => table.make(not, everywhere(a, b)))),
    );
  };
  return foldTerm(root, combine, new Map(), withoutSets);
}
