import { SeededChoices } from '../../../lib/engines/reduction/seeded-choices';
import { FormulaType } from '../../../index';
import * as arithmetic from '../../../lib/terms/operators/arithmetic';
import * as bv from '../../../lib/terms/operators/bitvector';
import * as core from '../../../lib/terms/operators/core';
import { TermTable } from '../../../lib/terms/table';

const table = new TermTable();
const { boolean, integer } = FormulaType;
const bits = FormulaType.bitvector(3);
const between = (least, most) => Array.from({ length: most - least + 1 }, (_, at) => BigInt(least + at));
const domains = new Map([
  [boolean, [false, true]],
  [bits, between(0, 7)],
  [integer, between(-4, 4)],
]);
const tuples = ([type, ...rest]) =>
  type === undefined ? [[]] : domains.get(type).flatMap((value) => tuples(rest).map((others) => [value, ...others]));

/** The inverses that only guess. Every other one must find a value whenever a search of all values does. */
const guessing = /^(bvsdiv|bvsrem|bvsmod) |^(div|mod) 1/;

const operators = [core, bv, arithmetic].flatMap(Object.values).filter((op) => op?.invert !== undefined);
const members = [
  bv.extract(1, 1),
  bv.zeroExtend(2),
  bv.signExtend(2),
  bv.repeat(2),
  bv.rotateLeft(1),
  bv.rotateRight(1),
];
const signatures = [...domains.keys()].flatMap((type) => [[type], [type, type], [boolean, type, type]]);
const applications = [...operators, ...members].flatMap((op) =>
  signatures.flatMap((types) => {
    try {
      const term = table.apply(
        op,
        types.map((type, at) => table.variable(`${type}${at}`, type)),
      );
      return term.op === op ? types.map((type, at) => [`${op.name} ${at} of ${types.join(' ')}`, term, at]) : [];
    } catch {
      return [];
    }
  }),
);

it('every operator of bit-vectors has an inverse', () => {
  expect(Object.values(bv).filter((op) => 'ownFeatures' in op && op.invert === undefined)).toEqual([]);
  expect(applications.length).toBeGreaterThan(100);
});

it.each(applications.filter(([name]) => !guessing.test(name)))('%s is inverted wherever it can be', (_, term, at) => {
  const choices = new SeededChoices(1);
  const { type } = term.args[at];
  const missed = [];
  for (const values of tuples(term.args.map((arg) => arg.type))) {
    const resultWith = (value) => term.op.evaluate(values.with(at, value), term.args, term.type);
    const result = resultWith(values[at]);
    for (const wanted of new Set(domains.get(type).map(resultWith))) {
      const succeeds = () => {
        const proposal = term.op.invert(at, { term, values, result, wanted, choices });
        return proposal !== undefined && resultWith(type === bits ? proposal & 7n : proposal) === wanted;
      };
      if (wanted !== result && !Array.from({ length: 24 }).some(succeeds)) missed.push(`${values} to ${wanted}`);
    }
  }
  expect(missed).toEqual([]);
});
