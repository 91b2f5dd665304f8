// The inverses of bit-vector operators that take more than a line.
import { quotientPast, type Inversion } from '../inversion';
import type { BitvectorType } from '../types';
import { bitLength } from '../values/integers';

export type Inverse = (at: number, inversion: Inversion<bigint[]>) => bigint | undefined;

const typeOf = ({ term }: Inversion<bigint[]>): BitvectorType => term.type as BitvectorType;

/** Newton's method doubles the right bits in each step. */
function inverseOfOdd(odd: bigint, width: number): bigint {
  let inverse = odd;
  for (let bits = 3; bits < width; bits *= 2) inverse = BigInt.asUintN(width, inverse * (2n - odd * inverse));
  return inverse;
}

/** The plain quotient is the small one, which an operand that was widened can take. The modular one may be exact where that is not. */
export const ofProduct: Inverse = (at, inversion) => {
  const { values, wanted, result, choices } = inversion;
  const factor = values[1 - at];
  if (factor === 0n) return values[at] === 0n ? 1n : undefined;
  const twos = bitLength(factor & -factor) - 1;
  if (wanted % factor === 0n || BigInt.asUintN(twos, wanted) !== 0n || choices.flip())
    return quotientPast(wanted, result, factor);
  const width = typeOf(inversion).width - twos;
  return BigInt.asUintN(width, (wanted >> BigInt(twos)) * inverseOfOdd(factor >> BigInt(twos), width));
};

export const ofQuotient: Inverse = (at, inversion) => {
  const {
    values: [a, b],
    wanted,
    choices,
  } = inversion;
  const { allOnes } = typeOf(inversion);
  if (at === 1) return wanted === allOnes ? 0n : wanted === 0n ? a + 1n : a / wanted || 1n;
  if (b === 0n || wanted * b > allOnes) return allOnes;
  const room = allOnes - wanted * b;
  return wanted * b + choices.distance(room < b ? room : b - 1n);
};

export const ofRemainder: Inverse = (at, inversion) => {
  const {
    values: [a, b],
    wanted,
    result,
    choices,
  } = inversion;
  if (at === 1) return a === wanted ? 0n : a > 2n * wanted ? a - wanted : wanted + 1n;
  if (wanted >= b) return wanted;
  const nearest = a - result + wanted;
  const { allOnes } = typeOf(inversion);
  return nearest <= allOnes && choices.flip() ? nearest : wanted + b * choices.distance((allOnes - wanted) / b);
};

export const ofSignedQuotient: Inverse = (at, inversion) => {
  const [a, b, wanted] = [...inversion.values, inversion.wanted].map((each) =>
    BigInt.asIntN(typeOf(inversion).width, each),
  );
  return at === 0 ? wanted * b : wanted === 0n ? undefined : a / wanted;
};

export const ofSignedRemainder: Inverse = (at, { values: [a], wanted, result, choices }) =>
  at === 1 ? a - wanted : choices.flip() ? a - result + wanted : wanted;

/** More distances than these are not tried. */
const longestShift = 256;

/** Bits that are shifted out keep their values. `back` shifts the other way. */
export const ofShift =
  (back: (bits: bigint, distance: bigint) => bigint): Inverse =>
  (at, inversion) => {
    const {
      term,
      values: [a, distance],
      wanted,
    } = inversion;
    const type = typeOf(inversion);
    if (at === 0) return distance >= type.width ? wanted : back(wanted, distance) | (a & ~back(type.allOnes, distance));
    for (let other = 0n; other <= Math.min(type.width, longestShift); other++) {
      if (term.op.evaluate!([a, other], term.args, type) === wanted) return other;
    }
    return 0n;
  };

/** For a value that is too wide: its low bits, as when a word is put together, or the nearest bound, as in a sum. */
export function ofExtension(signed: boolean, { term, wanted, choices }: Inversion<[bigint]>): bigint {
  const { width, allOnes } = term.args[0].type as BitvectorType;
  const [least, most] = signed ? [-(allOnes + 1n) / 2n, allOnes / 2n] : [0n, allOnes];
  const number = BigInt.asIntN((term.type as BitvectorType).width, wanted);
  if ((number >= least && number <= most) || choices.flip()) return BigInt.asUintN(width, wanted);
  return number < least ? least : most;
}
