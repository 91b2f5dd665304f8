import { FormulaType, OpaqueValue, Rational, UnsupportedError } from '../../index';
import { awkwardNames } from '../support/awkward-names';
import { open } from '../support/open';
import { solversWith } from '../support/solvers';

const byte = FormulaType.bitvector(8);
const { integer, boolean } = FormulaType;

/** The model of the constraints, after checking by evaluation that it is one. */
async function validModel({ modelOf }, constraints) {
  const model = await modelOf(constraints);
  expect(constraints.filter((constraint) => !model.evaluate(constraint))).toEqual([]);
  return model;
}

describe.each(solversWith('bitvectors', 'arrays', 'functions'))('%s', (solver) => {
  it('takes any string as a name', async () => {
    const opened = await open(solver);
    const names = awkwardNames;
    const model = await validModel(
      opened,
      names.map((name, at) => opened.bv.equal(opened.bv.makeVariable(8, name), at)),
    );
    expect([...model].map(({ name, value }) => [name, value])).toEqual(names.map((name, at) => [name, BigInt(at)]));
  });

  it('gives arrays as entries and a default', async () => {
    const opened = await open(solver);
    const { array, bv, bool } = opened;
    const [a, b] = ['a', 'b'].map((name) => array.makeArray(name, byte, byte));
    const flags = array.makeArray('flags', byte, boolean);
    const model = await validModel(opened, [
      bv.equal(array.select(a, 1), 10),
      bv.equal(array.select(a, 2), 20),
      array.equivalence(b, array.store(a, 2, 30)),
      array.select(flags, 7),
      bool.not(array.select(flags, 8)),
    ]);
    const { entries, defaultValue } = model.evaluate(b);
    expect([1n, 2n].map((index) => new Map(entries).get(index) ?? defaultValue)).toEqual([10n, 30n]);
  });

  it('gives functions as entries and a default', async () => {
    const opened = await open(solver);
    const { uf, bv, bool } = opened;
    const f = uf.declareUF('f', byte, [byte, byte]);
    const p = uf.declareUF('p', boolean, [boolean, byte]);
    const table = [
      [1, 2, 5],
      [1, 3, 6],
      [4, 2, 7],
      [4, 4, 5],
    ];
    const model = await validModel(opened, [
      ...table.map(([a, b, c]) => bv.equal(uf.callUF(f, a, b), c)),
      uf.callUF(p, true, 1),
      bool.not(uf.callUF(p, false, 1)),
    ]);
    const { entries, defaultValue } = model.evaluate(f);
    for (const [a, b, c] of table)
      expect(entries.find(([args]) => `${args}` === `${a},${b}`)?.[1] ?? defaultValue).toBe(BigInt(c));
  });

  it('has constant arrays', async () => {
    const opened = await open(solver);
    const { array, bv, bool, check } = opened;
    const [i, v] = ['i', 'v'].map((name) => bv.makeVariable(8, name));
    const a = array.makeArray('a', byte, byte);
    const [sevens, vs] = [array.makeConstant(byte, bv.makeBitvector(8, 7)), array.makeConstant(byte, v)];
    expect(await check(bv.distinct(array.select(vs, i), v))).toBe('unsat');
    expect(await check(array.equivalence(a, sevens), bv.equal(array.select(a, i), 8))).toBe('unsat');
    expect(await check(array.equivalence(array.store(vs, i, 7), sevens), bv.distinct(v, 7))).toBe('unsat');
    const model = await validModel(opened, [
      array.equivalence(a, array.store(sevens, i, 9)),
      bv.equal(i, 3),
      bool.not(array.equivalence(a, vs)),
    ]);
    expect([3n, 4n, 200n].map((index) => model.evaluate(a).get(index))).toEqual([9n, 7n, 7n]);
  });

  it('has enumerations', async () => {
    const opened = await open(solver);
    const { enumeration, manager, check, uf, array, bool } = opened;
    const colour = enumeration.declareEnumeration('Colour', ['red', 'green', 'bvadd']);
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => enumeration.makeVariable(name, colour));
    const next = uf.declareUF('next', colour, [colour]);
    const paint = array.makeArray('paint', colour, colour);
    expect(await check(manager.makeDistinct(a, b, c, d))).toBe('unsat');
    expect(await check(manager.makeDistinct(a, b, uf.callUF(next, c), array.select(paint, d)))).toBe('unsat');
    const model = await validModel(opened, [
      manager.makeDistinct(a, b, uf.callUF(next, a)),
      enumeration.equivalence(a, 'red'),
      bool.not(enumeration.equivalence(b, 'green')),
      enumeration.equivalence(array.select(paint, b), a),
    ]);
    expect([model.evaluate(b), model.evaluate(next).get(['red']), model.evaluate(paint).get('bvadd')]).toEqual([
      'bvadd',
      'green',
      'red',
    ]);
  });

  it('counts among many operands', async () => {
    const { bool, check } = await open(solver);
    const all = Array.from({ length: 400 }, (_, at) => bool.makeVariable(`p${at}`));
    const fixed = (count) => all.map((p, at) => (at < count ? p : bool.not(p)));
    expect(await Promise.all([200, 201, 202].map((count) => check(...fixed(count), bool.exactly(201, all))))).toEqual([
      'unsat',
      'sat',
      'unsat',
    ]);
  });
});

