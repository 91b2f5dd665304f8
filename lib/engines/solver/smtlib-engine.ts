import { SolverError, UnsupportedError } from '../../errors';
import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import type { Assertions } from '../assertions';
import type { Control, SentAhead } from '../control';
import { withinSteps } from '../pacing';
import { failedAssumptions, getStatistics } from './check-command';
import { ChecksAhead, needsModel } from './checks-ahead';
import { Conversation, preambleFor, type SolverLink } from './conversation';
import {
  requireSameStatus,
  type AheadOptions,
  type Answer,
  type AnswerOf,
  type Engine,
  type Question,
} from '../engine';
import { shrinkCore } from '../minimal-core';
import { AssumptionChoice } from './assumptions';
import { countersIn } from './counters';
import { ModelQuestions, type AskedEngine, type Solved } from './model-questions';
import { pool } from './pool';
import { lowered, putQuestion, stackOf } from './question';
import { StackMirror, type Target } from './stack-mirror';
import { TimeLimit, type Verdict } from './time-limit';
import { countsSteps, isWorthWarmStart } from './warm-start';

/** How a query must go to the solver: as a first one, in levels, with names, or with literals for its assumptions. */
type Manner = 'asFirst' | 'pushed' | 'named' | 'assumed';

/** With any other theory, a formula that is no longer assumed could still make a solver give up. */
const assumable = countsSteps | Feature.open | Feature.floats | Feature.customFloatFormats;

/** After a core of all assertions, they keep their names for this many checks that could have gone without. */
const checksWithNames = 64;

/** Puts queries to one running solver, which it replaces when that ends. */
export class SmtLibEngine implements Engine, AskedEngine {
  readonly conversation: Conversation;
  private readonly questions = new ModelQuestions(this);
  private readonly ahead: ChecksAhead;
  private choice = new AssumptionChoice();
  private readonly timeLimit: TimeLimit;
  mirror: StackMirror;
  /** While this is above 0, assertions get names for `get-unsat-core`, and assumptions get a level. */
  private namesLeft: number;
  /** What the solver has just answered. */
  last?: Solved;
  private tasks = 0;
  private isNew = true;
  private hasTurn = false;
  private resets?: number;

  /** With `isTuned`, the prover has chosen the solver's procedures by its options, and gets the levels that it pushed. */
  constructor(
    private readonly link: SolverLink,
    private readonly wantsCores: boolean,
    private readonly isTuned = false,
  ) {
    this.conversation = new Conversation(link);
    this.mirror = new StackMirror(this.conversation);
    this.ahead = new ChecksAhead(this.conversation);
    this.timeLimit = new TimeLimit(this.conversation, isTuned);
    this.namesLeft = Number(wantsCores);
  }

  /** The mebibytes that its solver holds, where that is known. */
  get memory(): number | undefined {
    return this.conversation.memory;
  }

  get source(): SolverLink['source'] {
    return this.link.source;
  }

  check(query: Assertions, control: Control): Promise<Answer> {
    const verdict = this.ahead.take(query, control);
    if (verdict !== undefined) return verdict.then((solved) => this.answerOf(this.reached(solved), control));
    return this.working(async () => {
      if (this.isCleared(control)) await this.startAfresh(control.resets);
      const wantsFailed =
        control.wantsFailedAssumptions || (this.link.isDirect && this.wantsCores && query.assumed > 0);
      if (wantsFailed && this.takesAssumptionsIn(query)) [this.choice.wantsFailed, this.namesLeft] = [true, 0];
      const solved = await (this.isNew
        ? this.inTurn(control, () => this.solveFirst(query, control))
        : this.solve(query, control));
      return this.answerOf(solved, control);
    });
  }

