// For a solver whose model is wrong about an operator once it has solved an equation for it and so dropped it.
import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { and, call } from '../../terms/operators/core';
import { extension } from '../../terms/operators/extension';
import { FormulaType, functionType } from '../../terms/types';
import { nodesUnder } from '../../terms/walkers/walk';
import { asItIs, type Translation } from './translation';

const anchorOf = (term: Term): Term =>
  term.table.make(call, term.table.helper('anchor', functionType([term.type], FormulaType.boolean)), term);

/** Keeps each application of the named extensions in the query, under a predicate of which nothing else is said. */
export const anchoring = (names: readonly string[]): Translation => ({
  trigger: Feature.extensions,
  translate: (assertion) => assertion,
  complete(translated) {
    const anchors = nodesUnder(
      translated,
      ({ op, features }) => op.binds === 0 && (features & Feature.extensions) !== 0,
    )
      .filter(({ op }) => op.family === extension && names.includes(op.name))
      .map(anchorOf);
    return { ...asItIs, axioms: anchors[0]?.table.apply(and, anchors) };
  },
});
