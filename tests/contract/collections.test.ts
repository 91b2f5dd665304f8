import { FormulaError, FormulaType, UnsupportedError } from '../../index';
import { runScript } from '../lib/script/run-script';
import { open } from '../support/open';
import { seeded } from '../support/random';
import { rounds } from '../support/rounds';
import { folderWith } from '../support/scale';
import { installedSolvers, solversWith } from '../support/solvers';

const { integer } = FormulaType;

/** Has the solver compute each application from variables that are pinned to the operands, as our evaluator does. */
async function expectAgreement({ manager, bool, check }, cases) {
  let made = 0;
  for (const [build, operands] of cases) {
    const variables = operands.map(({ type }) => manager.makeVariable(type, `operand ${made++}`));
    const pins = variables.map((variable, at) => manager.makeEqual(variable, operands[at]));
    const value = manager.evaluate(build(...operands));
    const differs = bool.not(manager.makeEqual(build(...variables), value));
    expect([String(build(...operands)), await check(...pins, differs)]).toEqual([String(build(...operands)), 'unsat']);
  }
}

describe('the evaluator', () => {
  it('gives sequences the meaning that SMT-LIB gives strings', async () => {
    const { manager, sequence, string } = await open();
    const random = seeded(5);
    const word = () => Array.from({ length: random.below(4) }, () => random.pick([1, 2])).join('');
    const digits = (text) => sequence.makeSequence(integer, [...text].map(Number));
    for (let round = 0; round < rounds(300); round++) {
      const [a, b, c, i, n] = [word(), word(), word(), random.below(6) - 1, random.below(6) - 1];
      const pairs = [
        [sequence.extract(digits(a), i, n), string.substring(a, i, n)],
        [sequence.at(digits(a), i), string.charAt(a, i)],
        [sequence.indexOf(digits(a), digits(b), i), string.indexOf(a, b, i)],
        [sequence.replace(digits(a), digits(b), digits(c)), string.replace(a, b, c)],
        ...['contains', 'prefix', 'suffix'].map((method) => [
          sequence[method](digits(a), digits(b)),
          string[method](a, b),
        ]),
      ];
      const text = (value) => (Array.isArray(value) ? value.join('') : value);
      for (const [ours, known] of pairs) expect(text(manager.evaluate(ours))).toBe(manager.evaluate(known));
    }
  });

  it("gives JavaScript's own arrays and sets, which are operands again", async () => {
    const { manager, sequence, set } = await open();
    const nested = manager.evaluate(sequence.makeSequence(FormulaType.sequence(integer), [[1, 2], []]));
    const thirds = manager.evaluate(set.makeSet(FormulaType.rational, ['1/3', '2/6', 2]));
    expect([nested, String(nested), thirds instanceof Set, thirds.size]).toEqual([
      [[1n, 2n], []],
      '[[1, 2], []]',
      true,
      2,
    ]);
    expect([thirds.has('1/3'), thirds.has(2), thirds.has(1)]).toEqual([true, true, false]);
    const list = sequence.makeVariable('list', FormulaType.sequence(integer));
    expect(manager.evaluate(sequence.length(sequence.concat(list, nested)), new Map([[list, [[7]]]]))).toBe(3n);
  });

  it('refuses operands of the wrong type', async () => {
    const { sequence, set, int } = await open('z3', { useDebugMode: false });
    const [list, n] = [sequence.makeVariable('list', integer), int.makeVariable('n')];
    expect(() => sequence.length(n)).toThrow(
      new FormulaError('sequence.length: n has type Int, but must be a sequence.'),
    );
    expect(() => sequence.concat(list, ['a'])).toThrow(/sequence.concat: "a" is not an integer/);
    expect(() => set.member(1, list)).toThrow(/set.member: list has type \(Seq Int\), but must be a set/);
  });
});

