import type { SolverTraits } from '../../lib/engines/solver/creator';
import { Z3FormulaCreator, z3Traits } from '../z3/creator';

export class NativeZ3FormulaCreator extends Z3FormulaCreator {
  // Z3 4.8 lacks the overflow predicates, and the program hides at-most once a logic is set.
  override readonly traits: SolverTraits = {
    ...z3Traits,
    alias: 'z3',
    survivesErrors: true,
    // Z3 4.8.12 does.
    floats: { ...z3Traits.floats, losesBoundExtremes: true },
    ranks: { strings: 2, quantifiers: 1, floats: 3, nonlinearArithmetic: 1, integers: 2, bitvectors: 3, booleans: 2 },
  };
}
