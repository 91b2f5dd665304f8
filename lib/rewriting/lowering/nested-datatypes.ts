// For a solver that lets a value contain itself, where its datatype recurs through an array, a sequence or a set.
import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { componentTypes, reachableTypes, type FormulaType } from '../../terms/types';
import { nodesUnder } from '../../terms/walkers/walk';
import { asItIs, type Translation } from './translation';

const containers = Feature.arrays | Feature.sequences | Feature.sets;

const recursThroughContainer = (root: FormulaType): boolean =>
  reachableTypes(root).some(
    (type) => type.kind !== 'datatype' && componentTypes(type).some((part) => reachableTypes(part).includes(type)),
  );

/** A `sat` with such a datatype counts only once its model, whose values are finite, has been checked. */
export function nestedDatatypeCheck(): Translation {
  const doubtful = new WeakSet<Term>();
  const mayRecur = ({ features }: Pick<Term, 'features'>): boolean =>
    (features & Feature.datatypes) !== 0 && (features & containers) !== 0;
  return {
    trigger: Feature.datatypes,
    translate(assertion) {
      const types = new Set(nodesUnder([assertion], mayRecur).map(({ type }) => type));
      if ([...types].filter(mayRecur).some(recursThroughContainer)) doubtful.add(assertion);
      return assertion;
    },
    complete: (translated) =>
      translated.some((each) => doubtful.has(each))
        ? { unsureOf: Feature.datatypes, restore: (model) => model }
        : asItIs,
  };
}
