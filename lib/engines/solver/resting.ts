// A prover that is never closed would keep its solver for good. It can always replay its stack, so only the provers
// that were used last keep theirs.

interface Holder {
  /** Gives the solver up. */
  close(): Promise<void>;
}

const mostResting = 8;

/** Shared by all contexts. The one that has rested longest is first. */
const resting = new Set<Holder>();

/** Says that a holder has finished a piece of work, and may lose its solver until it next calls `wake`. */
export function rest(holder: Holder): void {
  resting.add(holder);
  if (resting.size <= mostResting) return;
  const [oldest] = resting;
  resting.delete(oldest);
  void oldest.close();
}

export const wake = (holder: Holder): void => void resting.delete(holder);
