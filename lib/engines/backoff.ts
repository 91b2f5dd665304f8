const longestRest = 1024;

/** Tells when a shortcut does not pay. It counts queries and not time, so that two runs ask the same things. */
export class Backoff {
  private rest = 0;
  private nextRest: number;

  /**
   * It keeps trying until `patience` queries in a row have gained nothing, or `missesLeft` before it has ever gained.
   * One gain makes up for a third of its patience.
   */
  constructor(
    private readonly patience: number,
    private missesLeft = patience,
    private readonly firstRest = 32,
  ) {
    this.nextRest = firstRest;
  }

  /** Whether it has gained much of late. */
  get isPaying(): boolean {
    return 2 * this.missesLeft > this.patience;
  }

  /** Whether `skips` would say so. */
  get isResting(): boolean {
    return this.rest > 0;
  }

  /** Whether this query should go without the shortcut. */
  skips(): boolean {
    return this.rest > 0 && this.rest-- > 0;
  }

  record(gained: boolean): void {
    const { patience } = this;
    if (gained) {
      this.missesLeft = Math.min(patience, this.missesLeft + Math.ceil(patience / 3));
      if (this.missesLeft === patience) this.nextRest = this.firstRest;
    } else if (--this.missesLeft === 0) this.backOff();
  }

  /** Has the next queries go without the shortcut: twice as many as the last time. */
  backOff(): void {
    [this.rest, this.missesLeft] = [this.nextRest, Math.ceil(this.patience / 6)];
    this.nextRest = Math.min(longestRest, 2 * this.nextRest);
  }
}
