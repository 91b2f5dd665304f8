import { isConstant, isVariable, type Term } from '../formula';
import type { TermTable } from '../table';
import { foldTerm } from './walk';

/** The same term in another table. Users' variables are matched by name, and fresh ones stay what they are. */
export function translate(root: Term, table: TermTable): Term {
  if (root.table === table) return root;
  return foldTerm<Term>(root, (term, args) => {
    if (isVariable(term)) return table.counterpart(term.name, term.type, term.identity, term.declared);
    return isConstant(term) ? table.constant(term.type, term.value) : table.apply(term.op, args);
  });
}
