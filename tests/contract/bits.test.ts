import { FormulaError, FormulaType } from '../../index';
import { open } from '../support/open';
import { seeded } from '../support/random';
import { solversWith } from '../support/solvers';

const range = (count) => Array.from({ length: count }, (_, at) => at);
const bit = (x, at) => (x >> at) & 1;
const fromBits = (width, bitAt) => range(width).reduce((sum, at) => sum + (bitAt(at) << at), 0);
const ones = (x) => range(31).filter((at) => bit(x, at)).length;
const digits = (n) => n.toString(2).length;
const inputsOf = (widths) =>
  widths.reduce((lists, width) => lists.flatMap((list) => range(2 ** width).map((x) => [...list, x])), [[]]);

/** Each case has the operands' widths, the operator, the result's width, and a reference in plain numbers. */
function casesOf({ bv, bits }) {
  const random = seeded(6);
  const cases = [];
  const add = (name, widths, build, width, reference) => cases.push({ name, widths, build, width, reference });
  const method = (name, ...rest) => add(name, rest[0], (...args) => bits[name](...args), ...rest.slice(1));
  const absoluteDifference = bits.defineOperator({
    name: 'absolute difference',
    width: (width) => width + 1,
    expand: (x, y) => {
      const larger = bits.choose(bv.repeat(bv.fromBoolean(bv.lessThan(x, y, false)), x.type.width), y, x);
      return bv.extend(bv.subtract(larger, bv.xor(x, y, larger)), 1, false);
    },
  });
  for (const w of [1, 2]) {
    method('majority', [w, w, w], w, (x, y, z) => fromBits(w, (i) => Number(bit(x, i) + bit(y, i) + bit(z, i) >= 2)));
    method('choose', [w, w, w], w, (x, y, z) => fromBits(w, (i) => bit(bit(x, i) ? y : z, i)));
    method('popCountSum', [w, w, w], digits(3 * w), (x, y, z) => ones(x) + ones(y) + ones(z));
  }
  for (const w of [1, 2, 3]) {
    method('popCountSum', [w, w], digits(2 * w), (x, y) => ones(x) + ones(y));
    method('popCountDifference', [w, w], digits(w), (x, y) => (ones(x) - ones(y)) & (2 ** digits(w) - 1));
    add('defined', [w, w], absoluteDifference, w + 1, (x, y) => Math.abs(x - y));
    const rows = [range(w + 2).fill(0), ...range(3).map(() => range(w + 2).map(() => random.below(2)))];
    add(
      'matrixProduct',
      [w, 2],
      (x, y) => bits.matrixProduct(rows, x, y),
      4,
      (x, y) => fromBits(4, (i) => rows[i].filter((entry, j) => entry && bit(x + (y << w), j)).length % 2),
    );
  }
  for (const w of [1, 2, 3, 4, 5]) {
    method('popCount', [w], digits(w), ones);
    method('reverse', [w], w, (x) => fromBits(w, (i) => bit(x, w - 1 - i)));
    method('leadingZerosMask', [w], w, (x) => fromBits(w, (i) => Number(x >> i === 0)));
    const table = range(2 ** w).map(() => random.below(8));
    add(
      'lookup',
      [w],
      (x) => bits.lookup(table, 3, x),
      3,
      (x) => table[x],
    );
  }
  return cases;
}

