// A script's later checks go to the solver before its earlier ones are answered, so that neither side waits for the
// other. Each is still answered by a `check` in its turn, which then only has the reply to read.
import { Feature } from '../../terms/features';
import type { Assertions } from '../assertions';
import type { Control, SentAhead } from '../control';
import type { AheadOptions } from '../engine';
import {
  checkCommand,
  getModel,
  getStatistics,
  readCheck,
  reasonIn,
  whyUnknown,
  type Foreseen,
  type Status,
} from './check-command';
import type { Conversation, Early, Posted } from './conversation';
import { countersIn } from './counters';
import { KeptModel } from './kept-model';
import type { Solved } from './model-questions';
import type { StackMirror, Target } from './stack-mirror';
import { graceFor, soundsLikeTimeout } from './time-limit';

/** A model of a query with one of these is likely to raise further questions, which only the solver at that check can answer. */
const raisesQuestions = Feature.open | Feature.binders | Feature.extensions | Feature.irrationals;

/** After losing its solver this often to a question that was not foreseen, a prover sends nothing ahead. */
const mostAbandoned = 2;
const mostBareReplies = 16;

/** Some of Z3's procedures ignore what is under a label, so such a `sat` is believed only with its model. */
export const needsModel = ({ features }: Assertions): boolean =>
  (features & (Feature.labels | Feature.quantifiers)) === Feature.labels;

interface Reply {
  readonly status: Status;
  readonly early: Early | undefined;
}

interface Sent extends SentAhead {
  readonly query: Assertions;
  readonly target: Target;
  readonly options: AheadOptions;
  readonly foreseen: Foreseen;
  readonly readBeginning: ReturnType<StackMirror['followAtOnce']>;
  readonly posted: Posted;
  readonly grace: number;
  readonly model?: KeptModel;
  statistics?: SentAhead['statistics'];
}

/** The checks that one solver has been given before their turn. */
export class ChecksAhead {
  private readonly waiting: Sent[] = [];
  /** The check at which the solver will stand. There is none after a query that could not be written. */
  private newest?: Sent;
  private abandoned = 0;
  /** Without a model, a solver gives the same few texts again and again. */
  private readonly bareReplies = new Map<string | undefined, Reply>();

  constructor(private readonly conversation: Conversation) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** Whether the solver has had nothing since the check that was just answered. */
  get standsStill(): boolean {
    return this.isEmpty && this.newest !== undefined;
  }

  /** After a solver has ended, the checks that it had are made again one by one, and no other may go between them. */
  canSend(query: Assertions): boolean {
    if (needsModel(query) && query.features & raisesQuestions) return false;
    return (
      this.abandoned < mostAbandoned &&
      (this.waiting[0]?.posted.connection.alive ?? true) &&
      this.conversation.preparePosting()
    );
  }

  send(mirror: StackMirror, query: Assertions, target: Target, options: AheadOptions): SentAhead {
    const { conversation } = this;
    this.newest = undefined;
    const readBeginning = mirror.followAtOnce(target);
    const { writer } = conversation;
    const { literals } = mirror.assumptions;
    const manner = { literals, wantsFailed: target.unsatAssumptions, timeLimit: options.timeout };
    const wantsModel = options.wanted.model || needsModel(query);
    const hasModel = wantsModel && !(query.features & raisesQuestions);
    const usual = conversation.foreseenWith(manner);
    const foreseen = {
      sat: wantsModel ? getModel : usual.sat,
      unsat: usual.unsat,
      unknown: whyUnknown,
      any: options.wanted.statistics ? getStatistics : '',
    };
    const grace = graceFor(writer.length);
    const model = hasModel ? new KeptModel(conversation.link, mirror) : undefined;
    const posted = conversation.post(checkCommand(conversation.link, manner, options.resourceLimit, foreseen));
    const release = (): void => this.release(sent);
    const sent: Sent = { hasModel, release, query, target, options, foreseen, readBeginning, posted, grace, model };
    this.waiting.push((this.newest = sent));
    return sent;
  }

  /** The verdict on the control's check, unless that must be made again. */
  take(query: Assertions, control: Control): Promise<Solved> | undefined {
    const sent = this.waiting[0];
    if (sent === undefined || sent !== control.sentAhead || sent.query !== query) return undefined;
    // A fault ends the solver, so no reply that came after one is believed.
    return sent.posted.connection.alive ? this.read(sent, control) : undefined;
  }

  /** Makes way for other commands. They cannot wait for checks that may never end, so that ends the solver. */
  abandon(): Promise<void> | undefined {
    const connection = this.waiting[0]?.posted.connection;
    if (connection?.alive) this.abandoned++;
    return connection?.close();
  }

  private release(sent: Sent): void {
    const at = this.waiting.indexOf(sent);
    if (at < 0) return;
    this.waiting.splice(at, 1);
    void sent.posted.connection.close();
  }

  private readReply({ posted, foreseen }: Sent, isBare: boolean, control: Control): Promise<Reply> {
    return this.conversation.exchange(posted, control, (replies, source) => {
      const read = readCheck(this.conversation.link, {}, foreseen, replies);
      const reply = read && { status: read.status, early: read.early && { replies: read.early, source } };
      if (reply !== undefined && isBare && this.bareReplies.size < mostBareReplies)
        this.bareReplies.set(source.text, reply);
      return reply;
    });
  }

  private async read(sent: Sent, control: Control): Promise<Solved> {
    const { conversation } = this;
    const { query, target, options, foreseen, model } = sent;
    if (options.timeout !== undefined) control.grant(sent.grace);
    if (sent.readBeginning !== undefined) await sent.readBeginning(control);
    const isBare = foreseen.sat === '' && foreseen.unsat === '' && foreseen.any === '';
    const { status, early } =
      (isBare && this.bareReplies.get(sent.posted.text)) || (await this.readReply(sent, isBare, control));
    this.waiting.shift();
    if (sent === this.newest) conversation.noteAnswer(status, early);
    else if (status === 'sat') conversation.forgetUsualQuestion();
    let reason = status === 'unknown' ? reasonIn(early?.replies[whyUnknown]) : undefined;
    const isOnlyTimed = options.timeout !== undefined && options.resourceLimit === undefined;
    if (isOnlyTimed && reason !== undefined && soundsLikeTimeout(reason)) reason = 'timeout';
    if (model !== undefined) model.early = early;
    if (options.wanted.statistics) sent.statistics = countersIn(early?.replies[getStatistics]);
    return { status, reason, query, target, model };
  }
}
