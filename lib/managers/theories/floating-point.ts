import { FormulaError } from '../../errors';
import {
  Formula,
  type BitvectorFormula,
  type BooleanFormula,
  type FloatingPointFormula,
  type RoundingModeFormula,
  type Term,
} from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import { equal } from '../../terms/operators/core';
import * as fp from '../../terms/operators/float';
import { formatOf } from '../../terms/type-rules';
import {
  FormulaType,
  requireName,
  typeOfKind,
  type BitvectorType,
  type FloatingPointType,
  type IntegerType,
  type RationalType,
} from '../../terms/types';
import { floatOf } from '../../terms/values/plain';
import type { RoundingMode } from '../../terms/values/rounding';
import { cast, roundedConstant, tiedToBits } from './float-conversions';
import { TheoryManager } from '../formula-creator';
import { type BitvectorOperand, type FloatSource } from '../../terms/operands';
import type { WidthSum } from '../../terms/widths';

/** A float, or a plain value that is rounded to the format of the other operands. */
export type FloatOperand<T extends FloatingPointType> = Formula<T> | FloatSource;

/** A rounding mode by name, or as a formula. */
export type RoundingModeOperand = RoundingMode | RoundingModeFormula;

/** The types that floats are cast to and from. */
export type NumericType = FloatingPointType | BitvectorType | IntegerType | RationalType;

/** The bit patterns that NaN and the infinities get. Each key is such a constant, or the number that stands for it. */
export type SpecialPatterns = ReadonlyMap<FloatingPointFormula | number, BitvectorOperand>;

/** A bit-vector variable, and what ties it to a float. */
export interface TiedBitvector<Width extends number = number> {
  /** The variable. */
  readonly bitvector: BitvectorFormula<Width>;
  /** Add this to the prover, and the variable holds the float's bits. */
  readonly constraint: BooleanFormula;
}

const format = (type: FloatingPointType): FloatingPointType =>
  typeOfKind(type, 'floatingPoint', 'a floating-point type');

/**
 * IEEE 754 floats of any format. It is `formulaManager.fp`. Where a method takes a rounding mode, the default is the
 * option `solver.floatingPointRoundingMode`.
 *
 * @example
 * ```ts
 * const x = fp.makeVariable('x', FormulaType.floatingPoint(8, 24));
 * prover.addConstraint(fp.equalWithFPSemantics(x, x).not());
 * if ((await prover.check()) === 'sat') console.log(await prover.evaluate([x.isNaN()])); // [ true ]
 * ```
 */
export abstract class AbstractFloatingPointFormulaManager extends TheoryManager {
  /** The variable of that name and format. */
  makeVariable<T extends FloatingPointType>(name: string, type: T): Formula<T> {
    return this.creator.variable('fp.makeVariable', name, () => format(type));
  }

  /**
   * The float nearest to an exact value, rounded once. A `number` keeps −0, NaN and the infinities. A string holds a
   * decimal, a fraction such as `'2/7'`, or a hexadecimal float such as `'0x1.8p-3'`, so it can be a value's own text.
   */
  makeNumber<T extends FloatingPointType>(value: FloatSource, type: T, mode?: RoundingModeOperand): Formula<T> {
    const { creator } = this;
    return creator.build('fp.makeNumber', () =>
      roundedConstant(this.#mode(mode), (name) => creator.table.constant(format(type), floatOf(value, type, name))),
    );
  }

  /** The constant +∞. */
  makePlusInfinity<T extends FloatingPointType>(type: T): Formula<T> {
    return this.creator.build('fp.makePlusInfinity', () => this.creator.operand(Infinity, format(type)));
  }

  /** The constant −∞. */
  makeMinusInfinity<T extends FloatingPointType>(type: T): Formula<T> {
    return this.creator.build('fp.makeMinusInfinity', () => this.creator.operand(-Infinity, format(type)));
  }

  /** The constant NaN. */
  makeNaN<T extends FloatingPointType>(type: T): Formula<T> {
    return this.creator.build('fp.makeNaN', () => this.creator.operand(NaN, format(type)));
  }

  /** A rounding mode as a formula. */
  makeRoundingMode(mode: RoundingMode): RoundingModeFormula {
    return this.creator.build('fp.makeRoundingMode', () => this.creator.typed(mode, FormulaType.roundingMode));
  }

  /** Flips the sign. NaN stays NaN. */
  negate<T extends FloatingPointType>(x: Formula<T>): Formula<T> {
    return this.creator.apply('fp.negate', fp.negate, [x], 'floatingPoint');
  }

  /** Clears the sign. */
  abs<T extends FloatingPointType>(x: Formula<T>): Formula<T> {
    return this.creator.apply('fp.abs', fp.absolute, [x], 'floatingPoint');
  }

  /** The lesser, or the one that is not NaN. Of +0 and −0 the model picks either. */
  min<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): Formula<T> {
    return this.creator.apply('fp.min', fp.minimum, [a, b], 'floatingPoint');
  }

