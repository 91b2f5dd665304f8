import type { Term } from './formula';

/** Below this many terms nothing is let go, so small programs never pay for weak references. */
const youngTermsKept = 20_000;

/**
 * A hash set of terms, with open addressing. New terms are held strongly, because a `WeakRef` costs more than
 * the rest of building a term. `release` later holds them weakly and drops those that have been collected.
 */
export class InternSet {
  /** Pairs of a hash and a position in `entries`, counted from 1. */
  private slots = new Int32Array(2 * 1024);
  private entries: (Term | WeakRef<Term>)[] = [];
  private weakCount = 0;
  private sweepAt = 2 * youngTermsKept;
  private cursor = 0;

  /** Starts a search. Call `next` for each candidate. */
  first(hash: number): Term | undefined {
    this.cursor = (hash << 1) - 2;
    return this.next(hash);
  }

  next(hash: number): Term | undefined {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let at = (this.cursor + 2) & mask; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] !== hash) continue;
      const position = slots[at + 1] - 1;
      const entry = this.entries[position];
      const term = position < this.weakCount ? (entry as WeakRef<Term>).deref() : (entry as Term);
      this.cursor = at;
      if (term !== undefined) return term;
    }
    return undefined;
  }

  add(hash: number, term: Term): void {
    const count = this.entries.push(term);
    this.place(hash, count);
    if (count * 8 > this.slots.length * 3) this.rehash(this.slots.length * 2);
  }

  /** Whether enough terms are held strongly for `release` to be worth its cost. */
  get isDueForRelease(): boolean {
    return this.entries.length - this.weakCount >= youngTermsKept;
  }

  release(): void {
    if (this.weakCount >= this.sweepAt) this.sweep();
    const { entries } = this;
    for (let at = this.weakCount; at < entries.length; at++) entries[at] = new WeakRef(entries[at] as Term);
    this.weakCount = entries.length;
  }

  private sweep(): void {
    const positions = new Int32Array(this.entries.length + 1);
    const live: (Term | WeakRef<Term>)[] = [];
    this.entries.forEach((entry, at) => {
      if (at >= this.weakCount || (entry as WeakRef<Term>).deref() !== undefined) positions[at + 1] = live.push(entry);
    });
    this.weakCount -= this.entries.length - live.length;
    this.entries = live;
    this.sweepAt = Math.max(2 * youngTermsKept, 1.5 * this.weakCount);
    this.rehash(2 ** Math.ceil(Math.log2(4 * live.length + 2048)), positions);
  }

  private rehash(length: number, newPositions?: Int32Array): void {
    const old = this.slots;
    this.slots = new Int32Array(length);
    for (let at = 0; at < old.length; at += 2) {
      const position = newPositions === undefined ? old[at + 1] : newPositions[old[at + 1]];
      if (position !== 0) this.place(old[at], position);
    }
  }

  private place(hash: number, position: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (hash << 1) & mask;
    while (slots[at + 1] !== 0) at = (at + 2) & mask;
    slots[at] = hash;
    slots[at + 1] = position;
  }
}
