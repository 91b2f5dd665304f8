// The methods of a formula, under z3-solver's names. Each is a call to a manager of the formula's context, which is
// reached by its name, since terms know no manager. No signature uses the formula's own type parameter: each has a
// `this` of its own, so a `Formula<IntegerType>` stays a `Formula`.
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

type Manager = Record<string, (...args: unknown[]) => never>;

const managerOfKind: Readonly<Record<string, string>> = {
  boolean: 'bool',
  bitvector: 'bv',
  floatingPoint: 'fp',
  integer: 'int',
  rational: 'rational',
  string: 'string',
  regex: 'string',
  array: 'array',
  function: 'uf',
  datatype: 'datatype',
  sequence: 'sequence',
  set: 'set',
};

/** The manager of a formula's theory, or the one of that name. The empty name is the formula manager itself. */
function managerOf(formula: FormulaMethods, name?: string): Manager | undefined {
  const { table, type } = formula as Formula;
  name ??= managerOfKind[familyOf(type) ?? type.kind];
  return (name === '' ? table.manager : table.manager?.[name]) as Manager | undefined;
}

function call<Result>(formula: FormulaMethods, method: string, args: unknown[], managerName?: string): Result {
  const manager = managerOf(formula, managerName);
  const callee = manager?.[method];
  if (typeof callee === 'function') return callee.apply(manager, args);
  throw new FormulaError(`${formula} has type ${(formula as Formula).type}, whose manager has no method ${method}.`);
}

const kindOf = (formula: FormulaMethods): string => (formula as Formula).type.kind;

/** For JavaScript, where no compiler says so. */
function withSign(formula: FormulaMethods, method: string): FormulaMethods {
  if (kindOf(formula) !== 'bitvector') return formula;
  throw new FormulaError(`${method}: ${formula} is a bit-vector, which has no sign. Use u${method} or s${method}.`);
}

/** The method is for bit-vectors, whose manager takes `signed` last. */
const ofBits = <Result>(formula: FormulaMethods, method: string, other: unknown, signed: boolean): Result =>
  call(formula, method, [formula, other, signed], 'bv');

function arithmetic<Result>(formula: FormulaMethods, method: string, operands: unknown[]): Result {
  const hasMode = operands.length === 2 && kindOf(formula) === 'floatingPoint';
  return call(formula, method, [formula, ...(hasMode ? operands.reverse() : operands)]);
}

