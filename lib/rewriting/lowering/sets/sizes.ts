// The size of a set is the number of named elements in it, plus that of the others. Those others come in regions,
// whose elements are all in the same sets, so one element and a count stand for each region.
import type { Term } from '../../../terms/formula';
import { add, lessOrEqual } from '../../../terms/operators/arithmetic';
import { select } from '../../../terms/operators/array';
import { and, equal, ifThenElse, not, or } from '../../../terms/operators/core';
import { FormulaType, type ArrayType } from '../../../terms/types';
import { cardinality } from '../../../terms/values/domains';

export interface Region {
  readonly sample: Term;
  readonly count: Term;
}

/** Listing the regions makes proofs quicker, so it is done up to this many even where fewer would do. */
const mostListedRegions = 63;

/** Some n regions with 2^n ≤ (n + 1)^sums reach any sizes that more can: Kuncak and Rinard, CADE 2007. */
function enoughRegions(sums: number): number {
  let regions = 1;
  while (regions + 1 <= sums * Math.log2(regions + 2)) regions++;
  return regions;
}

/**
 * The axioms that tie calls of the size function to the arrays that they are about.
 *
 * @param bases - The sets that the others are made of.
 * @param hasOthers - Whether there can be elements beside the named ones.
 */
export function sizeAxioms(
  sizes: readonly Term[],
  bases: readonly Term[],
  named: readonly Term[],
  hasOthers: boolean,
): { axioms: Term[]; regions: Region[] } {
  const { table } = sizes[0];
  const type = sizes[0].args[1].type as ArrayType;
  const number = (value: number): Term => table.constant(FormulaType.integer, BigInt(value));
  const ifTrue = (condition: Term, count = number(1)): Term => table.make(ifThenElse, condition, count, number(0));
  const total = (parts: readonly Term[]): Term => table.apply(add, [number(0), ...parts]);

  const available = cardinality(type.indexType);
  const enough = enoughRegions(sizes.length + Number(Number.isSafeInteger(available)));
  const areListed = 2 ** bases.length - 1 <= Math.max(enough, mostListedRegions);
  const regions = Array.from({ length: !hasOthers ? 0 : areListed ? 2 ** bases.length - 1 : enough }, (_, at) => ({
    sample: table.helper(`region ${at} ${type.id}`, type.indexType),
    count: table.helper(`count ${at} ${type.id}`, FormulaType.integer),
  }));
  const differs = (a: Term, b: Term): Term => table.make(not, table.make(equal, a, b));
  const axioms = regions.flatMap(({ sample, count }, at) => {
    const places = (areListed ? bases : []).map((base, bit) => {
      const isIn = table.make(select, base, sample);
      return ((at + 1) >> bit) & 1 ? isIn : table.make(not, isIn);
    });
    const isSample = table.apply(and, [...places, ...named.map((element) => differs(element, sample))]);
    return [table.make(lessOrEqual, number(0), count), table.make(or, table.make(equal, count, number(0)), isSample)];
  });

  const isFirst = named.map((element, at) =>
    table.apply(
      and,
      named.slice(0, at).map((earlier) => differs(earlier, element)),
    ),
  );
  for (const size of sizes) {
    const has = (element: Term): Term => table.make(select, size.args[1], element);
    const ofNamed = named.map((element, at) => ifTrue(table.make(and, isFirst[at], has(element))));
    axioms.push(
      table.make(equal, size, total([...ofNamed, ...regions.map(({ sample, count }) => ifTrue(has(sample), count))])),
    );
  }
  if (Number.isSafeInteger(available)) {
    const used = total([...isFirst.map((each) => ifTrue(each)), ...regions.map(({ count }) => count)]);
    axioms.push(table.make(lessOrEqual, used, number(available)));
  }
  return { axioms, regions };
}
