import type { Term } from './formula';
import { HashIndex } from './hash-index';

/** Terms are let go this many at a time, so small programs never pay for weak references. */
const batch = 20_000;
/** About 100 MB of terms. More are not held strongly, however seldom the engine collects. */
const mostHeldStrongly = 1_000_000;
const sampleSize = 200;
/** So many terms nearly fill an index of that capacity, which then seldom has to grow. */
const [idsForEachIndex, indexCapacity] = [5600, 8192];

/**
 * A hash set of terms. A `WeakRef` costs as much as the rest of building a term, so terms are held strongly until
 * memory calls for more: until the engine runs a full collection while a batch of them is waiting.
 * From then on each batch is held weakly once the event loop turns, and those that have been collected are dropped.
 */
export class InternSet {
  /** Where constants and variables are filed. */
  readonly leaves = new HashIndex(512);
  private readonly indexes = [this.leaves, new HashIndex(512)];
  private entries: (Term | WeakRef<Term>)[] = [];
  private weakCount = 0;
  /** How many more terms make a batch. */
  private untilBatch = batch;
  private collections?: FinalizationRegistry<undefined>;
  private isMemoryWanted = false;
  /** Whether it has work that can only be done when the event loop turns. */
  awaitsTurn = false;

  /**
   * Where an application is filed: by the id of its newest operand. Most terms are built from recent ones, so the
   * index in use is small enough to stay in the processor's cache.
   */
  indexFor(newestOperand: number): HashIndex {
    const at = 1 + ((newestOperand / idsForEachIndex) & 0xff);
    while (this.indexes.length <= at) this.indexes.push(new HashIndex(indexCapacity));
    return this.indexes[at];
  }

  /** The term at a position that an index gave, unless it has been collected. */
  at(position: number): Term | undefined {
    const entry = this.entries[position - 1];
    return position <= this.weakCount ? (entry as WeakRef<Term>).deref() : (entry as Term);
  }

  add<T extends Term>(index: HashIndex, hash: number, term: T): T {
    index.add(hash, this.entries.push(term));
    if (--this.untilBatch === 0) this.endBatch();
    return term;
  }

  private endBatch(): void {
    this.untilBatch = batch;
    if (this.awaitsTurn) return;
    this.awaitsTurn = true;
    setTimeout(() => {
      this.awaitsTurn = false;
      if (this.isMemoryWanted || this.entries.length > mostHeldStrongly) this.release();
      else this.releaseAfterCollection();
    }).unref?.();
  }

  private releaseAfterCollection(): void {
    if (this.collections !== undefined) return;
    this.collections = new FinalizationRegistry(() => this.release());
    this.collections.register({}, undefined);
  }

  private release(): void {
    this.isMemoryWanted = true;
    if (this.isWorthSweeping()) this.sweep();
    const { entries } = this;
    for (let at = this.weakCount; at < entries.length; at++) entries[at] = new WeakRef(entries[at] as Term);
    this.weakCount = entries.length;
  }

  /** Whether a third of a sample has been collected. Asking a weak reference costs as much as making one. */
  private isWorthSweeping(): boolean {
    let collected = 0;
    // Steps of the golden ratio spread evenly, and keep time with no pattern in what a program holds.
    for (let step = 0; step < sampleSize && this.weakCount > 0; step++)
      if (this.at(1 + Math.floor(((step * 0.6180339887) % 1) * this.weakCount)) === undefined) collected++;
    return 3 * collected >= sampleSize;
  }

  private sweep(): void {
    const positions = new Int32Array(this.entries.length + 1);
    const live: (Term | WeakRef<Term>)[] = [];
    this.entries.forEach((entry, at) => {
      if (at >= this.weakCount || (entry as WeakRef<Term>).deref() !== undefined) positions[at + 1] = live.push(entry);
    });
    this.weakCount -= this.entries.length - live.length;
    this.entries = live;
    for (const index of this.indexes) index.renumber(positions);
  }
}
