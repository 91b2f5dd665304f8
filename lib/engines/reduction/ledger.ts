import type { Assertions } from '../assertions';
import { Backoff } from '../backoff';

export type LedgerListener = (counter: 'skipped' | 'saved' | 'caused', amount: number) => void;

/** The work of each step, in units of evaluating one node. They are rounded from measurements with Z3 and Yices. */
export const workOf = {
  /** A check for which the solver keeps all that it has. */
  cheapCheck: 300,
  /** A check with `push` and `pop` around it. */
  check: 3000,
  /** Waiting for a check that could have been sent ahead. */
  wait: 2000,
  /** What a node that is more than a clause adds to a check. */
  costlyNode: 10,
  /** Sorting one assertion into its group, reading one value, or sending one assertion again. */
  item: 10,
};

/** How many checks' worth of work it may cause before it has saved any, and the most that it can save up. */
const [advance, mostSaved] = [6, 256];

/** A query under several assumptions shows a loop that is taken to go on for this many queries. */
const loopLength = 32;

/** A try costs a pass over all lemmas, and such loops are long, so tries are far apart. */
export const newLoopDebts = (): Backoff => new Backoff(24, 24, 512);

/** Weighs the work that query reduction causes in one prover against the work that it saves. Both are counted, not timed. */
export class Ledger {
  /** The solver's work for the present query, without that for its costly nodes. */
  private check = workOf.check;
  /** Whether the solver could have the next query while polysmt reads on, so that a check costs little. */
  overlapsSolver = false;
  private history: 'new' | 'hasRested' | 'hasSpared' = 'new';
  private balance = 0;
  private loopLeft = 0;
  private previous?: Assertions;
  private readonly misses = new Backoff(24, 8);
  private readonly ownDebts = new Backoff(24);

  /** The provers of a context share `loopDebts`, since a model checker has many that fare alike. */
  constructor(
    private readonly loopDebts: Backoff,
    private readonly listener?: LedgerListener,
  ) {}

  private get debts(): Backoff {
    return this.keepsStack ? this.loopDebts : this.ownDebts;
  }

  /** Whether the prover asks under many assumptions. Its solver learns about the stack, so no query of a part may pop that. */
  get keepsStack(): boolean {
    return this.loopLeft > 0;
  }

  /** Whether it has had to rest before it ever spared a query. */
  get hasNeverPaid(): boolean {
    return this.history === 'hasRested';
  }

  /** What `skips` would say, which counts the query. */
  willSkip({ assumed }: Assertions): boolean {
    return (assumed > 1 || this.loopLeft > 1 ? this.loopDebts : this.ownDebts).isResting || this.misses.isResting;
  }

  /** Whether reduction should stand aside for this query. */
  skips(query: Assertions): boolean {
    const isExtension = query.earlier === this.previous && query.level === query.earlier.level;
    this.loopLeft = query.assumed > 1 ? loopLength : this.loopLeft - 1;
    this.check = this.keepsStack || isExtension || this.overlapsSolver ? workOf.cheapCheck : workOf.check;
    this.previous = query;
    const skips = this.debts.skips() || this.misses.skips();
    if (skips) this.listener?.('skipped', 1);
    if (skips && this.history === 'new') this.history = 'hasRested';
    return skips;
  }

  /**
   * Ends the account of one query: whether the solver was spared it or most of it, and the work that this took. With too
   * great a debt, the next queries go without reduction.
   */
  record(isSpared: boolean, work: number, costlyNodes: number): void {
    this.misses.record(isSpared);
    this.charge(work);
    if (isSpared) {
      const worth = this.worth(costlyNodes);
      this.history = 'hasSpared';
      this.balance = Math.min(this.balance + worth, Math.max(this.balance, mostSaved * worth));
      this.listener?.('saved', worth);
    }
    if (this.balance > 0) this.debts.record(true);
    if (this.balance >= -advance * this.check) return;
    this.debts.backOff();
    this.balance = (-advance / 2) * this.check;
  }

  charge(work: number): void {
    this.balance -= work;
    this.listener?.('caused', work);
  }

  /** The most work that is worth trying, to spare the solver the present query. */
  budget(costlyNodes: number): number {
    return 2 * this.worth(costlyNodes) + Math.max(0, this.balance);
  }

  /** Whether that work would leave its debt within bounds. */
  canAfford(work: number): boolean {
    return this.balance - work >= -advance * this.check;
  }

  private worth(costlyNodes: number): number {
    return this.check + workOf.costlyNode * costlyNodes;
  }
}
