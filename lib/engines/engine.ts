import { SolverError } from '../errors';
import type { Assignment } from '../terms/evaluation/assignment';
import type { AnyTheory } from '../terms/features';
import type { Term } from '../terms/formula';
import type { Value } from '../terms/values/value';
import type { Assertions } from './assertions';
import type { Control } from './control';
import type { SolverAccess } from './solver/conversation';

/** The answer to one query. Its functions stay good after later queries, at the cost of solving again. */
export type Answer =
  | {
      readonly status: 'sat';
      model(control: Control): Promise<Assignment>;
      /** Values without the whole model, or nothing. They fit together only until the engine's next check. */
      values?(terms: readonly Term[], control: Control): Promise<Value[] | undefined>;
      labels?(control: Control): Promise<string[]>;
    }
  | {
      readonly status: 'unsat';
      /** Some of the query's assertions that are unsatisfiable together. */
      core(control: Control): Promise<Term[]>;
    }
  | {
      readonly status: 'unknown';
      readonly reason: string;
      /** The values at which the solver gave up, if it has any. They need not satisfy the query. */
      candidate?(control: Control): Promise<Assignment | undefined>;
      labels?(control: Control): Promise<string[]>;
    };

export type AnswerOf<Status extends Answer['status']> = Extract<Answer, { status: Status }>;

/** A second answer to a query, which must be the same as the first. `earlier` says who gave that. */
export function sameAnswer<Status extends 'sat' | 'unsat'>(
  earlier: string,
  status: Status,
  answer: Answer,
): AnswerOf<Status> {
  requireSameStatus(earlier, status, answer.status);
  return answer as AnswerOf<Status>;
}

export function requireSameStatus(earlier: string, first: Answer['status'], second: Answer['status']): void {
  if (first !== second) throw new SolverError(`${earlier} answered ${first}, and then the same query gave ${second}.`);
}

/**
 * Answers the queries of one prover. Engines wrap each other: query reduction, lowering, a portfolio and at the
 * bottom a running solver. Calls never overlap. When the control stops, a call rejects with its reason.
 */
export interface Engine {
  check(query: Assertions, control: Control): Promise<Answer>;
  /** The solver's own counters. */
  statistics(control: Control): Promise<Record<string, number | string>>;
  close(): Promise<void>;
}

/** What a prover says of itself. */
export interface EngineHints {
  /** Cores will be asked for. Saying so saves a replay, and nothing more. */
  readonly unsatCores?: boolean;
  /** Options for this prover alone. Each solver takes those that it lists as safe. It is absent when there are none. */
  readonly options?: Readonly<Record<string, string>>;
}

/** A solver as the configuration set it up. */
export interface Solver {
  readonly name: string;
  readonly title: string;
  /** What it takes, by itself or after lowering. */
  readonly theories: readonly AnyTheory[];
  /** Text that changes with whatever could change an answer: the solver's build and its options. */
  readonly fingerprint: string;
  /** The running programs behind it, for a `Conversation` that uses commands beyond `check-sat`. */
  readonly accesses: readonly SolverAccess[];
  newEngine(hints?: EngineHints): Engine;
  /** Starts it in the background, so that the first query waits less. */
  warmUp(): void;
}

/** An engine that passes everything on. A wrapper overrides what it changes. */
export abstract class EngineWrapper implements Engine {
  constructor(protected readonly inner: Engine) {}

  abstract check(query: Assertions, control: Control): Promise<Answer>;

  statistics(control: Control): Promise<Record<string, number | string>> {
    return this.inner.statistics(control);
  }

  close(): Promise<void> {
    return this.inner.close();
  }
}
