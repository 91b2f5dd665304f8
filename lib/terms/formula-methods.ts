// The methods of a formula, under z3-solver's names. Each is a call to a manager of the formula's context.
// No signature uses the formula's own type parameter: each has a `this` of its own, so a `Formula<IntegerType>` stays
// a `Formula`.
import { FormulaError } from '../errors';
import type {
  ArrayFormula,
  BitvectorFormula,
  BooleanFormula,
  FloatingPointFormula,
  Formula,
  IntegerFormula,
  RationalFormula,
  RegexFormula,
  SequenceFormula,
  SetFormula,
  StringFormula,
} from './formula';
import { arithmeticOf, equalityOf, logicOf, managersOf, numeralsOf, orderOf, searchOf, setAlgebraOf } from './managers';
import type { Operand } from './operands';
import type { Operation } from './operation';
import { familyOf, FormulaType } from './types';
import type {
  BitvectorType,
  BooleanType,
  FloatingPointType,
  FunctionType,
  IntegerType,
  RationalType,
  RecordType,
  RegexType,
  RoundingModeType,
  SequenceType,
  SetType,
  SignatureType,
  StringType,
} from './types';
import type { WidthBetween, WidthSum } from './widths';

/** What can stand beside a formula of type `T`. An integer can stand beside a rational. */
export type Beside<T extends FormulaType> = NoInfer<Operand<T> | (T extends RationalType ? IntegerFormula : never)>;

/** The other operand of an arithmetic method. For floats a rounding mode may come first. */
export type ArithmeticOperands<T extends FormulaType> = T extends FloatingPointType
  ? [other: Beside<T>] | [mode: Operand<RoundingModeType>, other: Beside<T>]
  : [other: Beside<T>];

/** The types that have `lt` and `div`. A bit-vector has `ult` and `slt`, and `udiv` and `sdiv`. */
export type SignedType = IntegerType | RationalType | FloatingPointType;

/** For JavaScript, where no compiler says so. */
function withSign(formula: Formula, method: string): Formula {
  if (formula.type.kind !== 'bitvector') return formula;
  throw new FormulaError(`${method}: ${formula} is a bit-vector, which has no sign. Use u${method} or s${method}.`);
}

const tooMany = (method: string, formula: Formula): FormulaError =>
  new FormulaError(`${method}: there are too many operands after ${formula}.`);

/** The operands as the manager takes them, which for floats has the rounding mode last. */
function inOrder(method: string, formula: Formula, operands: unknown[]): unknown[] {
  const isFloat = formula.type.kind === 'floatingPoint';
  if (operands.length > (isFloat ? 2 : method === 'div' ? 1 : Infinity)) throw tooMany(method, formula);
  return isFloat ? operands.reverse() : operands;
}

