import { parseTimeSpan } from '../config/converters/time-span';
import { ConfigurationError, ProverStateError } from '../errors';

/** How long a call may take, and what may stop it. */
export interface CallOptions {
  /** Milliseconds of solving after which the answer is `'unknown'`. The default is the option `solver.timeout`. */
  readonly timeout?: number;
  /**
   * The steps after which a check gives `'unknown'`, in the solver's own unit: `rlimit` of Z3 and cvc5. Unlike a timeout
   * it ends at the same point in every run. Other solvers reject it with an `UnsupportedError`.
   */
  readonly resourceLimit?: number;
  /** Stops the call, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Options whose `timeout` may also be text, such as `'5s'` or `'250ms'`. */
export type Timed<Options> = Omit<Options, 'timeout'> & {
  /** Milliseconds, or a number with a unit. */
  readonly timeout?: number | string;
};

/** @internal The milliseconds of a user's timeout. */
export function millisecondsOf(timeout: number | string | undefined): number | undefined {
  try {
    const milliseconds = typeof timeout === 'string' ? parseTimeSpan(timeout) : timeout;
    Control.requireTimeout(milliseconds);
    return milliseconds;
  } catch (error) {
    throw error instanceof ConfigurationError ? new ProverStateError(`timeout: ${error.message}`) : error;
  }
}

/** @internal The reason with which a control stops when its time is up. */
export class TimedOut extends Error {}

/** A check that a solver was given before its turn. */
export interface SentAhead {
  /** Whether the solver was also asked for its model, which can so be had after later checks. */
  readonly hasModel: boolean;
  /** The solver's counters after this check, once it has been answered, if they were wanted. */
  readonly statistics?: Record<string, number | string>;
  /** Must be called when its call has ended, however that was. */
  readonly release: () => void;
}

const longestTimer = 2 ** 31 - 1;

/** Stops one piece of work: at a timeout, on a signal, with its parent, or on request. */
export class Control {
  stopped?: { readonly reason: unknown };
  /** Whether the work should wait, to leave its core to other work. */
  suspended = false;
  /** Set by whatever is doing the work, for as long as it can be suspended. */
  onSuspend?: (suspended: boolean) => void;
  /** For each check that the work makes. */
  resourceLimit?: number;
  /** Whether the assumptions that fail will be asked for. Saying so saves a second check, and nothing more. */
  wantsFailedAssumptions: boolean;
  /** Whether its checks build on each other in one solver, so that splitting or reordering them only causes resets. */
  keepsOneStack: boolean;
  /** How often its prover has been cleared. After a change of this, a solver takes the query as a first one. */
  resets?: number;
  /** What `Engine.sendAhead` gave for its check. */
  sentAhead?: SentAhead;
  private readonly listeners = new Set<(reason: unknown) => void>();
  private readonly releases: (() => void)[] = [];
  private timer?: ReturnType<typeof setTimeout>;
  private remaining = Infinity;
  private runningSince = 0;
  private pauses = 0;
  /** How long after its time is up it stops. */
  private grace = 0;

