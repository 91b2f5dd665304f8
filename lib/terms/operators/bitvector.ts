import { FormulaError } from '../../errors';
import { limits } from '../../limits';
import type { Term } from '../formula';
import { beside, otherValue } from '../inversion';
import { indexed, operator, type IndexedFamily, type Operator } from '../operator';
import { alike, giving, predicate, requireCount, requireKind, widthOf } from '../type-rules';
import { FormulaType, requireWholeNumber, type BitvectorType } from '../types';
import * as inverse from './bitvector-inverses';

export const oneBitvector = alike('bitvector', 1);
export const twoBitvectors = alike('bitvector', 2);

export const signedValue = (value: bigint, { width }: BitvectorType): bigint => BigInt.asIntN(width, value);

/** An operator on two bit-vectors of one width. Its result is taken modulo 2^width. */
const binary = (
  name: string,
  symbol: string | undefined,
  compute: (a: bigint, b: bigint, type: BitvectorType) => bigint,
  invert: inverse.Inverse,
): Operator =>
  operator<bigint[]>(name, {
    symbol,
    type: twoBitvectors,
    evaluate: ([a, b], _, type) => compute(a, b, type as BitvectorType) & (type as BitvectorType).allOnes,
    invert,
  });

const signedBinary = (
  name: string,
  symbol: string | undefined,
  compute: (a: bigint, b: bigint) => bigint,
  invert: inverse.Inverse,
): Operator => binary(name, symbol, (a, b, type) => compute(signedValue(a, type), signedValue(b, type)), invert);

/** An operator that undoes itself. */
const unary = (name: string, symbol: string, compute: (a: bigint) => bigint): Operator =>
  operator<[bigint]>(name, {
    symbol,
    type: oneBitvector,
    evaluate: ([a], _, type) => compute(a) & (type as BitvectorType).allOnes,
    invert: (_, { wanted }) => compute(wanted),
  });

export const not = unary('bvnot', '~', (a) => ~a);
export const negate = unary('bvneg', '-', (a) => -a);

export const and = binary(
  'bvand',
  '&',
  (a, b) => a & b,
  (at, { values, wanted }) => wanted | (values[at] & ~values[1 - at]),
);
export const or = binary(
  'bvor',
  '|',
  (a, b) => a | b,
  (at, { values, wanted }) => wanted & (values[at] | ~values[1 - at]),
);
export const xor = binary(
  'bvxor',
  '^',
  (a, b) => a ^ b,
  (at, { values, wanted }) => wanted ^ values[1 - at],
);
export const add = binary(
  'bvadd',
  '+',
  (a, b) => a + b,
  (at, { values, wanted }) => wanted - values[1 - at],
);
export const subtract = binary(
  'bvsub',
  '-',
  (a, b) => a - b,
  (at, { values: [a, b], wanted }) => (at === 0 ? wanted + b : a - wanted),
);
export const multiply = binary('bvmul', '*', (a, b) => a * b, inverse.ofProduct);

export const unsignedDivide = binary('bvudiv', '/', (a, b) => (b === 0n ? -1n : a / b), inverse.ofQuotient);
export const unsignedRemainder = binary('bvurem', '%', (a, b) => (b === 0n ? a : a % b), inverse.ofRemainder);
export const signedDivide = signedBinary(
  'bvsdiv',
  '/s',
  (a, b) => (b !== 0n ? a / b : a < 0n ? 1n : -1n),
  inverse.ofSignedQuotient,
);
export const signedRemainder = signedBinary(
  'bvsrem',
  '%s',
  (a, b) => (b === 0n ? a : a % b),
  inverse.ofSignedRemainder,
);
export const signedModulo = signedBinary(
  'bvsmod',
  undefined,
  (a, b) => (b === 0n ? a : ((a % b) + b) % b),
  inverse.ofSignedRemainder,
);

const capped = (distance: bigint, { width }: BitvectorType): bigint => (distance > width ? BigInt(width) : distance);

const ofLeftShift = inverse.ofShift((bits, distance) => bits >> distance);
const ofRightShift = inverse.ofShift((bits, distance) => bits << distance);

export const shiftLeft = binary('bvshl', '<<', (a, n, type) => a << capped(n, type), ofLeftShift);
export const logicalShiftRight = binary('bvlshr', '>>', (a, n, type) => a >> capped(n, type), ofRightShift);
export const arithmeticShiftRight = binary(
  'bvashr',
  '>>s',
  (a, n, type) => signedValue(a, type) >> capped(n, type),
  ofRightShift,
);

function comparison(name: string, symbol: string, signed: boolean, holds: (a: bigint, b: bigint) => boolean): Operator {
  return operator<bigint[], boolean>(name, {
    symbol: signed ? `${symbol}s` : symbol,
    type: predicate(twoBitvectors),
    evaluate: ([a, b], [{ type }]) =>
      signed ? holds(signedValue(a, type as BitvectorType), signedValue(b, type as BitvectorType)) : holds(a, b),
    invert(at, { term, values, wanted, choices }) {
      const type = term.args[0].type as BitvectorType;
      const other = signed ? signedValue(values[1 - at], type) : values[1 - at];
      const least = signed ? -(type.allOnes + 1n) / 2n : 0n;
      const fits = (value: bigint): boolean => (at === 0 ? holds(value, other) : holds(other, value)) === wanted;
      return beside(other, fits, least, least + type.allOnes, choices);
    },
  });
}