describe('on all inputs at small widths', () => {
  it('each operator folds, evaluates and expands to its reference', async () => {
    const { manager, bv } = await open();
    for (const { name, widths, build, width, reference } of casesOf(manager)) {
      const variables = widths.map((w, at) => bv.makeVariable(w, `x${at}_${w}`));
      const term = build(...variables);
      expect(term.args).toEqual(variables);
      for (const input of inputsOf(widths)) {
        const expected = reference(...input);
        const assignment = new Map(variables.map((variable, at) => [variable, input[at]]));
        const folded = build(...input.map((x, at) => bv.makeBitvector(widths[at], x)));
        const values = [term, manager.expand(term)].map((each) => Number(manager.evaluate(each, assignment)));
        expect([name, input, folded === bv.makeBitvector(width, expected), values]).toEqual([
          name,
          input,
          true,
          [expected, expected],
        ]);
      }
    }
  });

  it.each(solversWith('bitvectors'))('%s proves each operator equal to its reference', async (solver) => {
    const { manager, bool, bv, check } = await open(solver);
    for (const { name, widths, build, reference } of casesOf(manager)) {
      const variables = widths.map((w, at) => bv.makeVariable(w, `x${at}_${w}`));
      const wrongAt = (input) =>
        bool.and(
          ...variables.map((x, at) => bv.equal(x, input[at])),
          bv.distinct(build(...variables), reference(...input)),
        );
      expect([name, widths, await check(bool.or(inputsOf(widths).map(wrongAt)))]).toEqual([name, widths, 'unsat']);
    }
  });

  it.each(solversWith('bitvectors'))('%s inverts an S-box inside an operator of the user', async (solver) => {
    const { bv, bits, modelOf } = await open(solver);
    const present = [0xc, 5, 6, 0xb, 9, 0, 0xa, 0xd, 3, 0xe, 0xf, 8, 4, 7, 1, 2];
    const round = bits.defineOperator({
      name: 'bvadd',
      width: () => 4,
      expand: (x, key) => bits.lookup(present, 4, bv.xor(x, key)),
    });
    const x = bv.makeVariable(4, 'x');
    const model = await modelOf(bv.equal(round(x, 3), 0xe));
    expect([model.evaluate(x), model.evaluate(round(x, 3))]).toEqual([BigInt(9 ^ 3), 0xen]);
  });
});