  sendAhead(query: Assertions, options: AheadOptions): SentAhead | undefined {
    const isFirst = this.isNew || this.isCleared(options);
    const hasWarmSolver = isFirst && (this.conversation.isAlive || pool.canResume(this.source));
    if (this.tasks > 0 || (hasWarmSolver && this.triesWarmStart(query, options)) || !this.ahead.canSend(query))
      return undefined;
    if (isFirst) this.forgetQueries(options.resets);
    this.isNew = false;
    this.last = undefined;
    pool.reclaim(this);
    return this.ahead.send(this.mirror, query, this.targetOf(query), options);
  }

  ask<Result>(question: Question<Result>, control: Control): Promise<Result | undefined> {
    const stack = stackOf(question);
    if (stack === undefined) return this.inTurn(control, () => putQuestion(this.link, question, control));
    return this.working(() => this.inTurn(control, () => this.askOn(stack, question, control)));
  }

  async statistics(control: Control): Promise<Record<string, number | string>> {
    if (!this.conversation.isAlive || this.link.traits.missingCommands?.includes('get-info')) return {};
    if (!this.ahead.isEmpty) return {};
    return this.working(() => this.conversation.ask(getStatistics, control, ([reply]) => countersIn(reply)));
  }

  /** Gives the solver up. A later call takes another, and replays its query. */
  close(): Promise<void> {
    pool.reclaim(this);
    this.last = undefined;
    const { conversation, mirror } = this;
    this.mirror = new StackMirror(conversation);
    void this.ahead.abandon();
    return conversation.close(mirror);
  }

  /** Ends the solver, and takes one that has never had a command. */
  replaceSolver(): Promise<void> {
    [this.last, this.mirror] = [undefined, new StackMirror(this.conversation)];
    return this.conversation.replaceSolver();
  }

  /** Whether the prover has been cleared since the last query. */
  private isCleared({ resets = this.resets }: { resets?: number }): boolean {
    return resets !== (this.resets ??= resets);
  }

  /** Its solver goes to the pool, from which a warm start may take it back. */
  private async startAfresh(resets?: number): Promise<void> {
    await this.close();
    this.forgetQueries(resets);
  }

  private forgetQueries(resets?: number): void {
    this.resets = resets;
    this.isNew = true;
    this.mirror = new StackMirror(this.conversation);
    this.choice = new AssumptionChoice();
    this.namesLeft = Number(this.wantsCores);
  }

  /** The solver stands at a check that was sent ahead only if no other has followed. */
  private reached(solved: Solved): Solved {
    if (!this.ahead.standsStill) return solved;
    if (this.tasks === 0) pool.offer(this, this.link.limits);
    return (this.last = solved);
  }

  private answerOf(solved: Solved, control: Control): Answer | Promise<Answer> {
    const { query, status } = solved;
    const by = this.link.name;
    if (status === 'unsat')
      return { status, by, core: (later, wanted) => this.working(() => this.core(query, later, wanted)) };
    const hasLabels = query.features & Feature.labels && this.conversation.writer.knows('label');
    const labels = hasLabels ? (later: Control) => this.working(() => this.questions.labels(solved, later)) : undefined;
    if (status === 'unknown') {
      const reason = solved.reason!;
      return {
        status,
        by,
        reason,
        labels,
        candidate: (later) => this.working(() => this.questions.candidate(solved, later)),
      };
    }
    const answer: AnswerOf<'sat'> = {
      status,
      by,
      labels,
      model: (later) => this.working(() => this.questions.model(solved, later)),
      values: (terms, later) => this.working(() => this.questions.values(solved, terms, later)),
    };
    return hasLabels && needsModel(query) ? answer.model(control).then(() => answer) : answer;
  }

