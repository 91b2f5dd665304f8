import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSolverContext } from '../../../index';
import { solversWith } from '../../support/solvers';

describe.each(solversWith('integers', 'functions'))('a direct prover on %s', (solver) => {
  it('keeps symbols apart whatever their names are, and across levels', async () => {
    await using context = await createSolverContext({ solver });
    const { int, uf, types } = context.formulaManager;
    const prover = context.newProverEnvironment({ direct: true });
    const names = ['v1', 'v0', 't2', 'a0', 'and', 'pi', 'true', 'a b', 'x) (exit', 'k!0', 'width'];
    const variables = names.map((name) => int.makeVariable(name));
    variables.push(context.formulaManager.makeFreshVariable(types.integer, 'width'));
    const equals = uf.declareUF('equals', types.boolean, [types.integer, types.integer]);
    for (const offset of [0, 100]) {
      prover.push();
      prover.addConstraints(variables.map((each, at) => each.eq(at + offset)));
      prover.addConstraint(uf.callUF(equals, [variables[0], variables[1]]));
      expect(await prover.check()).toBe('sat');
      const model = await prover.getModel();
      expect(variables.map((each) => model.evaluate(each))).toEqual(variables.map((_, at) => BigInt(at + offset)));
      expect(model.asList()).toHaveLength(variables.length + 1);
      prover.pop();
    }
  });

  it('finds optima in their order, and sees when there is none', async () => {
    await using context = await createSolverContext({ solver });
    const [x, y] = ['x', 'y'].map((name) => context.formulaManager.int.makeVariable(name));
    const prover = context.newProverEnvironment({ direct: true });
    prover.addConstraints([x.ge(0), y.ge(0), x.mul(2).add(y).le(9)]);
    expect(await prover.optimize([{ maximize: x }, { maximize: y }])).toMatchObject({ values: [4n, 1n] });
    prover.push();
    prover.addConstraint(x.gt(4));
    expect((await prover.maximize(y)).status).toBe('unsat');
    prover.pop();
    expect((await prover.maximize(context.formulaManager.int.makeVariable('free'))).status).toBe('unbounded');
  });
});

it('sends Z3 each check, with no logic and no reset, and marks what Z3 leaves open', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'polysmt-direct-'));
  const context = await createSolverContext({ solver: 'z3', dialogueFile: join(folder, '%d.smt2') });
  const [width, unused] = ['width', 'unused'].map((name) => context.formulaManager.int.makeVariable(name));
  const prover = context.newProverEnvironment({ direct: true });
  prover.addConstraints([unused.gt(0).or(unused.gt(0).not()), width.eq(3)]);
  await prover.check();
  expect((await prover.getModel()).asList().map(({ name, isDefault }) => [name, isDefault])).toEqual([
    ['width', undefined],
    ['unused', true],
  ]);
  prover.addConstraint(width.gt(0));
  await prover.check();
  await context.close();
  const dialogue = readFileSync(join(folder, readdirSync(folder)[0]), 'utf8');
  rmSync(folder, { recursive: true });
  expect(
    dialogue.slice(dialogue.indexOf('(set-option')).match(/\((check-sat|set-logic|reset|declare-fun \w+)/g),
  ).toEqual(['(declare-fun unused', '(declare-fun width', '(check-sat', '(check-sat']);
});

it('marks what Z3 leaves open in a counterexample too', async () => {
  await using context = await createSolverContext({ solver: 'z3' });
  const [width, unused] = ['width', 'unused'].map((name) => context.formulaManager.int.makeVariable(name));
  const prover = context.newProverEnvironment({ direct: true });
  prover.addConstraint(unused.gt(0).or(unused.gt(0).not()));
  const result = await prover.prove(width.eq(3).not());
  const list = result.status === 'counterexample' ? result.model.asList() : [];
  expect(list.map(({ name, isDefault }) => [name, isDefault])).toEqual([
    ['width', undefined],
    ['unused', true],
  ]);
});
