import { UnsupportedError } from '../../errors';
import { limits } from '../../limits';
import { oversized } from '../../rewriting/lowering/floats/size';
import { FloatSurvey, FloatUse } from '../../rewriting/lowering/floats/survey';
import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import type { FloatingPointType } from '../../terms/types';
import type { SolverSettings } from '../solver/backend';
import type { SolverTraits } from '../solver/creator';

/** How a solver gets floats: as is best for it, always as floats, or always as bit-vectors. */
export type FloatEncoding = 'AUTO' | 'NATIVE' | 'BITVECTORS';

/** What is special about a solver's own floats, beyond the theories that it lists. */
export interface FloatTraits {
  /** Which formats it gets natively, if those are fewer than its theories say. */
  hasFormat?(format: FloatingPointType): boolean;
  /** Its option that gives it every format. */
  readonly everyFormatOption?: string;
  /** Whether it takes the other formats as they are, but gives up on their arithmetic. */
  readonly takesEveryFormat?: boolean;
  /** Whether it is faster on the bit-vectors, for a query without quantifiers. */
  readonly isSlower?: boolean;
  /** Whether its own floats are the faster all the same, once a query converts to or from reals. */
  readonly isFasterWithReals?: boolean;
  /** Whether it can tell one NaN from another, and so answer `sat` wrongly. */
  readonly hasManyNaNs?: boolean;
  /** Whether it can forget a quantified formula with `fp.min` or `fp.max` at a `pop`, and so answer `sat` wrongly. */
  readonly losesBoundExtremes?: boolean;
  /** Whether it is faster on masks than on `ite`. */
  readonly prefersMasks?: boolean;
}

/** With `confirmed`, the solver's own floats come first, and a `sat` that evaluation cannot confirm is asked again. */
export type Route = 'native' | 'confirmed' | 'lowered';

/** Decides for each query whether a solver gets its floats as they are. One foreign format has them all lowered. */
export class FloatPolicy {
  readonly floats: FloatTraits;
  private readonly survey: FloatSurvey;

  constructor(
    private readonly title: string,
    private readonly traits: SolverTraits,
    private readonly encoding: FloatEncoding,
  ) {
    const { hasFormat } = (this.floats = traits.floats ?? {});
    const hasCustom = traits.theories.includes('customFloatFormats');
    this.survey = new FloatSurvey(
      (format) => hasFormat?.(format) ?? (hasCustom || !(format.features & Feature.customFloatFormats)),
    );
  }

  get mayLower(): boolean {
    return this.encoding !== 'NATIVE';
  }

  routeOf(terms: readonly Term[], settings?: SolverSettings): Route {
    const { encoding, floats, traits } = this;
    const uses = this.survey.of(terms);
    const doubted =
      (floats.hasManyNaNs ? FloatUse.identity : 0) | (floats.losesBoundExtremes ? FloatUse.boundExtremes : 0);
    const native = uses & doubted ? 'confirmed' : 'native';
    if (encoding === 'NATIVE') return this.canTake(terms, settings) ? native : this.refuse();
    if (encoding === 'BITVECTORS' || !this.canTake(terms, settings)) return 'lowered';
    if (uses & FloatUse.extension) return native;
    // A solver that takes the format only by the user's option is meant to get it.
    if (uses & FloatUse.foreignFormat) return floats.takesEveryFormat ? 'lowered' : native;
    // Natively those are a function with a quantified axiom, on which solvers give up.
    if (uses & FloatUse.boundBits && !traits.extraOperators?.includes('fp.to_ieee_bv')) return 'lowered';
    if (uses & FloatUse.reals && floats.isFasterWithReals) return native;
    const isPlain = !(uses & FloatUse.boxes) && !terms.some(({ features }) => features & Feature.binders);
    return floats.isSlower && isPlain && oversized(terms, limits.gates) === undefined ? 'lowered' : native;
  }

  /** Whether the solver has these floats at all. */
  canTake(terms: readonly Term[], settings?: SolverSettings): boolean {
    const { everyFormatOption: option, takesEveryFormat } = this.floats;
    if (!this.traits.theories.includes('floats')) return false;
    if (takesEveryFormat || !(this.survey.of(terms) & FloatUse.foreignFormat)) return true;
    if (option === undefined || settings === undefined) return false;
    const isArgument = (argument: string): boolean => argument === `--${option}` || argument === `--${option}=true`;
    return option in settings.options ? settings.options[option] === 'true' : settings.arguments.some(isArgument);
  }

  needsBoxes(terms: readonly Term[]): boolean {
    return this.traits.theories.includes('datatypes') && (this.survey.of(terms) & FloatUse.boxes) !== 0;
  }

  private refuse(): never {
    const { everyFormatOption: option } = this.floats;
    const lack = this.traits.theories.includes('floats') ? 'lacks a float format of this query' : 'has no floats';
    const advice = option === undefined ? '' : `, or set its option ${option}, which can give wrong answers`;
    throw new UnsupportedError(`solver.floatEncoding is NATIVE, but ${this.title} ${lack}. Use AUTO${advice}.`);
  }
}
