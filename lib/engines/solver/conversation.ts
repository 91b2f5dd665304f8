import { ParseError, SolverError, UnsupportedError } from '../../errors';
import { beyondLogic, logicOf } from '../../smtlib/writer/logic';
import { wireSymbols } from '../../smtlib/names';
import { ReplyReader } from '../../smtlib/reader/reply-reader';
import { abbreviated, Misread, Source, type SExpression } from '../../smtlib/s-expression';
import { ScriptWriter } from '../../smtlib/writer/script-writer';
import type { Template } from '../../smtlib/writer/template';
import { Feature, coreTheoriesIn } from '../../terms/features';
import type { OperatorLowering } from '../../rewriting/lowering/operators';
import type { Term } from '../../terms/formula';
import type { TermTable } from '../../terms/table';
import type { QueueingConnection, SolverConnection, SolverRequest } from './backend';
import {
  checkCommand,
  failedAssumptions,
  isError,
  readCheck,
  reasonIn,
  requireNoError,
  whyUnknown,
  type CheckManner,
  type CheckReply,
  type Foreseen,
  type Status,
} from './check-command';
import { namesOf, type SolverCreator, type SolverProfile } from './creator';
import type { Backoff } from '../backoff';
import type { Control } from '../control';
import type { SolverObserver } from './observer';
import { pool, type Lease, type PoolLimits, type SolverSource } from './pool';
import type { StackMirror } from './stack-mirror';

/** All that is needed to talk to one configured solver about the terms of one context. */
export interface SolverLink extends SolverProfile, SolverObserver {
  readonly source: SolverSource<StackMirror>;
  readonly creator: SolverCreator;
  /** The record of how first queries have fared in solvers that other provers left. */
  readonly warmStarts: Backoff;
  readonly table: TermTable;
  readonly lowering: OperatorLowering;
  readonly limits: PoolLimits;
  readonly templates: WeakMap<Term, Template>;
  readonly namesNoLogic?: boolean;
  readonly isDirect?: boolean;
}

/** What a solver must be set up for: the `Feature` bits of the lowered terms, and the commands to come. */
export type Needs = { readonly features: number } & Partial<
  Omit<SolverRequest, 'theories' | 'logic' | 'collections' | 'extensions' | 'recursion'>
>;

export function preambleFor(
  { source, traits, settings, namesNoLogic }: SolverLink,
  { features, ...flags }: Needs,
): string {
  const defaults = { incremental: false, unsatCores: false, interpolants: false };
  const { backend } = source;
  const { logic } = settings;
  const beyond = logic && beyondLogic(logic, features);
  if (beyond) {
    throw new UnsupportedError(
      `solver.${backend.name}.logic is ${logic}, but the query that ${backend.title} gets has ${beyond}. ` +
        `Set it to ${logicOf(features)}, or leave it out.`,
    );
  }
  const preamble = backend.preamble(
    {
      ...defaults,
      ...flags,
      theories: coreTheoriesIn(features),
      collections: traits.collections?.filter((theory) => features & Feature[theory]),
      extensions: (features & Feature.extensions) !== 0,
      logic: logic ?? logicOf(features),
      ...(namesNoLogic && { namesNoLogic }),
      recursion: (features & Feature.recursion) !== 0,
    },
    settings,
  );
  if (logic === undefined || preamble.includes(setLogic(logic))) return preamble;
  throw new UnsupportedError(`${backend.title} does not take solver.${backend.name}.logic.`);
}

const setLogic = (logic: string): string => `(set-logic ${logic})`;

export type Read<Result> = (replies: SExpression[], reader: () => ReplyReader) => Result | undefined;

/** Commands that a solver has been given, and whose reply has not been read. */
export interface Posted {
  readonly connection: SolverConnection;
  readonly reply: Promise<string>;
  /** The reply, once it is there. */
  text?: string;
}

/** What came after an answer, in reply to the questions that were asked ahead of need. */
export interface Early {
  readonly replies: NonNullable<CheckReply['early']>;
  readonly source: Source;
}

/** Even a plain question may follow posted commands: those that set the solver up for a query that could not be written. */
const sendTo = (connection: QueueingConnection, commands: string): Promise<string> =>
  connection.queuesCalls ? connection.send(commands, true) : connection.send(commands);

/** The exchange with one running solver. Any fault ends that solver, since its state is then not known. */
export class Conversation {
  /** Commands that are written here go out with the next `ask`. */
  writer: ScriptWriter;
  private lease?: Lease;
  private counted?: WeakSet<Term>;
  /** The question for values that followed the last `sat`. It is likely to follow the next one too. */
  private usualQuestion?: string;
  /** Whether the solver has just answered `sat`, and nothing has been asked since. */
  private isAfterSat = false;
  /** Whether an answer has been `unknown`. Verifiers get that one most of the time. */
  private hasGivenUp = false;
  private early?: Early;

  constructor(readonly link: SolverLink) {
    this.writer = this.newWriter();
  }

  get isAlive(): boolean {
    return this.lease?.connection.alive ?? false;
  }

