import { FormulaType } from '../../../index';
import { countingBackend } from '../../support/counting';
import { open } from '../../support/open';
import { randomFormulas } from '../../support/random-formulas';
import { seeded } from '../../support/random';
import { rounds } from '../../support/rounds';

const byte = FormulaType.bitvector(8);

/** A context whose solver has given its first model. `seen.checks` counts from there. */
async function awake(more = {}) {
  const { seen, options } = countingBackend();
  const opened = await open('counted', { ...options, ...more });
  await opened.check(opened.bool.makeVariable('first'));
  seen.checks = 0;
  return { ...opened, seen };
}

it('leaves the first query of a context to the solver', async () => {
  const { seen, options } = countingBackend();
  const { check, int } = await open('counted', options);
  expect([await check(int.makeVariable('x').gt(3)), seen.checks]).toEqual(['sat', 1]);
});

it('solves for bytes through a word, a product and a checksum', async () => {
  const { bv, proverWith, seen } = await awake();
  const [a, b, low, high] = bv.makeVariables(8, 'a', 'b', 'low', 'high');
  const prover = proverWith(
    b
      .concat(a)
      .mul(3)
      .eq(3 * 0x1234),
  );
  expect([await prover.check(), await prover.evaluate([a, b])]).toEqual(['sat', [0x34n, 0x12n]]);
  prover.push(a.zeroExt(8).add(b.zeroExt(8)).add(0x300).eq(high.concat(low)));
  expect([await prover.check(), await prover.evaluate([low, high]), seen.checks]).toEqual(['sat', [0x46n, 3n], 0]);
});

it('solves linear integers', async () => {
  const { int, modelOf, seen } = await awake();
  const [x, y] = int.makeVariables('x', 'y');
  const model = await modelOf(x.mul(3).ge(10), x.lt(5), y.sub(x.mul(2)).eq(-20));
  expect([model.toObject(), seen.checks]).toEqual([{ x: 4n, y: -12n }, 0]);
});

it('writes to an array through stores and nested reads', async () => {
  const { array, bv, proverWith, seen } = await awake();
  const [memory, at] = [array.makeArray('memory', byte, byte), bv.makeVariable(8, 'at')];
  const prover = proverWith(at.eq(9), memory.select(1).eq(7), memory.store(at, 5).select(memory.select(1)).eq(200));
  expect([await prover.check(), await prover.evaluate([memory.select(7)]), seen.checks]).toEqual(['sat', [200n], 0]);
});

it('names a variable in the model that it never had to change', async () => {
  const { int, modelOf } = await awake();
  const [x, y] = int.makeVariables('x', 'y');
  expect(Object.keys((await modelOf(x.add(y).eq(4))).toObject()).sort()).toEqual(['x', 'y']);
});

it('leaves unsat to the solver, and learns from a part of the query for later ones', async () => {
  const { bv, check, proverWith, seen } = await awake();
  const x = bv.makeVariable(8, 'x');
  for (const value of [1, 2, 3]) await check(x.eq(value));
  const [small, large] = [x.ult(10), x.ugt(20)];
  for (const salt of [1, 2, 3]) {
    const others = [...'abcd'].map((name) => bv.makeVariable(8, name).uge(x.add(salt)));
    const prover = proverWith(...others, small, large);
    expect([await prover.check(), seen.checks]).toEqual(['unsat', 1]);
  }
});

it('needs no solver for a condition and its negation, and has their core', async () => {
  const { int, proverWith, seen } = await awake();
  const [x, y] = int.makeVariables('x', 'y');
  const prover = proverWith(x.lt(y), y.gt(0), x.lt(y).not());
  expect([await prover.check(), seen.checks]).toEqual(['unsat', 0]);
  expect(await prover.getUnsatCore()).toEqual([x.lt(y), x.lt(y).not()]);
});

it('gives the same models in every run', async () => {
  const run = async () => {
    const { bv, modelOf } = await awake({ randomSeed: 5 });
    const x = bv.makeVariable(8, 'x');
    return String(await modelOf(...[0, 1, 2, 3, 4, 5].map((value) => x.neq(value)), x.and(3).eq(1)));
  };
  expect(await run()).toBe(await run());
});

it.each(['bitvectors', 'integers'])('agrees with the solver alone on random paths over %s', async (theory) => {
  const [repairing, plain] = [await awake(), await open('z3', { cache: false })];
  const [random, { formula }] = [seeded(18), randomFormulas(repairing.manager, theory, 18)];
  const [path, count] = [[], rounds(120)];
  for (let step = 0; step < count; step++) {
    path.length = Math.max(0, path.length - random.below(3));
    path.push(formula([...'abcde'], 1));
    await using prover = repairing.proverWith(...path);
    const claims = path.map((each) => plain.manager.translateFrom(each, repairing.manager));
    const answer = await prover.check();
    if (answer === 'sat') {
      for (const [name, value] of Object.entries((await prover.getModel()).toObject())) {
        const variable = repairing.manager.extractVariables(repairing.bool.and(path)).get(name);
        claims.push(plain.manager.translateFrom(variable.eq(value), repairing.manager));
      }
    } else path.pop();
    expect(await plain.check(...claims)).toBe(answer);
  }
  expect(repairing.seen.checks).toBeLessThan(count / 2);
});

it('has a true model at each step back along a long path', async () => {
  const { int, proverWith, seen } = await awake();
  const chain = Array.from({ length: 150 }, (_, at) => int.makeVariable(`x${at}`));
  const prover = proverWith();
  for (const [at, next] of chain.slice(1).entries()) {
    prover.push(chain[at].lt(next));
    expect(await prover.check()).toBe('sat');
  }
  for (const length of [140, 110, 80]) {
    prover.pop(prover.size() + 1 - length);
    await prover.check();
    const values = await prover.evaluate(chain.slice(0, length));
    expect(values.slice(1).filter((value, at) => value <= values[at])).toEqual([]);
    expect(Object.keys((await prover.getModel()).toObject())).toHaveLength(length);
  }
  expect(seen.checks).toBe(0);
});
