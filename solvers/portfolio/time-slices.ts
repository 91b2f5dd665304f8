import type { Control } from '../../lib/engines/control';

interface Runner {
  readonly control: Pick<Control, 'suspend'>;
  readonly share: number;
  readonly cores: number;
  /** The slices that it has had, divided by its share. Those furthest behind run next. */
  progress: number;
}

/** Long enough that refilling the processor's caches costs little, and short enough that nobody waits long. */
const sliceMilliseconds = 40;

/** One for the process, because the races of all its provers run on the same cores. */
const runners = new Set<Runner>();
let timer: ReturnType<typeof setInterval> | undefined;
let running: Runner[] = [];

/**
 * Lets the work run in turns with all other such work, in proportion to its share, until the returned function is
 * called. Waiting work is frozen and loses nothing. A solver that cannot be frozen runs all the time.
 */
export function takeTurns(control: Runner['control'], share: number, cores: number): () => void {
  const progress = runners.size === 0 ? 0 : Math.min(...[...runners].map((runner) => runner.progress));
  const runner = { control, share, cores, progress };
  runners.add(runner);
  (timer ??= setInterval(endSlice, sliceMilliseconds)).unref?.();
  assignCores();
  return () => {
    if (!runners.delete(runner)) return;
    control.suspend(false);
    if (runners.size > 0) return assignCores();
    clearInterval(timer);
    [timer, running] = [undefined, []];
  };
}

function endSlice(): void {
  for (const runner of running) runner.progress += 1 / runner.share;
  // One that is owed more than a whole core must not save up the rest, and later keep others waiting with it.
  const front = Math.max(...[...runners].map(({ progress, share }) => progress - 1 / share));
  for (const runner of runners) runner.progress = Math.max(runner.progress, front - 1 / runner.share);
  assignCores();
}

function assignCores(): void {
  const queue = [...runners].sort((a, b) => a.progress - b.progress || b.share - a.share);
  running = queue.slice(0, Math.max(...queue.map(({ cores }) => cores)));
  for (const runner of queue) runner.control.suspend(!running.includes(runner));
}
