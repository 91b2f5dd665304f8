import { Control } from '../lib/engines/control';

/**
 * Maps the items, at most `most` at a time, and yields the results as they come. A result keeps its place until it is
 * taken, so a slow reader holds the input back. When the input throws, the items before that are finished first.
 */
export async function* asTheyFinish<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  most: number,
  work: (item: Item, index: number) => Promise<Result>,
  signal?: AbortSignal,
): AsyncGenerator<Result, void, undefined> {
  const input = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const control = new Control(signal);
  const finished: Result[] = [];
  let [started, taken] = [0, 0];
  let state = 'idle' as 'idle' | 'reading' | 'ended';
  let inputFault: { error: unknown } | undefined;
  let wake = (): void => {};
  control.onStop(() => wake());

  // Apart from the loop below, because an input may wait for the results of its earlier items.
  async function fill(): Promise<void> {
    if (state !== 'idle') return;
    state = 'reading';
    try {
      while (started - taken < most && !control.stopped) {
        const next = await input.next();
        if (next.done) return void (state = 'ended');
        if (!control.stopped) work(next.value, started++).then(finish, (error) => control.stop(error));
      }
      state = 'idle';
    } catch (error) {
      [state, inputFault] = ['ended', { error }];
    } finally {
      wake();
    }
  }

  function finish(result: Result): void {
    finished.push(result);
    wake();
  }

  try {
    for (void fill(); state !== 'ended' || taken < started;) {
      control.throwIfStopped();
      if (finished.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      else {
        taken++;
        void fill();
        yield finished.shift()!;
      }
    }
    if (inputFault !== undefined) throw inputFault.error;
  } finally {
    control.stop(undefined);
    control.finish();
    // An input that is in the middle of `next` may never get out of it.
    if (state === 'reading') Promise.resolve(input.return?.()).catch(() => {});
    else if (state === 'idle') await input.return?.();
  }
}