export const unsignedLess = comparison('bvult', '<', false, (a, b) => a < b);
export const unsignedLessOrEqual = comparison('bvule', '<=', false, (a, b) => a <= b);
export const unsignedGreater = comparison('bvugt', '>', false, (a, b) => a > b);
export const unsignedGreaterOrEqual = comparison('bvuge', '>=', false, (a, b) => a >= b);
export const signedLess = comparison('bvslt', '<', true, (a, b) => a < b);
export const signedLessOrEqual = comparison('bvsle', '<=', true, (a, b) => a <= b);
export const signedGreater = comparison('bvsgt', '>', true, (a, b) => a > b);
export const signedGreaterOrEqual = comparison('bvsge', '>=', true, (a, b) => a >= b);

export const compare = operator<bigint[]>('bvcomp', {
  type: giving(FormulaType.bitvector(1), twoBitvectors),
  evaluate: ([a, b]) => BigInt(a === b),
  invert: (at, { values, wanted, choices }) => (wanted ? values[1 - at] : otherValue(values[at], choices)),
});

export const concat = operator<bigint[]>('concat', {
  symbol: '++',
  type(args) {
    requireCount(args, 2);
    return FormulaType.bitvector(requireKind(args[0], 'bitvector').width + requireKind(args[1], 'bitvector').width);
  },
  evaluate: ([high, low], args) => (high << BigInt(widthOf(args[1]))) | low,
  invert: (at, { term, wanted }) => (at === 0 ? wanted >> BigInt(widthOf(term.args[1])) : wanted),
});

const operandWidth = (args: readonly Term[]): number => (oneBitvector(args) as BitvectorType).width;

export const extract = indexed<[bigint]>('extract', (msb, lsb) => {
  requireWholeNumber('the most significant bit', msb, 0, limits.bitWidth);
  requireWholeNumber('the least significant bit', lsb, 0, msb);
  return {
    type(args) {
      if (msb < operandWidth(args)) return FormulaType.bitvector(msb - lsb + 1);
      throw new FormulaError(`${args[0]} has ${widthOf(args[0])} bits, so it has no bit ${msb}.`);
    },
    evaluate: ([a], _, type) => (a >> BigInt(lsb)) & (type as BitvectorType).allOnes,
    invert: (_, { values: [a], wanted, result }) => a ^ ((wanted ^ result) << BigInt(lsb)),
    display: ([x]) => [x, `[${msb}:${lsb}]`],
  };
});

const extension = (name: string, signed: boolean): IndexedFamily =>
  indexed<[bigint]>(name, (extraBits) => {
    requireWholeNumber('the number of extra bits', extraBits, 0, limits.bitWidth);
    return {
      type: (args) => FormulaType.bitvector(operandWidth(args) + extraBits),
      evaluate: ([a], [x], type) => (signed ? BigInt.asIntN(widthOf(x), a) & (type as BitvectorType).allOnes : a),
      invert: (_, inversion) => inverse.ofExtension(signed, inversion),
      shortcut: (_, [x]) => (extraBits === 0 ? x : undefined),
    };
  });

export const zeroExtend = extension('zero_extend', false);
export const signExtend = extension('sign_extend', true);

export const repeat = indexed<[bigint]>('repeat', (times) => {
  requireWholeNumber('the number of times', times, 1, limits.bitWidth);
  return {
    type: (args) => FormulaType.bitvector(operandWidth(args) * times),
    evaluate: ([a], [x], type) => a * ((type as BitvectorType).allOnes / (x.type as BitvectorType).allOnes),
    invert: (_, { wanted }) => wanted,
  };
});

/** Rotates left by any whole distance. A negative one rotates right. */
export function rotated(value: bigint, distance: bigint, type: BitvectorType): bigint {
  const width = BigInt(type.width);
  const left = ((distance % width) + width) % width;
  return ((value << left) | (value >> (width - left))) & type.allOnes;
}

function rotation(name: string, direction: bigint): IndexedFamily {
  const family: IndexedFamily = indexed<[bigint]>(name, (distance) => {
    requireWholeNumber('the distance', distance, 0, Number.MAX_SAFE_INTEGER);
    return {
      type: oneBitvector,
      evaluate: ([a], _, type) => rotated(a, direction * BigInt(distance), type as BitvectorType),
      invert: (_, { term, wanted }) => rotated(wanted, -direction * BigInt(distance), term.type as BitvectorType),
      // Some solvers refuse a distance of the width or more.
      shortcut: (table, [x]) =>
        distance === 0 ? x : distance >= widthOf(x) ? table.make(family(distance % widthOf(x)), x) : undefined,
    };
  });
  return family;
}

export const rotateLeft = rotation('rotate_left', 1n);
export const rotateRight = rotation('rotate_right', -1n);