  constructor(
    private readonly signal?: AbortSignal,
    private readonly parent?: Control,
  ) {
    this.resourceLimit = parent?.resourceLimit;
    this.wantsFailedAssumptions = parent?.wantsFailedAssumptions ?? false;
    this.keepsOneStack = parent?.keepsOneStack ?? false;
    this.resets = parent?.resets;
    if (parent !== undefined) this.releases.push(parent.onStop((reason) => this.stop(reason)));
    if (signal === undefined) return;
    const abort = (): void => this.stop(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    this.releases.push(() => signal.removeEventListener('abort', abort));
  }

  static requireTimeout(timeout: unknown): void {
    if (timeout === undefined || (typeof timeout === 'number' && timeout >= 0)) return;
    throw new ProverStateError(
      `A timeout must be a number of milliseconds that is not negative, not ${String(timeout)}.`,
    );
  }

  /** The milliseconds of one piece of work after which its own timeout is near, or its signal has had time to fire. */
  get untilStopIsLikely(): number {
    const isEndless = this.remaining > longestTimer || this.grace > 0;
    const timeout = isEndless ? Infinity : Math.max(this.remaining / 8, this.remaining - 1000);
    return Math.min(timeout, this.signal === undefined ? Infinity : 50);
  }

  /** The milliseconds until its time is up, or that of a parent. */
  get remainingMs(): number {
    return Math.min(this.ownRemainingMs, this.parent?.remainingMs ?? Infinity);
  }

  /** Whether its time is up, and only a grace keeps it going. */
  get isOverdue(): boolean {
    return (this.grace > 0 && this.remainingMs <= 0) || (this.parent?.isOverdue ?? false);
  }

  /** Puts off the stop, for a solver that keeps to the time by itself and would be ended by the stop. */
  grant(milliseconds: number): void {
    this.grace = Math.max(this.grace, milliseconds);
    this.parent?.grant(milliseconds);
  }

  /** Stops the clock that runs out first, and throws its reason. */
  expire(): never {
    if (this.parent !== undefined && this.parent.remainingMs <= this.ownRemainingMs) this.parent.expire();
    this.stop(new TimedOut('timeout'));
    throw this.stopped!.reason;
  }

  /** Starts the clock. */
  limitTo(timeout = Infinity, resourceLimit = this.resourceLimit): this {
    if (
      resourceLimit !== undefined &&
      !(Number.isInteger(resourceLimit) && resourceLimit > 0 && resourceLimit < 2 ** 32)
    )
      throw new ProverStateError(
        `A resource limit must be a whole number from 1 to 2^32 - 1, not ${String(resourceLimit)}.`,
      );
    this.resourceLimit = resourceLimit;
    this.remaining = timeout;
    this.runClock();
    return this;
  }

  stop(reason: unknown): void {
    if (this.stopped !== undefined) return;
    this.stopped = { reason };
    for (const listener of [...this.listeners]) listener(reason);
  }

  suspend(suspended: boolean): void {
    if (suspended === this.suspended) return;
    this.suspended = suspended;
    this.onSuspend?.(suspended);
  }

  throwIfStopped(): void {
    if (this.stopped !== undefined) throw this.stopped.reason;
  }

  /** Calls the listener when it stops, or now if it has. Gives the function that ends the listening. */
  onStop(listener: (reason: unknown) => void): () => void {
    if (this.stopped !== undefined) listener(this.stopped.reason);
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The promise, unless this stops first. */
  race<Result>(promise: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const release = this.onStop(reject);
      void promise.then(resolve, reject).then(release);
    });
  }

  /** `race` with the clock paused, for a wait that is not solving, such as a solver's start. */
  async excluding(promise: Promise<unknown>): Promise<void> {
    const clocks: Control[] = [this];
    for (const { parent } of clocks) if (parent !== undefined) clocks.push(parent);
    for (const clock of clocks) clock.pause(1);
    try {
      await this.race(promise);
    } finally {
      for (const clock of clocks) clock.pause(-1);
    }
  }

  /** Lets go of the timer, the signal and the parent. */
  finish(): void {
    clearTimeout(this.timer);
    this.remaining = Infinity;
    for (const release of this.releases) release();
  }

  private get ownRemainingMs(): number {
    if (this.remaining > longestTimer) return Infinity;
    return this.remaining - (this.pauses === 0 ? performance.now() - this.runningSince : 0);
  }

  private pause(change: number): void {
    if (this.pauses === 0) this.remaining -= performance.now() - this.runningSince;
    clearTimeout(this.timer);
    this.pauses += change;
    if (this.pauses === 0) this.runClock();
  }

  private runClock(): void {
    if (this.remaining > longestTimer) return;
    this.runningSince = performance.now();
    const stop = (): void => this.stop(new TimedOut('timeout'));
    const ring = (): void => {
      if (this.grace === 0) return stop();
      const left = this.ownRemainingMs + this.grace;
      // The reply may be waiting behind this timer, or the solver for its commands, when the thread has been busy.
      if (left < 1) this.timer = setTimeout(stop, Math.min(1 - left, this.grace));
      else this.timer = setTimeout(ring, Math.min(left, longestTimer));
    };
    this.timer = setTimeout(ring, Math.max(0, this.remaining));
  }
}
