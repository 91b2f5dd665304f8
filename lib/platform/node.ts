import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import paths from 'node:path';

/** It takes a while to load, and most runs do without it. */
let crypto: typeof import('node:crypto') | undefined;

/** One listener serves all, since Node warns of many. */
const exitTasks = new Set<(exitCode: number) => void>();
const runExitTasks = (exitCode: number): void => [...exitTasks].forEach((task) => task(exitCode));

/** What polysmt needs from where it runs. This one is for Node, Bun and Deno, and `browser.ts` has that for browsers. */
export const platform = {
  /** Without files, any use of `fs` or `paths` throws an `UnsupportedError`. */
  hasFiles: true,
  fs,
  paths,
  /** In hexadecimal. It names files, so it exists only with them. */
  sha256: (text: string): string =>
    (crypto ??= process.getBuiltinModule('node:crypto')).createHash('sha256').update(text).digest('hex'),
  processId: process.pid,
  /** When the process started, in whole milliseconds since 1970. */
  processStart: Math.floor(Date.now() - process.uptime() * 1000),
  isRunning(processId: number): boolean {
    try {
      // Signal 0 only asks.
      return process.kill(processId, 0);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EPERM';
    }
  },
  environment: (): Readonly<Record<string, string | undefined>> => process.env,
  /** Those after the script's name. */
  commandLine: (): readonly string[] => process.argv.slice(2),
  cores: (): number => availableParallelism(),
  /** Runs the task when the process ends, for a context that is never closed. Gives the function that cancels that. */
  atExit(task: (exitCode: number) => void): () => void {
    if (exitTasks.size === 0) process.on('exit', runExitTasks);
    exitTasks.add(task);
    return () => {
      if (exitTasks.delete(task) && exitTasks.size === 0) process.off('exit', runExitTasks);
    };
  },
  /** Stops the warning that a signal with many listeners gives. */
  allowManyListeners: (signal: AbortSignal): void => setMaxListeners(0, signal),
};
