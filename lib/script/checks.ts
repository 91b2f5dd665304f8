import type { CallOptions } from '../engines/control';
import type { Answer, Wanted } from '../engines/engine';
import { messageOf, UnsupportedError } from '../errors';
import type { CheckAhead, Lookahead } from '../prover/check-ahead';
import type { CheckResult } from '../prover/prover';
import { quoted } from '../smtlib/literals';
import { Feature } from '../terms/features';
import type { BooleanFormula } from '../terms/formula';
import { evidenceOf, modelReply } from './questions';
import { Later, type Outcome } from './response-order';
import type { Quoted } from './script-stack';
import type { ScriptState } from './script-state';
import { tightened } from './settings';
import type { Tactic } from './tactic';

const interrupted = { status: 'unknown', by: 'none', reason: 'interrupted from keyboard' } as const;

/** A check that went to the solver at once, with its answer as the script has it. */
export interface SentCheck {
  readonly check: CheckAhead;
  readonly answer: Promise<Answer>;
  readonly wanted: Wanted;
}

/** Makes the checks of a script. */
export class ScriptChecks {
  /** Those of the last check. */
  assumptions: readonly Quoted[] = [];
  /** The limits of the check that is being made in its turn. */
  limits?: CallOptions;
  /** The last check, if it was sent ahead, and whether it is still about the stack. */
  lastSent?: SentCheck;
  isCurrent = false;
  /** A tool that has asked for them since the last check will do so after the next. */
  hasAskedCounters = false;
  private wasInterrupted = false;
  private interruption?: AbortController;
  /** The checks that were sent ahead and have no answer yet. */
  private readonly unanswered: CheckAhead[] = [];

  /** There is no `lookahead` when delegates must see each call, or the solver takes no question before its answer. */
  constructor(
    private readonly script: ScriptState,
    private readonly lookahead: Lookahead | undefined,
  ) {}

  get reasonUnknown(): string | undefined {
    if (this.wasInterrupted) return interrupted.reason;
    const { horn, optimization, prover } = this.script;
    const other = horn ?? optimization;
    return other ? other.reasonUnknown : prover.getReasonUnknown();
  }

  /** Makes the oldest check that has no answer `unknown`, and says whether there was one. */
  readonly interrupt = (): boolean => {
    if (this.unanswered.length > 0) this.unanswered[0].stop(interrupted);
    else if (this.limits !== undefined) this.interruption?.abort();
    else return false;
    return true;
  };

  make(assumptions: readonly Quoted[], tactic: Tactic, wantsModel: boolean): Outcome {
    const { script } = this;
    const terms = assumptions.map(({ term }) => term as BooleanFormula);
    script.requireWhole();
    for (let at = 0; at < terms.length; at++) script.context.creator.requireSupport(terms[at].features);
    const mayGoAhead = script.audience.readsAhead && this.limits === undefined;
    if (mayGoAhead && !tactic.isHorn && !script.isHorn && this.isPlain) {
      const wanted = { model: wantsModel, statistics: this.hasAskedCounters };
      script.passOptions();
      const check = this.lookahead?.send(terms, tightened(script.settings.limits, tactic), wanted);
      if (check !== undefined) return new Later(this.follow(check, assumptions, wanted));
    }
    if (script.responses.isBehind) return () => this.make(assumptions, tactic, wantsModel);
    [this.assumptions, this.wasInterrupted, this.lastSent] = [assumptions, false, undefined];
    script.chooseHorn(tactic.isHorn);
    const response = this.inTurn(terms, tactic, script.settings.has('dump_models'));
    const hasLabels = (script.stack.features & Feature.labels) !== 0;
    return mayGoAhead && script.horn === undefined && this.isPlain && !hasLabels ? new Later(response) : response;
  }

  /** Whether a check asks its prover nothing more after the answer, so that the stack may change while it runs. */
  private get isPlain(): boolean {
    const { script } = this;
    return !script.hasWishes && !script.settings.has('dump_models');
  }

  private follow(check: CheckAhead, assumptions: readonly Quoted[], wanted: Wanted): Promise<CheckResult> {
    const { script, unanswered } = this;
    const end = (answer: Answer): Answer => {
      unanswered.splice(unanswered.indexOf(check), 1);
      this.wasInterrupted = answer === interrupted;
      return answer;
    };
    const answer = check.answer.then(end, (error) =>
      end(error) === interrupted ? interrupted : Promise.reject(error),
    );
    unanswered.push(check);
    script.horn = undefined;
    this.assumptions = assumptions;
    this.lastSent = { check, answer, wanted };
    this.isCurrent = true;
    this.hasAskedCounters = false;
    return answer.then(({ status }) => (void script.audience.onAnswer?.(status, evidenceOf(script)), status));
  }

  private async inTurn(assumptions: BooleanFormula[], tactic: Tactic, dumpsModel: boolean): Promise<string> {
    const { script } = this;
    const { audience, horn } = script;
    if (audience.onStart !== undefined && (this.interruption?.signal.aborted ?? true))
      this.interruption = new AbortController();
    const interruption = audience.onStart && this.interruption!.signal;
    this.limits = { ...tightened(audience, tactic), signal: interruption ?? audience.signal };
    let answer: CheckResult = 'unknown';
    try {
      answer = await (horn?.check([...script.stack.assertions, ...this.assumptions], script.settings) ??
        this.solve(assumptions));
    } catch (error) {
      if (!interruption?.aborted) throw error;
      this.wasInterrupted = true;
    } finally {
      this.limits = undefined;
    }
    await audience.onAnswer?.(answer, evidenceOf(script));
    if (answer !== 'sat' || !dumpsModel) return answer;
    // The answer must not be lost with a model that cannot be given.
    return `sat\n${await modelReply(script).catch((error) => `(error ${quoted(messageOf(error))})`)}`;
  }

  private async solve(assumptions: BooleanFormula[]): Promise<CheckResult> {
    const { script } = this;
    const { limits } = script.settings;
    script.passOptions();
    if (script.hasWishes) return script.optimize(assumptions);
    const needsLabels = script.dialect.needsLabels && script.stack.features & Feature.labels;
    const answer = await script.prover.check({ ...limits, assumptions });
    if (answer !== 'unsat' && needsLabels) {
      await script.prover.getLabels(limits).catch((error: unknown) => {
        if (!(error instanceof UnsupportedError)) throw error;
        throw new UnsupportedError(`the answer is ${answer}, but the part that failed is not known: ${error.message}`);
      });
    }
    return answer;
  }
}
