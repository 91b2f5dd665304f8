import { randomUUID } from 'node:crypto';
import { SolverError } from '../../lib/errors';
import type { Logger } from '../../lib/logger';
import { failed } from '../run-job';
import type { Job, JobRunner, Outcome } from '../types';
import type { QueueAddress } from './address';
import { QueueError } from './errors';
import { decodeOutcome, encodeJob, mostAttempts } from './format';
import { briefly, type Link } from './link';

interface Pending {
  readonly job: Job;
  /** The tick at which Redis took it. */
  storedAt?: number;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

const tickMilliseconds = 1000;
const ticksBetweenSweeps = 3;
/** A result and its event are removed once it is read, so this is only for those whose batch has died. */
const unreadResults = { age: 24 * 3600 };

/**
 * @internal Hands jobs to workers. Events bring results quickly but can be missed, so a sweep also asks after each job,
 * and sends again one that Redis has lost. A job may so be solved twice, but only its first result is reported.
 */
export class QueueRunner implements JobRunner {
  readonly capacity = 256;
  private readonly batch = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly removals = new Set<Promise<unknown>>();
  private readonly timer = setInterval(() => this.tick(), tickMilliseconds);
  private jobs = 0;
  /** Time is counted in ticks, so that a caller who blocks the event loop does not look like a silent Redis. */
  private ticks = 0;
  private lastHeard = 0;
  private lastSweep = 0;
  private isSweeping = false;
  private hasWarnedOfNoWorker = false;
  private lastFault = 'it does not answer';
  private failure?: QueueError;

  constructor(
    private readonly link: Link,
    private readonly address: QueueAddress,
    private readonly patience: number,
    private readonly logger?: Logger,
  ) {
    link.queue.on('error', (error) => (this.lastFault = address.explain(error)));
    link
      .events()
      .on('completed', ({ jobId, returnvalue }, event) => this.onEnd(jobId, event, () => decodeOutcome(returnvalue)))
      .on('failed', ({ jobId, failedReason }, event) => this.onEnd(jobId, event, () => givenUp(failedReason)));
  }

  run(job: Job): Promise<Outcome> {
    if (this.failure !== undefined) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      const id = `${this.batch}-${this.jobs++}`;
      const entry = { job, resolve, reject };
      this.pending.set(id, entry);
      this.submit(id, entry);
    });
  }

  /** Takes back the jobs that still wait. One that a worker has begun runs on to its limit. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    const canBeReached = this.failure === undefined;
    for (const id of this.pending.keys()) this.remove(id);
    this.fail('The batch has ended.');
    if (canBeReached) await briefly(Promise.all(this.removals));
    this.link.close();
  }

  private submit(jobId: string, entry: Pending): void {
    entry.storedAt = undefined;
    const options = { jobId, attempts: mostAttempts, removeOnComplete: unreadResults, removeOnFail: unreadResults };
    this.link.queue.add('solve', encodeJob(entry.job), options).then(
      () => (entry.storedAt = this.lastHeard = this.ticks),
      (error) => this.fail(`Redis at ${this.address} refused a job: ${this.address.explain(error)}.`),
    );
  }

  private onEnd(id: string, event: string, outcome: () => Outcome): void {
    if (!id.startsWith(this.batch)) return;
    this.track(this.link.removeEvent(event));
    this.deliver(id, outcome);
  }

  private deliver(id: string, outcome: () => Outcome): void {
    const entry = this.pending.get(id);
    if (entry === undefined) return;
    this.pending.delete(id);
    this.lastHeard = this.ticks;
    entry.resolve(outcome());
    this.remove(id);
  }

  private remove(id: string): void {
    this.track(this.link.queue.remove(id));
  }

  /** Lets `close` wait for a removal. One that fails leaves only what is later removed by age. */
  private track(removal: Promise<unknown>): void {
    const tracked: Promise<unknown> = removal.catch(() => {}).then(() => this.removals.delete(tracked));
    this.removals.add(tracked);
  }

  private tick(): void {
    this.ticks++;
    if (this.pending.size === 0) this.lastHeard = this.ticks;
    else if ((this.ticks - this.lastHeard - 1) * tickMilliseconds >= this.patience) {
      this.fail(`Redis at ${this.address} has been out of reach for ${this.patience / 1000} s: ${this.lastFault}.`);
    } else if (!this.isSweeping) {
      this.isSweeping = true;
      void this.sweep()
        .catch((error) => (this.lastFault = this.address.explain(error)))
        .finally(() => (this.isSweeping = false));
    }
  }

  private async sweep(): Promise<void> {
    const active = await this.link.queue.getActiveCount();
    this.lastHeard = this.ticks;
    if (this.ticks - this.lastSweep < ticksBetweenSweeps) return;
    this.lastSweep = this.ticks;
    const overdue = [...this.pending].filter(([, { storedAt = Infinity }]) => storedAt < this.ticks - 1);
    await Promise.all(overdue.map(([id, entry]) => this.askAfter(id, entry)));
    if (this.logger === undefined || this.hasWarnedOfNoWorker || active > 0 || overdue.length === 0) return;
    if ((await this.link.queue.getWorkersCount()) > 0) return;
    this.hasWarnedOfNoWorker = true;
    this.logger.warn(`No worker takes jobs from ${this.address} yet. Start one with "polysmt worker --queue URL".`);
  }

  private async askAfter(id: string, entry: Pending): Promise<void> {
    const state = await this.link.queue.getJobState(id);
    if (!this.pending.has(id)) return;
    if (state === 'unknown') return this.submit(id, entry);
    if (state !== 'completed' && state !== 'failed') return;
    const job = await this.link.queue.getJob(id);
    // A restart between the two questions may have taken Redis back to before the job ended.
    if (job?.finishedOn === undefined) return;
    this.deliver(id, () => (state === 'failed' ? givenUp(job.failedReason) : decodeOutcome(job.returnvalue)));
  }

  private fail(message: string): void {
    this.failure ??= new QueueError(message);
    for (const { reject } of this.pending.values()) reject(this.failure);
    this.pending.clear();
  }
}

function givenUp(reason: string): Outcome {
  const why = /stalled/.test(reason) ? `each of ${mostAttempts} workers that took it was lost` : reason;
  return failed(new SolverError(`The queue gave the job up: ${why}.`));
}
