// The circuit of each operator on floats, and about how many gates it has.
// The circuits follow Brain, Schanda and Sun, "Building Better Bit-Blasting for Floating-Point Problems": special values
// are flags, and one rounder skips the cases that cannot happen.
import type { Term } from '../../../../terms/formula';
import { lookUp } from '../../../../terms/operator';
import { call } from '../../../../terms/operators/core';
import * as fp from '../../../../terms/operators/float';
import { formatOf } from '../../../../terms/type-rules';
import { FormulaType, functionType, type FloatingPointType } from '../../../../terms/types';
import * as arithmetic from './arithmetic';
import * as conversions from './conversions';
import * as packed from './packed';
import { either, hiddenBit, isInfinite, isZero, sizeOf, type Packed } from './packed';
import { fromReal, toReal } from './reals';
import { remainder, remainderRows } from './remainder';
import { all, any, choose, differ, digitsOf, join, not, widthOf } from './words';

/** The operands of a term, lowered: each as a word, a Boolean or a real, and each float also by its fields. */
interface Operands {
  readonly terms: readonly Term[];
  readonly floats: readonly Packed[];
}

export interface Circuit {
  build(operands: Operands, term: Term): Packed | Term;
  /** An estimate from the types alone, in and-gates. */
  gates(term: Term): number;
}

const shifter = (width: number): number => 3 * width * digitsOf(width);
const adders = (count: number): number => 11 * count;
const rounder = ({ exponentBits, significandBits }: FloatingPointType): number =>
  shifter(significandBits) + adders(significandBits + 3 * exponentBits);

/** For an operator that takes some rows of adders and some shifters, each as wide as the significand. */
function costing(shifters: number, rows: (precision: number, format: FloatingPointType) => number): Circuit['gates'] {
  return (term) => {
    const format = formatOf(term.args.at(-1)!);
    const precision = format.significandBits;
    return shifters * shifter(precision) + adders(rows(precision, format) * precision) + rounder(format);
  };
}

const linear = (term: Term): number => adders(sizeOf(formatOf(term.args[0])));
const wiring = (): number => 0;
/** The constants for reals have a bit for each exponent of the format, and each costs the solver far more than a gate. */
const realGates = (format: FloatingPointType): number => 100 * 2 ** format.exponentBits + format.significandBits ** 2;

/** What SMT-LIB leaves open is a symbol of its own for each operator and format, so it is a function of the operands. */
const openResult = (term: Term, which: string, type: FormulaType): Term =>
  term.table.helper(`${term.op.name} ${term.args.at(-1)!.type} ${which}`, type);

const rounding = (gates: Circuit['gates'], build: (mode: Term, ...floats: Packed[]) => Packed): Circuit => ({
  build: ({ terms, floats }) => build(terms[0], ...floats),
  gates,
});

const plain = (gates: Circuit['gates'], build: (...floats: Packed[]) => Packed | Term): Circuit => ({
  build: ({ floats }) => build(...floats),
  gates,
});

const classifier = (holds: (x: Packed) => Term): Circuit => plain(linear, (x) => all(not(x.isNaN), holds(x)));

const extreme = (isFirst: (x: Packed, y: Packed) => Term): Circuit => ({
  build({ floats: [x, y] }, term) {
    const [ofNegative, ofPositive] = ['-0 +0', '+0 -0'].map((zeros) => openResult(term, zeros, FormulaType.boolean));
    const isOpen = all(packed.areZeros(x, y), differ(x.sign, y.sign));
    const takesFirst = choose(isOpen, choose(x.sign, ofNegative, ofPositive), isFirst(x, y));
    return { ...either(any(y.isNaN, all(not(x.isNaN), takesFirst)), x, y), isNaN: all(x.isNaN, y.isNaN) };
  },
  gates: linear,
});

const toFloat = (signed: boolean): Circuit => ({
  build({ terms: [mode, source], floats: [x] }, term) {
    if (x !== undefined) return conversions.convert(mode, x, formatOf(term));
    if (source.type.kind === 'rational') return fromReal(mode, source, formatOf(term));
    return conversions.fromBitvector(mode, source, signed, formatOf(term));
  },
  gates(term) {
    const { type } = term.args[1];
    if (type.kind === 'rational') return realGates(formatOf(term)) + rounder(formatOf(term));
    const width = type.kind === 'floatingPoint' ? type.significandBits : widthOf(term.args[1]);
    return shifter(width) + adders(width + sizeOf(formatOf(term)));
  },
});

