import { FormulaType } from '../../../index';
import { countingBackend } from '../../support/counting';
import { hardConstraint } from '../../support/hard';
import { open } from '../../support/open';
import { seeded } from '../../support/random';
import { rounds } from '../../support/rounds';
import { installedSolvers } from '../../support/solvers';

const { integer } = FormulaType;

async function counted() {
  const { seen, options } = countingBackend();
  const opened = await open('counted', options);
  const [x, y, z] = ['x', 'y', 'z'].map((name) => opened.int.makeVariable(name));
  return { ...opened, seen, x, y, z };
}

it('answers from a recent model', async () => {
  const { int, proverWith, seen, x } = await counted();
  const prover = proverWith(int.equal(x, 7));
  await prover.check();
  prover.push(int.greaterThan(x, 3));
  expect([await prover.check(), await prover.evaluate([x]), seen.checks]).toEqual(['sat', [7n], 1]);
});

it('sends only the group that changed, and merges the models', async () => {
  const { int, proverWith, seen, x, y } = await counted();
  const prover = proverWith(int.equal(x, 1234567));
  await prover.check();
  seen.text = '';
  prover.addConstraint(int.equal(y, 5));
  expect(await prover.check()).toBe('sat');
  expect(seen.text).not.toContain('1234567');
  expect(String(await prover.getModel())).toBe('x = 1234567\ny = 5');
});

it('knows a superset of an unsatisfiable set, in any order and in any prover', async () => {
  const { int, check, proverWith, seen, x, y } = await counted();
  const conflict = [int.lessThan(x, 0), int.greaterThan(x, 0)];
  await check(conflict);
  const prover = proverWith(conflict[1], int.lessThan(x, y), conflict[0]);
  expect([await prover.check(), seen.checks]).toEqual(['unsat', 1]);
  expect(await prover.getUnsatCore()).toEqual([conflict[1], conflict[0]]);
});

it('gives a model for an answer that it remembered without one', async () => {
  const { int, check, valueOf, modelOf, x } = await counted();
  await check(int.equal(x, 9));
  expect((await modelOf(int.equal(x, 9))).evaluate(x)).toBe(9n);
  expect(await valueOf(x, [int.equal(x, 9)])).toBe(9n);
});

it('gives each group its own values, when groups that were solved together are later asked about apart', async () => {
  const { int, check, modelOf, x, y } = await counted();
  const [five, seven] = [int.equal(x, 5), int.equal(y, 7)];
  await check(five, seven);
  expect([String(await modelOf(five)), String(await modelOf(seven))]).toEqual(['x = 5', 'y = 7']);
});

it('gives real models to provers that come and go, and seldom ask for one', async () => {
  const { int, proverWith } = await counted();
  const random = seeded(9);
  const provers = [proverWith(), proverWith()];
  for (let step = 0; step < 300; step++) {
    const at = random.below(2);
    const assumptions = Array.from({ length: random.below(4) }, () =>
      int.equal(int.makeVariable(`n${random.below(40)}`), 1 + random.below(2)),
    );
    if ((await provers[at].check({ assumptions })) === 'sat' && random.below(4) === 0) {
      expect(await provers[at].evaluate(assumptions)).not.toContain(false);
    }
    if (random.flip()) provers[at] = await provers[at].close().then(() => proverWith());
  }
});

it('never remembers unknown', async () => {
  const opened = await counted();
  const prover = opened.proverWith(hardConstraint(opened));
  expect([await prover.check({ timeout: 50 }), await prover.check({ timeout: 50 })]).toEqual(['unknown', 'unknown']);
  expect(opened.seen.checks).toBe(2);
});

it('does not split what is tied together without a shared symbol', async () => {
  const { int, manager, quantifier, proverWith, x, y } = await counted();
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => manager.makeVariable(FormulaType.uninterpreted('U'), name));
  const ties = [
    [
      [int.equal(x, 1), int.equal(int.divide(x, 0), 5)],
      [int.equal(y, 1), int.equal(int.divide(y, 0), 6)],
    ],
    [[manager.makeDistinct(a, b)], [quantifier.forall([c, d], manager.makeEqual(c, d))]],
  ];
  for (const [first, second] of ties) {
    const prover = proverWith();
    const answers = [];
    for (const assumptions of [first, second, [...first, ...second]]) answers.push(await prover.check({ assumptions }));
    expect(answers).toEqual(['sat', 'sat', 'unsat']);
  }
});

it('stops fetching models where they never help', async () => {
  const { rational, proverWith, seen } = await counted();
  // Models over the rationals are not repaired.
  const [prover, r] = [proverWith(), rational.makeVariable('r')];
  for (let value = 1; value <= 200; value++) await prover.check({ assumptions: [r.eq(value)] });
  expect(seen.checks).toBe(200);
  expect(seen.text.split('(get-model)').length).toBeLessThan(50);
});

function randomConstraint({ int, bool, uf, array }, random) {
  const variable = () => int.makeVariable(`n${random.below(7)}`);
  const table = () => array.makeArray(`t${random.below(2)}`, integer, integer);
  const term = () =>
    random.pick([
      variable,
      variable,
      variable,
      variable,
      variable,
      () => int.add(variable(), random.below(3)),
      () => uf.declareAndCallUF(`f${random.below(2)}`, integer, variable()),
      () => array.select(table(), random.below(2)),
    ])();
  const atom = () =>
    int[random.pick(['equal', 'distinct', 'lessThan', 'greaterThan'])](
      term(),
      random.below(4) ? random.below(4) : term(),
    );
  return random.pick([
    atom,
    atom,
    atom,
    atom,
    () => bool.or(atom(), atom()),
    () => bool.makeBoolean(random.below(6) > 0),
  ])();
}

describe.each(installedSolvers('z3', 'yices2'))('on %s', (solver) => {
  const seeds = Array.from({ length: rounds(0.75) }, (_, at) => at + 1);

  it.each(seeds)('random sequence %i gives the same answers with reduction on and off', async (seed) => {
    const sides = await Promise.all([true, false].map((cache) => open(solver, { cache })));
    const runs = [];
    for (const side of sides) {
      const random = seeded(seed);
      const [prover, judge] = [side.proverWith(), sides[1].proverWith()];
      const levels = [[]];
      const answers = [];
      for (let step = 0; step < 500; step++) {
        const choice = random.below(10);
        if (choice < 3 || levels.length === 1) {
          levels.push([]);
          prover.push();
        } else if (choice < 7) {
          levels.pop();
          prover.pop();
          continue;
        }
        levels.at(-1).push(randomConstraint(side, random));
        prover.addConstraint(levels.at(-1).at(-1));
        if (random.below(4) === 0) continue;
        const assumptions = Array.from({ length: random.below(4) }, () => randomConstraint(side, random));
        const all = [...levels.flat(), ...assumptions];
        answers.push(await prover.check({ assumptions }));
        const way = random.below(3);
        if (way === 0) continue;
        if (answers.at(-1) === 'sat') {
          const model = way === 1 ? await prover.getModel() : undefined;
          expect(model ? all.map((each) => model.evaluate(each)) : await prover.evaluate(all)).not.toContain(false);
        } else {
          const core = await prover.getUnsatCore();
          expect(core.filter((each) => !all.includes(each))).toEqual([]);
          const copy = sides[1].manager.parse(side.manager.dumpFormula(side.bool.and(core)));
          expect(await judge.isUnsatWithAssumptions([copy])).toBe(true);
        }
      }
      runs.push(answers);
    }
    expect(runs[0]).toEqual(runs[1]);
    expect(new Set(runs[0])).toEqual(new Set(['sat', 'unsat']));
  });
});
