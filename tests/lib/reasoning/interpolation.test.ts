import { FormulaError, FormulaType, ProverStateError, SolverError, UnsupportedError } from '../../../index';
import { open } from '../../support/open';
import { installedSolvers, solversWith } from '../../support/solvers';
import { randomFormulas } from '../../support/random-formulas';
import { rounds, shareOf } from '../../support/rounds';
import { openTapped } from '../../support/tapped';

/** Checks the definition of tree interpolants, of which sequences and single ones are cases. */
async function expectInductive({ manager, bool, proverWith }, parts, starts, interpolants) {
  const judge = proverWith();
  const namesIn = (lists) => [...manager.extractVariablesAndUFs(bool.and(lists.flat())).keys()];
  expect(interpolants).toHaveLength(parts.length - 1);
  for (const [node, part] of parts.entries()) {
    const own = interpolants[node] ?? bool.makeFalse();
    const children = [];
    for (let child = node - 1; child >= starts[node]; child = starts[child] - 1) children.push(interpolants[child]);
    expect(await judge.check({ assumptions: [...children, ...part, bool.not(own)] })).toBe('unsat');
    const inside = namesIn(parts.slice(starts[node], node + 1));
    const outside = namesIn(parts.toSpliced(starts[node], node + 1 - starts[node]));
    expect(namesIn([own]).filter((name) => !inside.includes(name) || !outside.includes(name))).toEqual([]);
  }
  await judge.close();
}

/** Random parts that are each satisfiable, but not together, with a prover that has found that out. */
async function contradiction({ manager, proverWith }, theory, seed, vocabularies) {
  const { formula } = randomFormulas(manager, theory, seed);
  const parts = vocabularies.map(() => []);
  const judge = proverWith();
  let tries = 0;
  for (let turn = 0; (await judge.check({ assumptions: parts.flat() })) === 'sat'; turn = (turn + 1) % parts.length) {
    // The parts may have come to agree on every shared value, and then never contradict each other.
    if (++tries % 60 === 0) for (const part of parts) part.length = 0;
    const next = formula([...vocabularies[turn]], 1);
    if ((await judge.check({ assumptions: [...parts[turn], next] })) === 'sat') parts[turn].push(next);
  }
  await judge.close();
  const prover = proverWith(parts.flat());
  expect(await prover.check()).toBe('unsat');
  return { parts, prover };
}

const interpolate = async (opened, a, b, options?) => {
  const prover = opened.proverWith(a, b);
  expect(await prover.check()).toBe('unsat');
  const interpolant = await prover.getInterpolant([a], options);
  await expectInductive(opened, [[a], [b]], [0, 0], [interpolant]);
  return interpolant;
};

const cases = Object.entries({
  booleans: [],
  bitvectors: ['bitvectors'],
  integers: ['integers'],
  rationals: ['rationals'],
  mixed: ['integers', 'rationals'],
}).flatMap(([theory, needs]) => solversWith(...needs).map((solver) => [solver, theory]));

describe.each(shareOf(cases))('%s over %s', (solver, theory) => {
  const seeds = Array.from({ length: rounds(solver === 'yices2' ? 2 : 0.25) }, (_, at) => at + solver.length);

  it('gives single, sequence and tree interpolants of random problems', async () => {
    const opened = await open(solver, { cache: false });
    for (const seed of seeds) {
      const pair = await contradiction(opened, theory, seed, ['abxy', 'xycd']);
      await expectInductive(opened, pair.parts, [0, 0], [await pair.prover.getInterpolant(pair.parts[0])]);
      await pair.prover.close();
      const { parts, prover } = await contradiction(opened, theory, seed, ['ax', 'xy', 'bz', 'yzx']);
      await expectInductive(opened, parts, [0, 0, 0, 0], await prover.getSeqInterpolants(parts));
      const starts = seed % 2 ? [0, 0, 2, 0] : [0, 1, 1, 0];
      await expectInductive(opened, parts, starts, await prover.getTreeInterpolants(parts, starts));
      await prover.close();
    }
  });
});

describe.each(solversWith('bitvectors'))('%s', (solver) => {
  it('does not enumerate wide bit-vectors', async () => {
    const opened = await open(solver);
    const { bool, bv } = opened;
    const [a, b, x, y] = [...'abxy'].map((name) => bv.makeVariable(32, name));
    const between = (low, middle, high) => bool.and(bv.lessThan(low, middle, false), bv.lessThan(middle, high, false));
    await interpolate(opened, between(x, a, y), between(y, b, x));
    await interpolate(opened, bv.equal(x, bv.multiply(a, 2)), bv.equal(x, bv.add(bv.multiply(b, 4), 1)));
  });
});

