import type { Job as QueuedJob } from 'bullmq';
import { PolysmtError } from '../../lib/errors';
import type { Logger } from '../../lib/logger';
import { failed } from '../run-job';
import type { Job } from '../types';
import type { QueueAddress } from './address';
import { loadBullMq } from './bullmq';
import { decodeJob, encodeOutcome, mostAttempts, type WireOutcome } from './format';
import { briefly, Link } from './link';

/** A worker that has not been heard of for this long is lost, and its jobs go to others. */
const lockMilliseconds = 8000;
/** A batch removes the events of its own results. Those of a batch that has died go at this age. */
const eventSeconds = 60;

export interface WorkerSetup {
  readonly jobs: number;
  /** The most that a job may ask for one check. */
  readonly timeout?: number;
  /** The most bytes in a script, and in a result. */
  readonly mostBytes: number;
  readonly logger: Logger;
  /** Never rejects. */
  solve(job: Job): Promise<WireOutcome>;
}

/** Takes jobs from the queue until the returned function is called, which finishes those that it has begun. */
export async function serveQueue(address: QueueAddress, setup: WorkerSetup): Promise<() => Promise<void>> {
  const link = await Link.open(address);
  const underWay = new Set<Promise<unknown>>();
  const worker = new (loadBullMq().Worker)(
    address.name,
    (queued) => {
      const outcome = attempt(queued, setup);
      underWay.add(outcome);
      return outcome.finally(() => underWay.delete(outcome));
    },
    {
      ...link.options,
      concurrency: setup.jobs,
      lockDuration: lockMilliseconds,
      stalledInterval: lockMilliseconds / 2,
      maxStalledCount: mostAttempts - 1,
      runRetryDelay: 1000,
    },
  );
  // Each try to reconnect gives the same error again.
  let lastWarning: string | undefined;
  worker.on('ready', () => (lastWarning = undefined));
  worker.on('error', (error) => {
    const warning = `Redis at ${address}: ${address.explain(error)}. The worker goes on.`;
    if (warning !== lastWarning) setup.logger.warn(warning);
    lastWarning = warning;
  });
  const removeOldEvents = (): void => void link.removeEventsOlderThan(eventSeconds).catch(() => {});
  const cleaning = setInterval(removeOldEvents, eventSeconds * 1000);
  removeOldEvents();
  return async () => {
    clearInterval(cleaning);
    const closed = worker.close();
    while (underWay.size > 0) await Promise.allSettled(underWay);
    await briefly(closed);
    link.close();
  };
}

/** A fault of the job is its result. Only a fault of the solver is thrown, which makes the queue try the job again. */
async function attempt(queued: QueuedJob, { timeout, mostBytes, logger, solve }: WorkerSetup): Promise<WireOutcome> {
  const requireSize = (what: string, text: string): void => {
    const bytes = Buffer.byteLength(text);
    if (bytes > mostBytes)
      throw new PolysmtError(`${what} has ${bytes} bytes, and the worker's limit is ${mostBytes}.`);
  };
  let outcome: WireOutcome;
  try {
    const job = decodeJob(queued.data);
    requireSize('The script', job.script);
    outcome = await solve({
      ...job,
      timeout: timeout === undefined ? job.timeout : Math.min(timeout, job.timeout ?? timeout),
    });
    requireSize('The result', JSON.stringify(outcome));
  } catch (error) {
    return encodeOutcome(failed(error));
  }
  if (outcome.error?.name !== 'SolverError') return outcome;
  const attempts = queued.attemptsMade + 1;
  logger.warn(`Attempt ${attempts} at job ${queued.id} failed: ${outcome.error.message}`);
  if (attempts < Math.min(mostAttempts, queued.opts.attempts ?? 1)) throw new Error(outcome.error.message);
  return {
    ...outcome,
    error: { ...outcome.error, message: `${outcome.error.message} (attempt ${attempts}, the last)` },
  };
}
