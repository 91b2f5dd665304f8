import { SolverError } from '../../errors';
import type { Control } from '../control';
import type { CheckManner } from './check-command';
import type { Conversation } from './conversation';

/** The milliseconds that a solver gets for noticing that its time is up. */
const leastGrace = 250;
/** A solver reads at least this many characters of assertions in a millisecond. */
const readingSpeed = 250;
const firstMostGrace = 1000;

/** The milliseconds beyond its limit that a solver gets for a check, after this many characters of commands. */
export const graceFor = (characters: number): number => leastGrace + characters / readingSpeed;

export const soundsLikeTimeout = (reason: string): boolean => /time.?out|cancel|interrupt/i.test(reason);

/** What a solver said, and why when that is `unknown`. */
export interface Verdict {
  readonly status: 'sat' | 'unsat' | 'unknown';
  readonly reason?: string;
}

/**
 * Leaves a timeout to the solver's own limit, where it has one, so that it keeps its assertions and what it has learnt.
 * Sending is not on that clock. A solver that overruns the grace is ended, as any other is at the timeout.
 */
export class TimeLimit {
  private mostGrace: number;

  /** With `waitsForSending`, the grace covers assertions of any size. Else it grows each time that it was too short. */
  constructor(
    private readonly conversation: Conversation,
    waitsForSending: boolean,
  ) {
    this.mostGrace = waitsForSending ? Infinity : firstMostGrace;
  }

  /** `send` writes the query, and calls its argument from time to time. */
  async check(control: Control, send: (onPause: () => void) => Promise<CheckManner>): Promise<Verdict> {
    const { conversation } = this;
    const timeLimit = conversation.link.traits.timeLimit === undefined ? Infinity : control.remainingMs;
    if (timeLimit === Infinity) return this.verdict(control, await send(() => {}));
    if (control.isOverdue) control.expire();
    let wanted = 0;
    const grant = (): void => {
      wanted = timeLimit - control.remainingMs + graceFor(conversation.writer.length);
      control.grant(Math.min(this.mostGrace, wanted + Math.max(0, -timeLimit)));
    };
    // A solver's timer may ring a little early.
    const isUp = (reason = ''): boolean => control.remainingMs < 5 && soundsLikeTimeout(reason);
    try {
      grant();
      const manner = await send(grant);
      grant();
      const verdict = await this.verdict(control, { ...manner, timeLimit });
      return isUp(verdict.reason) ? control.expire() : verdict;
    } catch (error) {
      if (!conversation.isAlive && wanted > this.mostGrace) this.mostGrace *= 2;
      return error instanceof SolverError && isUp(error.message) ? control.expire() : Promise.reject(error);
    }
  }

  private async verdict(control: Control, manner: CheckManner): Promise<Verdict> {
    const status = await this.conversation.checkSat(control, manner);
    return { status, reason: status === 'unknown' ? await this.conversation.reasonUnknown(control) : undefined };
  }
}
