import { FormulaError } from '../../errors';
import { Feature } from '../features';
import type { Term } from '../formula';
import { indexed, operator, type IndexedFamily, type Names, type Operator } from '../operator';
import {
  alike,
  formatOf,
  giving,
  predicate,
  requireCount,
  requireType,
  signature,
  widthOf,
  type TypeRule,
} from '../type-rules';
import { FormulaType } from '../types';
import * as float from '../values/float-arithmetic';
import { FloatingPointNumber as Float } from '../values/floating-point-number';
import { Rational } from '../values/rational';
import type { RoundingMode } from '../values/rounding';
import { oneBitvector } from './bitvector';

const floats = (count: number): TypeRule => alike('floatingPoint', count);
const open = (): number => Feature.open;

/** A rounding mode, and then the operands of another rule. */
const afterMode =
  (count: number, rule: TypeRule): TypeRule =>
  (args) => {
    requireCount(args, count + 1);
    requireType(args[0], FormulaType.roundingMode);
    return rule(args.slice(1));
  };

const rounding = (
  names: Names,
  count: number,
  compute: (mode: RoundingMode, ...operands: Float[]) => Float,
): Operator =>
  operator<[RoundingMode, ...Float[]]>(names, {
    type: afterMode(count, floats(count)),
    evaluate: (values) => compute(...values),
  });

export const add = rounding(['fp.add', 'fp.add', 'FP_ADD'], 2, float.add);
export const subtract = rounding(['fp.sub', 'fp.subtract', 'FP_SUB'], 2, (mode, x, y) =>
  float.add(mode, x, float.negate(y)),
);
export const multiply = rounding(['fp.mul', 'fp.multiply', 'FP_MUL'], 2, float.multiply);
export const divide = rounding(['fp.div', 'fp.divide', 'FP_DIV'], 2, float.divide);
export const fusedMultiplyAdd = rounding(['fp.fma', 'fp.fusedMultiplyAdd', 'FP_FMA'], 3, float.fusedMultiplyAdd);
export const squareRoot = rounding(['fp.sqrt', 'fp.sqrt', 'FP_SQRT'], 1, float.squareRoot);
export const roundToIntegral = rounding(
  ['fp.roundToIntegral', 'fp.round', 'FP_ROUND_TO_INTEGRAL'],
  1,
  float.roundToIntegral,
);

export const negate = operator<[Float]>(['fp.neg', 'fp.negate', 'FP_NEG'], {
  symbol: '-',
  type: floats(1),
  evaluate: ([x]) => float.negate(x),
});
export const absolute = operator<[Float]>(['fp.abs', 'fp.abs', 'FP_ABS'], {
  type: floats(1),
  evaluate: ([x]) => (x.sign ? float.negate(x) : x),
});
export const remainder = operator<Float[]>(['fp.rem', 'fp.remainder', 'FP_REM'], {
  type: floats(2),
  evaluate: ([x, y]) => float.remainder(x, y),
});

const extreme = (names: Names, direction: number): Operator =>
  operator<Float[]>(names, { type: floats(2), evaluate: ([x, y]) => float.extreme(x, y, direction), features: open });

export const minimum = extreme(['fp.min', 'fp.min', 'FP_MIN'], -1);
export const maximum = extreme(['fp.max', 'fp.max', 'FP_MAX'], 1);

const comparison = (names: Names, symbol: string | undefined, holds: (order: number) => boolean): Operator =>
  operator<Float[]>(names, { symbol, type: predicate(floats(2)), evaluate: ([x, y]) => holds(float.compare(x, y)) });

export const equal = comparison(['fp.eq', 'fp.equalWithFPSemantics', 'FP_EQ'], undefined, (order) => order === 0);
export const lessThan = comparison(['fp.lt', 'fp.lessThan', 'FP_LT'], '<', (order) => order < 0);
export const lessOrEqual = comparison(['fp.leq', 'fp.lessOrEquals', 'FP_LE'], '<=', (order) => order <= 0);
export const greaterThan = comparison(['fp.gt', 'fp.greaterThan', 'FP_GT'], '>', (order) => order > 0);
export const greaterOrEqual = comparison(['fp.geq', 'fp.greaterOrEquals', 'FP_GE'], '>=', (order) => order >= 0);

const classifier = (names: Names, holds: (x: Float) => boolean): Operator =>
  operator<[Float]>(names, { type: predicate(floats(1)), evaluate: ([x]) => holds(x) });

