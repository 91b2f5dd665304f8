import { FormulaError } from '../../errors';
import type { Term } from '../../terms/formula';
import { shown } from '../../terms/values/plain';
import { ackermannReduction } from './ackermann';
import { conjunctiveNormalForm } from './cnf';
import { negationNormalForm } from './nnf';
import { eliminateLightly } from './qe-light';

/**
 * A way to rewrite a formula.
 *
 * - `nnf`: only `and`, `or` and quantifiers above the atoms and their negations.
 * - `cnf`: a conjunction of clauses, of linear size. A quantified formula counts as an atom.
 * - `ackermann`: a variable in the place of each call of an uninterpreted function.
 * - `qe-light`: without the bound variables that are unused or that an equation defines. Others stay bound.
 */
export type Tactic = 'nnf' | 'cnf' | 'ackermann' | 'qe-light';

const tactics = new Map<Tactic, (term: Term) => Term>([
  ['nnf', negationNormalForm],
  ['cnf', conjunctiveNormalForm],
  ['ackermann', ackermannReduction],
  ['qe-light', eliminateLightly],
]);

/** @internal */
export function applyTactic(term: Term, name: Tactic): Term {
  const tactic = tactics.get(name);
  if (tactic !== undefined) return tactic(term);
  throw new FormulaError(`${shown(name)} is not a tactic. Use one of ${[...tactics.keys()].join(', ')}.`);
}
