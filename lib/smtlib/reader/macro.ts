import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { substitute } from '../../terms/walkers/substitute';
import { forEachNode } from '../../terms/walkers/walk';

/** One node of a body that holds a parameter. A place below 0 is that of an operand which stays as it is. */
interface Step {
  readonly term: Term;
  readonly args: readonly Term[];
  readonly places: readonly number[];
}

/** Puts arguments into the body of a `define-fun`. A model checker does that with one body at each of its steps. */
export function expander(parameters: readonly Term[], body: Term): (args: readonly Term[]) => Term {
  if (body.features & Feature.binders)
    return (args) => substitute(body, new Map(parameters.map((parameter, at) => [parameter, args[at]])));
  let steps: Step[] | undefined;
  let placeOfBody = -1;
  const plan = (): Step[] => {
    const places = new Map(parameters.map((parameter, at) => [parameter, at]));
    const found: Step[] = [];
    const visit = (term: Term): void => {
      const { args } = term;
      const own = args.map((arg) => places.get(arg) ?? -1);
      if (own.some((place) => place >= 0))
        places.set(term, parameters.length - 1 + found.push({ term, args, places: own }));
    };
    // A term that is older than the parameters cannot hold one.
    forEachNode([body], visit, ({ id }) => id > parameters[0].id);
    placeOfBody = places.get(body) ?? -1;
    return found;
  };
  return (given) => {
    steps ??= plan();
    const made = given.slice();
    for (let at = 0; at < steps.length; at++) {
      const { term, args, places } = steps[at];
      const operands = args.slice();
      for (let each = 0; each < places.length; each++) if (places[each] >= 0) operands[each] = made[places[each]];
      made.push(term.table.apply(term.op, operands));
    }
    return placeOfBody < 0 ? body : made[placeOfBody];
  };
}
