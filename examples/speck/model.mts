// How an XOR difference passes through Speck32/64, whose round is x = (x >>> 7) + y ^ key, y = (y <<< 2) ^ x.
import type { BitvectorFormula, BooleanFormula, FormulaManager } from 'polysmt';

export type Word = BitvectorFormula<16>;

export interface TrailModel {
  /** The difference of both words before the first round, and after each. */
  readonly differences: readonly (readonly [Word, Word])[];
  /** For each round, the bits that each halve its probability. */
  readonly costlyBits: readonly Word[];
  /** True when the first difference is not zero, and each round can happen. */
  readonly isPossible: BooleanFormula;
}

export function trailModel({ bool, bv }: FormulaManager, rounds: number): TrailModel {
  const agree = (a: Word, b: Word, c: Word): Word => bv.and(bv.not(bv.xor(a, b)), bv.not(bv.xor(a, c)));

  /**
   * Lipmaa and Moriai: the differences a and b of two addends can give c exactly when, wherever all three agree one
   * bit lower, their xor is that bit. Each bit below the top at which they disagree halves the probability.
   */
  function addition(a: Word, b: Word, c: Word): { canHappen: BooleanFormula; costly: Word } {
    const [a1, b1, c1] = [a.shl(1), b.shl(1), c.shl(1)];
    return {
      canHappen: bv.equal(bv.and(agree(a1, b1, c1), bv.xor(a, b, c, b1)), 0),
      costly: bv.and(bv.not(agree(a, b, c)), 0x7fff),
    };
  }

  const differences: [Word, Word][] = [[bv.makeVariable(16, 'x0'), bv.makeVariable(16, 'y0')]];
  const conditions = [bool.fromBitvector(bv.or(...differences[0]!))];
  const costlyBits: Word[] = [];
  for (let round = 1; round <= rounds; round++) {
    // The key is the same in both encryptions, so it leaves the difference alone.
    const [x, y] = differences[round - 1]!;
    const sum = bv.makeVariable(16, `x${round}`);
    const { canHappen, costly } = addition(bv.rotateRight(x, 7), y, sum);
    differences.push([sum, bv.xor(bv.rotateLeft(y, 2), sum)]);
    conditions.push(canHappen);
    costlyBits.push(costly);
  }
  return { differences, costlyBits, isPossible: bool.and(conditions) };
}