describe.each(solversWith('integers', 'functions', 'arrays'))('%s', (solver) => {
  it('finds divisibility, and sees through local functions and arrays', async () => {
    const opened = await open(solver);
    const { bool, int, uf, array } = opened;
    const [a, b, x, y] = [...'abxy'].map((name) => int.makeVariable(name));
    const f = (argument) => uf.declareAndCallUF('f', x.type, argument);
    const written = array.store(array.makeArray('m', x.type, x.type), x, 1);
    await interpolate(opened, int.equal(x, int.multiply(a, 2)), int.equal(x, int.add(int.multiply(b, 2), 1)));
    await interpolate(opened, int.lessThan(f(x), f(y)), bool.and(int.equal(x, b), int.equal(b, y)));
    await interpolate(opened, int.equal(array.select(written, y), 2), bool.and(int.equal(x, b), int.equal(b, y)));
  });
});

describe.each(installedSolvers('cvc5', 'bitwuzla'))('%s', (solver) => {
  it('is not believed when its own interpolant is wrong', async () => {
    const wrongly = (commands) =>
      commands
        .replace(/\(get-interpolant I .*/, '(get-interpolant I true)')
        .replace('(get-interpolants (a0))', '(get-interpolants (a1))');
    const opened = await openTapped(solver, wrongly);
    const [a, x] = [...'ax'].map((name) => opened.bv.makeVariable(4, name));
    await interpolate(opened, opened.bv.lessThan(x, a, false), opened.bv.equal(x, 15));
    expect(opened.exchanges.some(({ commands }) => commands.includes('(get-interpolant'))).toBe(true);
  });
});

describe('interpolation', () => {
  it('gives false or true when one side is unsatisfiable alone, and leaves the prover at its answer', async () => {
    const { bool, int, proverWith } = await open();
    const x = int.makeVariable('x');
    const [never, other] = [int.lessThan(x, x), bool.makeVariable('p')];
    const prover = proverWith(never);
    await prover.check({ assumptions: [other] });
    expect(await prover.getInterpolant([never])).toBe(bool.makeFalse());
    expect(await prover.getInterpolant([other])).toBe(bool.makeTrue());
    expect(await prover.getSeqInterpolants([[never]])).toEqual([]);
    expect(await prover.getUnsatCore({ minimal: true })).toEqual([never]);
  });

  it('refuses the wrong state, a stranger and a malformed tree', async () => {
    const { bool, proverWith } = await open();
    const [p, q] = [...'pq'].map((name) => bool.makeVariable(name));
    const prover = proverWith(p);
    await expect(prover.getInterpolant([p])).rejects.toThrow(ProverStateError);
    await prover.check();
    await expect(prover.getInterpolant([p])).rejects.toThrow(/the last check gave sat/);
    prover.addConstraint(bool.not(p));
    await prover.check();
    await expect(prover.getInterpolant([q])).rejects.toThrow(ProverStateError);
    await expect(prover.getSeqInterpolants([[p], [q]])).rejects.toThrow(/q is not among the constraints/);
    await expect(prover.getInterpolant(p)).rejects.toThrow(/expected an array/);
    await expect(prover.getSeqInterpolants([])).rejects.toThrow(FormulaError);
    for (const starts of [undefined, [0, 0], [1, 0, 0], [0, 1, 1], [0, 0, 1], [0, 0.5, 0]]) {
      await expect(prover.getTreeInterpolants([[p], [], []], starts)).rejects.toThrow(/startOfSubTree/);
    }
  });

  it('says so when it cannot have one, and stops at a timeout', async () => {
    const opened = await open();
    const { manager, bool, uf, quantifier } = opened;
    const u = manager.makeVariable(FormulaType.uninterpreted('U'), 'u');
    const [p, q, r] = [...'pqr'].map((name) => uf.declareAndCallUF(name, FormulaType.boolean, u));
    const [a, b] = [quantifier.forall(u, bool.and(p, q)), quantifier.forall(u, bool.and(bool.not(p), r))];
    await expect(interpolate(opened, a, b)).rejects.toThrow(UnsupportedError);
    const x = opened.bv.makeVariable(64, 'x');
    const multiple = (name) => opened.bv.shiftLeft(opened.bv.makeVariable(64, name), 40);
    const [even, odd] = [opened.bv.equal(x, multiple('a')), opened.bv.equal(x, opened.bv.not(multiple('b')))];
    await expect(interpolate(opened, even, odd, { timeout: 0 })).rejects.toThrow(SolverError);
  });
});
