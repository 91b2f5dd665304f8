import type { CallOptions, Timed } from '../../engines/control';
import { EngineFactory } from '../../engines/factory';
import { FormulaError } from '../../errors';
import { Formula, type BooleanFormula } from '../../terms/formula';
import type { IndexedFamily } from '../../terms/operator';
import { attributeTerm } from '../../terms/operators/annotations';
import { exists, forall, noPattern, pattern } from '../../terms/operators/core';
import { FormulaType } from '../../terms/types';
import { shown } from '../../terms/values/plain';
import type { Quantifier } from '../../terms/walkers/visitors';
import { TheoryManager } from '../formula-creator';

/** Triggers that guide a quantifier's instantiation. Each is a term, or a list of terms that must all match. */
export type Patterns = readonly (Formula | readonly Formula[])[];

/** What a quantifier tells the solver besides its meaning. A solver that lacks one of these ignores it. */
export interface QuantifierAttributes {
  /** The triggers of its instantiation. */
  readonly patterns?: Patterns;
  /** Terms that the solver must not choose as triggers. */
  readonly noPatterns?: readonly Formula[];
  /** Its name in the solver's statistics and traces. */
  readonly qid?: string;
  /** Z3's name for the functions that replace its variables. */
  readonly skolemId?: string;
  /** What Z3 counts each instantiation as. A higher weight makes it later, or never. */
  readonly weight?: number;
}

const keywords = { qid: ':qid', skolemId: ':skolemid', weight: ':weight' } as const;

/**
 * Quantifiers, which bind ordinary variables. It is `formulaManager.quantifier`.
 *
 * @example
 * ```ts
 * const [m, n] = int.makeVariables('m', 'n');
 * const noLargest = quantifier.forall(m, quantifier.exists(n, n.gt(m)));
 * console.log((await context.prove(noLargest)).status); // proved
 * ```
 */
export abstract class AbstractQuantifiedFormulaManager extends TheoryManager {
  /** True when some values of the variables make the body true. */
  exists(
    variables: Formula | readonly Formula[],
    body: BooleanFormula,
    patterns: Patterns | QuantifierAttributes = [],
  ): BooleanFormula {
    return this.#quantify('quantifier.exists', exists, variables, body, patterns);
  }

  /** True when all values of the variables make the body true. */
  forall(
    variables: Formula | readonly Formula[],
    body: BooleanFormula,
    patterns: Patterns | QuantifierAttributes = [],
  ): BooleanFormula {
    return this.#quantify('quantifier.forall', forall, variables, body, patterns);
  }

  /** `forall` or `exists`, by the name that a visitor is given. */
  mkQuantifier(quantifier: Quantifier, variables: Formula | readonly Formula[], body: BooleanFormula): BooleanFormula {
    if (quantifier === 'forall' || quantifier === 'exists') return this[quantifier](variables, body);
    throw new FormulaError(`quantifier.mkQuantifier: expected 'forall' or 'exists', not ${shown(quantifier)}.`);
  }

  /**
   * An equivalent formula without quantifiers. One is always there for Booleans, bit-vectors and linear arithmetic,
   * but it may be too large to find. Where none is found it is an `UnsupportedError`, and a timeout is a `SolverError`.
   */
  async eliminateQuantifiers(formula: BooleanFormula, options: Timed<CallOptions> = {}): Promise<BooleanFormula> {
    const { creator } = this;
    const term = creator.within('quantifier.eliminateQuantifiers', () => creator.typed(formula, FormulaType.boolean));
    creator.slips.inOptions('quantifier.eliminateQuantifiers', options);
    const { eliminateQuantifiers } =
      require('../../reasoning/elimination/eliminate') as typeof import('../../reasoning/elimination/eliminate');
    return (await eliminateQuantifiers(creator.setup.resolve(EngineFactory), term, options)) as BooleanFormula;
  }

  #quantify(
    method: string,
    quantifier: IndexedFamily,
    variables: unknown,
    body: unknown,
    given: Patterns | QuantifierAttributes,
  ): BooleanFormula {
    const { creator } = this;
    const formulas = (oneOrMore: unknown): Formula[] => [oneOrMore].flat().map((each) => creator.formula(each));
    return creator.build(method, () => {
      const bound = formulas(variables);
      if (typeof given !== 'object' || given === null || given instanceof Formula)
        throw new FormulaError(`expected an array of patterns or an object of attributes, not ${shown(given)}.`);
      const attributes = Array.isArray(given) ? { patterns: given } : given;
      const hints = Object.entries(attributes).flatMap(([key, value]): Formula[] => {
        if (value === undefined) return [];
        if (Object.hasOwn(keywords, key))
          return [attributeTerm(creator.table, keywords[key as keyof typeof keywords], value)];
        if (key !== 'patterns' && key !== 'noPatterns') throw new FormulaError(`a quantifier has no attribute ${key}.`);
        if (!Array.isArray(value)) throw new FormulaError(`${key} must be an array, not ${shown(value)}.`);
        return value.map((terms) => creator.table.apply(key === 'patterns' ? pattern : noPattern, formulas(terms)));
      });
      return creator.table.apply(
        quantifier(bound.length),
        bound.concat(creator.typed(body, FormulaType.boolean), hints),
      );
    });
  }
}
