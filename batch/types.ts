import type { Configuration } from '../lib/config/configuration';
import type { CheckResult } from '../lib/prover/prover';
import type { ContextStatistics } from '../lib/prover/statistics';
import type { BooleanFormula } from '../lib/terms/formula';
import type { FloatingPointNumber } from '../lib/terms/values/floating-point-number';
import type { Rational } from '../lib/terms/values/rational';

/** One problem of a batch: an SMT-LIB script, a formula of any context, or either of them with details. */
export type BatchProblem = string | BooleanFormula | DetailedProblem;

/** A problem with a name or a timeout. It has either a `script` or `formulas`. */
export interface DetailedProblem {
  /** A name of your choice, which its result repeats. */
  readonly id?: string;
  /** An SMT-LIB script. It gets one answer for each `check-sat`. */
  readonly script?: string;
  /** Formulas of any one context, which are checked together. */
  readonly formulas?: readonly BooleanFormula[];
  /** The milliseconds for each of its checks, in place of the batch's timeout. */
  readonly timeout?: number;
}

/**
 * A value that belongs to no context. Booleans, numbers, strings and enumerations are as in a `Model`. Any other value,
 * such as an array or an irrational number, is given as SMT-LIB text, and a function as its `define-fun`.
 */
export type BatchValue =
  | boolean
  | bigint
  | string
  | Rational
  | FloatingPointNumber
  | {
      /** The value as SMT-LIB writes it. */
      readonly smtlib: string;
    };

/** Why one problem failed. */
export interface BatchFailure {
  /** The error's class, such as `ParseError` or `SolverError`. */
  readonly name: string;
  /** Its message, which starts with `line:column:` when the fault has a place in the script. */
  readonly message: string;
}

/** What became of one problem. */
export interface BatchResult {
  /** The problem's position in the input, from 0. */
  readonly index: number;
  /** The problem's `id`, if it has one. */
  readonly id?: string;
  /** The answer of its last check. There is none after an `error`, or for a script without a check. */
  readonly answer?: CheckResult;
  /** The answer of each check, up to an error. */
  readonly answers: readonly CheckResult[];
  /** Why `answer` is `'unknown'`: `'timeout'`, or the solver's reason. */
  readonly reasonUnknown?: string;
  /** When `answer` is `'sat'`, each symbol's value by name. A function that is not a finite table is left out. */
  readonly model?: Readonly<Record<string, BatchValue>>;
  /** All that a solver would print for the script. */
  readonly output: string;
  /** The milliseconds that reading and solving it took, without any wait for its turn. */
  readonly ms: number;
  /** The statistics of its context, with `solver.collectStatistics` on where it was solved. */
  readonly statistics?: ContextStatistics;
  /** Why it failed. The other problems go on. */
  readonly error?: BatchFailure;
}

/** Workers elsewhere that can solve a batch. `redisQueue` of `polysmt/cluster` makes one. */
export interface BatchQueue {
  /** Where it is, without a user name or password. */
  readonly address: string;
  /** @internal */
  open(): Promise<JobRunner>;
}

/** How a batch runs. */
export interface BatchOptions {
  /**
   * How many problems may be under way or waiting for you to take their results. The default is the number of cores,
   * or 256 with a `queue`.
   */
  readonly jobs?: number;
  /** The timeout of each check of a problem that gives none: milliseconds, or text such as `'10s'`. */
  readonly timeout?: number | string;
  /** Stops the batch, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** Whether to fetch a model after `'sat'`. The default is true. */
  readonly models?: boolean;
  /** The configuration of each problem's context, in place of options such as `solver`. */
  readonly configuration?: Configuration;
  /** Hands the problems to workers, which choose their own solver, in place of solving them here. */
  readonly queue?: BatchQueue;
}

/** @internal All that whoever solves a problem is told. */
export interface Job {
  readonly script: string;
  readonly timeout?: number;
  readonly model: boolean;
}

/** @internal */
export type Outcome = Omit<BatchResult, 'index' | 'id'>;

/** @internal Solves the jobs of one batch. */
export interface JobRunner {
  /** How many jobs keep it busy. */
  readonly capacity: number;
  /** Rejects only when the whole batch cannot go on. */
  run(job: Job): Promise<Outcome>;
  /** Gives up the jobs that are under way. */
  close(): Promise<void>;
}
