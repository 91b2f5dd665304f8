import type { Term } from '../../terms/formula';
import type { FloatingPointNumber } from '../../terms/values/floating-point-number';
import type { Rational } from '../../terms/values/rational';

/** What an objective can come to. */
export type ObjectiveValue = bigint | Rational | FloatingPointNumber;

/** An objective of any kind, as a score to maximise. */
export interface Goal {
  /** An integer, a rational or an unsigned bit-vector, which a model can evaluate. */
  readonly score: Term;
  /** Constraints that define the new variables of the score. */
  readonly ties: readonly Term[];
  /** The user's formulas in it. */
  readonly formulas: readonly Term[];
  /** What the score cannot exceed, where that is known. */
  readonly ceiling?: bigint;
  /** The weights of which the score sums the true ones, for soft constraints. */
  readonly soft?: readonly (readonly [Term, bigint])[];
  /** The objective's value at a score. */
  valueAt(score: Rational): ObjectiveValue;
}
