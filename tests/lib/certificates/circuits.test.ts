import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FormulaType } from '../../../index';
import { Blaster } from '../../../lib/certificates/blasting/blaster';
import { Evaluator, strictInterpretation } from '../../../lib/terms/evaluation/evaluator';
import { add, multiply } from '../../../lib/terms/operators/bitvector';
import { weightAtLeast, weightAtMost, weightExactly } from '../../../lib/terms/operators/pseudo-boolean';
import { TermTable } from '../../../lib/terms/table';
import { seeded } from '../../support/random';
import { rounds } from '../../support/rounds';
import { root } from '../../support/run';
import { finished, range } from './support';

const folder = join(root, 'lib', 'terms', 'operators');
const exported = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) => Object.entries(require(join(folder, file))));
const isOperator = (value) => typeof value?.type === 'function' && 'ownFeatures' in value;
const isFamily = (value) => typeof value === 'function' && (value.name === 'family' || 'smtName' in value);
const table = new TermTable();
const random = seeded(19);

/** For each family whose members differ in data, some data for operands of a width. None where no bits are involved. */
const details = {
  lookup: (width) => (width > 8 ? [] : [{ entries: range(2 ** width).map(() => random.bits(3)), outputWidth: 3 }]),
  matrixProduct: (width) =>
    [width, 2 * width].map((columns) => ({ rows: [0n, ...range(4).map(() => random.bits(columns))], columns })),
  userDefined(width) {
    const parameters = ['a', 'b'].map((name) => table.variable(name, FormulaType.bitvector(width)));
    return [{ name: 'mine', parameters, body: table.make(add, parameters[0], table.apply(multiply, parameters)) }];
  },
  label: () => [true, false].map((when) => ({ when, name: 'here' })),
  algebraic: () => [],
  extension: () => [],
  empty: () => [],
  constantArray: () => [],
  attribute: () => [],
  emptyHeap: () => [],
  nil: () => [],
};

/** A bound and then weights. The small ones expand to a unary counter, and the large ones to adders. */
const weightedIndices = [[1], [0, 2], [3, 1, 2], [5, 0, 3, 3, 1], [2, 7, 4, 2, 1]].flatMap((small) =>
  [small, small.map((weight, at) => 100_003 * weight + (at % 2))].flatMap((weights) => {
    const sums = weights.reduce((all, weight) => [...all, ...all.map((sum) => sum + weight)], [0]);
    return [...new Set(sums.flatMap((sum) => [sum, sum + 1]))].map((bound) => [bound, ...weights]);
  }),
);

/** The members of a family that are tried. */
function membersOf(name, family, width) {
  if (!('smtName' in family)) {
    if (!(name in details)) throw new Error(`${name} is a new family of operators. Give it a line in "details".`);
    return details[name](width).map((detail) => family(detail));
  }
  if ([weightAtMost, weightAtLeast, weightExactly].includes(family)) {
    return width === 1 ? weightedIndices.map((indices) => family(...indices)) : [];
  }
  const numbers = [...new Set([0, 1, 2, 3, width - 1, width, width + 1])];
  const lists = range(family.indexCount).reduce((all) => all.flatMap((list) => numbers.map((n) => [...list, n])), [[]]);
  return lists.flatMap((indices) => attempt(() => family(...indices)));
}

function attempt(make) {
  try {
    return [make()];
  } catch (error) {
    if (error.name === 'FormulaError') return [];
    throw error;
  }
}

const hasBits = ({ kind }) => kind === 'boolean' || kind === 'bitvector';
const widthOf = ({ type }) => type.width ?? 1;

