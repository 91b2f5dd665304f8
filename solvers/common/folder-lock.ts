import { mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ifPossible, messageOf, SolverError } from '../../lib/errors';

/** The holder touches the lock every second, so one that is this many milliseconds old has lost its holder. */
const abandonedAfter = 15_000;

/** Does the work while no other process does work on the same folder. */
export async function withFolderLock(
  folder: string,
  onWait: (message: string) => void,
  work: () => Promise<void>,
): Promise<void> {
  const lock = `${folder}.lock`;
  for (let attempt = 0; !tryToTake(lock); attempt++) {
    if (attempt === 0) onWait(`Waiting for another installation into ${folder}`);
    await sleep(200);
  }
  // If somebody has cleared the folder, the work will say so.
  const heartbeat = setInterval(() => ifPossible(() => utimesSync(lock, new Date(), new Date())), 1000);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(lock, { recursive: true, force: true });
  }
}

function tryToTake(lock: string): boolean {
  try {
    const held = statSync(lock, { throwIfNoEntry: false });
    if (held && Date.now() - held.mtimeMs > abandonedAfter) rmSync(lock, { recursive: true, force: true });
    mkdirSync(lock);
    return true;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw new SolverError(`Cannot make ${lock}: ${messageOf(cause)}`, { cause });
  }
}
