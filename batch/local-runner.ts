import type { SolverContext } from '../lib/prover/context';
import { platform } from '../lib/platform';
import { runJob } from './run-job';
import type { Job, JobRunner, Outcome } from './types';

/** Solves jobs here. Each has a context of its own, so that its terms go with it, and all share the idle solvers. */
export class LocalRunner implements JobRunner {
  readonly capacity = platform.cores();
  private readonly closing = new AbortController();
  private readonly running = new Set<Promise<Outcome>>();

  constructor(private readonly newContext: () => Promise<SolverContext>) {
    platform.allowManyListeners(this.closing.signal);
  }

  async run(job: Job): Promise<Outcome> {
    const outcome = this.newContext().then((context) => runJob(job, context, this.closing.signal));
    this.running.add(outcome);
    return outcome.finally(() => this.running.delete(outcome));
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.allSettled(this.running);
  }
}
