import { FormulaError, Rational } from '../../../index';
import { hardConstraint } from '../../support/hard';
import { open } from '../../support/open';
import { solversWith } from '../../support/solvers';
import { everyAssignment, nibbles, randomFormulas } from '../../support/random-formulas';
import { rounds } from '../../support/rounds';
import { openTapped } from '../../support/tapped';

describe.each(solversWith('bitvectors'))('%s', (solver) => {
  it('agrees with brute force on signed, unsigned, lexicographic and soft objectives', async () => {
    const { manager, proverWith } = await open(solver);
    const prover = proverWith();
    for (let seed = 0; seed < rounds(2); seed++) {
      const { random, formula, number, atom, variable } = randomFormulas(manager, 'bitvectors', seed);
      const names = [...'xy'];
      const [constraint, first, last] = [formula(names, 2), number(names), number(names)];
      const soft = [1, 2, 3, 4].map(() => ({ formula: atom(names), weight: random.below(12) - 3 }));
      const signed = seed % 2 === 0;
      const rows = everyAssignment(names.map(variable), nibbles)
        .filter((row) => manager.evaluate(constraint, row))
        .map((row) => [
          manager.evaluate(first, row),
          soft.reduce((sum, { formula, weight }) => sum + (manager.evaluate(formula, row) ? 0n : BigInt(weight)), 0n),
          manager.evaluate(last, row),
        ]);
      const rank = (value) => Number(signed ? BigInt.asIntN(4, value) : value);
      rows.sort((a, b) => rank(b[0]) - rank(a[0]) || Number(a[1] - b[1]) || rank(a[2]) - rank(b[2]));
      prover.push(constraint);
      const { status, values, model } = await prover.optimize([
        { maximize: first, signed },
        { soft },
        { minimize: last, signed },
      ]);
      expect([status, values]).toEqual(rows.length > 0 ? ['optimal', rows[0]] : ['unsat', []]);
      if (rows.length > 0)
        expect([constraint, first, last].map((each) => model.evaluate(each))).toEqual([true, values[0], values[2]]);
      expect((await (signed ? prover.minimize(first, { signed }) : prover.minimize(first))).value).toBe(
        rows.at(-1)?.[0],
      );
      prover.pop();
    }
  });

  it('gives the best model so far at a timeout', async () => {
    let modelsBeforeStall = 2;
    const stalling = (commands) => {
      if (modelsBeforeStall === 0 || commands.includes('(maximize')) return new Promise(() => {});
      if (commands.includes('(get-model')) modelsBeforeStall--;
      return commands;
    };
    const { bv, proverWith } = await openTapped(solver, stalling);
    const x = bv.makeVariable(32, 'x');
    const prover = proverWith(bv.lessThan(x, 1_000_000, false));
    const { status, value, model } = await prover.maximize(x, { timeout: 1500 });
    expect([status, prover.getReasonUnknown()]).toEqual(['unknown', 'timeout']);
    expect([model.evaluate(x), value > 0n && value < 1_000_000n]).toEqual([value, true]);
    modelsBeforeStall = Infinity;
    expect(await prover.check({ assumptions: [bv.equal(x, -1)] })).toBe('unsat');
  });
});

