// For each operator, the call of a manager that makes it.
import type { Term } from '../terms/formula';
import type { Operator } from '../terms/operator';
import { algebraic } from '../terms/operators/algebraic';
import { label, type Label } from '../terms/operators/annotations';
import * as arithmetic from '../terms/operators/arithmetic';
import * as array from '../terms/operators/array';
import * as bits from '../terms/operators/bits';
import * as tables from '../terms/operators/bits-tables';
import * as bv from '../terms/operators/bitvector';
import * as derived from '../terms/operators/bitvector-derived';
import { atLeast, atMost } from '../terms/operators/cardinality';
import * as core from '../terms/operators/core';
import { datatypeOperators, type DatatypeMember } from '../terms/operators/datatype';
import * as fp from '../terms/operators/float';
import { lambda } from '../terms/operators/lambda';
import { weightAtLeast, weightAtMost, weightExactly } from '../terms/operators/pseudo-boolean';
import * as re from '../terms/operators/regex';
import * as separation from '../terms/operators/separation';
import * as sequence from '../terms/operators/sequence';
import * as set from '../terms/operators/set';
import * as str from '../terms/operators/string';
import type { ArrayType, CollectionType, FormulaType } from '../terms/types';

/** Writes the code for a type. */
export type TypeSource = (type: FormulaType) => string;

/** A method, as a path from `formulaManager`, and the code of its arguments. */
export type Call = [method: string, ...args: (string | number | boolean)[]];

type CallFor = (args: string[], term: Term, type: TypeSource) => Call;