const toBitvector = (signed: boolean): Circuit => ({
  build({ terms, floats: [x] }, term) {
    const { fits, word } = conversions.toBitvector(terms[0], x, widthOf(term), signed);
    const beyond = openResult(term, 'beyond', functionType([terms[0].type, terms[1].type], term.type));
    return choose(fits, word, term.table.make(call, beyond, ...terms));
  },
  gates: (term) => shifter(widthOf(term)) + adders(2 * widthOf(term) + sizeOf(formatOf(term.args[1]))),
});

const toRational: Circuit = {
  build({ floats: [x] }, term) {
    const [ofNaN, ofLeast, ofMost] = ['NaN', '-oo', '+oo'].map((float) => openResult(term, float, term.type));
    return choose(x.isNaN, ofNaN, choose(isInfinite(x), choose(x.sign, ofLeast, ofMost), toReal(x)));
  },
  gates: (term) => realGates(formatOf(term.args[0])),
};

const toBits: Circuit = {
  build({ floats: [x] }, term) {
    const { table } = term;
    const free = packed.fromPattern(openResult(term, 'NaN', term.type), x.format);
    const someNaN = join(free.sign, free.magnitude);
    const quietNaN = packed.toPattern({ ...free, isNaN: table.true });
    return choose(x.isNaN, choose(free.isNaN, someNaN, quietNaN), join(x.sign, x.magnitude));
  },
  gates: linear,
};

const sumGates = costing(1, () => 3);
const productGates = costing(2, (precision) => precision);
const quotientGates = costing(2, (precision) => precision + 2);
const fusedGates = costing(7, (precision) => precision + 5);
const rootGates = costing(1, (precision) => precision / 2);
const integralGates = costing(0, () => 1);
const remainderGates = costing(3, (_, format) => Math.min(...Object.values(remainderRows(format))));

export const circuitOf = lookUp<Circuit>([
  [fp.add, rounding(sumGates, arithmetic.add)],
  [fp.subtract, rounding(sumGates, (mode, x, y) => arithmetic.add(mode, x, packed.negated(y)))],
  [fp.multiply, rounding(productGates, arithmetic.multiply)],
  [fp.divide, rounding(quotientGates, arithmetic.divide)],
  [fp.fusedMultiplyAdd, rounding(fusedGates, arithmetic.fusedMultiplyAdd)],
  [fp.squareRoot, rounding(rootGates, arithmetic.squareRoot)],
  [fp.roundToIntegral, rounding(integralGates, conversions.roundToIntegral)],
  [fp.remainder, plain(remainderGates, remainder)],
  [fp.negate, plain(wiring, packed.negated)],
  [fp.absolute, plain(wiring, (x) => ({ ...x, sign: x.sign.table.false }))],
  [fp.minimum, extreme(packed.precedes)],
  [fp.maximum, extreme((x, y) => packed.precedes(y, x))],

  [fp.equal, plain(linear, packed.isEqual)],
  [fp.lessThan, plain(linear, packed.isLess)],
  [fp.lessOrEqual, plain(linear, packed.isAtMost)],
  [fp.greaterThan, plain(linear, (x, y) => packed.isLess(y, x))],
  [fp.greaterOrEqual, plain(linear, (x, y) => packed.isAtMost(y, x))],

  [fp.isNaN, plain(linear, (x) => x.isNaN)],
  [fp.isInfinite, classifier(isInfinite)],
  [fp.isZero, classifier(isZero)],
  [fp.isNormal, classifier((x) => all(hiddenBit(x), not(isInfinite(x))))],
  [fp.isSubnormal, classifier((x) => all(not(hiddenBit(x)), not(isZero(x))))],
  [fp.isNegative, classifier((x) => x.sign)],
  [fp.isPositive, classifier((x) => not(x.sign))],

  [fp.fromBits, { build: ({ terms: [pattern] }, term) => packed.fromPattern(pattern, formatOf(term)), gates: wiring }],
  [fp.convert, toFloat(true)],
  [fp.fromUnsigned, toFloat(false)],
  [fp.toSigned, toBitvector(true)],
  [fp.toUnsigned, toBitvector(false)],
  [fp.toRational, toRational],
  [fp.toBits, toBits],
]);
