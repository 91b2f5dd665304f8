/** Holds the most recently used items, up to a count and a total weight. */
export class BoundedSet<Item> {
  private readonly weights = new Map<Item, number>();
  private weight = 0;

  constructor(
    private readonly mostItems: number,
    private readonly mostWeight: number,
    private readonly onDrop: (item: Item) => void,
  ) {}

  add(item: Item, weight: number): void {
    this.weights.set(item, weight);
    this.weight += weight;
    if (this.weights.size <= this.mostItems && this.weight <= this.mostWeight) return;
    // Dropping a batch keeps the cost of finding the oldest item small.
    for (const [oldest, itsWeight] of this.weights) {
      if (this.weights.size <= this.mostItems * 0.9 && this.weight <= this.mostWeight * 0.9) break;
      this.weights.delete(oldest);
      this.weight -= itsWeight;
      this.onDrop(oldest);
    }
  }

  /** Marks an item that is held as just used. */
  touch(item: Item): void {
    const weight = this.weights.get(item);
    if (weight !== undefined && this.weights.delete(item)) this.weights.set(item, weight);
  }
}
