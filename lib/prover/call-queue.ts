import { ProverStateError } from '../errors';
import { Control, type CallOptions } from '../engines/control';
import { isTurnDue, nextTurn } from '../engines/event-loop';

/** Runs the calls of one prover one at a time, in the order in which they were made. */
export class CallQueue {
  private last: Promise<unknown> = Promise.resolve();
  private readonly pending = new Set<Control>();

  constructor(private readonly owner = 'prover') {}

  get isIdle(): boolean {
    return this.pending.size === 0;
  }

  /** The timeout counts from the call's turn. An abort takes effect at once, even before that turn. */
  run<Result>(
    task: (control: Control) => Promise<Result>,
    { timeout, resourceLimit, signal }: CallOptions = {},
    control = new Control(signal),
  ): Promise<Result> {
    Control.requireTimeout(timeout);
    const waits = this.pending.size > 0;
    this.pending.add(control);
    let hasStarted = false;
    const result = this.last.then(async () => {
      try {
        hasStarted = true;
        // A loop of calls that need no solver would else never leave the microtask queue.
        while (isTurnDue()) await control.race(nextTurn());
        control.throwIfStopped();
        return await task(control.limitTo(timeout, resourceLimit));
      } finally {
        control.finish();
        this.pending.delete(control);
      }
    });
    this.last = result.catch(() => {});
    if (!waits) return result;
    return new Promise((resolve, reject) => {
      control.onStop((reason) => hasStarted || reject(reason));
      result.then(resolve, reject);
    });
  }

  /** Stops every call that is running or waiting, and resolves when they have ended. */
  async close(): Promise<void> {
    for (const control of this.pending)
      control.stop(new ProverStateError(`The ${this.owner} was closed while this call was pending.`));
    await this.last;
  }
}