  /** Keeps the solver from being taken away for as long as the task runs. */
  async working<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.tasks++ === 0) pool.reclaim(this);
    try {
      return await task();
    } finally {
      if (--this.tasks === 0 && this.conversation.isAlive) pool.offer(this, this.link.limits);
    }
  }

  /** Runs the task once fewer solvers than the limit are solving. The wait is not on the clock. */
  private async inTurn<Result>(control: Control, task: () => Promise<Result>): Promise<Result> {
    if (this.hasTurn) return task();
    const turn = pool.turns.take(this.link.limits.maxConcurrentChecks);
    try {
      if (turn.waiting !== undefined) await control.excluding(turn.waiting);
      this.hasTurn = true;
      return await task();
    } finally {
      this.hasTurn = false;
      turn.end();
    }
  }

  /** A prover's options and its resource limit must act alike in every run. */
  private triesWarmStart(query: Assertions, { resourceLimit }: { resourceLimit?: number }): boolean {
    return !this.isTuned && !resourceLimit && isWorthWarmStart(this.link, query);
  }

  /** A query that is not easy gets a reset after all, and with it the procedures of a first query. */
  private async solveFirst(query: Assertions, control: Control): Promise<Solved> {
    this.isNew = false;
    const mirror = this.triesWarmStart(query, control) ? this.conversation.resume() : undefined;
    if (mirror === undefined) return this.solve(query, control);
    this.mirror = mirror.passTo(this.conversation, query);
    const solved = await withinSteps(control, (limited) => this.solve(query, limited, 'asFirst')).catch(
      (error: unknown) => {
        if (!(error instanceof SolverError) || control.stopped) throw error;
      },
    );
    const isAnswered = solved !== undefined && solved.status !== 'unknown';
    this.link.warmStarts.record(isAnswered);
    if (isAnswered) return solved;
    this.mirror = new StackMirror(this.conversation);
    return this.solve(query, control);
  }

  solve(query: Assertions, control: Control, manner?: Manner): Promise<Solved> {
    return this.inTurn(control, async () => {
      if (!this.ahead.isEmpty) await this.ahead.abandon();
      const [target, { mirror }] = [this.targetOf(query, manner), this];
      this.last = undefined;
      let verdict: Verdict | undefined;
      try {
        verdict = await this.timeLimit.check(control, async (onPause) => {
          await mirror.follow(target, control, onPause);
          return { literals: mirror.assumptions.literals, wantsFailed: target.unsatAssumptions };
        });
        return (this.last = { query, target, status: verdict.status, reason: verdict.reason });
      } finally {
        if (verdict === undefined || verdict.status === 'unknown') mirror.assumptions.afterUnknown();
      }
    });
  }

  /** Gives the command in a level of its own, which is gone before the next query. */
  private async askOn<Result>(
    stack: Assertions,
    question: Question<Result>,
    control: Control,
  ): Promise<Result | undefined> {
    const [terms, { conversation }] = [lowered(this.link, question), this];
    if (terms === undefined) return undefined;
    await this.ahead.abandon();
    if (this.isCleared(control)) await this.startAfresh(control.resets);
    [this.isNew, this.last] = [false, undefined];
    await this.mirror.follow({ ...this.targetOf(stack, 'pushed'), features: terms.features }, control, () => {});
    const { writer } = conversation;
    writer.push();
    return question.put(conversation, terms.operands, control).finally(() => writer.pop(1));
  }

  private canAssume(query: Assertions): boolean {
    return query.assumed > 0 && this.takesAssumptionsIn(query);
  }

  private takesAssumptionsIn({ features }: Assertions): boolean {
    return !!this.link.traits.takesAssumptions && !((features | this.mirror.features) & ~assumable);
  }

  /** A first query has its assumptions asserted, since that lets a solver use its best procedures. */
  private targetOf(query: Assertions, manner?: Manner): Target {
    const { choice } = this;
    const isIncremental =
      manner === 'pushed' || manner === 'assumed' || (query.level > 0 && this.isTuned) || !!this.link.isDirect;
    const isFirst = (manner === 'asFirst' || this.mirror.isNew) && !isIncremental && !choice.wantsFailed;
    const couldAssume = !isFirst && manner !== 'pushed' && manner !== 'named' && this.canAssume(query);
    if (couldAssume && this.namesLeft > 0) this.namesLeft--;
    const unsatCores = this.namesLeft > 0 && this.canGiveCores(query);
    const unsatAssumptions =
      choice.wantsFailed && !unsatCores && !((query.features | this.mirror.features) & ~assumable);
    const { stack, assumed } = couldAssume && !unsatCores ? choice.split(query) : { stack: query, assumed: [] };
    return {
      stack,
      assumed,
      unsatCores,
      unsatAssumptions,
      isIncremental: isIncremental || unsatAssumptions || assumed.length > 0,
    };
  }

  isAt(solved: Solved | undefined): boolean {
    return solved !== undefined && this.last === solved && this.conversation.isAlive;
  }

  /** Makes the solver stand at its answer to the query, which takes a new check if it has moved on or ended. */
  async returnTo(query: Assertions, expected: 'sat' | 'unsat', control: Control, manner?: Manner): Promise<void> {
    if (this.standsAt(query, expected, manner)) return;
    requireSameStatus(this.link.title, expected, (await this.solve(query, control, manner)).status);
  }

  private standsAt(query: Assertions, status: 'sat' | 'unsat', manner?: Manner): boolean {
    const { last } = this;
    if (last?.query !== query || last.status !== status || !this.isAt(last)) return false;
    const { unsatCores, unsatAssumptions, assumed } = last.target;
    return manner === 'named'
      ? unsatCores
      : manner !== 'assumed' || (unsatAssumptions && assumed.length === query.assumed);
  }

  private canGiveCores({ features }: Assertions): boolean {
    if (this.link.traits.missingCommands?.includes('get-unsat-core')) return false;
    try {
      preambleFor(this.link, { features, unsatCores: true });
      return true;
    } catch (error) {
      if (error instanceof UnsupportedError) return false;
      throw error;
    }
  }

  private async core(query: Assertions, control: Control, wanted?: readonly Term[]): Promise<Term[]> {
    if (wanted?.length === 0) return [];
    if (wanted === undefined || !this.canAssume(query) || !areOnlyAssumed(wanted, query))
      return this.namedCore(query, control, checksWithNames);
    this.choice.wantsFailed = true;
    if (this.standsAt(query, 'unsat', 'named')) return this.namedCore(query, control, this.namesLeft);
    this.namesLeft = 0;
    await this.returnTo(query, 'unsat', control, 'assumed');
    const { assumptions } = this.mirror;
    return this.conversation.ask(failedAssumptions, control, ([reply]) => reply && assumptions.failedIn(reply));
  }

  private async namedCore(query: Assertions, control: Control, namesLeft: number): Promise<Term[]> {
    if (!this.canGiveCores(query)) return (await shrinkCore(this, query.terms(), control)).core;
    this.namesLeft = namesLeft;
    await this.returnTo(query, 'unsat', control, 'named');
    const core = await this.conversation.ask('(get-unsat-core)\n', control, ([reply]) => {
      const named = reply?.items.map(({ text }) => this.mirror.labelled(text));
      return reply?.kind !== 'list' || named.includes(undefined) ? undefined : (named as Term[]);
    });
    // Nothing is never a core, but a solver may say so when preprocessing alone found the conflict.
    return core.length > 0 ? core : (await shrinkCore(this, query.terms(), control)).core;
  }
}

/** Whether each of the terms is an assumption of the query, or not in it at all. */
function areOnlyAssumed(terms: readonly Term[], query: Assertions): boolean {
  let list = query;
  for (let at = terms.length - 1; list.assumed > 0 && terms[at] === list.last; at--) list = list.earlier;
  if (query.count - list.count === terms.length) return true;
  const others = new Set(terms);
  list = query;
  for (; list.assumed > 0; list = list.earlier) others.delete(list.last);
  return others.size === 0 || !list.terms().some((term) => others.has(term));
}
