import type { BooleanOperand } from '../managers/theories/boolean';
import type { Formula } from '../terms/formula';
import type { BitvectorType, IntegerType, RationalType } from '../terms/types';
import type { Rational } from '../terms/values/rational';
import type { ValueOf } from '../terms/values/value';
import type { CallOptions } from '../engines/control';
import type { OptimizationStatus } from '../reasoning/optimization/status';
import type { Model } from './model';

/** The types that can be maximised and minimised. */
export type OrderedType = IntegerType | RationalType | BitvectorType;

/** The options of `maximize` and `minimize`. */
export interface OptimizationOptions extends CallOptions {
  /** Whether a bit-vector is ordered as a signed number. The default is unsigned. */
  readonly signed?: boolean;
}

/** A formula that should hold, but need not. */
export interface SoftConstraint {
  /** The formula. */
  readonly formula: BooleanOperand;
  /** What it costs when the formula is false: a whole number that is not negative. The default is 1. */
  readonly weight?: number | bigint;
}

/** A term to make as large as possible. */
export interface Maximization {
  /** The term. */
  readonly maximize: Formula<OrderedType>;
  /** Whether a bit-vector is ordered as a signed number. The default is unsigned. */
  readonly signed?: boolean;
}

/** A term to make as small as possible. */
export interface Minimization {
  /** The term. */
  readonly minimize: Formula<OrderedType>;
  /** Whether a bit-vector is ordered as a signed number. The default is unsigned. */
  readonly signed?: boolean;
}

/** Soft constraints. The value of this objective is the total weight of the false ones, which is minimised. */
export interface SoftConstraints {
  /** The constraints. */
  readonly soft: readonly SoftConstraint[];
}

/** One of the things that `optimize` strives for. */
export type Objective = Maximization | Minimization | SoftConstraints;

/** The result of `maximize` and `minimize`. */
export interface Optimum<T extends OrderedType = OrderedType> {
  /** How it ended. `getReasonUnknown` tells why when it is `'unknown'`. */
  readonly status: OptimizationStatus;
  /** The best value. That of a bit-vector is unsigned, as in a model: `BigInt.asIntN` gives the signed one. */
  readonly value?: ValueOf<T>;
  /** The best model that was found. */
  readonly model?: Model;
}

/** The result of `optimize`. */
export interface Optima {
  /** `'optimal'` when each objective is, and otherwise the status of the first that is not. */
  readonly status: OptimizationStatus;
  /** The value of each objective, up to the first that is not optimal. That one is included if it has a value. */
  readonly values: (bigint | Rational)[];
  /** The best model that was found. */
  readonly model?: Model;
}