describe('the bits manager', () => {
  it('gives the documented examples', async () => {
    const { bv, bits } = await open();
    const b = (text) => bv.makeBitvector(text.length, parseInt(text, 2));
    const examples = [
      [bits.majority(b('000'), b('001'), b('011')), '001'],
      [bits.choose(b('01'), b('00'), b('11')), '10'],
      [bits.popCount(b('1010')), '010'],
      [bits.popCountSum(b('000'), b('001'), b('011')), '0011'],
      [bits.popCountDifference(b('011'), b('100')), '01'],
      [bits.reverse(b('001')), '100'],
      [bits.leadingZerosMask(b('001')), '110'],
      [bits.leadingZerosMask(b('11111')), '00000'],
      [bits.lookup([3, 2, 1, 0], 2, b('00')), '11'],
      [
        bits.matrixProduct(
          [
            [0, 1],
            [1, 0],
          ],
          b('01'),
        ),
        '10',
      ],
    ];
    expect(examples.map(([term]) => term.toPaddedString(2))).toEqual(examples.map(([, text]) => `0b${text}`));
    const [x, y, z] = [...'xyz'].map((name) => bv.makeVariable(8, name));
    expect(bits.majority(x, x, z)).toBe(x);
    expect(bits.choose(0, y, z)).toBe(z);
    expect(bits.choose(255, y, z)).toBe(y);
  });

  it('gives equal tables and matrices one operator, and copies them', async () => {
    const { manager, bv, bits } = await open();
    const x = bv.makeVariable(2, 'x');
    const [table, rows] = [[3, 2, 1, 0], [[1, 1]]];
    const [looked, product] = [bits.lookup(table, 2, x), bits.matrixProduct(rows, x)];
    [table[1], rows[0][0]] = [0, 0];
    expect(bits.lookup(Uint8Array.of(3, 2, 1, 0), 2, x)).toBe(looked);
    expect(bits.matrixProduct([[1, 1]], [x])).toBe(product);
    expect(bits.lookup(table, 2, x)).not.toBe(looked);
    expect(bits.lookup([3, 2, 1, 0], 3, x)).not.toBe(looked);
    expect([looked, product].map((term) => manager.evaluate(term, new Map([[x, 1]])))).toEqual([2n, 1n]);
  });

  it('tells apart operators of one name in one query', async () => {
    const { bv, bits, check } = await open();
    const x = bv.makeVariable(1, 'x');
    const named = (expand) => bits.defineOperator({ name: 'f', width: () => 1, expand });
    expect(await check(bv.equal(bits.lookup([0, 1], 1, x), x))).toBe('sat');
    expect(await check(bv.equal(bits.lookup([1, 0], 1, x), x))).toBe('unsat');
    expect(await check(bv.equal(named((y) => y)(x), x))).toBe('sat');
    expect(await check(bv.equal(named((y) => bv.not(y))(x), x))).toBe('unsat');
  });

  it("keeps a user's operator apart from any one context", async () => {
    const [first, second] = [await open(), await open()];
    const twice = first.bits.defineOperator({ name: 'twice', width: (w) => w, expand: (x) => first.bv.multiply(x, 2) });
    const term = twice(first.bv.makeVariable(8, 'x'));
    const y = second.bv.makeVariable(8, 'x');
    expect(String(term)).toBe('twice(x)');
    const moved = second.manager.translateFrom(term, first.manager);
    expect(second.manager.expand(moved)).toBe(second.bv.multiply(y, 2));
  });

  it('names what is wrong with its input', async () => {
    const { manager, bv, bits, int } = await open();
    const [x, wide] = [bv.makeVariable(2, 'x'), bv.makeVariable(40, 'wide')];
    const defined = (expand, width = 2) => bits.defineOperator({ name: 'mine', width: () => width, expand });
    const n = (y) => bv.toIntegerFormula(y, false);
    const failures = [
      [() => bits.lookup([0, 1, 2], 2, x), 'bits.lookup: x has 2 bits, so the table must have 2^2 entries, not 3.'],
      [() => bits.lookup([0, 1], 2, wide), '2^40 entries, not 2'],
      [() => bits.lookup([0, 1, 4, 3], 2, x), 'entry 2: 4 does not fit in 2 bits'],
      [() => bits.lookup([0, -1, 2, 3], 2, x), 'entry 1: -1 does not fit'],
      [() => bits.lookup([0, 1.5, 2, 3], 2, x), 'entry 1: 1.5 is not an integer'],
      [() => bits.lookup(new Array(4), 2, x), 'entry 0: undefined is not an integer'],
      [() => bits.lookup('0123', 2, x), 'the table must be an array'],
      [() => bits.lookup([0, 0, 0, 0], 0, x), 'a width must be'],
      [() => bits.matrixProduct([[0, 1], [1]], x), 'ragged: row 1 has 1 entries and row 0 has 2'],
      [() => bits.matrixProduct([[0, 2]], x), 'row 0, column 1: 2 is neither 0 nor 1'],
      [() => bits.matrixProduct([[0, 1, 1]], x), '3 columns, but the operands have 2 bits'],
      [() => bits.matrixProduct([], x), 'at least one row'],
      [() => bits.majority(x, x, wide), 'widths differ'],
      [() => bits.popCountSum(), 'at least 1 operand'],
      [() => bits.popCount(manager.makeVariable(FormulaType.integer, 'n')), 'must be a bit-vector'],
      [() => bits.defineOperator({ name: 'f' }), 'it takes { name, width, expand }'],
      [() => defined((y) => y, 3)(x), 'mine: its expansion has 2 bits, but its width rule gives 3.'],
      [() => defined((y) => bv.add(y, x))(x), 'uses x, which is not an operand'],
      [() => defined(() => 1)(x), 'its expansion: 1 is not a formula'],
      [() => defined((y, z) => bv.add(y, z))(x), 'at least 2 operands'],
      [() => defined((y) => bv.makeBitvector(2, int.divide(1, n(y))))(x), 'leaves open'],
    ];
    for (const [fail, message] of failures) {
      expect(fail).toThrow(FormulaError);
      expect(fail).toThrow(message);
    }
  });
});
