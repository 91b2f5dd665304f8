import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../lib/errors';
import { Connection, outOfMemory } from '../transport/connection';
import type { WorkerMessage, WorkerSetup } from './messages';

/** Kept for later workers, which then also share the machine code that earlier ones have warmed up. */
let compiled: object | undefined;

/** Z3 in a worker thread. */
export class WorkerConnection extends Connection {
  private readonly worker: Worker;

  constructor(
    gluePath: string,
    private readonly memoryLimit?: number,
  ) {
    super('Z3');
    this.worker = new Worker(join(__dirname, 'worker.cjs'), {
      workerData: { gluePath, compiled, memoryLimit } satisfies WorkerSetup,
      // The host's flags and NODE_OPTIONS may load hooks that slow a worker down or stop it.
      execArgv: [],
      env: {},
      // Nobody reads these streams, so nothing reaches the host's.
      stdout: true,
      stderr: true,
      // Parts of Z3 recurse over terms. Only the part of the stack that is used takes memory.
      resourceLimits: { stackSizeMb: 128 },
    });
    this.worker
      .on('message', (message: WorkerMessage) => this.onMessage(message))
      .on('error', (error) => this.onCrash(messageOf(error)))
      .on('exit', (status) => this.onGone(`ended: its worker thread exited with status ${status}.`))
      .unref();
  }

  protected transmit(commands: string): void {
    this.worker.postMessage(commands);
  }

  protected kill(): void {
    void this.worker.terminate();
  }

  protected keepNodeAlive(keep: boolean): void {
    if (keep) this.worker.ref();
    else this.worker.unref();
  }

  private onMessage(message: WorkerMessage): void {
    if (typeof message === 'string') this.onReply(message);
    else if (message.kind === 'compiled') compiled = message.module;
    else if (message.kind === 'started') this.onStarted();
    else this.onCrash(message.reason);
  }

  private onCrash(reason: string): void {
    if (reason.includes('(OOM)')) this.fail('ran out of its 2 GiB of memory. The solver z3-native can use more.');
    else if (this.memoryLimit !== undefined && /out.of.memory/.test(reason)) this.fail(outOfMemory(this.memoryLimit));
    else this.fail(`crashed: ${reason}`);
  }
}
