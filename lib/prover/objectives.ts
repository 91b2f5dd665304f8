import type { BooleanOperand } from '../managers/theories/boolean';
import type { Formula } from '../terms/formula';
import type { BitvectorType, FloatingPointType, IntegerType, RationalType } from '../terms/types';
import type { Rational } from '../terms/values/rational';
import type { ValueOf } from '../terms/values/value';
import type { CallOptions } from '../engines/control';
import type { OptimizationStatus } from '../reasoning/optimization/status';
import type { Model } from './model';

/** The types of exact numbers that can be maximised and minimised. */
export type OrderedType = IntegerType | RationalType | BitvectorType;

/** Those types, and floats. A float that is an objective is never NaN, and −0 counts as less than +0. */
export type ObjectiveType = OrderedType | FloatingPointType;

/** A weight. A number stands for its decimal, and a string may hold a fraction such as `'1/3'`. */
export type AnyWeight = number | bigint | string | Rational;

/** The options of the calls that list assignments or optimise. */
export interface SearchOptions extends CallOptions {
  /** Formulas that hold for this call alone. */
  readonly assumptions?: readonly BooleanOperand[];
}

/** The options of `maximize` and `minimize` that are the same for objectives of all types. */
export interface OptimizationOptions extends CallOptions {
  /** Formulas that hold for this call alone. */
  readonly assumptions?: readonly BooleanOperand[];
  /** Whether a bit-vector is ordered as a signed number. The default is unsigned. */
  readonly signed?: boolean;
}

/** All the options of `maximize` and `minimize`. */
export interface OptimumOptions<T extends ObjectiveType = OrderedType> extends OptimizationOptions {
  /**
   * Gets the first model, and then each better one as it is found. The last is the model of the result. What it throws
   * ends the search, and the call rejects with that error, whose property `best` has the best result so far. A promise
   * that it returns is not awaited.
   */
  onImprove?(improvement: Improvement<T>): void;
}

/** The options of `optimize`. */
export interface OptimaOptions<Value = bigint | Rational> extends SearchOptions {
  /** As for `maximize`. A model is better when it is so in the first objective in which it differs. */
  onImprove?(improvement: Improvements<Value>): void;
}

/** The options of `optimizeEach`. */
export interface EachOptimumOptions extends SearchOptions {
  /** As for `maximize`. It also gets the index of the objective. */
  onImprove?(improvement: Improvement<ObjectiveType>, index: number): void;
}

/** The best model so far of `maximize` or `minimize`. */
export interface Improvement<T extends ObjectiveType = OrderedType> {
  /** The objective's value in the model. */
  readonly value: ValueOf<T>;
  /** The model. */
  readonly model: Model;
}

/** The best model so far of `optimize`. */
export interface Improvements<Value = bigint | Rational> {
  /** The value of each objective in the model. */
  readonly values: Value[];
  /** The model. */
  readonly model: Model;
}

/** A formula that should hold, but need not. */
export interface SoftConstraint<Weight extends AnyWeight = number | bigint> {
  /** The formula. */
  readonly formula: BooleanOperand;
  /** What it costs when the formula is false. A negative weight is a reward. The default is 1. */
  readonly weight?: Weight;
}

/** A term to make as large as possible. */
export interface Maximization<T extends ObjectiveType = OrderedType> {
  /** The term. */
  readonly maximize: Formula<T>;
  /** Whether a bit-vector is ordered as a signed number. The default is unsigned. */
  readonly signed?: boolean;
}

/** A term to make as small as possible. */
export interface Minimization<T extends ObjectiveType = OrderedType> {
  /** The term. */
  readonly minimize: Formula<T>;
  /** Whether a bit-vector is ordered as a signed number. The default is unsigned. */
  readonly signed?: boolean;
}

/**
 * Soft constraints. The value of this objective is the total weight of the false ones, which is minimised. It is a
 * `bigint` when all weights are whole, and else a `Rational`.
 */
export interface SoftConstraints<Weight extends AnyWeight = number | bigint> {
  /** The constraints. */
  readonly soft: readonly SoftConstraint<Weight>[];
}

/** One objective of `optimize`. */
export type Objective = Maximization | Minimization | SoftConstraints;

/** An `Objective`, or one with a float or with any kind of weight. */
export type AnyObjective = Maximization<ObjectiveType> | Minimization<ObjectiveType> | SoftConstraints<AnyWeight>;

/** The result of `maximize` and `minimize`. */
export interface Optimum<T extends ObjectiveType = OrderedType> {
  /** How it ended. */
  readonly status: OptimizationStatus;
  /**
   * The best value. That of a bit-vector is unsigned, as in a model: `BigInt.asIntN` gives the signed one. In non-linear
   * arithmetic, that of a rational objective may be an `AlgebraicNumber`, which `instanceof` tells.
   */
  readonly value?: ValueOf<T>;
  /** The best model that was found. */
  readonly model?: Model;
  /** After `'unknown'`, a value that no model beats, if one was proved. The optimum lies from `value` to this. */
  readonly bound?: ValueOf<T>;
  /** After `'unknown'`, why: `'timeout'`, or the reason of the solver or the search. */
  readonly reason?: string;
}

/** An `Optimum` whose `status` tells the compiler what else is there. */
export type OptimumByStatus<T extends ObjectiveType = OrderedType> = Optimum<T> &
  (
    | {
        /** There is a best value. One that is `'approached'` is a bound that no model reaches. */
        readonly status: 'optimal' | 'approached';
        /** That value. */
        readonly value: ValueOf<T>;
        /** The best model that was found. */
        readonly model: Model;
      }
    | {
        /** There is no best value, or none was found. */
        readonly status: 'unbounded' | 'unsat' | 'unknown';
      }
  );

/** The result of `optimize`. */
export interface Optima<Value = bigint | Rational> {
  /** `'optimal'` when each objective is, and otherwise the status of the first that is not. */
  readonly status: OptimizationStatus;
  /** The value of each objective, up to the first that is not optimal. That one is included if it has a value. */
  readonly values: Value[];
  /** The best model that was found. */
  readonly model?: Model;
  /** After `'unknown'`, what the last of the values cannot be better than, if that was proved. */
  readonly bound?: Value;
  /** After `'unknown'`, why: `'timeout'`, or the reason of the solver or the search. */
  readonly reason?: string;
}
