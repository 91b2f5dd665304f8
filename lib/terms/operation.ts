import type { FunctionDeclaration, Term } from './formula';
import type { Operator } from './operator';
import * as arithmetic from './operators/arithmetic';
import * as array from './operators/array';
import * as bv from './operators/bitvector';
import * as derived from './operators/bitvector-derived';
import * as cardinality from './operators/cardinality';
import * as core from './operators/core';
import { datatypeOperators, type DatatypeMember } from './operators/datatype';
import * as float from './operators/float';
import * as regex from './operators/regex';
import * as separation from './operators/separation';
import * as string from './operators/string';

/** Keeps the keys and hides the operators, which are no part of the public types. */
const keyedByKind = <Kind extends string>(operators: Record<Kind, object>): Record<Kind, object> => operators;

/** The operator, or the family of operators, of each kind. */
const operatorOfKind = keyedByKind({
  AND: core.and,
  OR: core.or,
  NOT: core.not,
  XOR: core.xor,
  IMPLIES: core.implies,
  EQ: core.equal,
  DISTINCT: core.distinct,
  ITE: core.ifThenElse,
  UF: core.call,
  AT_LEAST: cardinality.atLeast,
  AT_MOST: cardinality.atMost,
  ADD: arithmetic.add,
  SUB: arithmetic.subtract,
  UMINUS: arithmetic.negate,
  MUL: arithmetic.multiply,
  DIV: arithmetic.divide,
  INT_DIV: arithmetic.quotient,
  MODULO: arithmetic.modulo,
  ABS: arithmetic.absolute,
  LT: arithmetic.lessThan,
  LTE: arithmetic.lessOrEqual,
  GT: arithmetic.greaterThan,
  GTE: arithmetic.greaterOrEqual,
  TO_REAL: arithmetic.toRational,
  FLOOR: arithmetic.floor,
  IS_INT: arithmetic.isInteger,
  SELECT: array.select,
  STORE: array.store,
  CONST: array.constantArray,
  BV_NOT: bv.not,
  BV_NEG: bv.negate,
  BV_AND: bv.and,
  BV_OR: bv.or,
  BV_XOR: bv.xor,
  BV_ADD: bv.add,
  BV_SUB: bv.subtract,
  BV_MUL: bv.multiply,
  BV_UDIV: bv.unsignedDivide,
  BV_UREM: bv.unsignedRemainder,
  BV_SDIV: bv.signedDivide,
  BV_SREM: bv.signedRemainder,
  BV_SMOD: bv.signedModulo,
  BV_SHL: bv.shiftLeft,
  BV_LSHR: bv.logicalShiftRight,
  BV_ASHR: bv.arithmeticShiftRight,
  BV_ULT: bv.unsignedLess,
  BV_ULE: bv.unsignedLessOrEqual,
  BV_UGT: bv.unsignedGreater,
  BV_UGE: bv.unsignedGreaterOrEqual,
  BV_SLT: bv.signedLess,
  BV_SLE: bv.signedLessOrEqual,
  BV_SGT: bv.signedGreater,
  BV_SGE: bv.signedGreaterOrEqual,
  BV_COMP: bv.compare,
  BV_CONCAT: bv.concat,
  BV_EXTRACT: bv.extract,
  BV_ZERO_EXTENSION: bv.zeroExtend,
  BV_SIGN_EXTENSION: bv.signExtend,
  BV_REPEAT: bv.repeat,
  BV_ROTATE_LEFT_BY_INT: bv.rotateLeft,
  BV_ROTATE_RIGHT_BY_INT: bv.rotateRight,
  BV_ROTATE_LEFT: derived.rotateLeftBy,
  BV_ROTATE_RIGHT: derived.rotateRightBy,
  BV_UADD_OVERFLOW: derived.unsignedAddOverflows,
  BV_SADD_OVERFLOW: derived.signedAddOverflows,
  BV_USUB_OVERFLOW: derived.unsignedSubtractOverflows,
  BV_SSUB_OVERFLOW: derived.signedSubtractOverflows,
  BV_UMUL_OVERFLOW: derived.unsignedMultiplyOverflows,
  BV_SMUL_OVERFLOW: derived.signedMultiplyOverflows,
  BV_NEG_OVERFLOW: derived.negateOverflows,
  BV_SDIV_OVERFLOW: derived.divideOverflows,
  UBV_TO_INT: derived.toUnsignedInteger,
  SBV_TO_INT: derived.toSignedInteger,
  INT_TO_BV: derived.fromInteger,
  FP_ADD: float.add,
  FP_SUB: float.subtract,
  FP_MUL: float.multiply,
  FP_DIV: float.divide,
  FP_FMA: float.fusedMultiplyAdd,
  FP_SQRT: float.squareRoot,
  FP_ROUND_TO_INTEGRAL: float.roundToIntegral,
  FP_NEG: float.negate,
  FP_ABS: float.absolute,
  FP_REM: float.remainder,
  FP_MIN: float.minimum,
  FP_MAX: float.maximum,
  FP_EQ: float.equal,
  FP_LT: float.lessThan,
  FP_LE: float.lessOrEqual,
  FP_GT: float.greaterThan,
  FP_GE: float.greaterOrEqual,
  FP_IS_NAN: float.isNaN,
  FP_IS_INF: float.isInfinite,
  FP_IS_ZERO: float.isZero,
  FP_IS_NORMAL: float.isNormal,
  FP_IS_SUBNORMAL: float.isSubnormal,
  FP_IS_NEGATIVE: float.isNegative,
  FP_IS_POSITIVE: float.isPositive,
  FP_FROM_IEEEBV: float.fromBits,
  FP_AS_IEEEBV: float.toBits,
  FP_CASTFROM: float.convert,
  FP_CASTFROM_UBV: float.fromUnsigned,
  FP_CASTTO_UBV: float.toUnsigned,
  FP_CASTTO_SBV: float.toSigned,
  FP_CASTTO_REAL: float.toRational,
  STR_CONCAT: string.concat,
  STR_LENGTH: string.length,
  STR_LT: string.lessThan,
  STR_LE: string.lessOrEqual,
  STR_PREFIX: string.prefixOf,
  STR_SUFFIX: string.suffixOf,
  STR_CONTAINS: string.contains,
  STR_SUBSTRING: string.substring,
  STR_CHAR_AT: string.charAt,
  STR_INDEX_OF: string.indexOf,
  STR_IN_RE: string.inRegex,
  STR_REPLACE: string.replace,
  STR_REPLACE_ALL: string.replaceAll,
  STR_REPLACE_RE: string.replaceRegex,
  STR_REPLACE_RE_ALL: string.replaceRegexAll,
  STR_IS_DIGIT: string.isDigit,
  STR_TO_CODE: string.toCode,
  STR_FROM_CODE: string.fromCode,
  STR_TO_INT: string.toInteger,
  INT_TO_STR: string.fromInteger,
  RE_NONE: regex.none,
  RE_ALL_CHAR: regex.allChar,
  RE_ALL: regex.all,
  STR_TO_RE: regex.word,
  RE_RANGE: regex.range,
  RE_CONCAT: regex.concat,
  RE_UNION: regex.union,
  RE_INTERSECT: regex.intersection,
  RE_COMPLEMENT: regex.complement,
  RE_DIFFERENCE: regex.difference,
  RE_STAR: regex.star,
  RE_PLUS: regex.plus,
  RE_OPTIONAL: regex.optional,
  RE_LOOP: regex.loop,
  SEP_STAR: separation.star,
  SEP_WAND: separation.magicWand,
  SEP_PTO: separation.pointsTo,
  SEP_EMP: separation.emptyHeap,
  SEP_NIL: separation.nil,
});

