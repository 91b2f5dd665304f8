import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { SolverConnection } from '../../lib/engines/solver/backend';
import { ConfigurationError, ifPossible, messageOf, SolverError } from '../../lib/errors';
import { carried } from '../common/carried';
import { addressSpaceLeft } from '../common/process-limits';
import { noAddressSpace, WorkerConnection } from './connection';
import type { Z3Build, Z3Host } from './host';
import type { NodeSetup, WorkerMessage } from './messages';

const moduleName = 'z3-built.wasm';
/** Z3's memory and a worker's own needs. With less, starting a worker can end the whole process. */
const leastAddressSpace = 2.5 * 2 ** 30;

/** Kept for later workers, which then also share the machine code that earlier ones have warmed up. */
const compiledByPath = new Map<string, object>();

let workers = 0;
/** The Z3 that `startAhead` has started, until the pool asks for its first. */
let ahead: SolverConnection | undefined;

/** Z3 from the disk, in a worker thread. */
export const z3Host: Z3Host = { find: (path) => (path === undefined ? fromPackage() : fromPath(path)) };

function fromPackage(): Z3Build {
  const manifest = findManifest();
  const location = dirname(manifest);
  const fingerprint = `z3-solver ${JSON.parse(readFileSync(manifest, 'utf8')).version}`;
  const modulePath = join(location, 'build', moduleName);
  return { location, fingerprint, start: (limit) => takeAhead(limit) ?? new ThreadConnection(modulePath, limit) };
}

function findManifest(): string {
  // A bundler would rewrite require.resolve, and an imported createRequire too.
  const { createRequire } = process.getBuiltinModule('node:module');
  const manifestOf = (name: string, from: string): string => createRequire(from).resolve(`${name}/package.json`);
  // A bundle lies outside polysmt's folder, and pnpm lets only that folder see z3-solver.
  // A bundle that was shipped with z3-solver alone has no such folder.
  const from = ifPossible(() => manifestOf('polysmt', __filename)) ?? __filename;
  try {
    return manifestOf('z3-solver', from);
  } catch (cause) {
    try {
      // Next.js copies z3-solver from pnpm's store into its standalone output, but not the link to it.
      const { dependencies } = JSON.parse(readFileSync(from, 'utf8'));
      return manifestOf(`.pnpm/z3-solver@${dependencies['z3-solver']}/node_modules/z3-solver`, from);
    } catch {
      throw new SolverError(
        `The embedded Z3 is missing. Run "npm install z3-solver", or name its ${moduleName} in solver.z3.path.`,
        { cause },
      );
    }
  }
}

function fromPath(path: string): Z3Build {
  const modulePath = path.endsWith('.wasm') ? resolve(path) : resolve(path, moduleName);
  try {
    const { size, mtimeMs } = statSync(modulePath);
    statSync(modulePath.replace(/\.wasm$/, '.js'));
    const fingerprint = `${modulePath} ${size} ${mtimeMs}`;
    return { location: modulePath, fingerprint, start: (limit) => new ThreadConnection(modulePath, limit) };
  } catch (cause) {
    throw new ConfigurationError(
      `solver.z3.path: ${path} is not ${moduleName} with z3-built.js beside it, nor their folder. ` +
        'Copy both from z3-solver/build. To run a program, use the solver z3-native.',
      {},
      { cause },
    );
  }
}

/**
 * Starts the first Z3 of the process, for a caller that has yet to load the rest of polysmt and make a context. The
 * function that it gives ends that Z3 if no context has taken it.
 */
export function startAhead(): (() => void) | undefined {
  if (workers > 0) return undefined;
  // The context will meet any error again, and report it.
  ahead = ifPossible(() => fromPackage().start());
  return () => void takeAhead()?.close();
}

function takeAhead(memoryLimit?: number): SolverConnection | undefined {
  if (memoryLimit !== undefined || !ahead?.alive) return undefined;
  const taken = ahead;
  ahead = undefined;
  return taken;
}

function newThread(modulePath: string, memoryLimit?: number): Worker {
  if (addressSpaceLeft() < leastAddressSpace) throw new Error(noAddressSpace);
  return new Worker(carried('z3/worker/node.cjs'), {
    eval: true,
    workerData: { modulePath, compiled: compiledByPath.get(modulePath), memoryLimit } satisfies NodeSetup,
    // The host's flags and NODE_OPTIONS may load hooks that slow a worker down or stop it.
    execArgv: [],
    env: {},
    // Nobody reads these streams, so nothing reaches the host's.
    stdout: true,
    stderr: true,
    // Parts of Z3 recurse over terms. Only the part of the stack that is used takes memory.
    resourceLimits: { stackSizeMb: 128 },
  });
}

class ThreadConnection extends WorkerConnection {
  private readonly worker?: Worker;

  constructor(modulePath: string, memoryLimit?: number) {
    super(memoryLimit);
    try {
      this.worker = newThread(modulePath, memoryLimit);
    } catch (error) {
      this.onGone(this.describeCrash(messageOf(error)));
      return;
    }
    workers++;
    this.worker.on('message', (message: WorkerMessage) => {
      if (typeof message !== 'string' && message.kind === 'compiled') compiledByPath.set(modulePath, message.module);
      else this.onMessage(message);
    });
    this.worker.on('error', (error) => this.onMessage({ kind: 'aborted', reason: messageOf(error) }));
    this.worker.on('exit', (status) => {
      workers--;
      this.onGone(`ended: its worker thread exited with status ${status}.`);
    });
    this.worker.unref();
  }

  /** Threads cannot be measured apart, so each counts for its share of what is not the host's heap. */
  memory(): number {
    return Math.ceil((process.memoryUsage.rss() - process.memoryUsage().heapTotal) / Math.max(1, workers) / 2 ** 20);
  }

  protected transmit(commands: string): void {
    this.worker?.postMessage(commands);
  }

  protected kill(): void {
    void this.worker?.terminate();
  }

  protected keepNodeAlive(keep: boolean): void {
    this.worker?.[keep ? 'ref' : 'unref']();
  }
}
