import type { Certificate } from '../certificates/certificate';
import { FormulaError, PolysmtError, ProverStateError, SolverError } from '../errors';
import type { FormulaCreator } from '../managers/formula-creator';
import { nativeShare } from '../reasoning/extra-commands';
import type { SearchTools } from '../reasoning/optimization/search';
import { OneModel } from '../reasoning/one-model';
import type { Assignment } from '../terms/evaluation/assignment';
import { Feature } from '../terms/features';
import { Formula, type Term } from '../terms/formula';
import { FormulaType } from '../terms/types';
import { Assertions } from '../engines/assertions';
import { shown } from '../terms/values/plain';
import { CallQueue } from './call-queue';
import { calls } from './calls';
import { Model } from './model';
import { StandingObjectives, withOptimalModel } from './standing-objectives';
import { type CallOptions, type Control, type SentAhead, type Timed, TimedOut } from '../engines/control';
import { EngineWrapper, type AheadOptions, type Answer, type Engine, type Wanted } from '../engines/engine';
import type { EngineFactory } from '../engines/factory';

/** What a context gives to each of its provers. */
export interface ProverServices {
  readonly creator: FormulaCreator;
  readonly engines: EngineFactory;
  readonly engine: Engine;
  /** The prover's option `direct`. */
  readonly isDirect?: boolean;
  /** A prover of Horn clauses has none. */
  certificateOf?(query: Assertions, control: Control): Promise<Certificate>;
  /** The engine of a prover with these options. */
  engineFor?(options: EngineOptions): Engine;
  onClose(): void;
}

export interface EngineOptions {
  readonly solverOptions: Readonly<Record<string, string | number | boolean>>;
  readonly namesNoLogic?: boolean;
}

/** Keeps more of a prover's stack than the prover does. */
export interface StackObserver {
  /** A change adds one assertion at most, and opens one level at most. */
  onChange(assertions: Assertions, levels: number): void;
  onClose(): void;
}

export interface Checked {
  /** The stack's version at the call. */
  readonly version: number;
  readonly query: Assertions;
  readonly answer: Answer;
  /** How many checks the engine had had by then. */
  readonly checks: number;
  /** Whether a call that optimises gave the answer. */
  isOptimum?: boolean;
  model?: OneModel;
  candidate?: Assignment;
}

class CountingEngine extends EngineWrapper {
  declare protected inner: Engine;
  checks = 0;

  replace(next: Engine): Promise<void> {
    const { inner } = this;
    this.inner = next;
    return inner.close();
  }

  check(query: Assertions, control: Control): Promise<Answer> {
    this.checks++;
    return this.inner.check(query, control);
  }

  sendAhead(query: Assertions, options: AheadOptions): SentAhead | undefined {
    return this.inner.sendAhead?.(query, options);
  }
}

const areSame = (a: EngineOptions | undefined, b: EngineOptions | undefined): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

function unknownAfterTimeout(error: unknown): Answer {
  if (error instanceof TimedOut) return { status: 'unknown', by: 'none', reason: 'timeout' };
  throw error;
}

/** Assumptions in the place of the options would be ignored, and the answer would be to another question. */
function requireOptions(method: string, options: unknown): void {
  const refuse = (why: string): never => {
    throw new FormulaError(`prover.${method}: ${why}`);
  };
  const advice = 'Pass assumptions as check({ assumptions }) or isUnsatWithAssumptions(assumptions).';
  if (typeof options !== 'object' || options === null || Array.isArray(options) || options instanceof Formula) {
    refuse(`expected an object of options, not ${shown(options)}. ${advice}`);
  }
  const { assumptions, signal } = options as CallOptions & { assumptions?: unknown };
  if (assumptions !== undefined && !calls.get(`prover.${method}`)?.options?.assumptions)
    refuse(`it has no option assumptions. ${advice}`);
  if (signal !== undefined && typeof signal?.addEventListener !== 'function')
    refuse(`signal must be an AbortSignal, not ${shown(signal)}.`);
}

/** The state behind a prover: its stack, its queue of calls and its last answer. `method` names the call in errors. */
export class ProverState {
  assertions = Assertions.none;
  checked?: Checked;
  /** What `pop` returns to, for each level. */
  readonly levels: Assertions[] = [];
  observer?: StackObserver;
  /** The options of the engine that the next call to solve gets in place of the present one. */
  private nextOptions?: EngineOptions;
  private resets = 0;
  readonly standingObjectives = new StandingObjectives();
  private readonly calls = new CallQueue();
  private engineOptions?: EngineOptions;
  private version = 0;
  private closing?: Promise<void>;

