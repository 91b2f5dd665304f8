import type { SolverBackend, SolverConnection, SolverInstallation, SolverSettings } from './backend';

/** A solver that has been started, and whether it has had commands since. */
export interface Lease {
  readonly connection: SolverConnection;
  used: boolean;
}

interface Idle {
  readonly backend: SolverBackend;
  readonly key: string;
  readonly lease: Lease;
  readonly timer: ReturnType<typeof setTimeout>;
}

const mostIdle = 6;
const idleMilliseconds = 3000;

/** Shared by all contexts, because starting a solver costs more than most queries. */
const idle = new Set<Idle>();

function remove(entry: Idle): Lease {
  clearTimeout(entry.timer);
  idle.delete(entry);
  return entry.lease;
}

/** The idle solvers of one build with one set of options. */
export class SolverPool {
  readonly key: string;
  readonly installation: SolverInstallation;
  /**
   * What each one's last user knew of its state, for one who can go on from there without a reset. It holds terms, so it
   * must go with the context and not with the idle solver.
   */
  private readonly left = new WeakMap<Idle, object | undefined>();

  /** Throws when the solver is not installed. */
  constructor(
    private readonly backend: SolverBackend,
    settings: SolverSettings,
  ) {
    this.installation = backend.locate(settings);
    this.key = JSON.stringify([backend.name, this.installation.fingerprint, settings]);
  }

  acquire(): Lease {
    for (const entry of [...idle].reverse()) {
      if (entry.backend !== this.backend || entry.key !== this.key) continue;
      const lease = remove(entry);
      if (lease.connection.alive) return lease;
    }
    return this.start();
  }

  /** An idle solver that was left in a state which the caller knows. */
  resume<Left extends object>(isKnown: (left: object) => left is Left): { lease: Lease; left: Left } | undefined {
    for (const entry of [...idle].reverse()) {
      const left = this.left.get(entry);
      if (left !== undefined && entry.lease.connection.alive && isKnown(left)) return { lease: remove(entry), left };
    }
    return undefined;
  }

  /** A solver that has never had a command. */
  start(): Lease {
    return { connection: this.installation.start(), used: false };
  }

  /** Has a solver ready from that time on. The function that it gives puts that among the idle ones. */
  holdSpareAfter(milliseconds: number): (() => void) | undefined {
    if (milliseconds === Infinity) return undefined;
    let spare: Lease | undefined;
    const timer = setTimeout(() => {
      try {
        spare = this.acquire();
      } catch {
        // Whoever needs the next solver will meet this error again.
      }
    }, milliseconds);
    return () => {
      clearTimeout(timer);
      if (spare !== undefined) void this.release(spare);
    };
  }

  /** Whether the solver has had no command, or can be reset. */
  async canServeAgain({ used }: Lease): Promise<boolean> {
    return (
      !used || (!this.backend.missingCommands?.includes('reset') && (await this.installation.canReset?.()) !== false)
    );
  }

  /** Takes back a solver that is not working on anything. It ends after a short while without use. */
  async release(lease: Lease, left?: object): Promise<void> {
    if (!lease.connection.alive || (lease.used && !(await this.canServeAgain(lease)))) return lease.connection.close();
    // One that was started ahead of need must outlast the building of the first query.
    const timer = setTimeout(() => void remove(entry).connection.close(), idleMilliseconds * (lease.used ? 1 : 5));
    const entry = { backend: this.backend, key: this.key, lease, timer };
    this.left.set(entry, left);
    timer.unref?.();
    idle.add(entry);
    if (idle.size > mostIdle) await remove([...idle][0]).connection.close();
  }
}
