import { Feature } from '../features';
import type { Term } from '../formula';
import type { Operator } from '../operator';
import { not } from '../operators/core';
import { forEachNode } from './walk';

/** `not`, which takes off a `not` that is there. */
export const negation = (term: Term): Term => (term.op === not ? term.args[0] : term.table.make(not, term));

export const hasQuantifiers = ({ features }: Term): boolean => (features & Feature.quantifiers) !== 0;

/** What nested applications of `and`, or of `or`, join together: each part once, from left to right. */
export function junctionParts(
  roots: readonly Term[],
  junction: Operator,
  mayOpen: (term: Term) => boolean = () => true,
): Term[] {
  const parts = new Set<Term>();
  const opens = (term: Term): boolean => {
    const isJunction = term.op === junction && mayOpen(term);
    if (!isJunction) parts.add(term);
    return isJunction;
  };
  forEachNode(roots, () => {}, opens);
  return [...parts];
}

export function occursFree(variable: Term, root: Term): boolean {
  let found = false;
  const enters = (term: Term): boolean => {
    found ||= term === variable;
    const { id, op, args } = term;
    return !found && id > variable.id && (op.binds === 0 || args.lastIndexOf(variable, op.binds - 1) < 0);
  };
  forEachNode([root], () => {}, enters);
  return found;
}
