import type { Choices } from '../../terms/inversion';
import { bitLength } from '../../terms/values/integers';

/** Choices from Marsaglia's xorshift, so that two runs with one seed make the same. */
export class SeededChoices implements Choices {
  /** While it is false, `flip` gives true and `distance` gives 0, which make the least change. */
  strays = true;
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * count);
  }

  flip(): boolean {
    return !this.strays || this.below(2) === 0;
  }

  distance(most: bigint): bigint {
    if (!this.strays || this.below(4) === 0) return 0n;
    const bits = 1 + this.below(Math.min(64, bitLength(most)));
    const random = (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32));
    return BigInt.asUintN(bits, random) % (most + 1n);
  }
}
