import { FormulaError } from '../../errors';
import { Feature } from '../features';
import type { Term } from '../formula';
import { indexed, operator, type IndexedFamily, type Operator } from '../operator';
import {
  alike,
  formatOf,
  giving,
  predicate,
  requireCount,
  requireKind,
  requireType,
  widthOf,
  type TypeRule,
} from '../type-rules';
import { FormulaType } from '../types';
import * as float from '../values/float-arithmetic';
import { FloatingPointNumber as Float } from '../values/floating-point-number';
import { Rational } from '../values/rational';
import type { RoundingMode } from '../values/rounding';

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
  name: string,
  count: number,
  compute: (mode: RoundingMode, ...operands: Float[]) => Float,
): Operator =>
  operator<[RoundingMode, ...Float[]]>(name, {
    type: afterMode(count, floats(count)),
    evaluate: (values) => compute(...values),
  });

export const add = rounding('fp.add', 2, float.add);
export const subtract = rounding('fp.sub', 2, (mode, x, y) => float.add(mode, x, float.negate(y)));
export const multiply = rounding('fp.mul', 2, float.multiply);
export const divide = rounding('fp.div', 2, float.divide);
export const fusedMultiplyAdd = rounding('fp.fma', 3, float.fusedMultiplyAdd);
export const squareRoot = rounding('fp.sqrt', 1, float.squareRoot);
export const roundToIntegral = rounding('fp.roundToIntegral', 1, float.roundToIntegral);

export const negate = operator<[Float]>('fp.neg', { symbol: '-', type: floats(1), evaluate: ([x]) => float.negate(x) });
export const absolute = operator<[Float]>('fp.abs', {
  type: floats(1),
  evaluate: ([x]) => (x.sign ? float.negate(x) : x),
});
export const remainder = operator<Float[]>('fp.rem', { type: floats(2), evaluate: ([x, y]) => float.remainder(x, y) });

const extreme = (name: string, direction: number): Operator =>
  operator<Float[]>(name, { type: floats(2), evaluate: ([x, y]) => float.extreme(x, y, direction), features: open });

export const minimum = extreme('fp.min', -1);
export const maximum = extreme('fp.max', 1);

const comparison = (name: string, symbol: string | undefined, holds: (order: number) => boolean): Operator =>
  operator<Float[]>(name, { symbol, type: predicate(floats(2)), evaluate: ([x, y]) => holds(float.compare(x, y)) });

export const equal = comparison('fp.eq', undefined, (order) => order === 0);
export const lessThan = comparison('fp.lt', '<', (order) => order < 0);
export const lessOrEqual = comparison('fp.leq', '<=', (order) => order <= 0);
export const greaterThan = comparison('fp.gt', '>', (order) => order > 0);
export const greaterOrEqual = comparison('fp.geq', '>=', (order) => order >= 0);

const classifier = (name: string, holds: (x: Float) => boolean): Operator =>
  operator<[Float]>(name, { type: predicate(floats(1)), evaluate: ([x]) => holds(x) });

export const isNaN = classifier('fp.isNaN', (x) => x.isNaN());
export const isInfinite = classifier('fp.isInfinite', (x) => x.isInfinity());
export const isZero = classifier('fp.isZero', (x) => x.isZero());
export const isNormal = classifier('fp.isNormal', (x) => x.isFinite() && x.exponent !== 0n);
export const isSubnormal = classifier('fp.isSubnormal', (x) => x.exponent === 0n && !x.isZero());
export const isNegative = classifier('fp.isNegative', (x) => x.sign === 1);
export const isPositive = classifier('fp.isPositive', (x) => x.sign === 0 && !x.isNaN());

/** Reads a bit pattern as a float. */
export const fromBits = indexed<[bigint]>('to_fp', (exponentBits, significandBits) => {
  const format = FormulaType.floatingPoint(exponentBits, significandBits);
  return {
    type(args) {
      requireCount(args, 1);
      requireType(args[0], FormulaType.bitvector(exponentBits + significandBits));
      return format;
    },
    evaluate: ([bits]) => Float.fromBits(bits, format),
  };
});

function convertible([source]: readonly Term[]): FormulaType {
  if (['floatingPoint', 'rational', 'bitvector'].includes(source.type.kind)) return source.type;
  throw new FormulaError(`${source} has type ${source.type}, but must be a float, a rational or a bit-vector.`);
}

/** Rounds a float, a rational or a signed bit-vector to a float. */
export const convert = indexed<[RoundingMode, Float | Rational | bigint]>('to_fp', (exponentBits, significandBits) => {
  const format = FormulaType.floatingPoint(exponentBits, significandBits);
  return {
    type: giving(format, afterMode(1, convertible)),
    evaluate([mode, value], [, source]) {
      if (value instanceof Float) return float.convert(mode, value, format);
      const exact = typeof value === 'bigint' ? Rational.of(BigInt.asIntN(widthOf(source), value)) : value;
      return float.fromRational(mode, exact, format);
    },
  };
});

export const fromUnsigned = indexed<[RoundingMode, bigint]>('to_fp_unsigned', (exponentBits, significandBits) => {
  const format = FormulaType.floatingPoint(exponentBits, significandBits);
  return {
    type: giving(
      format,
      afterMode(1, ([source]) => requireKind(source, 'bitvector')),
    ),
    evaluate: ([mode, value]) => float.fromRational(mode, Rational.of(value), format),
  };
});

const toBitvector = (name: string, signed: boolean): IndexedFamily =>
  indexed<[RoundingMode, Float]>(name, (width) => ({
    type: giving(FormulaType.bitvector(width), afterMode(1, floats(1))),
    evaluate: ([mode, x]) => float.toBitvector(mode, x, width, signed),
    features: open,
  }));

export const toUnsigned = toBitvector('fp.to_ubv', false);
export const toSigned = toBitvector('fp.to_sbv', true);

export const toRational = operator<[Float]>('fp.to_real', {
  type: giving(FormulaType.rational, floats(1)),
  evaluate: ([x]) => float.toRational(x),
  features: open,
});

/** No term can stand for it, so the lowering gives solvers that lack it a function and a constraint. */
export const toBits = operator<[Float]>('fp.to_ieee_bv', {
  type(args) {
    floats(1)(args);
    return FormulaType.bitvector(formatOf(args[0]).exponentBits + formatOf(args[0]).significandBits);
  },
  evaluate: ([x]) => (x.isNaN() ? undefined : x.toBits()),
  features: () => Feature.open | Feature.derived,
});