describe.each(solversWith('rationals', 'nonlinearArithmetic'))('%s', (solver) => {
  it('gives exact numbers', async () => {
    const { rational, int, valueOf } = await open(solver);
    const [r, n] = [rational.makeVariable('r'), int.makeVariable('n')];
    expect(await valueOf(r, [rational.equal(rational.multiply(r, -3), 1)])).toEqual(Rational.of(-1, 3));
    expect(await valueOf(int.divide(n, 2), [int.equal(n, -(10n ** 30n) - 1n)])).toBe(-5n * 10n ** 29n - 1n);
  });

  it('never rounds an irrational number', async () => {
    const { rational, modelOf } = await open(solver);
    const root = rational.makeVariable('root');
    const model = await modelOf(rational.equal(rational.multiply(root, root), 2));
    expect(() => model.evaluate(root)).toThrow(UnsupportedError);
    expect([...model][0].value).toBeInstanceOf(OpaqueValue);
  });

  it('lets the model decide a division by zero', async () => {
    const opened = await open(solver);
    const { int } = opened;
    const [n, zero] = ['n', 'zero'].map(int.makeVariable, int);
    const model = await validModel(opened, [
      int.equal(zero, 0),
      int.equal(n, 5),
      int.equal(int.divide(n, zero), 42),
      int.equal(int.modulo(7, 0), 9),
    ]);
    expect(model.evaluate(int.divide(5, 0))).toBe(42n);
  });

  it('approximates products without a wrong answer', async () => {
    const { int, check } = await open(solver, { nonLinearArithmetic: 'APPROXIMATE_ALWAYS' });
    const [x, y] = ['x', 'y'].map(int.makeVariable, int);
    expect(await check(int.distinct(int.multiply(x, y), int.multiply(y, x)))).toBe('unsat');
    expect(await check(int.equal(x, 2), int.equal(y, 3), int.equal(int.multiply(x, y), 6))).toBe('sat');
    expect(await check(int.equal(x, 2), int.equal(int.multiply(x, y), 7))).toBe('unknown');
  });
});

describe.each(solversWith('uninterpretedSorts', 'integers'))('%s', (solver) => {
  it('gives values of uninterpreted sorts and nested arrays', async () => {
    const opened = await open(solver);
    const { manager, uf, array, int } = opened;
    const thing = FormulaType.uninterpreted('Int');
    const [a, b, c] = ['a', 'b', 'c'].map((name) => manager.makeVariable(thing, name));
    const f = uf.declareUF('f', thing, [thing]);
    const grid = array.makeArray('grid', integer, FormulaType.array(thing, integer));
    const model = await validModel(opened, [
      manager.makeDistinct(a, b),
      manager.makeEqual(uf.callUF(f, a), b),
      manager.makeEqual(uf.callUF(f, b), c),
      manager.makeEqual(c, a),
      int.lessThan(array.select(array.select(grid, 1), a), array.select(array.select(grid, 1), b)),
    ]);
    expect(model.evaluate(a)).toEqual(model.evaluate(c));
  });
});

