import { FormulaError, ProverStateError, SolverError } from '../errors';
import type { BooleanOperand } from '../managers/boolean';
import type { FormulaCreator } from '../managers/formula-creator';
import type { Assignment } from '../terms/assignment';
import { Evaluator, valueOfFormula } from '../terms/evaluator';
import type { BooleanFormula, Formula, Term } from '../terms/formula';
import { FormulaType } from '../terms/types';
import { shown } from '../terms/value-terms';
import type { ValueOf } from '../terms/values/value';
import { AssignmentEnumerator } from './all-sat';
import { Assertions } from './assertions';
import { CallQueue } from './call-queue';
import { TimedOut, type CallOptions, type Control } from './control';
import type { Answer, Engine } from './engine';
import { minimalCore } from './minimal-core';
import { Model } from './model';

/** The answer to a query. */
export type CheckResult = 'sat' | 'unsat' | 'unknown';

/** The options of `check`. */
export interface CheckOptions extends CallOptions {
  /** Formulas that hold for this check alone. */
  readonly assumptions?: readonly BooleanOperand[];
}

/** The options of the calls that give an unsat core. */
export interface CoreOptions extends CallOptions {
  /**
   * Whether no formula of the core may be needless, which takes further checks. A smaller core may still exist.
   * The call rejects with a `SolverError` when one of those checks is unknown.
   */
  readonly minimal?: boolean;
}

/** The value of each formula in a list. */
export type ValuesOf<Formulas extends readonly Formula[]> = {
  -readonly [At in keyof Formulas]: ValueOf<Formulas[At]['type']>;
};

/** @internal What a context gives to each of its provers. */
export interface ProverServices {
  readonly creator: FormulaCreator;
  readonly engine: Engine;
  /** The option `solver.timeout`. */
  readonly timeout?: number;
  onClose(): void;
}

interface Checked {
  /** The stack's version at the call. */
  readonly version: number;
  readonly query: Assertions;
  readonly answer: Answer;
  assignment?: Assignment;
}

/**
 * A stack of constraints, and the questions that can be asked about it. Calls that overlap run in the order in which
 * they were made, each on the stack as it stood at the call. It stays usable after a timeout, an abort or a crash.
 */
export class ProverEnvironment implements AsyncDisposable {
  readonly #services: ProverServices;
  readonly #calls = new CallQueue();
  /** What `pop` returns to, for each level. */
  readonly #levels: Assertions[] = [];
  #assertions = Assertions.none;
  #version = 0;
  #checked?: Checked;
  #closing?: Promise<void>;

  /** @internal */
  constructor(services: ProverServices) {
    this.#services = services;
  }

  /** Opens a level, and adds the constraint to it if one is given. */
  push(constraint?: BooleanOperand): void {
    this.#requireOpen('push');
    const [term] = constraint === undefined ? [] : this.#booleans('push', [constraint]);
    this.#levels.push(this.#assertions);
    this.#change(term === undefined ? this.#assertions : this.#assertions.with(term, this.#levels.length));
  }