/** What a formula can do beside its manager. Formulas read from left to right: `x.add(1).ult(y)`. */
export abstract class FormulaMethods {
  /** True when both are the same value. For floats that is identity, so NaN equals NaN. */
  eq<T extends FormulaType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    const managers = managersOf(this);
    if (this.type.kind === 'string') return managers.string.equal(this, other);
    return equalityOf(this)?.equal(this, other) ?? managers.makeEqual(this, other);
  }

  /** True when the values differ. */
  neq<T extends FormulaType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return equalityOf(this)?.distinct(this, other) ?? managersOf(this).makeDistinct(this, other);
  }

  /** What it applies to its operands. A constant, a variable and a quantifier have none. */
  operation(this: Formula): Operation | undefined {
    return managersOf(this).getOperation(this);
  }

  /** What its operation is applied to, or a quantifier's body. */
  operands(this: Formula): readonly Formula[] {
    return managersOf(this).getOperands(this);
  }

  /** The negation, or for a bit-vector the complement. */
  not<T extends BooleanType | BitvectorType>(this: Formula<T>): Formula<T> {
    return logicOf(this).not(this);
  }

  /** Conjunction, bit by bit for bit-vectors. */
  and<T extends BooleanType | BitvectorType>(this: Formula<T>, ...others: Beside<T>[]): Formula<T> {
    return logicOf(this).and(this, ...others);
  }

  /** Disjunction, bit by bit for bit-vectors. */
  or<T extends BooleanType | BitvectorType>(this: Formula<T>, ...others: Beside<T>[]): Formula<T> {
    return logicOf(this).or(this, ...others);
  }

  /** Exclusive or, bit by bit for bit-vectors. */
  xor<T extends BooleanType | BitvectorType>(this: Formula<T>, ...others: Beside<T>[]): Formula<T> {
    return logicOf(this).xor(this, ...others);
  }

  /** The negation of `and`. */
  nand<T extends BooleanType | BitvectorType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return this.and(other).not();
  }

  /** The negation of `xor`. */
  xnor<T extends BooleanType | BitvectorType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return this.xor(other).not();
  }

  /** False only when this is true and the conclusion false. */
  implies(this: BooleanFormula, conclusion: Operand<BooleanType>): BooleanFormula {
    return managersOf(this).bool.implication(this, conclusion);
  }

  /** One of two branches. A plain number needs a formula in the other branch to fix its type. */
  ite<T extends FormulaType>(this: BooleanFormula, then: Operand<T>, otherwise: Operand<T>): Formula<T> {
    return managersOf(this).bool.ifThenElse(this, then, otherwise);
  }

  /** The sum. */
  add<T extends SignedType | BitvectorType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmeticOf(this).add(this, ...inOrder('add', this, operands));
  }

  /** The difference. */
  sub<T extends SignedType | BitvectorType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmeticOf(this).subtract(this, ...inOrder('sub', this, operands));
  }

  /** The product. */
  mul<T extends SignedType | BitvectorType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmeticOf(this).multiply(this, ...inOrder('mul', this, operands));
  }

  /** The quotient. For integers it is Euclidean. */
  div<T extends SignedType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmeticOf(withSign(this, 'div')).divide(this, ...inOrder('div', this, operands));
  }

  /** The Euclidean remainder, which is never negative. */
  mod(this: IntegerFormula, divisor: Operand<IntegerType>): IntegerFormula {
    return managersOf(this).int.modulo(this, divisor);
  }

  /** The power, as the managers define it. */
  pow<T extends IntegerType | RationalType>(this: Formula<T>, exponent: Operand<IntegerType>): Formula<T> {
    return numeralsOf(this).power(this, exponent);
  }

  /** The same magnitude with the other sign. */
  neg<T extends SignedType | BitvectorType>(this: Formula<T>): Formula<T> {
    return arithmeticOf(this).negate(this);
  }

  /** The magnitude. */
  abs<T extends IntegerType | FloatingPointType>(this: Formula<T>): Formula<T> {
    const { int, fp } = managersOf(this);
    return (this.type.kind === 'floatingPoint' ? fp : int).abs(this);
  }

  /** `this < other`. */
  lt<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return orderOf(withSign(this, 'lt')).lessThan(this, other);
  }

  /** `this ≤ other`. */
  le<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return orderOf(withSign(this, 'le')).lessOrEquals(this, other);
  }

  /** `this > other`. */
  gt<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return orderOf(withSign(this, 'gt')).greaterThan(this, other);
  }

  /** `this ≥ other`. */
  ge<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return orderOf(withSign(this, 'ge')).greaterOrEquals(this, other);
  }

  /** `this < other`, as unsigned numbers. */
  ult<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.lessThan(this, other, false);
  }

  /** `this ≤ other`, as unsigned numbers. */
  ule<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.lessOrEquals(this, other, false);
  }

  /** `this > other`, as unsigned numbers. */
  ugt<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.greaterThan(this, other, false);
  }

  /** `this ≥ other`, as unsigned numbers. */
  uge<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.greaterOrEquals(this, other, false);
  }

  /** The unsigned quotient. */
  udiv<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return managersOf(this).bv.divide(this, divisor, false);
  }

  /** The unsigned remainder. */
  urem<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return managersOf(this).bv.remainder(this, divisor, false);
  }

  /** `this < other`, as signed numbers. */
  slt<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.lessThan(this, other, true);
  }

  /** `this ≤ other`, as signed numbers. */
  sle<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.lessOrEquals(this, other, true);
  }

  /** `this > other`, as signed numbers. */
  sgt<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.greaterThan(this, other, true);
  }

  /** `this ≥ other`, as signed numbers. */
  sge<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return managersOf(this).bv.greaterOrEquals(this, other, true);
  }

  /** The signed quotient. */
  sdiv<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return managersOf(this).bv.divide(this, divisor, true);
  }

  /** The signed remainder, with the sign of the dividend. */
  srem<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return managersOf(this).bv.remainder(this, divisor, true);
  }

  /** The signed remainder, with the sign of the divisor. */
  smod<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return managersOf(this).bv.smodulo(this, divisor);
  }

  /** Shifted left. */
  shl<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return managersOf(this).bv.shiftLeft(this, distance);
  }

  /** Shifted right, with copies of the sign coming in. */
  shr<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return managersOf(this).bv.shiftRight(this, distance, true);
  }

  /** Shifted right, with zeros coming in. */
  lshr<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return managersOf(this).bv.shiftRight(this, distance, false);
  }

  /** Rotated left. */
  rotateLeft<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return managersOf(this).bv.rotateLeft(this, distance);
  }

  /** Rotated right. */
  rotateRight<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return managersOf(this).bv.rotateRight(this, distance);
  }

  /** With that many copies of its sign in front. */
  signExt<Width extends number, Extra extends number>(
    this: BitvectorFormula<Width>,
    extraBits: Extra,
  ): BitvectorFormula<WidthSum<Width, Extra>> {
    return managersOf(this).bv.extend(this, extraBits, true);
  }

  /** With that many zeros in front. */
  zeroExt<Width extends number, Extra extends number>(
    this: BitvectorFormula<Width>,
    extraBits: Extra,
  ): BitvectorFormula<WidthSum<Width, Extra>> {
    return managersOf(this).bv.extend(this, extraBits, false);
  }

  /** That many copies, side by side. */
  repeat(this: BitvectorFormula, times: number): BitvectorFormula {
    return managersOf(this).bv.repeat(this, times);
  }

  /** True when the sum does not fit, in either direction. */
  addOverflows<T extends BitvectorType>(this: Formula<T>, other: Beside<T>, signed: boolean): BooleanFormula {
    return managersOf(this).bv.addOverflows(this, other, signed);
  }

  /** True when the difference does not fit, in either direction. */
  subOverflows<T extends BitvectorType>(this: Formula<T>, other: Beside<T>, signed: boolean): BooleanFormula {
    return managersOf(this).bv.subtractOverflows(this, other, signed);
  }

  /** True when the product does not fit, in either direction. */
  mulOverflows<T extends BitvectorType>(this: Formula<T>, other: Beside<T>, signed: boolean): BooleanFormula {
    return managersOf(this).bv.multiplyOverflows(this, other, signed);
  }

  /** The bits from `msb` down to `lsb`. */
  extract<Msb extends number, Lsb extends number>(
    this: BitvectorFormula,
    msb: Msb,
    lsb: Lsb,
  ): BitvectorFormula<WidthBetween<Msb, Lsb>>;
  /** At most `length` characters or elements from `start` on. */
  extract<T extends StringType | SequenceType>(
    this: Formula<T>,
    start: Operand<IntegerType>,
    length: Operand<IntegerType>,
  ): Formula<T>;
  extract(this: Formula, first: unknown, second: unknown): Formula {
    const { bv, sequence, string } = managersOf(this);
    if (this.type.kind === 'string') return string.substring(this, first, second);
    return (this.type.kind === 'bitvector' ? bv : sequence).extract(this, first, second);
  }

  /** These bits above the others. */
  concat<High extends number, Low extends number>(
    this: BitvectorFormula<High>,
    low: BitvectorFormula<Low>,
  ): BitvectorFormula<WidthSum<High, Low>>;
  /** One after the other. */
  concat<T extends StringType | SequenceType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T>;
  concat(this: Formula, other: unknown): Formula {
    const { bv, string } = managersOf(this);
    if (this.type.kind === 'regex') return string.concatRegex(this, other);
    return (this.type.kind === 'bitvector' ? bv : searchOf(this)).concat(this, other);
  }

  /** The square root. */
  sqrt<T extends FloatingPointType>(this: Formula<T>, mode?: Operand<RoundingModeType>): Formula<T> {
    return managersOf(this).fp.sqrt(this, mode);
  }

  /** The remainder of IEEE 754. */
  rem<T extends FloatingPointType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return managersOf(this).fp.remainder(this, divisor);
  }

  /** `this * factor + addend`, rounded once. */
  fma<T extends FloatingPointType>(
    this: Formula<T>,
    mode: Operand<RoundingModeType>,
    factor: Beside<T>,
    addend: Beside<T>,
  ): Formula<T> {
    return managersOf(this).fp.fusedMultiplyAdd(this, factor, addend, mode);
  }

  /** True when the float is NaN. */
  isNaN(this: FloatingPointFormula): BooleanFormula {
    return managersOf(this).fp.isNaN(this);
  }

  /** True when the float is an infinity. */
  isInf(this: FloatingPointFormula): BooleanFormula {
    return managersOf(this).fp.isInfinity(this);
  }

  /** True when the float is a zero. */
  isZero(this: FloatingPointFormula): BooleanFormula {
    return managersOf(this).fp.isZero(this);
  }

  /** True when the float is normal. */
  isNormal(this: FloatingPointFormula): BooleanFormula {
    return managersOf(this).fp.isNormal(this);
  }

  /** True when the float is subnormal. */
  isSubnormal(this: FloatingPointFormula): BooleanFormula {
    return managersOf(this).fp.isSubnormal(this);
  }

  /** True when the float is negative, as −0 is. */
  isNegative(this: FloatingPointFormula): BooleanFormula {
    return managersOf(this).fp.isNegative(this);
  }

  /** True when the float is positive, as +0 is. */
  isPositive(this: FloatingPointFormula): BooleanFormula {
    return managersOf(this).fp.isPositive(this);
  }

  /** The float's bits. For NaN, the model decides. */
  toIEEEBV<E extends number, S extends number>(this: FloatingPointFormula<E, S>): BitvectorFormula<WidthSum<E, S>> {
    return managersOf(this).fp.toIeeeBitvector(this);
  }

  /** The same number as a rational. */
  toReal(this: IntegerFormula | FloatingPointFormula): RationalFormula {
    const { int, fp } = managersOf(this);
    return this.type.kind === 'integer' ? int.toRational(this) : fp.castTo(this, true, FormulaType.rational);
  }

  /** The floor of a rational, or the number that a string of digits writes. */
  toInt(this: RationalFormula | StringFormula): IntegerFormula {
    return this.type.kind === 'string' ? managersOf(this).string.toIntegerFormula(this) : numeralsOf(this).floor(this);
  }

  /** The element at an index. */
  select<Index extends FormulaType, Element extends FormulaType>(
    this: ArrayFormula<Index, Element>,
    index: NoInfer<Operand<Index>>,
  ): Formula<Element> {
    return managersOf(this).array.select(this, index);
  }

  /** A copy with `element` at `index`. */
  store<Index extends FormulaType, Element extends FormulaType>(
    this: ArrayFormula<Index, Element>,
    index: NoInfer<Operand<Index>>,
    element: NoInfer<Operand<Element>>,
  ): ArrayFormula<Index, Element> {
    return managersOf(this).array.store(this, index, element);
  }

  /** The number of characters or elements. */
  length(this: StringFormula | SequenceFormula): IntegerFormula {
    return searchOf(this).length(this);
  }

  /** The string or sequence of the one item at a position. Out of range, it is empty. */
  at<T extends StringType | SequenceType>(this: Formula<T>, position: Operand<IntegerType>): Formula<T> {
    const { sequence, string } = managersOf(this);
    return this.type.kind === 'string' ? string.charAt(this, position) : sequence.at(this, position);
  }

  /** The element at a position. Out of range, the model decides. */
  nth<Element extends FormulaType>(this: SequenceFormula<Element>, position: Operand<IntegerType>): Formula<Element> {
    return managersOf(this).sequence.nth(this, position);
  }

  /** The first position from `from` on at which `part` stands, or −1. */
  indexOf<T extends StringType | SequenceType>(
    this: Formula<T>,
    part: Beside<T>,
    from?: Operand<IntegerType>,
  ): IntegerFormula {
    return searchOf(this).indexOf(this, part, from);
  }

  /** True when the element is in the set. */
  contains<Element extends FormulaType>(this: SetFormula<Element>, element: NoInfer<Operand<Element>>): BooleanFormula;
  /** True when `part` stands somewhere in the string or sequence. */
  contains<T extends StringType | SequenceType>(this: Formula<T>, part: Beside<T>): BooleanFormula;
  contains(this: Formula, other: unknown): BooleanFormula {
    if (familyOf(this.type) === 'set') return managersOf(this).set.member(other, this);
    return searchOf(this).contains(this, other);
  }

  /** True when `whole` starts with this. */
  prefixOf<T extends StringType | SequenceType>(this: Formula<T>, whole: Beside<T>): BooleanFormula {
    return searchOf(this).prefix(this, whole);
  }

  /** True when `whole` ends with this. */
  suffixOf<T extends StringType | SequenceType>(this: Formula<T>, whole: Beside<T>): BooleanFormula {
    return searchOf(this).suffix(this, whole);
  }

  /** With the first `part` in it replaced. */
  replace<T extends StringType | SequenceType>(this: Formula<T>, part: Beside<T>, replacement: Beside<T>): Formula<T> {
    return searchOf(this).replace(this, part, replacement);
  }

  /** With each `part` in it replaced. */
  replaceAll(this: StringFormula, part: Operand<StringType>, replacement: Operand<StringType>): StringFormula {
    return managersOf(this).string.replaceAll(this, part, replacement);
  }

  /** True when the whole string matches. */
  inRe(this: StringFormula, language: RegexFormula): BooleanFormula {
    return managersOf(this).string.in(this, language);
  }

  /** Any number of times. */
  star(this: RegexFormula): RegexFormula {
    return managersOf(this).string.closure(this);
  }

  /** At least once. */
  plus(this: RegexFormula): RegexFormula {
    return managersOf(this).string.cross(this);
  }

  /** At most once. */
  option(this: RegexFormula): RegexFormula {
    return managersOf(this).string.optional(this);
  }

  /** All other strings. */
  complement(this: RegexFormula): RegexFormula {
    return managersOf(this).string.complement(this);
  }

  /** From `least` to `most` times. With 0 for `most` after a larger `least`, there is no upper bound. */
  loop(this: RegexFormula, least: number, most: number): RegexFormula;
  /** Without `most`, there is no upper bound. */
  loop(this: RegexFormula, least: number, most?: number): RegexFormula;
  loop(this: RegexFormula, least: number, most?: number): RegexFormula {
    const { string } = managersOf(this);
    if (most !== undefined && (most !== 0 || least === 0)) return string.times(this, least, most);
    return string.concatRegex(string.times(this, least, least), string.closure(this));
  }

  /** What is in either. */
  union<T extends SetType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return setAlgebraOf(this).union(this, other);
  }

  /** What is in both. */
  intersect<T extends SetType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return setAlgebraOf(this).intersection(this, other);
  }

  /** What is in this and not in the other. */
  diff<T extends SetType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return setAlgebraOf(this).difference(this, other);
  }

  /** True when each of its elements is in the other. */
  subsetOf<T extends SetType>(this: Formula<T>, whole: Beside<T>): BooleanFormula {
    return managersOf(this).set.subset(this, whole);
  }

  /** The number of elements of a set. */
  size(this: SetFormula): IntegerFormula {
    return managersOf(this).set.size(this);
  }

  /** The function's result. The arguments are checked for one from `uf.declareFunction`. */
  call<T extends FunctionType>(
    this: Formula<T>,
    ...args: T extends SignatureType<infer Types> ? { [At in keyof Types]: Operand<Types[At]> } : Operand<FormulaType>[]
  ): Formula<T['resultType']> {
    return managersOf(this).uf.callUF(this, args);
  }

  /** A field of a record from `datatype.defineRecord`. */
  field<Fields extends Record<string, FormulaType>, Name extends keyof Fields & string>(
    this: Formula<RecordType<Fields>>,
    name: Name,
  ): Formula<Fields[Name]> {
    return managersOf(this).datatype.select(this, name);
  }

  /** A copy of a record with another value in one field. */
  with<Fields extends Record<string, FormulaType>, Name extends keyof Fields & string>(
    this: Formula<RecordType<Fields>>,
    name: Name,
    value: NoInfer<Operand<Fields[Name]>>,
  ): Formula<RecordType<Fields>> {
    return managersOf(this).datatype.update(this, name, value);
  }
}

// JavaScript would drop a further operand without a word, before any manager or delegate could see it.
const takesAnyNumber = ['constructor', 'and', 'or', 'xor', 'add', 'sub', 'mul', 'div', 'call'];
const methods = FormulaMethods.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
for (const name of Object.getOwnPropertyNames(methods).filter((each) => !takesAnyNumber.includes(each))) {
  const method = methods[name];
  methods[name] = function (this: unknown, a, b, c) {
    if (arguments.length > method.length) throw tooMany(name, this as Formula);
    return method.call(this, a, b, c);
  };
}

/** @internal Only strings and sequences get it, since programs tell a list from a formula by `'length' in x`. */
export const lengthMethod = Object.getOwnPropertyDescriptor(methods, 'length')!;
delete methods.length;
