import { Feature } from '../terms/features';
import type { Term } from '../terms/formula';
import { equal } from '../terms/operators/core';

/** A model cannot evaluate these, or may complete them in another way than the solver. */
const decidedBySolver = Feature.open | Feature.binders | Feature.separation | Feature.extensions | Feature.irrationals;

/** A term that a model can evaluate in the place of this one, and the constraints that tie the two together. */
export function observable(term: Term): { observed: Term; ties: Term[] } {
  if (!(term.features & decidedBySolver)) return { observed: term, ties: [] };
  const observed = term.table.freshVariable('value', term.type);
  return { observed, ties: [term.table.make(equal, observed, term)] };
}
