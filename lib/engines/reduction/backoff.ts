/** Reduction keeps trying until this many queries in a row have gained nothing. */
const patience = 24;
const retries = 4;
const longestRest = 1024;

/** Tells when reduction does not pay. It counts queries and not time, so that two runs ask the same things. */
export class Backoff {
  private missesLeft = patience;
  private rest = 0;
  private nextRest = 32;

  /** Whether this query should go straight to the solver. */
  skips(): boolean {
    return this.rest > 0 && this.rest-- > 0;
  }

  record(gained: boolean): void {
    if (gained) {
      this.missesLeft = Math.min(patience, this.missesLeft + 8);
      if (this.missesLeft === patience) this.nextRest = 32;
    } else if (--this.missesLeft === 0) {
      [this.rest, this.missesLeft] = [this.nextRest, retries];
      this.nextRest = Math.min(longestRest, 2 * this.nextRest);
    }
  }
}
