import type { Stream } from 'node:stream';

/** Lets the program end while a child's pipe is open. Bun's pipe to a child's input has no `unref`, and needs none. */
export function releasePipe(pipe: Stream & { unref?(): void }): void {
  pipe.unref?.();
}