  /** The greater, or the one that is not NaN. Of +0 and −0 the model picks either. */
  max<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): Formula<T> {
    return this.creator.apply('fp.max', fp.maximum, [a, b], 'floatingPoint');
  }

  /** The rounded sum. */
  add<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>, mode?: RoundingModeOperand): Formula<T> {
    return this.#rounding('fp.add', fp.add, [a, b], mode);
  }

  /** The rounded difference. */
  subtract<T extends FloatingPointType>(
    a: FloatOperand<T>,
    b: FloatOperand<T>,
    mode?: RoundingModeOperand,
  ): Formula<T> {
    return this.#rounding('fp.subtract', fp.subtract, [a, b], mode);
  }

  /** The rounded product. */
  multiply<T extends FloatingPointType>(
    a: FloatOperand<T>,
    b: FloatOperand<T>,
    mode?: RoundingModeOperand,
  ): Formula<T> {
    return this.#rounding('fp.multiply', fp.multiply, [a, b], mode);
  }

  /** The rounded quotient. By zero it is an infinity, or NaN for 0/0. */
  divide<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>, mode?: RoundingModeOperand): Formula<T> {
    return this.#rounding('fp.divide', fp.divide, [a, b], mode);
  }

  /** The rounded square root. It is NaN below zero, and −0 for −0. */
  sqrt<T extends FloatingPointType>(x: Formula<T>, mode?: RoundingModeOperand): Formula<T> {
    return this.#rounding('fp.sqrt', fp.squareRoot, [x], mode);
  }

  /** `a × b + c`, rounded once. */
  fusedMultiplyAdd<T extends FloatingPointType>(
    a: FloatOperand<T>,
    b: FloatOperand<T>,
    c: FloatOperand<T>,
    mode?: RoundingModeOperand,
  ): Formula<T> {
    return this.#rounding('fp.fusedMultiplyAdd', fp.fusedMultiplyAdd, [a, b, c], mode);
  }

  /** The integral value that it rounds to, still as a float. */
  round<T extends FloatingPointType>(x: Formula<T>, mode?: RoundingModeOperand): Formula<T> {
    return this.#rounding('fp.round', fp.roundToIntegral, [x], mode);
  }

  /** The IEEE remainder `a − b × n` for the integer n nearest to `a / b`. Unlike `%`, that of 5 and 3 is −1. */
  remainder<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): Formula<T> {
    return this.creator.apply('fp.remainder', fp.remainder, [a, b], 'floatingPoint');
  }

  /** Identity: NaN is NaN, and +0 is not −0. */
  assignment<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): BooleanFormula {
    return this.creator.apply('fp.assignment', equal, [a, b], 'floatingPoint');
  }

  /** IEEE equality: false on NaN, and +0 equals −0. */
  equalWithFPSemantics<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): BooleanFormula {
    return this.creator.apply('fp.equalWithFPSemantics', fp.equal, [a, b], 'floatingPoint');
  }

  /** `a < b`, and false on NaN. */
  lessThan<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): BooleanFormula {
    return this.creator.apply('fp.lessThan', fp.lessThan, [a, b], 'floatingPoint');
  }

  /** `a ≤ b`, and false on NaN. */
  lessOrEquals<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): BooleanFormula {
    return this.creator.apply('fp.lessOrEquals', fp.lessOrEqual, [a, b], 'floatingPoint');
  }

  /** `a > b`, and false on NaN. */
  greaterThan<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): BooleanFormula {
    return this.creator.apply('fp.greaterThan', fp.greaterThan, [a, b], 'floatingPoint');
  }

  /** `a ≥ b`, and false on NaN. */
  greaterOrEquals<T extends FloatingPointType>(a: FloatOperand<T>, b: FloatOperand<T>): BooleanFormula {
    return this.creator.apply('fp.greaterOrEquals', fp.greaterOrEqual, [a, b], 'floatingPoint');
  }

  /** True for NaN. */
  isNaN(x: FloatingPointFormula): BooleanFormula {
    return this.creator.apply('fp.isNaN', fp.isNaN, [x], 'floatingPoint');
  }

  /** True for +∞ and −∞. */
  isInfinity(x: FloatingPointFormula): BooleanFormula {
    return this.creator.apply('fp.isInfinity', fp.isInfinite, [x], 'floatingPoint');
  }

  /** True for +0 and −0. */
  isZero(x: FloatingPointFormula): BooleanFormula {
    return this.creator.apply('fp.isZero', fp.isZero, [x], 'floatingPoint');
  }

  /** True when it is finite, and neither zero nor subnormal. */
  isNormal(x: FloatingPointFormula): BooleanFormula {
    return this.creator.apply('fp.isNormal', fp.isNormal, [x], 'floatingPoint');
  }

  /** True between zero and the least normal magnitude. */
  isSubnormal(x: FloatingPointFormula): BooleanFormula {
    return this.creator.apply('fp.isSubnormal', fp.isSubnormal, [x], 'floatingPoint');
  }

  /** True when the sign is set, as in −0. False for NaN. */
  isNegative(x: FloatingPointFormula): BooleanFormula {
    return this.creator.apply('fp.isNegative', fp.isNegative, [x], 'floatingPoint');
  }

  /** True when the sign is clear, as in +0. False for NaN. */
  isPositive(x: FloatingPointFormula): BooleanFormula {
    return this.creator.apply('fp.isPositive', fp.isPositive, [x], 'floatingPoint');
  }

  /**
   * Converts a float by value. `signed` matters for bit-vectors. An integer or bit-vector is rounded by the mode, so
   * pass `'RTZ'` for a cast as in C. Where the value does not exist in the type, the model decides.
   */
  castTo<T extends NumericType>(
    x: FloatingPointFormula,
    signed: boolean,
    type: T,
    mode?: RoundingModeOperand,
  ): Formula<T> {
    const { creator } = this;
    return creator.build('fp.castTo', () => cast(creator.formula(x, 'floatingPoint'), signed, type, this.#mode(mode)));
  }

  /** Rounds a float, a bit-vector, an integer or a rational to a float. `signed` matters for bit-vectors. */
  castFrom<T extends FloatingPointType>(
    x: Formula<NumericType>,
    signed: boolean,
    type: T,
    mode?: RoundingModeOperand,
  ): Formula<T> {
    return this.creator.build('fp.castFrom', () =>
      cast(this.creator.formula(x), signed, format(type), this.#mode(mode)),
    );
  }

  /** The float that has this bit pattern. */
  fromIeeeBitvector<T extends FloatingPointType>(bits: BitvectorOperand, type: T): Formula<T> {
    return this.creator.build('fp.fromIeeeBitvector', () => {
      const { exponentBits, significandBits } = format(type);
      const pattern = this.creator.operand(bits, FormulaType.bitvector(exponentBits + significandBits));
      return this.creator.table.make(fp.fromBits(exponentBits, significandBits), pattern);
    });
  }

  /** Its bit pattern. NaN has many, and the model picks one for each format. */
  toIeeeBitvector<E extends number, S extends number>(x: FloatingPointFormula<E, S>): BitvectorFormula<WidthSum<E, S>>;
  /** A variable of that name, and the constraint that gives it the float's bit pattern. */
  toIeeeBitvector<E extends number, S extends number>(
    x: FloatingPointFormula<E, S>,
    name: string,
    specials?: SpecialPatterns,
  ): TiedBitvector<WidthSum<E, S>>;
  toIeeeBitvector(
    x: FloatingPointFormula,
    name?: string,
    specials: SpecialPatterns = new Map(),
  ): BitvectorFormula | TiedBitvector {
    const { creator } = this;
    if (name === undefined)
      return creator.apply<BitvectorFormula>('fp.toIeeeBitvector', fp.toBits, [x], 'floatingPoint');
    return creator.within('fp.toIeeeBitvector', () => {
      requireName(name);
      if (!(Symbol.iterator in Object(specials)))
        throw new FormulaError('specials must be a Map from floats to bit patterns.');
      const bitvector = creator.table.variable(name, fp.toBits.type([creator.formula(x)]), true);
      const patterns = [...specials].map(([float, bits]) => [
        creator.typed(float, x.type),
        creator.typed(bits, bitvector.type),
      ]);
      return { bitvector, constraint: tiedToBits(x, bitvector, patterns) } as unknown as TiedBitvector;
    });
  }

  /** The bits of the exponent of a float or of a format: 8 for `float32`. */
  getExponentSize(x: FloatingPointFormula | FloatingPointType): number {
    return this.#formatOf('fp.getExponentSize', x).exponentBits;
  }

  /** The bits of the significand and the sign: 24 for `float32`. */
  getMantissaSizeWithSignBit(x: FloatingPointFormula | FloatingPointType): number {
    return this.#formatOf('fp.getMantissaSizeWithSignBit', x).significandBits;
  }

  #formatOf(method: string, x: FloatingPointFormula | FloatingPointType): FloatingPointType {
    return this.creator.within(method, () =>
      x instanceof Formula ? formatOf(this.creator.formula(x, 'floatingPoint')) : format(x),
    );
  }

  #mode(mode: RoundingModeOperand = this.creator.defaultRoundingMode): Term {
    return this.creator.typed(mode, FormulaType.roundingMode);
  }

  #rounding<F extends Formula>(
    method: string,
    op: Operator,
    operands: readonly unknown[],
    mode?: RoundingModeOperand,
  ): F {
    const { creator } = this;
    return creator.build(method, () =>
      creator.table.make(op, this.#mode(mode), ...creator.alike(operands, 'floatingPoint')),
    );
  }
}
