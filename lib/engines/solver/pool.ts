import type { SolverBackend, SolverConnection, SolverInstallation, SolverSettings } from './backend';
import { Holders, type Holder } from './holders';
import { Turns } from './turns';

/** A solver that has been started, and whether it has had commands since. */
export interface Lease {
  readonly connection: SolverConnection;
  used: boolean;
}

/** One build of a solver with one set of options. Making one throws when the solver is not installed. */
export class SolverSource<State = unknown> {
  readonly installation: SolverInstallation;
  readonly key: string;
  /** The states in which its idle solvers were left. They hold terms, so they go with the context and not the pool. */
  readonly left = new WeakMap<object, State | undefined>();

  constructor(
    readonly backend: SolverBackend,
    readonly settings: SolverSettings,
  ) {
    this.installation = backend.locate(settings);
    this.key = JSON.stringify([backend.name, this.installation.fingerprint, settings]);
  }
}

/** The bounds that a context sets on the solvers of the process. */
export interface PoolLimits {
  readonly maxConcurrentChecks: number;
  readonly maxLiveSolvers: number;
  /** In mebibytes. */
  readonly maxLiveMemory: number;
}

interface Idle extends Pick<SolverSource, 'backend' | 'key' | 'installation'> {
  readonly lease: Lease;
  readonly timer: ReturnType<typeof setTimeout>;
}

const [mostIdle, mostNewcomers, mostSpares, framesInSight] = [6, 8, 2, 3];
/** For a solver that cannot be measured. */
const usualMebibytes = 64;
const idleMilliseconds = 3000;

/** Owns the running solvers of the process, because starting one costs more than most queries. Provers borrow them. */
class SolverPool {
  /** The newest is first. */
  private readonly idle: Idle[] = [];
  private readonly holders = new Holders();
  private spares = 0;
  readonly turns = new Turns();

  /** A solver that has never had a command. */
  start({ installation }: SolverSource): Lease {
    return { connection: installation.start(), used: false };
  }

  /** An idle solver, or else a new one. */
  borrow(source: SolverSource): Lease {
    const [found] = this.idleOf(source);
    return found === undefined ? this.start(source) : this.remove(found);
  }

  /** A solver for a prover. Several that each keep their own are likely frames of a model checker, so the next starts now. */
  lend(source: SolverSource): Lease {
    const lease = this.borrow(source);
    const frames = lease.used ? [] : [...this.holders.all].filter((holder) => holder.source === source);
    if (frames.length >= framesInSight) this.warmUp(source);
    return lease;
  }

  /** `lend` with no wait, which is possible when there is no room to make. */
  lendAtOnce(source: SolverSource): Lease | undefined {
    return this.holders.all.size === 0 ? this.lend(source) : undefined;
  }

  canResume(source: SolverSource): boolean {
    return this.idleOf(source).some((entry) => source.left.get(entry));
  }

  /** An idle solver whose state the source knows, so that it needs no reset. */
  resume<State>(source: SolverSource<State>): { lease: Lease; state: State } | undefined {
    const found = this.idleOf(source).find((entry) => source.left.get(entry));
    return found && { lease: this.remove(found), state: source.left.get(found)! };
  }

  /** Takes back a solver that can serve again. It ends after a short while without use. */
  async giveBack<State>(
    { backend, key, installation, left }: SolverSource<State>,
    lease: Lease,
    state?: State,
  ): Promise<void> {
    if (!lease.connection.alive) return lease.connection.close();
    // One that was started ahead of need must outlast the building of the first query.
    const timer = setTimeout(() => void this.remove(entry).connection.close(), idleMilliseconds * (lease.used ? 1 : 5));
    const entry = { backend, key, installation, lease, timer };
    left.set(entry, state);
    timer.unref?.();
    if (this.idle.unshift(entry) > mostIdle) await this.remove(this.idle.at(-1)!).connection.close();
  }

  /** Has a solver ready for whoever needs one next. */
  warmUp(source: SolverSource): void {
    void this.giveBack(source, this.borrow(source));
  }

  /** `warmUp` after that time, for work whose stop would end its solver. The function that it gives ends the wait. */
  holdSpareAfter(source: SolverSource, milliseconds: number): (() => void) | undefined {
    if (milliseconds === Infinity) return undefined;
    let spare: Lease | undefined;
    const timer = setTimeout(() => {
      try {
        if (this.spares < mostSpares) [spare] = [this.borrow(source), this.spares++];
      } catch {
        // Whoever needs the next solver will meet this error again.
      }
    }, milliseconds);
    return () => {
      clearTimeout(timer);
      if (spare === undefined) return;
      this.spares--;
      void this.giveBack(source, spare);
    };
  }

  /** Until `reclaim`, the holder may lose its solver. A prover that is never closed would else keep it for good. */
  offer(holder: Holder, { maxLiveSolvers }: PoolLimits): void {
    const { holders } = this;
    holders.add(holder);
    void holders.newcomerBeyond(mostNewcomers)?.close();
    while (holders.all.size > maxLiveSolvers) void holders.leastNeeded()!.close();
  }

  /** Before another solver is borrowed, takes solvers from their holders until those that are held fit in the memory. */
  async makeRoom({ maxLiveMemory }: PoolLimits): Promise<void> {
    const sizes = new Map(Array.from(this.holders.all, (holder) => [holder, holder.memory ?? usualMebibytes]));
    const closing: Promise<void>[] = [];
    for (let total = [...sizes.values()].reduce((sum, size) => sum + size, 0); total > maxLiveMemory;) {
      const holder = this.holders.leastNeeded()!;
      total -= sizes.get(holder)!;
      closing.push(holder.close());
    }
    await Promise.all(closing);
  }

  reclaim(holder: Holder): void {
    this.holders.delete(holder);
  }

  private idleOf({ backend, key, installation: { launch } }: SolverSource): Idle[] {
    const fits = (entry: Idle): boolean =>
      entry.key === key || (!entry.lease.used && launch !== undefined && entry.installation.launch === launch);
    return this.idle.filter((entry) => entry.backend === backend && fits(entry) && entry.lease.connection.alive);
  }

  private remove(entry: Idle): Lease {
    clearTimeout(entry.timer);
    this.idle.splice(this.idle.indexOf(entry), 1);
    return entry.lease;
  }
}

export const pool = new SolverPool();
