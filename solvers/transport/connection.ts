import { SolverError } from '../../lib/errors';
import type { SolverConnection } from '../../lib/engines/solver/backend';

/** The most characters that a solver may print for one batch of commands. */
export const replyLimit = 2 ** 28;

/** What the worker and the process transport share: replies in the order of the calls, one end, and when Node must stay alive. */
export abstract class Connection implements SolverConnection {
  /** @internal */
  readonly queuesCalls: boolean = false;
  private readonly pending: { resolve(reply: string): void; reject(error: SolverError): void }[] = [];
  private readonly heldBack: string[] = [];
  private failure?: SolverError;
  private state: 'starting' | 'running' | 'ending' | 'gone' = 'starting';
  private startIsAwaited = false;
  private settleStart!: () => void;
  private settleEnd!: () => void;
  private readonly start = new Promise<void>((resolve) => (this.settleStart = resolve));
  private readonly end = new Promise<void>((resolve) => (this.settleEnd = resolve));

  constructor(protected readonly title: string) {}

  /** With `isBusy`, the solver has earlier commands to work on. */
  protected abstract transmit(commands: string, isBusy: boolean): void;
  /** Ends the solver. `onGone` must follow. */
  protected abstract kill(): void;
  protected abstract keepNodeAlive(keep: boolean): void;

  // A solver that was started ahead of need must not delay Node's exit, but one that somebody waits for must.
  get ready(): Promise<void> {
    this.startIsAwaited = true;
    this.updateKeepAlive();
    return this.start;
  }

  get alive(): boolean {
    return this.state === 'starting' || this.state === 'running';
  }

  send(commands: string, mayQueue = false): Promise<string> {
    if (this.failure) return Promise.reject(this.failure);
    const isBusy = this.pending.length > 0;
    if (isBusy && !(mayQueue && this.queuesCalls))
      return Promise.reject(new SolverError(`${this.title} is still busy with earlier commands.`));
    return new Promise((resolve, reject) => {
      this.pending.push({ resolve, reject });
      if (this.state === 'starting') this.heldBack.push(commands);
      else if (this.state === 'running') this.transmit(commands, isBusy);
      if (!isBusy) this.updateKeepAlive();
    });
  }

  close(): Promise<void> {
    this.fail('was closed.');
    return this.end;
  }

  protected onStarted(): void {
    if (this.state !== 'starting') return;
    this.state = 'running';
    this.heldBack.splice(0).forEach((commands, at) => this.transmit(commands, at > 0));
    this.updateKeepAlive();
    this.settleStart();
  }

  protected onReply(reply: string): void {
    this.pending.shift()?.resolve(reply);
    if (this.pending.length === 0) this.updateKeepAlive();
  }

  /** Ends the solver, and leaves the reason to a later `fail` or `onGone`. */
  protected stop(): void {
    if (!this.alive) return;
    this.state = 'ending';
    this.updateKeepAlive();
    this.kill();
  }

  /** Ends the solver. This call and all later ones reject with the first reason given. */
  protected fail(reason: string): void {
    this.failure ??= new SolverError(`${this.title} ${reason}`);
    for (const { reject } of this.pending.splice(0)) reject(this.failure);
    this.heldBack.length = 0;
    this.stop();
    this.settleStart();
  }

  protected onGone(reason: string): void {
    this.state = 'gone';
    this.fail(reason);
    this.settleEnd();
  }

  private updateKeepAlive(): void {
    if (this.state === 'gone') return;
    const awaited = this.state === 'ending' || (this.state === 'starting' && this.startIsAwaited);
    this.keepNodeAlive(awaited || this.pending.length > 0);
  }
}

export function outOfMemory(memoryLimit: number): string {
  return `went over its memory limit of ${memoryLimit} MiB. Raise solver.memoryLimit to give it more.`;
}
