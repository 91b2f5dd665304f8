import type { Term } from '../../terms/formula';
import { hasQuantifiers, negation, occursFree } from '../../terms/walkers/logic';
import { and, exists, implies, isQuantifier, not, or } from '../../terms/operators/core';
import { definitionIn } from '../solve-for';
import { substitute } from '../../terms/walkers/substitute';
import { foldTerm } from '../../terms/walkers/walk';

/** Formulas whose conjunction is the term, seen through negated disjunctions and implications. */
function conjunctsOf(root: Term): Term[] {
  const reached = new Set([root]);
  const conjuncts: Term[] = [];
  for (const term of reached) {
    const negated = term.op === not ? term.args[0] : undefined;
    if (term.op === and) term.args.forEach((arg) => reached.add(arg));
    else if (negated?.op === not) reached.add(negated.args[0]);
    else if (negated?.op === or) negated.args.forEach((arg) => reached.add(negation(arg)));
    else if (negated?.op === implies) reached.add(negated.args[0]).add(negation(negated.args[1]));
    else conjuncts.push(term);
  }
  return conjuncts;
}

/** The conjuncts with the variable replaced by what one of them says it is, or nothing when none does. */
function withoutDefined(conjuncts: readonly Term[], variable: Term): Term[] | undefined {
  for (const [at, conjunct] of conjuncts.entries()) {
    const value = definitionIn(conjunct, variable);
    if (value === undefined) continue;
    const rest = variable.table.apply(and, conjuncts.toSpliced(at, 1));
    return conjunctsOf(substitute(rest, new Map([[variable, value]])));
  }
  return undefined;
}

function lightened(quantified: Term): Term {
  const { op, args, table } = quantified;
  if (!isQuantifier(quantified)) return quantified;
  // A universal formula is the negation of an existential one.
  const signed = op.family === exists ? (term: Term): Term => term : negation;
  const remaining = new Set(args.slice(0, op.binds));
  let conjuncts = conjunctsOf(signed(args[op.binds]));
  for (let before = Infinity; remaining.size < before;) {
    before = remaining.size;
    for (const variable of remaining) {
      const rest = withoutDefined(conjuncts, variable);
      if (rest === undefined) continue;
      conjuncts = rest;
      remaining.delete(variable);
    }
  }
  const body =
    remaining.size === op.binds ? args[op.binds] : table.apply(op.family === exists ? and : or, conjuncts.map(signed));
  const used = [...remaining].filter((variable) => occursFree(variable, body));
  if (used.length === op.binds) return quantified;
  return table.apply((op.family as typeof exists)(used.length), [...used, body]);
}

/** Removes the bound variables that are unused or that an equation defines, from the innermost quantifier out. */
export function eliminateLightly(root: Term): Term {
  const untouched = (term: Term): Term | undefined => (hasQuantifiers(term) ? undefined : term);
  const visit = (term: Term, args: Term[]): Term => {
    const rebuilt = root.table.rebuild(term, args);
    return isQuantifier(term) ? lightened(rebuilt) : rebuilt;
  };
  return foldTerm(root, visit, new Map(), untouched);
}