describe.each(solversWith('floats'))('%s', (solver) => {
  const { float32 } = FormulaType;

  it('gives floats and rounding modes', async () => {
    const { fp, manager, valueOf } = await open(solver);
    const x = fp.makeVariable('x', float32);
    for (const number of [-0, NaN, -Infinity, 2 ** -149, Math.fround(0.1)]) {
      expect((await valueOf(x, [fp.assignment(x, number)])).toNumber()).toBe(number);
    }
    const mode = manager.makeVariable(FormulaType.roundingMode, 'mode');
    const rounds = (from, to) => fp.assignment(fp.round(fp.makeNumber(from, float32), mode), to);
    expect(await valueOf(mode, [rounds(2.5, 3), rounds(-2.5, -3)])).toBe('RNA');
  });

  it('lets the model decide what IEEE 754 leaves open', async () => {
    const opened = await open(solver);
    const { fp, bv } = opened;
    const [x, y, nan] = ['x', 'y', 'nan'].map((name) => fp.makeVariable(name, float32));
    for (const zero of [0, -0]) {
      await validModel(opened, [fp.assignment(x, 0), fp.assignment(y, -0), fp.assignment(fp.min(x, y), zero)]);
    }
    await validModel(opened, [
      fp.isNaN(nan),
      bv.equal(fp.castTo(nan, true, byte), 77),
      bv.equal(fp.toIeeeBitvector(nan), 0x7fc00123),
    ]);
    expect(await opened.check(fp.isNaN(nan), bv.equal(fp.toIeeeBitvector(nan), 0))).toBe('unsat');
  });

  it('ties a variable to the bits of a float, with chosen patterns', async () => {
    const { fp, valueOf } = await open(solver);
    const x = fp.makeVariable('x', float32);
    const { bitvector, constraint } = fp.toIeeeBitvector(x, 'bits', new Map([[fp.makeNaN(float32), 5]]));
    expect(await valueOf(bitvector, [constraint, fp.assignment(x, -2)])).toBe(0xc0000000n);
    expect(await valueOf(bitvector, [constraint, fp.isNaN(x)])).toBe(5n);
  });
});

describe.each(solversWith('quantifiers'))('%s', (solver) => {
  it('keeps a bound variable apart from the free one', async () => {
    const { bv, bool, quantifier, check, valueOf } = await open(solver);
    const [x, y] = ['x', 'y'].map((name) => bv.makeVariable(8, name));
    const next = bv.add(x, 1);
    const isGreatest = quantifier.forall([x], bv.lessOrEquals(bv.and(next, next), y, false));
    expect(await valueOf(y, [bool.and(bv.equal(next, 3), isGreatest, bv.distinct(next, 4))])).toBe(255n);
    expect(await check(quantifier.exists(y, quantifier.forall(x, bv.lessThan(x, y, false))))).toBe('unsat');
  });
});

describe.each(solversWith('strings'))('%s', (solver) => {
  it('takes any text as a constant', async () => {
    const { string, valueOf } = await open(solver);
    const s = string.makeVariable('s');
    for (const text of [
      '',
      '"',
      '""',
      '\\',
      '\\u{61}',
      '\\u0061',
      'a|b) (assert false',
      '😀é',
      '\n\r\0\x7f',
      '\udc00\ud800',
    ]) {
      expect(await valueOf(s, [string.equal(s, text)])).toBe(text);
      expect(await valueOf(string.length(s), [string.equal(s, text)])).toBe(BigInt([...text].length));
    }
  });
});