  /** Whether `post` and `postBeginning` can be used. It takes a solver for them if it has none. */
  preparePosting(): boolean {
    const { traits, source } = this.link;
    if (!traits.survivesErrors || traits.missingCommands?.length || source.installation.canReset) return false;
    const connection = (this.lease ??= pool.lendAtOnce(source))?.connection;
    return connection !== undefined && connection.alive && !!connection.queuesCalls;
  }

  /** Brings a solver to the state after the preamble: a pooled one, the present one after a reset, or a new one. */
  async begin(preamble: string, control: Control): Promise<void> {
    if (!this.isAlive || !(await this.canServeAgain(this.lease!))) await this.close();
    if (this.lease === undefined) await pool.makeRoom(this.link.limits);
    await control.excluding((this.lease ??= pool.lend(this.link.source)).connection.ready);
    // A solver may decline an option, so the preamble goes apart from the commands that it must not decline.
    await this.exchange(this.beginning(preamble), control, (replies) => this.readBeginning(preamble, replies));
  }

  /** `begin` in the present solver, with no wait. The function that it gives reads the reply. */
  postBeginning(preamble: string): (control: Control) => Promise<unknown> {
    const posted = this.post(this.beginning(preamble));
    return async (control) => {
      if (posted.text === undefined) await control.excluding(posted.connection.ready);
      return this.exchange(posted, control, (replies) => this.readBeginning(preamble, replies));
    };
  }

  /** Sends what has been written, then the commands, though the solver may still have earlier ones to answer. */
  post(commands: string): Posted {
    const { connection } = this.lease!;
    const posted: Posted = { connection, reply: sendTo(connection, this.writer.take() + commands) };
    posted.reply.then(
      (text) => (posted.text = text),
      () => {},
    );
    this.early = undefined;
    this.isAfterSat = false;
    return posted;
  }

