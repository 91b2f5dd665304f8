import { Connection, outOfMemory } from '../transport/connection';
import type { WorkerMessage } from './messages';

/** How Node and browsers say that a thread or a memory could not be had. */
const noRoom = /could not allocate memory|^EAGAIN$|^(RangeError: )?out of memory$/i;

/** Why Z3 does not start where address space is short. */
export const noAddressSpace =
  'as WebAssembly it has 2 GiB of memory and reserves up to 11 GiB of address space, which it cannot get here. ' +
  'Use the solver z3-native ("npx polysmt install z3-native"), or raise the limit ("ulimit -v").';

/** Z3 in a worker. `node.ts` and `browser.ts` each have a subclass, which starts the worker and passes on what it says. */
export abstract class WorkerConnection extends Connection {
  private hasStarted = false;

  constructor(private readonly memoryLimit?: number) {
    super('Z3');
  }

  protected onMessage(message: WorkerMessage): void {
    if (typeof message === 'string') this.onReply(message);
    else if (message.kind === 'aborted') this.fail(this.describeCrash(message.reason));
    else if (message.kind === 'started') {
      this.hasStarted = true;
      this.onStarted();
    }
  }

  protected describeCrash(reason: string): string {
    if (this.memoryLimit !== undefined && /out.of.memory/.test(reason)) return outOfMemory(this.memoryLimit);
    if (!this.hasStarted) return `could not be started: ${noRoom.test(reason) ? noAddressSpace : reason}`;
    if (reason.includes('(OOM)')) return 'ran out of its 2 GiB of memory. The solver z3-native can use more.';
    if (reason.includes('thread constructor failed'))
      return 'cannot start threads here. Turn its parallel options off.';
    if (/call stack size|too much recursion/.test(reason)) {
      return 'ran out of stack on a deeply nested term. The solver z3-native has more.';
    }
    return `crashed: ${reason}`;
  }
}