  /** Removes the newest level with its constraints. */
  pop(): void {
    this.#requireOpen('pop');
    if (this.#levels.length === 0) throw new ProverStateError('prover.pop: there is no level to pop.');
    this.#change(this.#levels.pop()!);
  }

  /** Adds a constraint to the newest level. Nothing is sent before the next check. */
  addConstraint(constraint: BooleanOperand): void {
    this.#requireOpen('addConstraint');
    this.#change(this.#assertions.with(this.#booleans('addConstraint', [constraint])[0], this.#levels.length));
  }

  /** The number of levels that `push` has opened. */
  size(): number {
    return this.#levels.length;
  }

  /**
   * Whether the constraints can all be true. A timeout gives `'unknown'`, an abort rejects with the signal's reason,
   * and a crash rejects with a `SolverError`.
   */
  async check(options: CheckOptions = {}): Promise<CheckResult> {
    return this.#check('check', options.assumptions ?? [], options, async ({ answer }) => answer.status);
  }

  /** Why the last check gave `'unknown'`: `'timeout'`, or the solver's reason. After any other answer there is none. */
  getReasonUnknown(): string | undefined {
    const answer = this.#checked?.answer;
    return answer?.status === 'unknown' ? answer.reason : undefined;
  }

  /** Whether the constraints contradict each other. It rejects with a `SolverError` when the answer is unknown. */
  async isUnsat(options: CallOptions = {}): Promise<boolean> {
    return this.#check('isUnsat', [], options, async ({ answer }) => isUnsat('isUnsat', answer));
  }

  /** `isUnsat` with formulas that hold for this check alone. */
  async isUnsatWithAssumptions(assumptions: readonly BooleanOperand[], options: CallOptions = {}): Promise<boolean> {
    const method = 'isUnsatWithAssumptions';
    return this.#check(method, assumptions, options, async ({ answer }) => isUnsat(method, answer));
  }

  /** Values that satisfy the constraints, after `'sat'`. */
  async getModel(options: CallOptions = {}): Promise<Model> {
    return this.#after('getModel', 'sat', options, async (checked, control) => {
      checked.assignment ??= await checked.answer.model(control);
      return new Model(this.#services.creator, checked.assignment, checked.query);
    });
  }