/** Each application of the operator to Booleans and bit-vectors that has a Boolean or bit-vector value. */
function applications(op, width) {
  const [flag, word, other] = [FormulaType.boolean, FormulaType.bitvector(width), FormulaType.bitvector(width + 1)];
  const signatures = [
    ...(width === 1 ? [1, 2, 3, 4, 5].map((count) => Array(count).fill(flag)) : []),
    ...[1, 2, 3].map((count) => Array(count).fill(word)),
    [flag, word, word],
    [word, other],
  ];
  // What has no value by evaluation, such as a quantifier, has none by a circuit either.
  if (op.evaluate === undefined) return [];
  return signatures
    .map((types) => types.map((type, at) => table.variable(`x${at}`, type)))
    .filter((args) => attempt(() => op.type(args)).some(hasBits))
    .map((args) => ({ op, args }));
}

function valuesOfWidth(width) {
  const top = 1n << BigInt(width - 1);
  const edges = [0n, 1n, -1n, top, top - 1n, BigInt(random.below(width + 2)), random.bits(1 + random.below(width))];
  return BigInt.asUintN(width, random.flip() ? random.bits(width) : random.pick(edges));
}

function inputsFor(args, width) {
  const widths = args.map(widthOf);
  if (width > 4) return range(rounds(12)).map(() => widths.map(valuesOfWidth));
  return widths.reduce(
    (lists, each) => lists.flatMap((list) => range(2 ** each).map((value) => [...list, BigInt(value)])),
    [[]],
  );
}

/** The inputs on which the circuit of a term differs from the evaluator. */
function differences(term, variables, inputs) {
  const blaster = new Blaster();
  for (const variable of variables) finished(blaster.bitsOf(variable));
  const result = finished(blaster.bitsOf(term));
  return inputs.filter((numbers) => {
    const bits = numbers.flatMap((n, at) => range(widthOf(variables[at])).map((bit) => (n >> BigInt(bit)) & 1n));
    const isSet = blaster.graph.simulate((input) => bits[input] === 1n);
    const values = variables.map((each, at) => [each, each.type.kind === 'boolean' ? numbers[at] === 1n : numbers[at]]);
    const expected = new Evaluator(strictInterpretation(new Map(values))).evaluate(term);
    const actual = result.reduceRight((high, wire) => 2n * high + BigInt(isSet(wire)), 0n);
    return result.length !== widthOf(term) || actual !== BigInt(expected);
  });
}

describe('the circuit of each operator in the table', () => {
  const operatorsAt = (width) =>
    exported.flatMap(([name, value]) =>
      isOperator(value) ? value : isFamily(value) ? membersOf(name, value, width) : [],
    );

  it.each([1, 2, 3, 4, 8, 33, 64])('equals the evaluator at width %i', (width) => {
    const tried = new Set();
    for (const { op, args } of operatorsAt(width).flatMap((op) => applications(op, width))) {
      const term = table.apply(op, args);
      expect([`${term}`, differences(term, args, inputsFor(args, width)).slice(0, 1)]).toEqual([`${term}`, []]);
      tried.add(op.name);
    }
    const some = ['=', 'ite', 'bvsmod', 'extract', 'rotate_left', 'bvsmulo', 'popCount', 'matrixProduct', 'mine'];
    if (width === 1) some.push('xor', 'at-most', 'lookup', 'pble', 'pbge', 'pbeq', 'label');
    expect([...tried]).toEqual(expect.arrayContaining(some));
  });

  it('equals the evaluator when an operand is a constant, or both are one variable', () => {
    const binary = operatorsAt(3)
      .flatMap((op) => applications(op, 3))
      .filter(({ args }) => args.length === 2 && args[0].type === args[1].type);
    expect(binary.length).toBeGreaterThan(35);
    for (const { op, args } of binary) {
      const [x] = args;
      const constants = range(8).map((value) => table.bitvector(3, value));
      const terms = [
        [x, x],
        ...constants.flatMap((c) => [
          [x, c],
          [c, x],
        ]),
      ].map((pair) => table.apply(op, pair));
      expect(terms.filter((term) => differences(term, [x], inputsFor([x], 3)).length > 0).map(String)).toEqual([]);
    }
  });
});
