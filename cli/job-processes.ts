import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { PolysmtError, SolverError } from '../lib/errors';
import { failed } from '../batch/run-job';
import type { Job } from '../batch/types';
import { encodeOutcome, type WireOutcome } from '../batch/queue/format';
import type { ConfigurationFlags } from './configuration-flags';

/**
 * Runs each job in a process apart from the worker, and reuses those processes. Reading a script can take any time
 * and memory, and must neither keep the worker from renewing its hold on other jobs nor take them down with it.
 */
export class JobProcesses {
  private readonly all = new Set<ChildProcess>();
  private readonly idle = new Set<ChildProcess>();

  /** @param memoryLimit - In mebibytes, for the solver and again for the terms. */
  constructor(
    private readonly flags: ConfigurationFlags,
    private readonly memoryLimit: number,
    private readonly mostMilliseconds: number,
  ) {}

  solve(job: Job): Promise<WireOutcome> {
    const [child = this.start()] = this.idle;
    this.idle.delete(child);
    const start = performance.now();
    return new Promise((resolve) => {
      const settle = (outcome: WireOutcome): void => {
        clearTimeout(timer);
        child.off('message', onOutcome).off('exit', onExit).off('error', onError);
        resolve(outcome);
      };
      const fail = (error: PolysmtError): void => {
        child.kill('SIGKILL');
        settle(encodeOutcome(failed(error, performance.now() - start)));
      };
      const onOutcome = (outcome: WireOutcome): void => {
        this.idle.add(child);
        settle(outcome);
      };
      const onExit = (status: number | null, signal: string | null): void => {
        const hint = signal === 'SIGABRT' ? `, as it does beyond the worker's limit of ${this.memoryLimit} MiB` : '';
        fail(new SolverError(`The job's process ended with ${signal ?? `status ${status}`}${hint}.`));
      };
      const onError = (error: Error): void => fail(new SolverError(`The job's process failed: ${error.message}.`));
      const timer = setTimeout(
        () => fail(new PolysmtError(`The job went over the worker's limit of ${this.mostMilliseconds / 1000} s.`)),
        Math.min(this.mostMilliseconds, 2 ** 31 - 1),
      );
      child.on('message', onOutcome).on('exit', onExit).on('error', onError).send(job);
    });
  }

  close(): void {
    for (const child of this.all) child.kill('SIGKILL');
  }

  private start(): ChildProcess {
    const { config, set, solver } = this.flags;
    const setup = JSON.stringify({ flags: { config, set, solver }, memoryLimit: this.memoryLimit });
    // This runs in the package's bundle, at the top of dist.
    const child = fork(join(__dirname, 'cli', 'job-process.js'), [setup], {
      execArgv: [`--max-old-space-size=${this.memoryLimit}`],
    });
    const forget = (): void => {
      this.all.delete(child);
      this.idle.delete(child);
    };
    this.all.add(child);
    return child.on('exit', forget).on('error', forget);
  }
}
