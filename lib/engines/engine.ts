import { SolverError } from '../errors';
import { Assignment } from '../terms/evaluation/assignment';
import type { AnyTheory } from '../terms/features';
import type { Term } from '../terms/formula';
import type { OpaqueValue, Value } from '../terms/values/value';
import type { Assertions } from './assertions';
import type { CallOptions, Control, SentAhead } from './control';
import type { KnownOptima } from './reduction/optima';
import type { ExtraCommand } from './solver/backend';
import type { Conversation, Needs } from './solver/conversation';
import type { SolverProfile } from './solver/creator';

/** A model, with a way to ask the solver that gave it for a term's value. That gives nothing once it has moved on. */
export interface FoundModel extends Assignment {
  readonly askSolver?: (term: Term, control: Control) => Promise<Value | OpaqueValue | undefined>;
}

export const withSolver = (model: Assignment, askSolver: FoundModel['askSolver']): FoundModel =>
  Object.assign(new Assignment(model.values, model.openPoints, model.openPointsAreFree), { askSolver });

/** A solver's model makes an assertion false. */
export class FalseModel extends SolverError {
  override name = 'SolverError';

  constructor(
    message: string,
    readonly model: () => Assignment,
  ) {
    super(message);
  }
}

/** The model of an answer, for a check that has more to say about a false one than that it is false. */
export const modelEvenIfFalse = (answer: AnswerOf<'sat'>, control: Control): Promise<Assignment> =>
  answer.model(control).catch((error) => (error instanceof FalseModel ? error.model() : Promise.reject(error)));

/** The answer to one query. Its functions stay good after later queries, at the cost of solving again. */
export type Answer = {
  /** The solver that gave it, or `memory`, `recentModel`, `repair` or `resultCache`. It is `none` after a stop. */
  readonly by: string;
} & (
  | {
      readonly status: 'sat';
      model(control: Control): Promise<FoundModel>;
      /** Values without the whole model, or nothing. They fit together only until the engine's next check. */
      values?(terms: readonly Term[], control: Control): Promise<Value[] | undefined>;
      labels?(control: Control): Promise<string[]>;
    }
  | {
      readonly status: 'unsat';
      /** Some of the query's assertions that are unsatisfiable together. With `wanted`, it may leave out all others. */
      core(control: Control, wanted?: readonly Term[]): Promise<Term[]>;
    }
  | {
      readonly status: 'unknown';
      readonly reason: string;
      /** The values at which the solver gave up, if it has any. They need not satisfy the query. */
      candidate?(control: Control): Promise<Assignment | undefined>;
      labels?(control: Control): Promise<string[]>;
    }
);

export type AnswerOf<Status extends Answer['status']> = Extract<Answer, { status: Status }>;

/** The core of a query, from the answer to its `image`, which has a counterpart of each assertion in the same place. */
export async function coreThrough(
  answer: AnswerOf<'unsat'>,
  query: Assertions,
  image: Assertions,
  control: Control,
  wanted?: readonly Term[],
): Promise<Term[]> {
  const pairs: [Term, Term][] = [];
  const unmet = wanted && new Set(wanted);
  for (; query.count > 0 && unmet?.size !== 0; [query, image] = [query.earlier, image.earlier])
    if (unmet?.delete(query.last) ?? true) pairs.push([query.last, image.last]);
  pairs.reverse();
  const core = new Set(await answer.core(control, wanted && pairs.map(([, counterpart]) => counterpart)));
  // Of several assertions with one counterpart, one is enough.
  return pairs.flatMap(([term, counterpart]) => (core.delete(counterpart) ? [term] : []));
}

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

/** A command beyond `check-sat`. What a solver makes of it is only a proposal, which the asker checks. */
export interface Question<Result> {
  readonly command: ExtraCommand | 'horn';
  /** Asserted before the command, for `get-interpolants` under the names `a0`, `a1` and so on. */
  readonly assertions: readonly Term[];
  /** The further terms that the command speaks of. */
  readonly operands?: readonly Term[];
  readonly needs?: Partial<Needs>;
  /** Commands that follow the preamble, and those that undo what would outlive a reset. */
  readonly setUp?: { readonly commands: string; readonly undo?: string };
  /** Gives the command. It gets the operands as the solver knows them. */
  put(conversation: Conversation, operands: readonly Term[], control: Control): Promise<Result | undefined>;
}

export const featuresIn = ({ assertions, operands = [] }: Question<unknown>): number =>
  assertions.concat(operands).reduce((all, term) => all | term.features, 0);

/** What will be asked about a check. */
export interface Wanted {
  readonly model: boolean;
  readonly statistics: boolean;
}

/** How a check is to be made, when it is sent before its turn. */
export interface AheadOptions extends Omit<CallOptions, 'signal'> {
  readonly resets: number;
  readonly wanted: Wanted;
}

/**
 * Answers the queries of one prover. Engines wrap each other: query reduction, lowering, a portfolio and at the
 * bottom a running solver. Calls never overlap. When the control stops, a call rejects with its reason.
 */
export interface Engine {
  /** It is absent where query reduction is off. */
  readonly optima?: KnownOptima;
  check(query: Assertions, control: Control): Promise<Answer>;
  /**
   * Lets the solver start on a query while earlier calls are pending, or declines. Its `check` must follow in its turn,
   * with the result on the control. A wrapper passes on the very list that its `check` will, and only where that is
   * unlikely to ask the solver more: any further question ends a solver that has later checks.
   */
  sendAhead?(query: Assertions, options: AheadOptions): SentAhead | undefined;
  /** Gives nothing when no solver has the command and the theories, or an engine cannot translate the question. */
  ask<Result>(question: Question<Result>, control: Control): Promise<Result | undefined>;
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
  /** Its queries come from a script that has named no logic. */
  readonly namesNoLogic?: boolean;
  /** The solver is to get its queries as a program of the user's own would send them. */
  readonly direct?: boolean;
}

/** A solver as the configuration set it up. */
export interface Solver {
  readonly name: string;
  readonly title: string;
  /** What it takes, by itself or after lowering. */
  readonly theories: readonly AnyTheory[];
  /** Text that changes with whatever could change an answer: the solver's build and its options. */
  readonly fingerprint: string;
  /** What each of the programs behind it can do. Only a portfolio has several. */
  readonly members: readonly SolverProfile[];
  version(): Promise<string>;
  newEngine(hints?: EngineHints): Engine;
  /** Starts it in the background, so that the first query waits less. */
  warmUp(): void;
}

/** An engine that passes everything on. One that changes what terms the solver sees must override `ask` too. */
export abstract class EngineWrapper implements Engine {
  constructor(protected readonly inner: Engine) {}

  get optima(): KnownOptima | undefined {
    return this.inner.optima;
  }

  abstract check(query: Assertions, control: Control): Promise<Answer>;

  ask<Result>(question: Question<Result>, control: Control): Promise<Result | undefined> {
    return this.inner.ask(question, control);
  }

  statistics(control: Control): Promise<Record<string, number | string>> {
    return this.inner.statistics(control);
  }

  close(): Promise<void> {
    return this.inner.close();
  }
}
