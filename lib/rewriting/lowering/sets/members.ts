// Finds the indices at which an array of Booleans is true, when they are finitely many.
import { UnsupportedError } from '../../../errors';
import { isConstant, type Term } from '../../../terms/formula';
import * as arithmetic from '../../../terms/operators/arithmetic';
import * as bitvector from '../../../terms/operators/bitvector';
import { distinct, equal } from '../../../terms/operators/core';
import { cardinality } from '../../../terms/values/domains';
import type { ArrayValue, Value } from '../../../terms/values/value';
import { nodesUnder } from '../../../terms/walkers/walk';
import { valuesOf } from './some-values';

/** A model's set has at most this many members. */
export const mostMembers = 1_000_000n;
const mostListed = 2 ** 16;

const comparisons = new Set([
  ...[equal, distinct, arithmetic.lessThan, arithmetic.lessOrEqual, arithmetic.greaterThan, arithmetic.greaterOrEqual],
  ...[bitvector.unsignedLess, bitvector.unsignedLessOrEqual, bitvector.unsignedGreater],
  ...[bitvector.unsignedGreaterOrEqual, bitvector.signedLess, bitvector.signedLessOrEqual],
  ...[bitvector.signedGreater, bitvector.signedGreaterOrEqual],
]);

/** The numbers that a lambda compares its index with, unless it does anything else with the index. */
function thresholds({ args: [index, body] }: Term): bigint[] | undefined {
  const uses = nodesUnder([body]).filter(({ args }) => args.includes(index));
  const others = uses.flatMap(({ args }) => args.filter((arg) => arg !== index));
  const isOnlyCompared = uses.every(({ op }) => comparisons.has(op)) && others.every(isConstant);
  return isOnlyCompared ? others.map(({ value }) => value as bigint) : undefined;
}

/** Between two neighbouring thresholds, such an array has one element throughout. */
function membersByIntervals(array: ArrayValue): bigint[] | undefined {
  const { indexType } = array.type;
  if (indexType.kind !== 'integer' && indexType.kind !== 'bitvector') return undefined;
  const cuts = array.base === undefined ? [] : thresholds(array.base.lambda);
  if (cuts === undefined) return undefined;
  const ends = indexType.kind === 'bitvector' ? [0n, indexType.allOnes / 2n, indexType.allOnes] : [0n];
  const written = array.writes().map(([index]) => index as bigint);
  const points = [...new Set([...cuts, ...ends, ...written])].sort((a, b) => (a < b ? -1 : 1));
  if (indexType.kind === 'integer' && (array.at(points[0] - 1n) || array.at(points.at(-1)! + 1n))) return undefined;
  const members: bigint[] = [];
  for (const [at, point] of points.entries()) {
    if (array.at(point)) members.push(point);
    const next = points[at + 1] ?? point;
    if (next - point < 2n || !array.at(point + 1n)) continue;
    if (BigInt(members.length) + next - point > mostMembers) return undefined;
    for (let between = point + 1n; between < next; between++) members.push(between);
  }
  return members;
}

/** `universe` has all the indices, where the model and not the type says which there are. */
export function membersOf(array: ArrayValue, universe?: readonly Value[]): Value[] {
  if (array.isTable && array.defaultValue === false) return array.entries.map(([index]) => index);
  const { indexType } = array.type;
  const members =
    membersByIntervals(array) ??
    (cardinality(indexType) <= mostListed ? [...valuesOf(indexType)] : universe)?.filter((index) => array.at(index));
  if (members === undefined) throw new UnsupportedError(`The solver's set ${array} is not known to be finite.`);
  return members;
}
