import type { Assertions } from '../engines/assertions';
import type { CallOptions } from '../engines/control';
import { FormulaError, ProverStateError, UnsupportedError } from '../errors';
import { limits } from '../limits';
import type { SolverContext } from '../prover/context';
import type { CheckResult, ProverEnvironment } from '../prover/prover';
import type { EngineOptions } from '../prover/prover-state';
import type { Audience, ScriptSessionOptions } from '../prover/script-session';
import { ScriptReader } from '../smtlib/reader/script-reader';
import { fail, type SExpression, type Source } from '../smtlib/s-expression';
import type { BooleanFormula } from '../terms/formula';
import { ScriptChecks } from './checks';
import type { ScriptDialect } from './dialect';
import type { HornScript } from './horn';
import type { Wish } from './objectives';
import type { Optimization } from './optimization';
import { ResponseOrder } from './response-order';
import { ValueWriter, type Spelling } from './responses';
import { ScriptStack } from './script-stack';
import { ScriptSettings } from './settings';

export type BoundedAudience = Audience & CallOptions;

interface Level {
  readonly forget: () => void;
  readonly wishes: number;
}

const isUnsupported = (error: Error): boolean =>
  error instanceof UnsupportedError || error.message.includes('polysmt does not support');

/** All that the commands of a script have set up so far. */
export class ScriptState {
  readonly prover: ProverEnvironment;
  readonly stack: ScriptStack;
  readonly levels: Level[] = [];
  readonly reader: ScriptReader;
  readonly checks: ScriptChecks;
  settings: ScriptSettings;
  /** That of the commands that are running. */
  audience: BoundedAudience = { print() {} };
  responses = new ResponseOrder(() => {});
  /** What answers the checks under `(set-logic HORN)`, or else the last check if its tactic was `horn`. */
  horn?: HornScript;
  /** The last check, if it had objectives and nothing has changed since. */
  optimization?: Optimization;
  hasExited = false;
  /** The objectives and soft constraints that are in scope. */
  private readonly wishes: Wish[] = [];
  /** The commands that failed and are still in scope. Without them the query is not the script's, so it gets no answer. */
  private faults: { readonly error: Error; readonly level: number }[] = [];
  private proverOptions: EngineOptions;
  private logic?: string;
  private lastSource?: Source;
  private lastStyle?: Spelling;
  private isClosed = false;

  constructor(
    readonly context: SolverContext,
    readonly dialect: ScriptDialect,
    readonly options: ScriptSessionOptions,
    hasDelegates: boolean,
    onClose: () => void,
  ) {
    this.reader = new ScriptReader(context.creator.table, false);
    this.settings = this.newSettings();
    this.proverOptions = { solverOptions: this.settings.solverOptions };
    this.prover = context.newProverEnvironment({ ...this.proverOptions, ...(options.direct && { direct: true }) });
    this.stack = new ScriptStack(this.prover, (term) => new ValueWriter(this.style).term(term));
    const { members } = context.engines.solver;
    const goesAhead = !hasDelegates && members.length === 1 && members[0].traits.survivesErrors;
    this.checks = new ScriptChecks(this, goesAhead ? this.prover.lookahead : undefined);
    this.prover.observer = {
      onChange: (assertions, levels) => this.follow(assertions, levels),
      onClose: () => ((this.isClosed = true), onClose()),
    };
  }

  get hasWishes(): boolean {
    return this.wishes.length > 0;
  }

  get isHorn(): boolean {
    return this.logic === 'HORN';
  }

  get style(): Spelling {
    const { formats } = this.settings;
    const isTaken = (name: string): boolean => this.reader.terms.symbols.get(name) !== undefined;
    if (this.lastStyle?.formats !== formats) this.lastStyle = { ...this.dialect, formats, isTaken };
    return this.lastStyle;
  }

  /** The caller has seen the errors of earlier commands. A solver too would have refused those that were mistakes. */
  begin(audience: BoundedAudience): void {
    [this.audience, this.hasExited] = [audience, false];
    this.responses = new ResponseOrder((response) => audience.print(response));
    audience.onStart?.(this.checks.interrupt);
    this.faults = this.faults.filter(({ error }) => isUnsupported(error));
  }

  /** Leaves the prover with the script's options, for the calls that are made on it. */
  end(): void {
    if (!this.isClosed) this.passOptions();
  }

  spoil(error: Error): void {
    this.faults.push({ error, level: this.levels.length });
  }

  /** Settles what `Set` means, which the whole of a text tells. */
  prepareFor(source: Source): void {
    if (source === this.lastSource) return;
    const speakers = [this.dialect, ...this.context.creator.table.vocabularies];
    this.reader.terms.sorts.setsAreArrays ||= speakers.some((each) => each.setsAreArraysIn?.(source.text));
    this.lastSource = source;
  }

