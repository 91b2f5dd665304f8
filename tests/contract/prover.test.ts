import { FormulaError, ProverStateError, SolverError } from '../../index';
import { hardConstraint } from '../support/hard';
import { open } from '../support/open';
import { solversWith } from '../support/solvers';

describe.each(solversWith('bitvectors'))('%s', (solver) => {
  const setUp = async () => {
    const opened = await open(solver);
    const x = opened.bv.makeVariable(8, 'x');
    return {
      ...opened,
      x,
      above: (n) => opened.bv.greaterThan(x, n, false),
      below: (n) => opened.bv.lessThan(x, n, false),
    };
  };

  it('follows pushes and pops', async () => {
    const { proverWith, above, below, x } = await setUp();
    const prover = proverWith(above(10));
    prover.push(below(5));
    expect([prover.size(), await prover.check()]).toEqual([1, 'unsat']);
    prover.pop();
    prover.push();
    prover.push(below(12));
    expect(await prover.check()).toBe('sat');
    expect(await prover.evaluate([x])).toEqual([11n]);
    prover.addConstraint(below(11));
    expect(await prover.isUnsat()).toBe(true);
    prover.pop();
    prover.pop();
    expect([prover.size(), await prover.isUnsat()]).toEqual([0, false]);
    expect(() => prover.pop()).toThrow(ProverStateError);
  });

  it('gives each round its own values, as the answers and the variables change', async () => {
    const { proverWith, bv, x } = await setUp();
    const prover = proverWith();
    for (let round = 0; round < 12; round++) {
      const subject = round < 8 ? x : bv.makeVariable(8, `y${round}`);
      const isContradicted = round % 4 === 3;
      const assumptions = [bv.equal(subject, round), isContradicted ? bv.equal(subject, 99) : true];
      expect(await prover.check({ assumptions })).toBe(isContradicted ? 'unsat' : 'sat');
      if (!isContradicted) expect(await prover.evaluate([subject])).toEqual([BigInt(round)]);
    }
  });

  it('finds an empty stack satisfiable, and false its own core', async () => {
    const { proverWith, bool, above } = await setUp();
    expect(await proverWith().check()).toBe('sat');
    const prover = proverWith(above(1), bool.makeFalse());
    expect(await prover.check()).toBe('unsat');
    expect(await prover.getUnsatCore()).toEqual([bool.makeFalse()]);
  });

  it('keeps assumptions to one check', async () => {
    const { proverWith, above, below, x } = await setUp();
    const prover = proverWith(above(10));
    expect(await prover.isUnsatWithAssumptions([below(5)])).toBe(true);
    expect(await prover.check({ assumptions: [below(12)] })).toBe('sat');
    expect((await prover.getModel()).evaluate(x)).toBe(11n);
    expect(await prover.check({ assumptions: [above(200)] })).toBe('sat');
  });

  it("gives cores of the user's own formulas, with no flag set beforehand", async () => {
    const { proverWith, above, below, bool } = await setUp();
    const bystander = bool.makeVariable('bystander');
    const prover = proverWith(above(10), bystander);
    prover.push(below(5));
    expect(await prover.check()).toBe('unsat');
    expect(await prover.getUnsatCore()).toEqual([above(10), below(5)]);
    prover.pop();
    expect(await prover.unsatCoreOverAssumptions([bool.makeVariable('other'), below(3)])).toEqual([below(3)]);
    expect(await prover.unsatCoreOverAssumptions([below(30)])).toBeUndefined();
  });

  it('refuses a model or a core in the wrong state', async () => {
    const { proverWith, above, below } = await setUp();
    const prover = proverWith(above(10));
    await expect(prover.getModel()).rejects.toThrow(ProverStateError);
    await prover.check();
    await expect(prover.getUnsatCore()).rejects.toThrow(ProverStateError);
    prover.addConstraint(below(5));
    await expect(prover.getModel()).rejects.toThrow(ProverStateError);
    await prover.check();
    await expect(prover.getModel()).rejects.toThrow(ProverStateError);
  });

  it('refuses what is not a Boolean formula of its context', async () => {
    const { proverWith, x } = await setUp();
    const foreign = (await open(solver)).bool.makeVariable('p');
    for (const bad of [x, foreign, undefined, 1]) expect(() => proverWith().addConstraint(bad)).toThrow(FormulaError);
  });

  it('gives unknown at a timeout, and then answers the next query', async () => {
    const opened = await setUp();
    const prover = opened.proverWith(opened.above(254));
    prover.push(hardConstraint(opened));
    expect(await prover.check({ timeout: 100 })).toBe('unknown');
    expect(prover.getReasonUnknown()).toBe('timeout');
    await expect(prover.isUnsat({ timeout: 50 })).rejects.toThrow(SolverError);
    prover.pop();
    expect(await prover.check()).toBe('sat');
    expect(await prover.evaluate([opened.x])).toEqual([255n]);
  });

  it('keeps timers firing, rejects with the reason of an abort, and then answers the next query', async () => {
    const opened = await setUp();
    const prover = opened.proverWith(opened.above(254));
    await prover.check();
    prover.push(hardConstraint(opened));
    const controller = new AbortController();
    const reason = new Error('enough');
    let ticks = 0;
    const timer = setInterval(() => ++ticks === 20 && controller.abort(reason), 10);
    await expect(prover.check({ signal: controller.signal }).finally(() => clearInterval(timer))).rejects.toBe(reason);
    await expect(prover.check({ signal: controller.signal })).rejects.toBe(reason);
    prover.pop();
    expect(await prover.check({ assumptions: [opened.below(9)] })).toBe('unsat');
  });

  it('keeps a model good after pop and close', async () => {
    const { context, proverWith, above, x } = await setUp();
    const prover = proverWith();
    prover.push(above(254));
    await prover.check();
    const model = await prover.getModel();
    prover.pop();
    await context.close();
    expect(model.evaluate(x)).toBe(255n);
    expect([...model].map(({ name, value }) => [name, value])).toEqual([['x', 255n]]);
    expect(() => prover.push()).toThrow(ProverStateError);
  });
});