/** What a formula can do beside its manager. Formulas read from left to right: `x.add(1).ult(y)`. */
export abstract class FormulaMethods {
  /** True when both are the same value. For floats that is identity, so NaN equals NaN. */
  eq<T extends FormulaType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    const hasEqual = ['integer', 'rational', 'bitvector', 'string'].includes(kindOf(this));
    return hasEqual ? call(this, 'equal', [this, other]) : call(this, 'makeEqual', [this, other], '');
  }

  /** True when the values differ. */
  neq<T extends FormulaType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    const hasDistinct = ['integer', 'rational', 'bitvector'].includes(kindOf(this));
    return hasDistinct ? call(this, 'distinct', [this, other]) : call(this, 'makeDistinct', [this, other], '');
  }

  /** What it applies to its operands. A constant, a variable and a quantifier have none. */
  operation(this: Formula): Operation | undefined {
    return call(this, 'getOperation', [this], '');
  }

  /** What its operation is applied to, or a quantifier's body. */
  operands(this: Formula): readonly Formula[] {
    return call(this, 'getOperands', [this], '');
  }

  /** The negation, or for a bit-vector the complement. */
  not<T extends BooleanType | BitvectorType>(this: Formula<T>): Formula<T> {
    return call(this, 'not', [this]);
  }

  /** Conjunction, bit by bit for bit-vectors. */
  and<T extends BooleanType | BitvectorType>(this: Formula<T>, ...others: Beside<T>[]): Formula<T> {
    return call(this, 'and', [this, ...others]);
  }

  /** Disjunction, bit by bit for bit-vectors. */
  or<T extends BooleanType | BitvectorType>(this: Formula<T>, ...others: Beside<T>[]): Formula<T> {
    return call(this, 'or', [this, ...others]);
  }

  /** Exclusive or, bit by bit for bit-vectors. */
  xor<T extends BooleanType | BitvectorType>(this: Formula<T>, ...others: Beside<T>[]): Formula<T> {
    return call(this, 'xor', [this, ...others]);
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
    return call(this, 'implication', [this, conclusion], 'bool');
  }

  /** One of two branches. A plain number needs a formula in the other branch to fix its type. */
  ite<T extends FormulaType>(this: BooleanFormula, then: Operand<T>, otherwise: Operand<T>): Formula<T> {
    return call(this, 'ifThenElse', [this, then, otherwise], 'bool');
  }

  /** The sum. */
  add<T extends SignedType | BitvectorType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmetic(this, 'add', operands);
  }

  /** The difference. */
  sub<T extends SignedType | BitvectorType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmetic(this, 'subtract', operands);
  }

  /** The product. */
  mul<T extends SignedType | BitvectorType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmetic(this, 'multiply', operands);
  }

  /** The quotient. For integers it is Euclidean. */
  div<T extends SignedType>(this: Formula<T>, ...operands: ArithmeticOperands<T>): Formula<T> {
    return arithmetic(withSign(this, 'div'), 'divide', operands);
  }

  /** The Euclidean remainder, which is never negative. */
  mod(this: IntegerFormula, divisor: Operand<IntegerType>): IntegerFormula {
    return call(this, 'modulo', [this, divisor], 'int');
  }

  /** The power, as the managers define it. */
  pow<T extends IntegerType | RationalType>(this: Formula<T>, exponent: Operand<IntegerType>): Formula<T> {
    return call(this, 'power', [this, exponent]);
  }

  /** The same magnitude with the other sign. */
  neg<T extends SignedType | BitvectorType>(this: Formula<T>): Formula<T> {
    return call(this, 'negate', [this]);
  }

  /** The magnitude. */
  abs<T extends IntegerType | FloatingPointType>(this: Formula<T>): Formula<T> {
    return call(this, 'abs', [this]);
  }

  /** `this < other`. */
  lt<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return call(withSign(this, 'lt'), 'lessThan', [this, other]);
  }

  /** `this ≤ other`. */
  le<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return call(withSign(this, 'le'), 'lessOrEquals', [this, other]);
  }

  /** `this > other`. */
  gt<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return call(withSign(this, 'gt'), 'greaterThan', [this, other]);
  }

  /** `this ≥ other`. */
  ge<T extends SignedType | StringType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return call(withSign(this, 'ge'), 'greaterOrEquals', [this, other]);
  }

  /** `this < other`, as unsigned numbers. */
  ult<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'lessThan', other, false);
  }

  /** `this ≤ other`, as unsigned numbers. */
  ule<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'lessOrEquals', other, false);
  }

  /** `this > other`, as unsigned numbers. */
  ugt<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'greaterThan', other, false);
  }

  /** `this ≥ other`, as unsigned numbers. */
  uge<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'greaterOrEquals', other, false);
  }

  /** The unsigned quotient. */
  udiv<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return ofBits(this, 'divide', divisor, false);
  }

  /** The unsigned remainder. */
  urem<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return ofBits(this, 'remainder', divisor, false);
  }

  /** `this < other`, as signed numbers. */
  slt<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'lessThan', other, true);
  }

  /** `this ≤ other`, as signed numbers. */
  sle<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'lessOrEquals', other, true);
  }

  /** `this > other`, as signed numbers. */
  sgt<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'greaterThan', other, true);
  }

  /** `this ≥ other`, as signed numbers. */
  sge<T extends BitvectorType>(this: Formula<T>, other: Beside<T>): BooleanFormula {
    return ofBits(this, 'greaterOrEquals', other, true);
  }

  /** The signed quotient. */
  sdiv<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return ofBits(this, 'divide', divisor, true);
  }

  /** The signed remainder, with the sign of the dividend. */
  srem<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return ofBits(this, 'remainder', divisor, true);
  }

  /** The signed remainder, with the sign of the divisor. */
  smod<T extends BitvectorType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return call(this, 'smodulo', [this, divisor], 'bv');
  }

  /** Shifted left. */
  shl<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return call(this, 'shiftLeft', [this, distance], 'bv');
  }

  /** Shifted right, with copies of the sign coming in. */
  shr<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return ofBits(this, 'shiftRight', distance, true);
  }

  /** Shifted right, with zeros coming in. */
  lshr<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return ofBits(this, 'shiftRight', distance, false);
  }

  /** Rotated left. */
  rotateLeft<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return call(this, 'rotateLeft', [this, distance], 'bv');
  }

  /** Rotated right. */
  rotateRight<T extends BitvectorType>(this: Formula<T>, distance: Beside<T>): Formula<T> {
    return call(this, 'rotateRight', [this, distance], 'bv');
  }

  /** With that many copies of its sign in front. */
  signExt<Width extends number, Extra extends number>(
    this: BitvectorFormula<Width>,
    extraBits: Extra,
  ): BitvectorFormula<WidthSum<Width, Extra>> {
    return ofBits(this, 'extend', extraBits, true);
  }

  /** With that many zeros in front. */
  zeroExt<Width extends number, Extra extends number>(
    this: BitvectorFormula<Width>,
    extraBits: Extra,
  ): BitvectorFormula<WidthSum<Width, Extra>> {
    return ofBits(this, 'extend', extraBits, false);
  }

  /** That many copies, side by side. */
  repeat(this: BitvectorFormula, times: number): BitvectorFormula {
    return call(this, 'repeat', [this, times], 'bv');
  }

  /** True when the sum does not fit, in either direction. */
  addOverflows<T extends BitvectorType>(this: Formula<T>, other: Beside<T>, signed: boolean): BooleanFormula {
    return ofBits(this, 'addOverflows', other, signed);
  }

  /** True when the difference does not fit, in either direction. */
  subOverflows<T extends BitvectorType>(this: Formula<T>, other: Beside<T>, signed: boolean): BooleanFormula {
    return ofBits(this, 'subtractOverflows', other, signed);
  }

  /** True when the product does not fit, in either direction. */
  mulOverflows<T extends BitvectorType>(this: Formula<T>, other: Beside<T>, signed: boolean): BooleanFormula {
    return ofBits(this, 'multiplyOverflows', other, signed);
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
    return call(this, kindOf(this) === 'string' ? 'substring' : 'extract', [this, first, second]);
  }

  /** These bits above the others. */
  concat<High extends number, Low extends number>(
    this: BitvectorFormula<High>,
    low: BitvectorFormula<Low>,
  ): BitvectorFormula<WidthSum<High, Low>>;
  /** One after the other. */
  concat<T extends StringType | SequenceType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T>;
  concat(this: Formula, other: unknown): Formula {
    return call(this, kindOf(this) === 'regex' ? 'concatRegex' : 'concat', [this, other]);
  }

  /** The square root. */
  sqrt<T extends FloatingPointType>(this: Formula<T>, mode?: Operand<RoundingModeType>): Formula<T> {
    return call(this, 'sqrt', [this, mode], 'fp');
  }

  /** The remainder of IEEE 754. */
  rem<T extends FloatingPointType>(this: Formula<T>, divisor: Beside<T>): Formula<T> {
    return call(this, 'remainder', [this, divisor], 'fp');
  }

  /** `this * factor + addend`, rounded once. */
  fma<T extends FloatingPointType>(
    this: Formula<T>,
    mode: Operand<RoundingModeType>,
    factor: Beside<T>,
    addend: Beside<T>,
  ): Formula<T> {
    return call(this, 'fusedMultiplyAdd', [this, factor, addend, mode], 'fp');
  }

  /** True when the float is NaN. */
  isNaN(this: FloatingPointFormula): BooleanFormula {
    return call(this, 'isNaN', [this], 'fp');
  }

  /** True when the float is an infinity. */
  isInf(this: FloatingPointFormula): BooleanFormula {
    return call(this, 'isInfinity', [this], 'fp');
  }

  /** True when the float is a zero. */
  isZero(this: FloatingPointFormula): BooleanFormula {
    return call(this, 'isZero', [this], 'fp');
  }

  /** True when the float is normal. */
  isNormal(this: FloatingPointFormula): BooleanFormula {
    return call(this, 'isNormal', [this], 'fp');
  }

  /** True when the float is subnormal. */
  isSubnormal(this: FloatingPointFormula): BooleanFormula {
    return call(this, 'isSubnormal', [this], 'fp');
  }

  /** True when the float is negative, as −0 is. */
  isNegative(this: FloatingPointFormula): BooleanFormula {
    return call(this, 'isNegative', [this], 'fp');
  }

  /** True when the float is positive, as +0 is. */
  isPositive(this: FloatingPointFormula): BooleanFormula {
    return call(this, 'isPositive', [this], 'fp');
  }

  /** The float's bits. For NaN, the model decides. */
  toIEEEBV<E extends number, S extends number>(this: FloatingPointFormula<E, S>): BitvectorFormula<WidthSum<E, S>> {
    return call(this, 'toIeeeBitvector', [this], 'fp');
  }

  /** The same number as a rational. */
  toReal(this: IntegerFormula | FloatingPointFormula): RationalFormula {
    return kindOf(this) === 'integer'
      ? call(this, 'toRational', [this])
      : call(this, 'castTo', [this, true, FormulaType.rational], 'fp');
  }

  /** The floor of a rational, or the number that a string of digits writes. */
  toInt(this: RationalFormula | StringFormula): IntegerFormula {
    return call(this, kindOf(this) === 'string' ? 'toIntegerFormula' : 'floor', [this]);
  }

  /** The element at an index. */
  select<Index extends FormulaType, Element extends FormulaType>(
    this: ArrayFormula<Index, Element>,
    index: NoInfer<Operand<Index>>,
  ): Formula<Element> {
    return call(this, 'select', [this, index], 'array');
  }

  /** A copy with `element` at `index`. */
  store<Index extends FormulaType, Element extends FormulaType>(
    this: ArrayFormula<Index, Element>,
    index: NoInfer<Operand<Index>>,
    element: NoInfer<Operand<Element>>,
  ): ArrayFormula<Index, Element> {
    return call(this, 'store', [this, index, element], 'array');
  }

  /** The number of characters or elements. */
  length(this: StringFormula | SequenceFormula): IntegerFormula {
    return call(this, 'length', [this]);
  }

  /** The string or sequence of the one item at a position. Out of range, it is empty. */
  at<T extends StringType | SequenceType>(this: Formula<T>, position: Operand<IntegerType>): Formula<T> {
    return call(this, kindOf(this) === 'string' ? 'charAt' : 'at', [this, position]);
  }

  /** The element at a position. Out of range, the model decides. */
  nth<Element extends FormulaType>(this: SequenceFormula<Element>, position: Operand<IntegerType>): Formula<Element> {
    return call(this, 'nth', [this, position], 'sequence');
  }

  /** The first position from `from` on at which `part` stands, or −1. */
  indexOf<T extends StringType | SequenceType>(
    this: Formula<T>,
    part: Beside<T>,
    from: Operand<IntegerType> = 0,
  ): IntegerFormula {
    return call(this, 'indexOf', [this, part, from]);
  }

  /** True when the element is in the set. */
  contains<Element extends FormulaType>(this: SetFormula<Element>, element: NoInfer<Operand<Element>>): BooleanFormula;
  /** True when `part` stands somewhere in the string or sequence. */
  contains<T extends StringType | SequenceType>(this: Formula<T>, part: Beside<T>): BooleanFormula;
  contains(this: Formula, other: unknown): BooleanFormula {
    return (this.type as SetType).family === 'set'
      ? call(this, 'member', [other, this])
      : call(this, 'contains', [this, other]);
  }

  /** True when `whole` starts with this. */
  prefixOf<T extends StringType | SequenceType>(this: Formula<T>, whole: Beside<T>): BooleanFormula {
    return call(this, 'prefix', [this, whole]);
  }

  /** True when `whole` ends with this. */
  suffixOf<T extends StringType | SequenceType>(this: Formula<T>, whole: Beside<T>): BooleanFormula {
    return call(this, 'suffix', [this, whole]);
  }

  /** With the first `part` in it replaced. */
  replace<T extends StringType | SequenceType>(this: Formula<T>, part: Beside<T>, replacement: Beside<T>): Formula<T> {
    return call(this, 'replace', [this, part, replacement]);
  }

  /** With each `part` in it replaced. */
  replaceAll(this: StringFormula, part: Operand<StringType>, replacement: Operand<StringType>): StringFormula {
    return call(this, 'replaceAll', [this, part, replacement], 'string');
  }

  /** True when the whole string matches. */
  inRe(this: StringFormula, language: RegexFormula): BooleanFormula {
    return call(this, 'in', [this, language], 'string');
  }

  /** Any number of times. */
  star(this: RegexFormula): RegexFormula {
    return call(this, 'closure', [this], 'string');
  }

  /** At least once. */
  plus(this: RegexFormula): RegexFormula {
    return call(this, 'cross', [this], 'string');
  }

  /** At most once. */
  option(this: RegexFormula): RegexFormula {
    return call(this, 'optional', [this], 'string');
  }

  /** All other strings. */
  complement(this: RegexFormula): RegexFormula {
    return call(this, 'complement', [this], 'string');
  }

  /** From `least` to `most` times. */
  loop(this: RegexFormula, least: number, most: number): RegexFormula {
    return call(this, 'times', [this, least, most], 'string');
  }

  /** What is in either. */
  union<T extends SetType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return call(this, 'union', [this, other]);
  }

  /** What is in both. */
  intersect<T extends SetType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return call(this, 'intersection', [this, other]);
  }

  /** What is in this and not in the other. */
  diff<T extends SetType | RegexType>(this: Formula<T>, other: Beside<T>): Formula<T> {
    return call(this, 'difference', [this, other]);
  }

  /** True when each of its elements is in the other. */
  subsetOf<T extends SetType>(this: Formula<T>, whole: Beside<T>): BooleanFormula {
    return call(this, 'subset', [this, whole], 'set');
  }

  /** The number of elements of a set. */
  size(this: SetFormula): IntegerFormula {
    return call(this, 'size', [this], 'set');
  }

  /** The function's result. The arguments are checked for one from `uf.declareFunction`. */
  call<T extends FunctionType>(
    this: Formula<T>,
    ...args: T extends SignatureType<infer Types> ? { [At in keyof Types]: Operand<Types[At]> } : Operand<FormulaType>[]
  ): Formula<T['resultType']> {
    return call(this, 'callUF', [this, args], 'uf');
  }

  /** A field of a record from `datatype.defineRecord`. */
  field<Fields extends Record<string, FormulaType>, Name extends keyof Fields & string>(
    this: Formula<RecordType<Fields>>,
    name: Name,
  ): Formula<Fields[Name]> {
    return call(this, 'select', [this, name], 'datatype');
  }

  /** A copy of a record with another value in one field. */
  with<Fields extends Record<string, FormulaType>, Name extends keyof Fields & string>(
    this: Formula<RecordType<Fields>>,
    name: Name,
    value: NoInfer<Operand<Fields[Name]>>,
  ): Formula<RecordType<Fields>> {
    return call(this, 'update', [this, name, value], 'datatype');
  }
}

// JavaScript would drop a further operand without a word, before any manager or delegate could see it.
const takesAnyNumber = ['constructor', 'and', 'or', 'xor', 'add', 'sub', 'mul', 'div', 'call', 'indexOf'];
const methods = FormulaMethods.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
for (const name of Object.getOwnPropertyNames(methods).filter((each) => !takesAnyNumber.includes(each))) {
  const method = methods[name];
  methods[name] = function (a, b, c) {
    if (arguments.length > method.length) throw new FormulaError(`${name}: there are too many operands after ${this}.`);
    return method.call(this, a, b, c);
  };
}
