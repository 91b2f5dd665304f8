/** Positions by their hashes, with open addressing. Positions count from 1, and several may share a hash. */
export class HashIndex {
  /** Pairs of a hash and a position. */
  private slots: Int32Array;
  private count = 0;
  private cursor = 0;

  /** `capacity` is a power of two. The index grows when three quarters of that are in use. */
  constructor(capacity: number) {
    this.slots = new Int32Array(2 * capacity);
  }

  /** Starts a search, and gives the first position with that hash, or 0. */
  first(hash: number): number {
    this.cursor = (hash << 1) - 2;
    return this.next(hash);
  }

  next(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = (this.cursor + 2) & mask;
    while (slots[at + 1] !== 0 && slots[at] !== hash) at = (at + 2) & mask;
    this.cursor = at;
    return slots[at + 1];
  }

  add(hash: number, position: number): void {
    place(this.slots, hash, position);
    if (++this.count * 8 > this.slots.length * 3) this.slots = copied(this.slots, 2 * this.slots.length);
  }

  /** Gives each position its new number, and drops those whose new number is 0. */
  renumber(positions: Int32Array): void {
    const { slots } = this;
    this.count = 0;
    for (let at = 1; at < slots.length; at += 2) if ((slots[at] = positions[slots[at]]) !== 0) this.count++;
    this.slots = copied(slots, 2 ** Math.ceil(Math.log2(3 * this.count + 16)));
  }
}

function copied(slots: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(length);
  for (let at = 0; at < slots.length; at += 2) if (slots[at + 1] !== 0) place(copy, slots[at], slots[at + 1]);
  return copy;
}

function place(slots: Int32Array, hash: number, position: number): void {
  const mask = slots.length - 1;
  let at = (hash << 1) & mask;
  while (slots[at + 1] !== 0) at = (at + 2) & mask;
  slots[at] = hash;
  slots[at + 1] = position;
}