/** A string literal that is also safe inside an HTML script and in a file of any encoding. */
export const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[^ -;=-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const list = (items: readonly unknown[]): string => `[${items.join(', ')}]`;

/** A call takes only so many arguments, so many operands go as one array. */
const many = (args: string[]): string[] => (args.length > 8 ? [list(args)] : args);

const calls = new Map<object, CallFor>();

/** `make` gives the call for each method's name and its operator, or family of operators. */
function define(
  manager: string,
  methods: Record<string, object>,
  make: (...given: Parameters<CallFor>) => Call[1][],
): void {
  for (const [method, op] of Object.entries(methods)) {
    calls.set(op, (args, term, type) => [`${manager}.${method}`, ...make(args, term, type)]);
  }
}

const inOrder = (args: string[]): string[] => args;
const withIndices = (args: string[], { op }: Term): Call[1][] => [...args, ...op.indices];

calls.set(core.equal, (args, { args: [{ type }] }) => [type.kind === 'bitvector' ? 'bv.equal' : 'makeEqual', ...args]);
calls.set(core.distinct, (args) => ['makeDistinct', ...many(args)]);
calls.set(core.call, ([callee, ...args]) => ['uf.callUF', callee, ...many(args)]);
define('bool', { and: core.and, or: core.or, xor: core.xor }, many);
define('bool', { not: core.not, implication: core.implies, ifThenElse: core.ifThenElse }, inOrder);
define('bool', { atLeast, atMost }, (args, { op }) => [op.indices[0], ...many(args)]);
define('quantifier', { forall: core.forall, exists: core.exists }, (args, { op: { binds }, args: operands }) => {
  const hints = (op: Operator): string[] => args.filter((_, at) => at > binds && operands[at].op === op);
  const [patterns, noPatterns] = [hints(core.pattern), hints(core.noPattern)];
  const attributes = operands
    .slice(binds + 1)
    .filter(({ op }) => op.family === core.attribute)
    .map(({ op }) => {
      const { keyword, value } = op.detail as core.Attribute;
      return keyword === ':weight'
        ? `weight: ${value}`
        : `${keyword === ':qid' ? 'qid' : 'skolemId'}: ${quoted(value)}`;
    });
  if (noPatterns.length > 0) attributes.push(`noPatterns: ${list(noPatterns)}`);
  const all = attributes.length === 0 ? list(patterns) : `{ patterns: ${list(patterns)}, ${attributes.join(', ')} }`;
  return [list(args.slice(0, binds)), args[binds], all];
});
define('bool', { label }, ([formula], { op }) => [
  formula,
  quoted((op.detail as Label).name),
  (op.detail as Label).when,
]);
define('array', { lambda }, inOrder);

const { not, negate, and, or, xor, add, subtract, multiply, shiftLeft, compare, concat } = bv;
define('bv', { not, negate, and, or, xor, add, subtract, multiply, shiftLeft, compare, concat }, inOrder);
define(
  'bv',
  { smodulo: bv.signedModulo, rotateLeft: derived.rotateLeftBy, rotateRight: derived.rotateRightBy },
  inOrder,
);
define('bv', { negateOverflows: derived.negateOverflows, divideOverflows: derived.divideOverflows }, inOrder);
define(
  'bv',
  { extract: bv.extract, repeat: bv.repeat, rotateLeft: bv.rotateLeft, rotateRight: bv.rotateRight },
  withIndices,
);
define('bv', { makeBitvector: derived.fromInteger }, ([n], { op }) => [op.indices[0], n]);
const unsignedAndSigned = {
  divide: [bv.unsignedDivide, bv.signedDivide],
  remainder: [bv.unsignedRemainder, bv.signedRemainder],
  shiftRight: [bv.logicalShiftRight, bv.arithmeticShiftRight],
  lessThan: [bv.unsignedLess, bv.signedLess],
  lessOrEquals: [bv.unsignedLessOrEqual, bv.signedLessOrEqual],
  greaterThan: [bv.unsignedGreater, bv.signedGreater],
  greaterOrEquals: [bv.unsignedGreaterOrEqual, bv.signedGreaterOrEqual],
  extend: [bv.zeroExtend, bv.signExtend],
  toIntegerFormula: [derived.toUnsignedInteger, derived.toSignedInteger],
  addOverflows: [derived.unsignedAddOverflows, derived.signedAddOverflows],
  subtractOverflows: [derived.unsignedSubtractOverflows, derived.signedSubtractOverflows],
  multiplyOverflows: [derived.unsignedMultiplyOverflows, derived.signedMultiplyOverflows],
};
for (const [method, pair] of Object.entries(unsignedAndSigned)) {
  pair.forEach((op, at) => define('bv', { [method]: op }, (args, term) => [...withIndices(args, term), at === 1]));
}

const { majority, choose, popCount, popCountSum, popCountDifference, reverse, leadingZerosMask } = bits;
define('bits', { majority, choose, popCount, popCountSum, popCountDifference, reverse, leadingZerosMask }, many);
define('bits', { lookup: tables.lookup }, ([x], { op }) => {
  const { entries, outputWidth } = op.detail as tables.LookupTable;
  return [list(entries.map((entry) => (outputWidth > 32 ? `${entry}n` : entry))), outputWidth, x];
});
define('bits', { matrixProduct: tables.matrixProduct }, (args, { op }) => {
  const { rows, columns } = op.detail as tables.BitMatrix;
  return [list(rows.map((row) => list(tables.entriesOfRow(row, columns)))), ...many(args)];
});

const ofNumerals: Record<string, Operator> = {
  sum: arithmetic.add,
  subtract: arithmetic.subtract,
  negate: arithmetic.negate,
  multiply: arithmetic.multiply,
  lessThan: arithmetic.lessThan,
  lessOrEquals: arithmetic.lessOrEqual,
  greaterThan: arithmetic.greaterThan,
  greaterOrEquals: arithmetic.greaterOrEqual,
};
for (const [method, op] of Object.entries(ofNumerals)) {
  calls.set(op, (args, { args: [{ type }] }) => [
    `${type.kind === 'integer' ? 'int' : 'rational'}.${method}`,
    ...(op === arithmetic.add ? many(args) : args),
  ]);
}
define('int', { divide: arithmetic.quotient, modulo: arithmetic.modulo, abs: arithmetic.absolute }, inOrder);
define('rational', { divide: arithmetic.divide, floor: arithmetic.floor, isInteger: arithmetic.isInteger }, inOrder);
define('int', { toRational: arithmetic.toRational }, inOrder);

define('array', { select: array.select, store: array.store }, inOrder);
define('array', { makeConstant: array.constantArray }, ([element], term, type) => [
  type((term.type as ArrayType).indexType),
  element,
]);

const rounded = {
  add: fp.add,
  subtract: fp.subtract,
  multiply: fp.multiply,
  divide: fp.divide,
  fusedMultiplyAdd: fp.fusedMultiplyAdd,
  sqrt: fp.squareRoot,
  round: fp.roundToIntegral,
};
define('fp', rounded, ([mode, ...args]) => [...args, mode]);
const exact = {
  negate: fp.negate,
  abs: fp.absolute,
  remainder: fp.remainder,
  min: fp.minimum,
  max: fp.maximum,
  equalWithFPSemantics: fp.equal,
  lessThan: fp.lessThan,
  lessOrEquals: fp.lessOrEqual,
  greaterThan: fp.greaterThan,
  greaterOrEquals: fp.greaterOrEqual,
  isNaN: fp.isNaN,
  isInfinity: fp.isInfinite,
  isZero: fp.isZero,
  isNormal: fp.isNormal,
  isSubnormal: fp.isSubnormal,
  isNegative: fp.isNegative,
  isPositive: fp.isPositive,
  toIeeeBitvector: fp.toBits,
};
define('fp', exact, inOrder);
define('fp', { fromIeeeBitvector: fp.fromBits }, ([x], term, type) => [x, type(term.type)]);
define('fp', { castTo: fp.toRational }, ([x], term, type) => [x, true, type(term.type)]);
define('fp', { castFrom: fp.convert, castTo: fp.toSigned }, ([mode, x], term, type) => [
  x,
  true,
  type(term.type),
  mode,
]);
define('fp', { castFrom: fp.fromUnsigned, castTo: fp.toUnsigned }, ([mode, x], term, type) => [
  x,
  false,
  type(term.type),
  mode,
]);

const ofStrings = {
  concat: str.concat,
  length: str.length,
  lessThan: str.lessThan,
  lessOrEquals: str.lessOrEqual,
  prefix: str.prefixOf,
  suffix: str.suffixOf,
  contains: str.contains,
  substring: str.substring,
  charAt: str.charAt,
  indexOf: str.indexOf,
  in: str.inRegex,
  replace: str.replace,
  replaceAll: str.replaceAll,
  replaceRegex: str.replaceRegex,
  replaceRegexAll: str.replaceRegexAll,
  isDigit: str.isDigit,
  toCodePoint: str.toCode,
  fromCodePoint: str.fromCode,
  toIntegerFormula: str.toInteger,
  toStringFormula: str.fromInteger,
  none: re.none,
  all: re.all,
  allChar: re.allChar,
  makeRegex: re.word,
  range: re.range,
  concatRegex: re.concat,
  union: re.union,
  intersection: re.intersection,
  complement: re.complement,
  difference: re.difference,
  closure: re.star,
  cross: re.plus,
  optional: re.optional,
};
define('string', ofStrings, many);
define('string', { times: re.loop }, withIndices);

const elementTypeOf = ({ type }: Term): FormulaType => (type as CollectionType).elementType;
define('set', { makeSet: set.empty }, (_, term, type) => [type(elementTypeOf(term))]);
const { prefixOf: prefix, suffixOf: suffix, ...ofSequences } = sequence;
define('sequence', { ...ofSequences, prefix, suffix }, many);
define('sequence', { makeSequence: sequence.empty }, (_, term, type) => [type(elementTypeOf(term))]);
const { singleton, union, intersection, difference, member, subset, size } = set;
define('set', { singleton, union, intersection, difference, member, subset, size }, inOrder);

define(
  'bool',
  { weightedAtMost: weightAtMost, weightedAtLeast: weightAtLeast, weightedExactly: weightExactly },
  (args, { op }) => [op.indices[0], list(args), list(op.indices.slice(1))],
);
calls.set(algebraic, (_, { op }) => ['restoreRoot', quoted(op.name)]);

calls.set(datatypeOperators, (args, { op }, type) => {
  const member = op.detail as DatatypeMember;
  if (member.role === 'constructor')
    return ['datatype.construct', type(member.type), quoted(member.name), ...many(args)];
  return [member.role === 'tester' ? 'datatype.is' : 'datatype.select', args[0], quoted(member.name)];
});

define(
  'separation',
  { makeStar: separation.star, makeMagicWand: separation.magicWand, makePointsTo: separation.pointsTo },
  inOrder,
);
define('separation', { makeNilElement: separation.nil }, (_, term, type) => [type(term.type)]);
define('separation', { makeEmptyHeap: separation.emptyHeap }, (_, { op }, type) => {
  const { indexType, elementType } = op.detail as ArrayType;
  return [type(indexType), type(elementType)];
});

/** By operator, or by family. */
export const sourceCalls: ReadonlyMap<object, CallFor> = calls;