export const isNaN = classifier(['fp.isNaN', 'fp.isNaN', 'FP_IS_NAN'], (x) => x.isNaN());
export const isInfinite = classifier(['fp.isInfinite', 'fp.isInfinity', 'FP_IS_INF'], (x) => x.isInfinity());
export const isZero = classifier(['fp.isZero', 'fp.isZero', 'FP_IS_ZERO'], (x) => x.isZero());
export const isNormal = classifier(
  ['fp.isNormal', 'fp.isNormal', 'FP_IS_NORMAL'],
  (x) => x.isFinite() && x.exponent !== 0n,
);
export const isSubnormal = classifier(
  ['fp.isSubnormal', 'fp.isSubnormal', 'FP_IS_SUBNORMAL'],
  (x) => x.exponent === 0n && !x.isZero(),
);
export const isNegative = classifier(['fp.isNegative', 'fp.isNegative', 'FP_IS_NEGATIVE'], (x) => x.sign === 1);
export const isPositive = classifier(
  ['fp.isPositive', 'fp.isPositive', 'FP_IS_POSITIVE'],
  (x) => x.sign === 0 && !x.isNaN(),
);

/** Reads a bit pattern as a float. */
export const fromBits = indexed<[bigint]>(
  ['to_fp', 'fp.fromIeeeBitvector', 'FP_FROM_IEEEBV'],
  (exponentBits, significandBits) => {
    const format = FormulaType.floatingPoint(exponentBits, significandBits);
    return {
      type: signature([FormulaType.bitvector(exponentBits + significandBits)], format),
      evaluate: ([bits]) => Float.fromBits(bits, format),
    };
  },
);

function convertible([source]: readonly Term[]): FormulaType {
  if (['floatingPoint', 'rational', 'bitvector'].includes(source.type.kind)) return source.type;
  throw new FormulaError(`${source} has type ${source.type}, but must be a float, a rational or a bit-vector.`);
}

/** Rounds a float, a rational or a signed bit-vector to a float. */
export const convert = indexed<[RoundingMode, Float | Rational | bigint]>(
  ['to_fp', 'fp.castFrom', 'FP_CASTFROM'],
  (exponentBits, significandBits) => {
    const format = FormulaType.floatingPoint(exponentBits, significandBits);
    return {
      type: giving(format, afterMode(1, convertible)),
      evaluate([mode, value], [, source]) {
        if (value instanceof Float) return float.convert(mode, value, format);
        const exact = typeof value === 'bigint' ? Rational.of(BigInt.asIntN(widthOf(source), value)) : value;
        return float.fromRational(mode, exact, format);
      },
    };
  },
);

export const fromUnsigned = indexed<[RoundingMode, bigint]>(
  ['to_fp_unsigned', 'fp.castFrom', 'FP_CASTFROM_UBV'],
  (exponentBits, significandBits) => {
    const format = FormulaType.floatingPoint(exponentBits, significandBits);
    return {
      type: giving(format, afterMode(1, oneBitvector)),
      evaluate: ([mode, value]) => float.fromRational(mode, Rational.of(value), format),
    };
  },
);

const toBitvector = (names: Names, signed: boolean): IndexedFamily =>
  indexed<[RoundingMode, Float]>(names, (width) => ({
    type: giving(FormulaType.bitvector(width), afterMode(1, floats(1))),
    evaluate: ([mode, x]) => float.toBitvector(mode, x, width, signed),
    features: open,
  }));

export const toUnsigned = toBitvector(['fp.to_ubv', 'fp.castTo', 'FP_CASTTO_UBV'], false);
export const toSigned = toBitvector(['fp.to_sbv', 'fp.castTo', 'FP_CASTTO_SBV'], true);

export const toRational = operator<[Float]>(['fp.to_real', 'fp.castTo', 'FP_CASTTO_REAL'], {
  type: giving(FormulaType.rational, floats(1)),
  evaluate: ([x]) => float.toRational(x),
  features: open,
});

/** No term can stand for it, so the lowering gives solvers that lack it a function and a constraint. */
export const toBits = operator<[Float]>(['fp.to_ieee_bv', 'fp.toIeeeBitvector', 'FP_AS_IEEEBV', 'to_ieee_bv'], {
  type(args) {
    floats(1)(args);
    return FormulaType.bitvector(formatOf(args[0]).exponentBits + formatOf(args[0]).significandBits);
  },
  evaluate: ([x]) => (x.isNaN() ? undefined : x.toBits()),
  features: () => Feature.open | Feature.derived,
});