  /** The services, with an engine that counts its checks. */
  readonly services: ProverServices;
  private readonly engine: CountingEngine;

  constructor(services: ProverServices) {
    this.engine = new CountingEngine(services.engine);
    this.services = { ...services, engine: this.engine };
  }

  modelOf(checked: Checked & { answer: { status: 'sat' } }): OneModel {
    const { engine } = this;
    const tools = { engine, engines: this.services.engines };
    return (checked.model ??= new OneModel(
      tools,
      checked.query,
      checked.answer,
      () => engine.checks === checked.checks,
    ));
  }

  async wholeModel(checked: Checked & { answer: { status: 'sat' } }, control: Control): Promise<Model> {
    return new Model(this.services, await this.modelOf(checked).whole(control), checked.query);
  }

  async candidate(checked: Checked & { answer: { status: 'unknown' } }, control: Control): Promise<Model | undefined> {
    checked.candidate ??= await checked.answer.candidate?.(control);
    return checked.candidate && new Model(this.services, checked.candidate, checked.query);
  }

  /** The engine is replaced only if the next call to solve finds other options than it has. */
  restart(options: EngineOptions, clears: boolean): void {
    this.nextOptions = options;
    if (!clears) return;
    this.resets++;
    this.levels.fill(Assertions.none);
    this.change(Assertions.none);
  }

  requireOpen(method: string): void {
    if (this.closing !== undefined) throw new ProverStateError(`prover.${method}: the prover is closed.`);
  }

  /** JavaScript would drop further arguments without a word, and the query would not be the one that was meant. */
  requireChange(method: string, surplus: number): void {
    this.requireOpen(method);
    if (surplus > 0)
      throw new FormulaError(
        `prover.${method}: there are ${surplus} too many arguments. Call it once for each, or use addConstraints.`,
      );
  }

  change(assertions: Assertions): void {
    this.assertions = assertions;
    this.version++;
    this.observer?.onChange(assertions, this.levels.length);
  }

  add(constraint: Term): void {
    this.change(this.assertions.with(constraint, this.levels.length));
  }

  boolean(method: string, given: unknown): Term {
    const isOwn = given instanceof Formula && given.table === this.services.creator.table;
    return isOwn && given.type === FormulaType.boolean ? given : this.booleans(method, [given])[0];
  }

  /** Checks each item of a list that the user gave. */
  each<Item, Result>(method: string, list: readonly Item[], check: (item: Item) => Result): Result[] {
    return this.services.creator.within(`prover.${method}`, () => {
      if (!Array.isArray(list)) throw new FormulaError(`expected an array of formulas, not ${shown(list)}.`);
      return Array.from(list, (item) => check(item));
    });
  }

  formulas(method: string, list: readonly unknown[]): Term[] {
    return this.each(method, list, (item) => this.services.creator.formula(item));
  }

  booleans(method: string, list: readonly unknown[]): Term[] {
    return this.each(method, list, (item) => this.services.creator.typed(item, FormulaType.boolean));
  }

  /** The present stack with a user's assumptions. */
  assuming(method: string, assumptions: readonly unknown[] | undefined): Assertions {
    return this.assertions.assuming(this.booleans(method, assumptions ?? []));
  }

  toolsFor(options: Timed<CallOptions>): SearchTools {
    const { engines, engine, isDirect } = this.services;
    return { solver: engines.solver, engine, engines, isDirect, nativeBudget: nativeShare(engines.timeoutOf(options)) };
  }

  /** Queues a call. One that has no way to say `'unknown'` rejects with a `SolverError` when its time is up. */
  async run<Result>(
    method: string,
    options: Timed<CallOptions>,
    task: (control: Control) => Promise<Result>,
  ): Promise<Result> {
    this.requireOpen(method);
    requireOptions(method, options);
    this.services.creator.slips.inOptions(`prover.${method}`, options);
    const timeout = this.services.engines.timeoutOf(options);
    try {
      return await this.calls.run(task, { timeout, resourceLimit: options.resourceLimit, signal: options.signal });
    } catch (error) {
      throw error instanceof TimedOut ? new SolverError(`prover.${method}: timeout after ${timeout} ms.`) : error;
    }
  }

  /** Queues a call on a query that extends the present stack. What it passes to `settle` becomes the last answer. */
  solve<Result>(
    method: string,
    query: Assertions,
    options: Timed<CallOptions>,
    task: (settle: (answer: Answer) => Checked, control: Control, previous?: Checked) => Promise<Result>,
  ): Promise<Result> {
    const { version, nextOptions, resets } = this;
    return this.run(method, options, async (control) => {
      const previous = this.checked;
      this.checked = undefined;
      control.resets = resets;
      if (!areSame(nextOptions, this.engineOptions))
        await control.excluding(this.engine.replace(this.services.engineFor!(nextOptions!)));
      this.engineOptions = nextOptions;
      return task(
        (answer) => (this.checked = { version, query, answer, checks: this.engine.checks }),
        control,
        previous,
      );
    });
  }