describe.each(solversWith('sequences'))('sequences on %s', (solver) => {
  it('agree with the evaluator, out of range and empty too', async () => {
    const opened = await open(solver);
    const { sequence, int } = opened;
    const random = seeded(1);
    const operand = {
      s: () =>
        sequence.makeSequence(
          integer,
          Array.from({ length: random.below(4) }, () => random.below(2)),
        ),
      i: () => int.makeNumber(random.below(6) - 1),
    };
    const shapes = {
      concat: 'ss',
      length: 's',
      at: 'si',
      extract: 'sii',
      update: 'sis',
      replace: 'sss',
      indexOf: 'ssi',
      contains: 'ss',
      prefix: 'ss',
      suffix: 'ss',
      unit: 'i',
    };
    const cases = Object.entries(shapes).flatMap(([method, letters]) =>
      Array.from({ length: rounds(5) }, () => [
        (...args) => sequence[method](...args),
        [...letters].map((letter) => operand[letter]()),
      ]),
    );
    await expectAgreement(opened, cases);
  });

  it('are solved for, and leave an element out of range to the model', async () => {
    const { sequence, int, modelOf } = await open(solver);
    const list = sequence.makeVariable('list', integer);
    const beyond = sequence.nth(list, 5);
    const model = await modelOf(sequence.equal(sequence.concat(list, [3]), [1, 2, 3]), int.equal(beyond, 7));
    expect([list, sequence.nth(list, 1), beyond].map((each) => model.evaluate(each))).toEqual([[1n, 2n], 2n, 7n]);
  });

  it('hold records and elements of a sort', async () => {
    const { manager, sequence, datatype, int, modelOf } = await open(solver);
    const point = datatype.declareRecord('Point', { x: integer, owner: FormulaType.uninterpreted('Owner') });
    const path = sequence.makeVariable('path', point);
    const model = await modelOf(
      int.equal(sequence.length(path), 1),
      manager.makeEqual(datatype.select(sequence.nth(path, 0), 'x'), 4),
    );
    expect(model.evaluate(path).map((each) => each.get('x'))).toEqual([4n]);
  });
});

describe.each(solversWith('sets'))('finite sets on %s', (solver) => {
  it('agree with the evaluator, empty ones too', async () => {
    const opened = await open(solver);
    const { set, int } = opened;
    const random = seeded(2);
    const operand = {
      s: () => set.makeSet(integer, [0, 1, 2].filter(random.flip)),
      i: () => int.makeNumber(random.below(4)),
    };
    const shapes = {
      union: 'ss',
      intersection: 'ss',
      difference: 'ss',
      subset: 'ss',
      equal: 'ss',
      member: 'is',
      size: 's',
      singleton: 'i',
    };
    const cases = Object.entries(shapes).flatMap(([method, letters]) =>
      Array.from({ length: rounds(5) }, () => [
        (...args) => set[method](...args),
        [...letters].map((letter) => operand[letter]()),
      ]),
    );
    await expectAgreement(opened, cases);
  });

  it('are counted, with elements that nothing names', async () => {
    const { set, int, check, modelOf } = await open(solver);
    const [a, b] = ['a', 'b'].map((name) => set.makeVariable(name, integer));
    const sizes = (common) => [
      int.equal(set.size(a), 5),
      int.equal(set.size(b), 4),
      int.equal(set.size(set.intersection(a, b)), common),
      set.member(0, a),
    ];
    const model = await modelOf(sizes(2));
    const [first, second] = [a, b].map((each) => model.evaluate(each));
    expect([first.size, second.size, new Set([...first, ...second]).size, first.has(0)]).toEqual([5, 4, 7, true]);
    expect(await check(...sizes(2), int.equal(set.size(set.union(a, b)), 8))).toBe('unsat');
    expect(await check(...sizes(3), set.subset(b, a))).toBe('unsat');
  });

  it('are counted when there are many of them', async () => {
    const { set, int, check } = await open(solver);
    const sets = [...'abcdefgh'].map((name) => set.makeVariable(name, integer));
    const chain = sets.slice(1).map((larger, at) => set.subset(sets[at], larger));
    const ends = (first, last) => [int.equal(set.size(sets[0]), first), int.equal(set.size(sets.at(-1)), last)];
    expect([await check(...chain, ...ends(2, 3)), await check(...chain, ...ends(3, 2))]).toEqual(['sat', 'unsat']);
  });

  it('are arguments of a function by their elements', async () => {
    const { manager, set, uf, int, check } = await open(solver);
    const [a, b] = ['a', 'b'].map((name) => set.makeVariable(name, integer));
    const weight = (of) => uf.declareAndCallUF('weight', integer, of);
    expect(
      await check(manager.makeDistinct(weight(a), weight(b)), int.equal(set.size(a), 1), int.equal(set.size(b), 1)),
    ).toBe('sat');
    expect(await check(manager.makeDistinct(weight(set.union(a, b)), weight(set.union(b, a))))).toBe('unsat');
  });
});