const kindOfMember = { constructor: 'DT_CONSTRUCTOR', selector: 'DT_SELECTOR', tester: 'DT_TESTER' } as const;

/**
 * What an operation does, under JavaSMT's name where it has one. `EQ` is equality of any type, Booleans included.
 * `OTHER` is an operator of `bits` or one of your own: its `name` tells which, and `expand` gives its meaning.
 *
 * @useDeclaredType
 */
export type OperationKind = keyof typeof operatorOfKind | 'DT_CONSTRUCTOR' | 'DT_SELECTOR' | 'DT_TESTER' | 'OTHER';

const kinds = new Map(Object.entries(operatorOfKind).map(([kind, op]) => [op, kind as OperationKind]));

function kindOf(op: Operator): OperationKind {
  if (op.family === datatypeOperators) return kindOfMember[(op.detail as DatatypeMember).role];
  return kinds.get(op.family ?? op) ?? 'OTHER';
}

/** What a formula applies to its arguments. Equal operations are the same object. `makeApplication` applies one anew. */
export class Operation {
  /** What it does. */
  readonly kind: OperationKind;
  /** The name of the uninterpreted function, constructor or field, or else the operator's name in SMT-LIB. */
  readonly name: string;
  /** The numbers that belong to it, such as the two bounds of `BV_EXTRACT`. */
  readonly indices: readonly number[];
  /** The uninterpreted function, when the kind is `UF`. */
  readonly declaration?: FunctionDeclaration;
  /** @internal */
  readonly op!: Operator;

  /** @internal */
  constructor(op: Operator, declaration?: FunctionDeclaration) {
    this.kind = kindOf(op);
    this.name = declaration?.name ?? (op.family === datatypeOperators ? (op.detail as DatatypeMember) : op).name;
    this.indices = Object.freeze([...op.indices]);
    if (declaration !== undefined) this.declaration = declaration;
    Object.freeze(Object.defineProperty(this, 'op', { value: op }));
  }

  /** Its name, with its indices if it has any. */
  toString(): string {
    return this.indices.length === 0 ? this.name : `(_ ${this.name} ${this.indices.join(' ')})`;
  }
}

const operations = new WeakMap<object, Operation>();

/** @internal */
export function operationOf({ op, args }: Term): Operation {
  const declaration = op === core.call ? (args[0] as FunctionDeclaration) : undefined;
  const key = declaration ?? op;
  if (!operations.has(key)) operations.set(key, new Operation(op, declaration));
  return operations.get(key)!;
}
