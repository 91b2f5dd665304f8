import type { Term } from '../../terms/formula';
import { countUses } from '../../terms/walkers/inspect';
import { junctionParts } from '../../terms/walkers/logic';
import { and, not, or } from '../../terms/operators/core';
import { FormulaType } from '../../terms/types';
import { negationNormalForm } from './nnf';

const isJunction = ({ op }: Term): boolean => op === and || op === or;

/**
 * The encoding of Plaisted and Greenbaum: a new variable names each inner junction, and implies it. So every model of
 * the result is a model of the formula, and every model of the formula extends to one of the result.
 */
export function conjunctiveNormalForm(formula: Term): Term {
  const { table } = formula;
  const root = negationNormalForm(formula);
  const uses = countUses([root], isJunction);
  const names = new Map<Term, Term>();
  const literalFor = (term: Term): Term => {
    if (!isJunction(term)) return term;
    if (!names.has(term)) names.set(term, table.freshVariable('cnf', FormulaType.boolean));
    return names.get(term)!;
  };
  const clauses: Term[] = [];
  // A shared junction is opened only where it is defined. Opening it at each use would not be linear.
  const addClauses = (term: Term, unless: Term[]): void => {
    const mayOpen = (part: Term): boolean => part === term || uses.get(part) === 1;
    for (const conjunct of junctionParts([term], and, unless.length === 0 ? undefined : mayOpen)) {
      clauses.push(table.apply(or, unless.concat(junctionParts([conjunct], or, mayOpen).map(literalFor))));
    }
  };
  addClauses(root, []);
  for (const [term, name] of names) addClauses(term, [table.make(not, name)]);
  return table.apply(and, clauses);
}