  /** The values of some formulas after `'sat'`, without fetching the whole model where the solver can give them. */
  async evaluate<const Formulas extends readonly Formula[]>(
    formulas: Formulas,
    options: CallOptions = {},
  ): Promise<ValuesOf<Formulas>> {
    const { creator } = this.#services;
    const terms = creator.within('prover.evaluate', () => listOf(formulas).map((formula) => creator.formula(formula)));
    const values = this.#after('evaluate', 'sat', options, async (checked, control) => {
      const direct = await checked.answer.values?.(terms, control);
      if (direct !== undefined) return direct;
      const evaluator = new Evaluator((checked.assignment ??= await checked.answer.model(control)));
      return terms.map((term) => valueOfFormula(evaluator, term));
    });
    return values as Promise<ValuesOf<Formulas>>;
  }

  /** Constraints and assumptions that are unsatisfiable together, after `'unsat'`, in the order in which they came. */
  async getUnsatCore(options: CoreOptions = {}): Promise<BooleanFormula[]> {
    return this.#after('getUnsatCore', 'unsat', options, async ({ answer, query }, control) => {
      const core = among(query.terms(), await answer.core(control));
      return options.minimal ? minimalCore(this.#services.engine, core, control) : core;
    });
  }

  /**
   * Checks under the assumptions, and gives some of them that contradict the constraints, or `undefined` when the
   * answer is `'sat'`. It rejects with a `SolverError` when the answer is unknown.
   */
  async unsatCoreOverAssumptions(
    assumptions: readonly BooleanOperand[],
    options: CoreOptions = {},
  ): Promise<BooleanFormula[] | undefined> {
    const method = 'unsatCoreOverAssumptions';
    const terms = this.#booleans(method, assumptions);
    const constraints = this.#assertions;
    return this.#check(method, assumptions, options, async ({ answer }, control) => {
      if (!isUnsat(method, answer)) return undefined;
      const core = among(terms, await answer.core(control));
      return options.minimal ? minimalCore(this.#services.engine, core, control, constraints) : core;
    });
  }

  /**
   * Each assignment to the formulas that the present constraints allow, once, found only when it is asked for. It
   * never changes the stack, so the loop may use this prover, and may be left at any time. The timeout is for each
   * assignment. It rejects with a `SolverError` when it cannot tell whether there are more.
   */
  allSat<const Formulas extends readonly Formula[]>(
    formulas: Formulas,
    options: CallOptions = {},
  ): AsyncGenerator<ValuesOf<Formulas>, void, undefined> {
    this.#requireOpen('allSat');
    const { creator, engine } = this.#services;
    const enumerator = creator.within('prover.allSat', () => {
      const terms = listOf(formulas).map((formula) => creator.formula(formula));
      return new AssignmentEnumerator(creator.table, this.#assertions, terms);
    });
    const next = (): Promise<unknown> => this.#run('allSat', options, (control) => enumerator.next(engine, control));
    return (async function* () {
      for (let values = await next(); values !== undefined; values = await next()) yield values as ValuesOf<Formulas>;
    })();
  }

  /** The solver's own counters, under its own names. It is empty when the solver keeps none or is not running. */
  async getStatistics(): Promise<Record<string, number | string>> {
    return this.#run('getStatistics', {}, (control) => this.#services.engine.statistics(control));
  }

  /** Stops pending calls and releases the solver. Closing twice does no harm. */
  close(): Promise<void> {
    this.#closing ??= this.#calls.close().then(() => {
      this.#services.onClose();
      return this.#services.engine.close();
    });
    return this.#closing;
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #requireOpen(method: string): void {
    if (this.#closing !== undefined) throw new ProverStateError(`prover.${method}: the prover is closed.`);
  }

  #change(assertions: Assertions): void {
    this.#assertions = assertions;
    this.#version++;
  }

  #booleans(method: string, operands: readonly unknown[]): Term[] {
    const { creator } = this.#services;
    return creator.within(`prover.${method}`, () =>
      listOf(operands).map((operand) => creator.typed(operand, FormulaType.boolean)),
    );
  }

  /** Queues a call. One that has no way to say `'unknown'` rejects with a `SolverError` when its time is up. */
  async #run<Result>(
    method: string,
    options: CallOptions,
    task: (control: Control) => Promise<Result>,
  ): Promise<Result> {
    this.#requireOpen(method);
    const { timeout = this.#services.timeout, signal } = options;
    try {
      return await this.#calls.run(task, { timeout, signal });
    } catch (error) {
      throw error instanceof TimedOut ? new SolverError(`prover.${method}: timeout after ${timeout} ms.`) : error;
    }
  }

  #check<Result>(
    method: string,
    assumptions: readonly unknown[],
    options: CallOptions,
    conclude: (checked: Checked, control: Control) => Promise<Result>,
  ): Promise<Result> {
    const version = this.#version;
    const query = this.#assertions.assuming(this.#booleans(method, assumptions));
    const { engine, creator } = this.#services;
    return this.#run(method, options, async (control) => {
      this.#checked = undefined;
      // Answers from a cache never leave the microtask queue, and terms are let go only outside it.
      if (creator.table.awaitsRelease) await control.excluding(new Promise((resolve) => setTimeout(resolve)));
      const answer = await engine.check(query, control).catch((error): Answer => {
        if (error instanceof TimedOut) return { status: 'unknown', reason: 'timeout' };
        throw error;
      });
      this.#checked = { version, query, answer };
      return conclude(this.#checked, control);
    });
  }

  #after<Status extends 'sat' | 'unsat', Result>(
    method: string,
    status: Status,
    options: CallOptions,
    task: (checked: Checked & { answer: { status: Status } }, control: Control) => Promise<Result>,
  ): Promise<Result> {
    const version = this.#version;
    return this.#run(method, options, (control) => {
      const checked = this.#checked;
      if (checked?.version === version && checked.answer.status === status) return task(checked as never, control);
      const instead =
        checked === undefined
          ? 'no check has been answered'
          : checked.version === version
            ? `the last check gave ${checked.answer.status}`
            : 'the stack has changed since the last check';
      throw new ProverStateError(`prover.${method}: this needs a check that gave ${status}, but ${instead}.`);
    });
  }
}

function listOf<T>(list: readonly T[]): readonly T[] {
  if (!Array.isArray(list)) throw new FormulaError(`expected an array of formulas, not ${shown(list)}.`);
  return list;
}

function among(candidates: readonly Term[], core: readonly Term[]): BooleanFormula[] {
  const unlisted = new Set(core);
  return candidates.filter((term) => unlisted.delete(term)) as BooleanFormula[];
}

function isUnsat(method: string, answer: Answer): answer is Answer & { status: 'unsat' } {
  if (answer.status === 'unknown') throw new SolverError(`prover.${method}: the answer is unknown (${answer.reason}).`);
  return answer.status === 'unsat';
}