describe.each(installedSolvers('z3', 'z3-native'))('finite sets as arrays on %s', (solver) => {
  it('have no more elements than their type', async () => {
    const { set, int, check } = await open(solver);
    const size = set.size(set.makeVariable('a', FormulaType.bitvector(3)));
    expect([await check(int.equal(size, 8)), await check(int.equal(size, 9))]).toEqual(['sat', 'unsat']);
  });

  it('stand in records', async () => {
    const { manager, set, datatype, int, modelOf } = await open(solver);
    const team = manager.makeVariable(datatype.declareRecord('Team', { members: FormulaType.set(integer) }), 'team');
    const members = datatype.select(team, 'members');
    const model = await modelOf(set.subset(members, new Set([4, 6])), int.equal(set.size(members), 2));
    expect(model.evaluate(team).get('members')).toEqual(new Set([4n, 6n]));
  });

  it('are never infinite, and are refused under a quantifier that could tell', async () => {
    const { set, bool, int, quantifier, check } = await open(solver);
    const [a, x] = [set.makeVariable('a', integer), int.makeVariable('x')];
    const allPositive = quantifier.forall(x, bool.implication(set.member(x, a), int.greaterThan(x, 0)));
    expect(await check(allPositive, set.subset(new Set([-1]), a))).toBe('unsat');
    expect(await check(quantifier.forall(x, set.member(x, a)))).toBe('unknown');
    await expect(check(quantifier.forall(a, quantifier.exists(x, bool.not(set.member(x, a)))))).rejects.toThrow(
      UnsupportedError,
    );
  });

  it("are not what a script of Z3's classic sets means", async () => {
    const script = `(declare-const a (Set Int)) (declare-const b (Set Int)) (assert (= (complement a) ((as const (Set Int)) false)))
      (check-sat) (get-value ((select a 5))) (assert (not (subset (setminus b a) (intersection a (union b b))))) (check-sat)`;
    expect((await runScript(solver, script)).output).toBe('sat (((select a 5) true)) unsat');
  });
});

describe.each(installedSolvers('z3', 'cvc5'))('collections on %s', (solver) => {
  it('pass through a dump, the result cache and allSat', async () => {
    const cacheDirectory = folderWith();
    for (let run = 0; run < 2; run++) {
      const { manager, sequence, set, bool, proverWith } = await open(solver, { cacheDirectory });
      const [list, chosen] = [sequence.makeVariable('list', integer), set.makeVariable('chosen', integer)];
      const query = bool.and(sequence.equal(list, [4, 5]), set.subset(chosen, new Set([sequence.nth(list, 0), 9])));
      expect(manager.parse(manager.dumpFormula(query))).toBe(query);
      const prover = proverWith(query);
      await prover.check();
      expect((await prover.getModel()).evaluate(list)).toEqual([4n, 5n]);
      const rows = [];
      for await (const [row] of prover.allSat([chosen])) rows.push(String(row));
      expect(rows.sort()).toEqual(['{4, 9}', '{4}', '{9}', '{}']);
    }
  });
});
