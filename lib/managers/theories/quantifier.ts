import type { CallOptions } from '../../engines/control';
import { eliminateQuantifiers } from '../../reasoning/elimination/eliminate';
import type { BooleanFormula, Formula } from '../../terms/formula';
import type { IndexedFamily } from '../../terms/operator';
import { exists, forall, pattern } from '../../terms/operators/core';
import { FormulaType } from '../../terms/types';
import { TheoryManager } from '../formula-creator';

/** Triggers that guide a quantifier's instantiation. Each is a term, or a list of terms that must all match. */
export type Patterns = readonly (Formula | readonly Formula[])[];

/** Quantifiers, which bind ordinary variables. It is `formulaManager.quantifier`. */
export abstract class AbstractQuantifiedFormulaManager extends TheoryManager {
  /** True when some values of the variables make the body true. */
  exists(variables: Formula | readonly Formula[], body: BooleanFormula, patterns: Patterns = []): BooleanFormula {
    return this.#quantify('quantifier.exists', exists, variables, body, patterns);
  }

  /** True when all values of the variables make the body true. */
  forall(variables: Formula | readonly Formula[], body: BooleanFormula, patterns: Patterns = []): BooleanFormula {
    return this.#quantify('quantifier.forall', forall, variables, body, patterns);
  }

  /**
   * An equivalent formula without quantifiers. One is always there for Booleans, bit-vectors and linear arithmetic,
   * but it may be too large to find. Where none is found it is an `UnsupportedError`, and a timeout is a `SolverError`.
   */
  async eliminateQuantifiers(formula: BooleanFormula, options: CallOptions = {}): Promise<BooleanFormula> {
    const { creator } = this;
    const term = creator.within('quantifier.eliminateQuantifiers', () => creator.typed(formula, FormulaType.boolean));
    const { timeout = creator.timeout, signal } = options;
    return (await eliminateQuantifiers(creator.solver, term, { timeout, signal })) as BooleanFormula;
  }

  #quantify(
    method: string,
    quantifier: IndexedFamily,
    variables: unknown,
    body: unknown,
    patterns: Patterns,
  ): BooleanFormula {
    const { creator } = this;
    const formulas = (oneOrMore: unknown): Formula[] => [oneOrMore].flat().map((each) => creator.formula(each));
    return creator.build(method, () => {
      const bound = formulas(variables);
      const triggers = patterns.map((terms) => creator.table.apply(pattern, formulas(terms)));
      return creator.table.apply(
        quantifier(bound.length),
        bound.concat(creator.typed(body, FormulaType.boolean), triggers),
      );
    });
  }
}