  /** Sends commands and interprets the replies. `read` gives `undefined` for replies that make no sense. */
  ask<Result>(commands: string, control: Control, read: Read<Result>): Promise<Result> {
    if (this.isAfterSat) this.usualQuestion = /^\(get-(value|model)/.test(commands) ? commands : undefined;
    return this.exchange(commands, control, (replies, source) => {
      requireNoError(this.link, replies);
      return read(replies, () => new ReplyReader(this.link.table, this.writer, source));
    });
  }

  /** Sends what has been written, then the check and the usual questions. */
  checkSat(control: Control, manner: CheckManner = {}): Promise<Status> {
    const foreseen = this.foreseenWith(manner);
    const command = checkCommand(this.link, manner, control.resourceLimit, foreseen);
    return this.exchange(command, control, (replies, source) => {
      const reply = readCheck(this.link, manner, foreseen, replies);
      if (reply !== undefined) this.noteAnswer(reply.status, reply.early && { replies: reply.early, source });
      return reply?.status;
    });
  }

  /** The questions that are likely to follow the next check, as far as the solver can take them before its answer. */
  foreseenWith({ literals, wantsFailed }: CheckManner): Foreseen {
    const { traits, source } = this.link;
    const hasLiterals = literals !== undefined && literals.length > 0;
    const asksEarly = traits.survivesErrors || (hasLiterals && source.installation.takesEarlyQuestions);
    // After a pop the question may have a symbol that is gone, which ends most solvers.
    if (this.isAfterSat || (this.writer.hasPopped && !traits.survivesErrors)) this.usualQuestion = undefined;
    const asksWhy = traits.survivesErrors && this.hasGivenUp && !traits.missingCommands?.includes('get-info');
    return {
      sat: (asksEarly && this.usualQuestion) || '',
      unsat: asksEarly && wantsFailed && hasLiterals ? failedAssumptions : '',
      unknown: asksWhy ? whyUnknown : '',
    };
  }

  /** For the answer to the last check that the solver has. */
  noteAnswer(status: Status, early: Early | undefined): void {
    this.isAfterSat = status === 'sat';
    this.early = early;
  }

  /** For a `sat` about which the solver was asked nothing. */
  forgetUsualQuestion(): void {
    this.usualQuestion = undefined;
  }

  /** Whether an optimiser that was stopped has a model. Asking for one that is not there would be a fault. */
  hasModel(control: Control): Promise<boolean> {
    return this.exchange('(get-value (true))\n', control, ([reply]) => reply && !isError(reply));
  }

  /** Why the last `check-sat` gave `unknown`. */
  async reasonUnknown(control: Control): Promise<string> {
    this.hasGivenUp = true;
    if (this.link.traits.missingCommands?.includes('get-info')) return reasonIn(undefined);
    return this.ask(whyUnknown, control, ([reply]) => reasonIn(reply));
  }

  /** The mebibytes that its solver holds, where that is known. */
  get memory(): number | undefined {
    return this.lease?.connection.memory?.();
  }

  /** Counts a constraint that has been written. */
  count(constraint: Term): void {
    const { onTraffic } = this.link;
    if (onTraffic === undefined) return;
    onTraffic('constraintsSent', 1);
    if ((this.counted ??= new WeakSet()).has(constraint)) onTraffic('constraintsSentAgain', 1);
    this.counted.add(constraint);
  }

  /** Ends the solver, and takes one that has never had a command. */
  async replaceSolver(): Promise<void> {
    await this.lease?.connection.close();
    this.lease = pool.start(this.link.source);
  }

  /** Goes on with an idle solver from where another conversation of the context left it, and gives its stack. */
  resume(): StackMirror | undefined {
    const found = this.lease === undefined ? pool.resume(this.link.source) : undefined;
    if (found !== undefined) [this.lease, this.writer] = [found.lease, found.state.writer];
    return found?.state;
  }

  /** Gives the solver back to the pool, with what is known of its state. */
  async close(state?: StackMirror): Promise<void> {
    const { lease } = this;
    this.lease = undefined;
    if (lease === undefined) return;
    const isReusable = lease.connection.alive && (await this.canServeAgain(lease));
    await (isReusable ? pool.giveBack(this.link.source, lease, state) : lease.connection.close());
  }

  /** Whether the solver has had no command, or can be reset. */
  private async canServeAgain({ used }: Lease): Promise<boolean> {
    const { traits, source } = this.link;
    return !used || (!traits.missingCommands?.includes('reset') && (await source.installation.canReset?.()) !== false);
  }

  private newWriter(): ScriptWriter {
    const { extraOperators = [], directOptions } = this.link.traits;
    return new ScriptWriter(
      wireSymbols(this.link.isDirect && directOptions !== undefined),
      true,
      (extension) => extraOperators.includes(extension),
      namesOf(this.link),
      this.link.templates,
    );
  }

  /** Starts a new writer, and gives the commands that bring the solver to that state. */
  private beginning(preamble: string): string {
    const lease = this.lease!;
    this.writer = this.newWriter();
    this.usualQuestion = undefined;
    if (lease.used) this.link.onTraffic?.('resets', 1);
    const reset = lease.used ? '(reset)\n' : '';
    lease.used = true;
    return reset + preamble;
  }

  private readBeginning(preamble: string, replies: readonly SExpression[]): true | undefined {
    const { name, title, settings } = this.link;
    requireNoError(this.link, replies);
    if (replies.some(({ word }) => word !== 'unsupported')) return undefined;
    if (replies.length > 0 && settings.logic !== undefined && preamble.includes(setLogic(settings.logic)))
      throw new UnsupportedError(`${title} declines solver.${name}.logic = ${settings.logic}, or an option beside it.`);
    return true;
  }

  /** Reads the replies to commands, which it sends after what has been written unless they have been posted. */
  async exchange<Result>(
    commands: string | Posted,
    control: Control,
    read: (replies: SExpression[], source: Source) => Result | undefined,
  ): Promise<Result> {
    const { name, title, creator, onPhase } = this.link;
    const connection = typeof commands === 'string' ? this.lease?.connection : commands.connection;
    let early: SExpression | undefined;
    let source: Source | undefined;
    if (typeof commands === 'string') {
      commands = this.writer.take() + commands;
      if (!commands.startsWith('(get-')) this.early = undefined;
      if ((early = this.early?.replies[commands])) source = this.early!.source;
      this.isAfterSat = false;
    }
    try {
      control.throwIfStopped();
      let reply = '';
      if (typeof commands !== 'string') reply = commands.text ?? (await control.race(commands.reply));
      else if (early === undefined) reply = await this.send(commands, control);
      const received = onPhase && performance.now();
      source ??= new Source(creator.tidyReply(reply));
      const result = read(early ? [early] : source.readAll().filter(({ word }) => word !== 'success'), source);
      if (result === undefined) throw new Misread('it is not what was asked for.', 0);
      onPhase?.('reading', received!, performance.now(), name);
      return result;
    } catch (error) {
      // The solver is still in step when only polysmt could not represent its reply.
      if (!(error instanceof UnsupportedError)) await connection?.close();
      if (!(error instanceof Misread || error instanceof ParseError)) throw error;
      const reply = JSON.stringify(abbreviated(source?.text ?? ''));
      throw new SolverError(`${title} gave a reply that cannot be read: ${error.message} It was ${reply}.`);
    }
  }

  private async send(commands: string, control: Control): Promise<string> {
    const [{ connection }, { name, source, onPhase, onTraffic, onCommands }] = [this.lease!, this.link];
    const onReply = onCommands?.(connection, name, commands);
    const sent = onPhase && performance.now();
    // A stop ends the solver, so the next one starts while this one still works.
    const releaseSpare = pool.holdSpareAfter(source, this.link.isDirect ? Infinity : control.untilStopIsLikely);
    try {
      onTraffic?.('roundTrips', 1);
      onTraffic?.('bytesSent', commands.length);
      control.onSuspend = (suspended) => connection.suspend?.(suspended);
      if (control.suspended) connection.suspend?.(true);
      const reply = await control.race(sendTo(connection, commands));
      onTraffic?.('bytesReceived', reply.length);
      onReply?.(reply);
      return reply;
    } finally {
      releaseSpare?.();
      control.onSuspend = undefined;
      if (control.suspended) connection.suspend?.(false);
      onPhase?.('solving', sent!, performance.now(), name);
    }
  }
}