describe.each(solversWith('integers', 'rationals'))('%s', (solver) => {
  it.each(['integers', 'rationals', 'mixed'])('reaches an unbeatable optimum over %s', async (theory) => {
    const { manager, int, rational, proverWith } = await open(solver, { cache: false });
    const numbers = theory === 'integers' ? int : rational;
    const prover = proverWith();
    const verdict = (assumption) => prover.check({ assumptions: [assumption] });
    for (let seed = 0; seed < rounds(solver === 'yices2' ? 10 : 1); seed++) {
      const { formula, number, atom } = randomFormulas(manager, theory, seed);
      const names = [...'xyz'];
      const constraint = manager.bool.and(formula(names, 2), atom(names), atom(names), atom(names), atom(names));
      const term = number(names);
      prover.push(constraint);
      const { status, value, model } = await prover.maximize(term);
      if (status !== 'unsat') expect(model.evaluate(constraint)).toBe(true);
      const checks = {
        unsat: async () => expect(await prover.check()).toBe('unsat'),
        unbounded: async () => expect(await verdict(numbers.greaterThan(term, 10n ** 200n))).toBe('sat'),
        async optimal() {
          expect(model.evaluate(term)).toEqual(value);
          expect(await verdict(numbers.greaterThan(term, value))).toBe('unsat');
        },
        async approached() {
          expect(await verdict(numbers.greaterOrEquals(term, value))).toBe('unsat');
          expect(await verdict(numbers.greaterThan(term, value.subtract(Rational.parse('1e-200'))))).toBe('sat');
        },
      };
      expect([seed, status]).not.toEqual([seed, 'unknown']);
      await checks[status]();
      prover.pop();
    }
  });

  it('tells the statuses apart', async () => {
    const { int, rational, array, uf, proverWith } = await open(solver);
    const [n, k, r] = [int.makeVariable('n'), int.makeVariable('k'), rational.makeVariable('r')];
    const best = async (method, term, ...constraints) => {
      const prover = proverWith(constraints);
      const { status, value } = await prover[method](term);
      await prover.close();
      return `${status} ${value}`;
    };
    const huge = 10n ** 150n;
    expect(await best('maximize', n, int.equal(n, int.multiply(k, 7)), int.lessThan(n, 100))).toBe('optimal 98');
    expect(await best('minimize', n, int.equal(n, int.multiply(k, 7)), int.lessThan(n, 100))).toBe(
      'unbounded undefined',
    );
    expect(await best('maximize', n, int.lessOrEquals(n, huge), int.lessThan(0, n))).toBe(`optimal ${huge}`);
    expect(await best('minimize', r, rational.greaterThan(rational.multiply(r, 3), 1))).toBe('approached 1/3');
    expect(await best('minimize', r, rational.greaterOrEquals(rational.multiply(r, 3), 1))).toBe('optimal 1/3');
    expect(await best('maximize', n, int.lessThan(n, n))).toBe('unsat undefined');
    const element = array.select(array.makeArray('a', n.type, n.type), k);
    expect(await best('maximize', n, int.lessThan(n, element), int.equal(uf.declareAndCallUF('f', n.type, n), k))).toBe(
      'unbounded undefined',
    );
  });
});

describe('optimisation', () => {
  it('ends in unknown where it cannot prove the lack of a bound', async () => {
    const { int, proverWith } = await open();
    const n = int.makeVariable('n');
    expect((await proverWith().maximize(int.multiply(n, n), { timeout: 3000 })).status).toBe('unknown');
  });

  it("does not believe the solver's optimiser", async () => {
    const { int, proverWith, exchanges } = await openTapped('z3', (commands) =>
      commands.replace('(maximize', '(minimize'),
    );
    const n = int.makeVariable('n');
    expect((await proverWith(int.lessThan(3, n), int.lessThan(n, 50)).maximize(n)).value).toBe(49n);
    expect(exchanges.some(({ commands }) => commands.includes('(maximize'))).toBe(true);
  });

  it('stops at the first objective without an optimum, and leaves the model with the prover', async () => {
    const { int, proverWith } = await open();
    const [n, k] = [...'nk'].map((name) => int.makeVariable(name));
    const prover = proverWith(int.lessThan(n, 5));
    expect(await prover.optimize([{ maximize: n }, { maximize: k }, { minimize: n }])).toMatchObject({
      status: 'unbounded',
      values: [4n],
    });
    expect(await prover.evaluate([n])).toEqual([4n]);
    expect(await prover.optimize([{ soft: [] }])).toMatchObject({ status: 'optimal', values: [0n] });
  });

  it('rejects on an abort, and refuses a malformed objective', async () => {
    const opened = await open();
    const [p, x] = [opened.bool.makeVariable('p'), opened.bv.makeVariable(8, 'x')];
    const prover = opened.proverWith(hardConstraint(opened));
    await expect(prover.maximize(x, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await expect(prover.maximize(p)).rejects.toThrow(/prover.maximize: p has type Bool/);
    await expect(prover.maximize(x, { signed: 1 })).rejects.toThrow(/signed must be true or false/);
    const weighing = (weight) => ({ soft: [{ formula: p, weight }] });
    for (const objective of [x, { maximize: x, minimize: x }, { soft: p }, { soft: [p] }, weighing(NaN)]) {
      await expect(prover.optimize([objective])).rejects.toThrow(FormulaError);
    }
  });
});

it.each([true, false])('asks the solver for an optimum a second time only without reduction (%s)', async (cache) => {
  const { bv, proverWith, exchanges } = await openTapped('z3', undefined, { cache });
  const x = bv.makeVariable(8, 'x');
  const bounds = async (most) => {
    const prover = proverWith(x.ule(most), x.and(3).eq(1));
    const values = [];
    for (const signed of [false, true]) {
      values.push((await prover.maximize(x, { signed })).value, ...(await prover.evaluate([x])));
      values.push((await prover.minimize(x, { signed })).model.evaluate(x));
    }
    return values;
  };
  const expected = [197n, 197n, 1n, 125n, 125n, 129n];
  expect(await bounds(200)).toEqual(expected);
  const { length } = exchanges;
  expect(await bounds(200)).toEqual(expected);
  expect(exchanges.length === length).toBe(cache);
  expect(await bounds(100)).toEqual([97n, 97n, 1n, 97n, 97n, 1n]);
});