  /** Carries out a command that declares, defines or asserts. It says whether the command was one of those. */
  declare(command: SExpression): boolean {
    const asserted = this.reader.read(command);
    if (command.name === 'set-logic') this.setLogic(command.items[1].text);
    for (let at = 0; at < (asserted?.length ?? 0); at++) {
      const term = asserted![at];
      this.context.creator.requireSupport(term.features);
      if (this.isHorn) this.horn!.admit(term);
      this.stack.add({ term, label: this.reader.labelOf(term), text: command.spellingOfFirstArgument });
    }
    return asserted !== undefined;
  }

  wish(wish: Wish): void {
    this.context.creator.requireSupport(wish.term.features);
    this.wishes.push(wish);
    this.optimization = undefined;
  }

  /** Throws unless the stack is what the script has asked for. */
  requireWhole(): void {
    if (this.faults.length > 0)
      throw new ProverStateError(
        `There is no answer, because an earlier command failed: ${this.faults[0].error.message}`,
      );
  }

  /** For a check that starts, with the tactic `horn` or without. */
  chooseHorn(hasTactic?: boolean): void {
    if (!this.isHorn) this.horn = hasTactic ? this.asHorn() : undefined;
  }

  push(count: number, command: SExpression): void {
    if (this.levels.length + count > limits.stackLevels)
      fail(command, `more than ${limits.stackLevels} levels are open, which is the limit.`);
    for (let pushed = 0; pushed < count; pushed++) this.prover.push();
  }

  pop(count: number, command: SExpression): void {
    if (count > this.levels.length)
      fail(command, `only ${this.levels.length} levels are open, so ${count} cannot be popped.`);
    this.prover.pop(count);
  }

  reset(whole: boolean): void {
    if (whole || !this.dialect.keepsLevels) this.prover.pop(this.levels.length);
    [this.checks.assumptions, this.faults, this.wishes.length] = [[], [], 0];
    this.optimization = this.lastSource = undefined;
    if (whole) {
      const { keepsOptions } = this.dialect;
      if (this.settings.has('print_success') && !keepsOptions) this.responses.print('success');
      if (!keepsOptions) this.settings = this.newSettings();
      this.reader.reset();
      this.horn = this.logic = undefined;
    }
    this.passOptions(true);
    // Some solvers keep declarations here and others drop them, so scripts of both kinds must work.
    this.reader.terms.symbols.allowRedeclaration();
    this.reader.terms.sorts.scope.allowRedeclaration();
  }

  private setLogic(name: string): void {
    this.horn = name === 'HORN' ? this.newHorn() : undefined;
    this.logic = name;
    if (this.isHorn) this.checks.lastSent = undefined;
  }

  private newHorn(): HornScript {
    const { HornScript } = require('./horn') as typeof import('./horn');
    return new HornScript(this.context, this.options.onWarning);
  }

  /** Nothing when the solver has no Horn engine, or the assertions are no such clauses. A plain check is as right. */
  private asHorn(): HornScript | undefined {
    try {
      const horn = this.newHorn();
      for (const { term } of this.stack.assertions) horn.admit(term);
      return horn;
    } catch (error) {
      if (error instanceof FormulaError || error instanceof UnsupportedError) return undefined;
      throw error;
    }
  }

  passOptions(clears = false): void {
    const { solverOptions } = this.settings;
    const namesNoLogic = (this.logic ?? 'ALL') === 'ALL';
    if (
      !clears &&
      solverOptions === this.proverOptions.solverOptions &&
      namesNoLogic === this.proverOptions.namesNoLogic
    )
      return;
    this.proverOptions = { solverOptions, namesNoLogic };
    this.prover.restart({ ...this.proverOptions, clears });
  }

  optimize(assumptions: readonly BooleanFormula[]): Promise<CheckResult> {
    const { priority, limits } = this.settings;
    const { Optimization } = require('./optimization') as typeof import('./optimization');
    if (!this.optimization?.isFor(priority, assumptions))
      this.optimization = new Optimization(this.context, this.prover, this.wishes, priority, assumptions);
    return this.optimization.check(limits, this.audience.onProgress);
  }

  /** The prover's stack has changed, by a command or by a call. */
  private follow(assertions: Assertions, levels: number): void {
    const isPlainPush = levels > this.levels.length && assertions.count === this.stack.assertions.length;
    if (!isPlainPush) this.optimization = undefined;
    this.checks.isCurrent = false;
    this.stack.follow(assertions);
    if (levels > this.levels.length) this.levels.push({ forget: this.reader.checkpoint(), wishes: this.wishes.length });
    if (levels === this.levels.length) return;
    const { forget, wishes } = this.levels.splice(levels)[0];
    if (wishes < this.wishes.length) this.wishes.length = wishes;
    if (!this.settings.has('global_declarations')) forget();
    if (this.faults.length > 0) this.faults = this.faults.filter(({ level }) => level <= levels);
  }

  private newSettings(): ScriptSettings {
    const settings = new ScriptSettings(this.context.engines.solver.members, () => this.checks.limits ?? this.audience);
    for (const [name, value] of Object.entries(this.options.solverOptions ?? {})) {
      const why = value === undefined ? undefined : settings.set(name, String(value));
      if (why !== undefined) this.options.onWarning?.(`The option ${name} is declined: ${why}.`);
    }
    return settings;
  }
}
