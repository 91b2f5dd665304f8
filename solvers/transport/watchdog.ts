// Ends the solvers of a host that could not do so itself, as after SIGKILL or `worker.terminate()`.
// Each solver leads a process group. A small process reads the current groups from a pipe, and kills them when the
// pipe closes. Windows needs none: Node puts its children in a job object that ends with it.
import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { releasePipe } from './pipes';

const shell = '/bin/sh';
const shellWatchdog =
  'while read -r line; do groups=$line; done; for group in $groups; do kill -s KILL -- "-$group"; done';
// For images without a shell. It is thirty times the size, so it is the second choice.
const nodeWatchdog = `
  let groups = [];
  require('readline').createInterface({ input: process.stdin })
    .on('line', (line) => (groups = line.match(/\\d+/g) ?? []))
    .on('close', () => groups.forEach((group) => { try { process.kill(-group, 'SIGKILL'); } catch {} }));`;

const groups = new Set<number>();
let watchdog: ChildProcess | undefined;

/** Has the process group killed when this thread ends, until the returned function is called. */
export function guardProcessGroup(group: number): () => void {
  groups.add(group);
  tellWatchdog();
  return () => {
    if (groups.delete(group)) tellWatchdog();
  };
}

function tellWatchdog(): void {
  if (groups.size > 0) {
    watchdog ??= startWatchdog();
    watchdog.stdin?.write(`${[...groups].join(' ')}\n`);
  } else {
    watchdog?.stdin?.end('\n');
    watchdog = undefined;
  }
}

function startWatchdog(): ChildProcess {
  const [command, ...args] = existsSync(shell) ? [shell, '-c', shellWatchdog] : [process.execPath, '-e', nodeWatchdog];
  // Detached, so that a signal to the host's whole group spares it.
  const child = spawn(command, args, {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    cwd: '/',
    env: { ELECTRON_RUN_AS_NODE: '1' },
  });
  const forget = (): void => {
    if (watchdog === child) watchdog = undefined;
  };
  child.on('error', forget).on('exit', (_status, signal) => {
    forget();
    if (signal === 'SIGKILL' || signal === 'SIGTERM') tellWatchdog();
  });
  child.unref();
  if (child.stdin) releasePipe(child.stdin.on('error', forget));
  return child;
}