describe.each(solversWith('datatypes'))('%s', (solver) => {
  it('has recursive datatypes', async () => {
    const opened = await open(solver);
    const { datatype, int, check, enumeration } = opened;
    const side = enumeration.declareEnumeration('Side', ['left', 'right']);
    const { Tree, Forest } = datatype.declareDatatypes({
      Tree: { node: { label: integer, side, children: 'Forest' } },
      Forest: { nil: {}, cons: { head: 'Tree', tail: 'Forest' } },
    });
    const forest = datatype.makeVariable('forest', Forest);
    const empty = datatype.construct(Forest, 'nil');
    const leaf = datatype.construct(Tree, 'node', 7, 'right', empty);
    expect(await check(datatype.equivalence(forest, datatype.construct(Forest, 'cons', leaf, forest)))).toBe('unsat');
    const model = await validModel(opened, [
      datatype.is(forest, 'cons'),
      datatype.equivalence(datatype.select(forest, 'head'), leaf),
      datatype.is(datatype.select(forest, 'tail'), 'nil'),
      int.equal(datatype.select(datatype.select(datatype.select(forest, 'tail'), 'head'), 'label'), 3),
    ]);
    expect(String(model.evaluate(forest))).toBe('cons(node(7, right, nil), nil)');
  });
});

describe.each(solversWith('separation'))('%s', (solver) => {
  it('has separation logic', async () => {
    const { separation, int, bool, proverWith } = await open(solver);
    const [x, y] = ['x', 'y'].map(int.makeVariable, int);
    const cell = (address) => separation.makePointsTo(address, int.makeNumber(1));
    const prover = proverWith(separation.makeStar(cell(x), cell(y)));
    expect(await prover.check()).toBe('sat');
    expect((await prover.getModel()).evaluate(int.equal(x, y))).toBe(false);
    for (const impossible of [
      int.equal(x, y),
      int.equal(x, separation.makeNilElement(integer)),
      separation.makeEmptyHeap(integer, integer),
    ]) {
      expect(await prover.check({ assumptions: [impossible] })).toBe('unsat');
    }
    const empty = separation.makeEmptyHeap(integer, integer);
    expect(await proverWith(empty, bool.not(separation.makeMagicWand(cell(x), cell(x)))).check()).toBe('unsat');
  });
});

describe.each(solversWith('uninterpretedSorts', 'quantifiers', 'datatypes'))('%s', (solver) => {
  it('does not take an uninterpreted sort, or any index of an array, to be endless', async () => {
    const { manager, proverWith } = await open(solver);
    const answerTo = (script) => proverWith(manager.parse(script)).check({ timeout: 1500 });
    const oneWriteCovers = `(declare-sort U 0) (declare-const u U)
      (assert (= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1)))`;
    expect(await answerTo(oneWriteCovers)).not.toBe('unsat');
    expect(await answerTo(`${oneWriteCovers} (assert (forall ((x U)) (= x u)))`)).not.toBe('unsat');
    const isConstant = `(declare-const a (Array (_ BitVec 8) Int)) (assert (exists ((v Int)) (= a ((as const (Array (_ BitVec 8) Int)) v))))`;
    expect(await answerTo(`${isConstant} (assert (distinct (select a #x00) (select a #x01)))`)).toBe('unsat');
  });

  it('keeps to its value for a field of the wrong constructor, also after a core', async () => {
    const { manager, proverWith } = await open(solver, { cache: false });
    const [absurd, field] = manager.parseAll(`(declare-sort U 0) (declare-datatype E ((a) (b) (c)))
      (declare-datatype L ((nil) (cons (h E) (t L)))) (declare-fun f (U) L) (declare-const u U) (declare-const l L)
      (assert (distinct l l)) (assert (= (t (f u)) l))`);
    const prover = proverWith();
    expect(await prover.unsatCoreOverAssumptions([absurd])).toEqual([absurd]);
    prover.addConstraint(field);
    expect([await prover.check(), await prover.evaluate([field])]).toEqual(['sat', [true]]);
  });
});
