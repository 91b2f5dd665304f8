import type { SolverConnection } from '../../lib/engines/solver/backend';

/** A build of Z3 that has been found, but not yet loaded. */
export interface Z3Build {
  readonly location: string;
  readonly fingerprint: string;
  start(memoryLimit?: number): SolverConnection;
}

/** What the embedded Z3 needs from the platform. `node.ts` and `browser.ts` each have one. */
export interface Z3Host {
  /** @param path - From `solver.z3.path`. */
  find(path?: string): Z3Build;
  /** Present where Z3 comes over the network. It is then never started ahead of need. */
  readonly downloads?: {
    /** Gives the function that removes the listener. */
    watch(listener: (progress: DownloadProgress) => void): () => void;
  };
}

/** How much of Z3 a browser has fetched. Both numbers count bytes before compression. */
export interface DownloadProgress {
  /** The bytes so far. At the last call it equals `total`. */
  readonly loaded: number;
  /** The size of Z3's module. */
  readonly total: number;
}