  check<Result>(
    method: string,
    assumptions: readonly unknown[],
    options: Timed<CallOptions>,
    conclude: (checked: Checked, control: Control) => Promise<Result>,
    wantsFailedAssumptions = false,
  ): Promise<Result> {
    const { engine, creator } = this.services;
    const query = this.assertions.assuming(this.booleans(method, assumptions));
    const objectives = method === 'check' ? this.standingObjectives.adopt() : [];
    return this.solve(method, query, options, async (settle, control, previous) => {
      // A check that follows an optimum keeps its model, unless the solver is to report labels.
      const followsOptimum = previous?.isOptimum && previous.query === query && previous.answer.status === 'sat';
      if (followsOptimum && objectives.length === 0 && !(query.features & Feature.labels))
        return conclude(Object.assign(settle(previous.answer), { isOptimum: true }), control);
      // Answers from a cache never leave the microtask queue, and terms are let go only outside it.
      if (creator.table.awaitsRelease) await control.excluding(new Promise((resolve) => setTimeout(resolve)));
      control.wantsFailedAssumptions = wantsFailedAssumptions;
      const answer = await engine.check(query, control).catch(unknownAfterTimeout);
      if (objectives.length === 0 || answer.status !== 'sat') return conclude(settle(answer), control);
      return conclude(settle(withOptimalModel(answer, objectives, query, creator, this.toolsFor(options))), control);
    });
  }

  /** Gives the solver a query now, if its check would be a plain one. `checkSent` must then follow. */
  sendAhead(query: Assertions, { timeout, resourceLimit }: CallOptions, wanted: Wanted): SentAhead | undefined {
    const isPlain = this.closing === undefined && this.standingObjectives.isEmpty && !this.checked?.isOptimum;
    const hasItsEngine = areSame(this.nextOptions, this.engineOptions);
    // An engine that has had no check holds no solver, so replacing it takes no wait.
    if (!isPlain || !(hasItsEngine || (this.calls.isIdle && this.engine.checks === 0))) return undefined;
    try {
      if (!hasItsEngine) void this.engine.replace(this.services.engineFor!(this.nextOptions!));
      this.engineOptions = this.nextOptions;
      return this.engine.sendAhead(query, { timeout, resourceLimit, wanted, resets: this.resets });
    } catch (error) {
      // The check meets it again in its turn.
      if (error instanceof PolysmtError) return undefined;
      throw error;
    }
  }

  checkSent(
    query: Assertions,
    limits: CallOptions,
    control: Control,
    conclude: (checked: Checked) => Answer,
  ): Promise<Answer> {
    // If it is stopped before its turn, the answer before it must not pass for its own.
    const version = ++this.version;
    const settle = (answer: Answer): Answer =>
      conclude((this.checked = { version, query, answer, checks: this.engine.checks }));
    const task = (): Promise<Answer> => {
      this.checked = undefined;
      return this.engine.check(query, control).then(settle, (error) => settle(unknownAfterTimeout(error)));
    };
    control.resets = this.resets;
    return this.calls.run(task, limits, control);
  }

  /** Queues a call that needs the present stack to have been checked, with that status or one of those. */
  after<Status extends Answer['status'], Result>(
    method: string,
    status: Status | readonly Status[],
    options: Timed<CallOptions>,
    task: (checked: Checked & { answer: { status: Status } }, control: Control) => Promise<Result>,
  ): Promise<Result> {
    const { version } = this;
    const statuses: readonly string[] = typeof status === 'string' ? [status] : status;
    return this.run(method, options, (control) => {
      const { checked } = this;
      if (checked?.version === version && statuses.includes(checked.answer.status))
        return task(checked as never, control);
      const instead =
        checked === undefined
          ? 'no check has been answered'
          : checked.version === version
            ? `the last check gave ${checked.answer.status}`
            : 'the stack has changed since the last check';
      throw new ProverStateError(
        `prover.${method}: this needs a check that gave ${statuses.join(' or ')}, but ${instead}.`,
      );
    });
  }

  close(): Promise<void> {
    this.observer?.onClose();
    this.closing ??= this.calls.close().then(() => {
      this.services.onClose();
      return this.services.engine.close();
    });
    return this.closing;
  }
}
