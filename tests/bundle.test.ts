// The package is one bundle, and its programs keep V8's compiled form of it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as source from '../index';
import { runCli, runNode, runProgram, scratchFolder } from './support/run';

const { folder, write } = scratchFolder();

it('exports what the source does, under the same names, to import too', async () => {
  const program = `import * as all from 'polysmt';
    console.log(JSON.stringify(Object.entries(all).map(([key, value]) => [key, value?.name ?? null])));`;
  const { stdout } = await runNode(['--input-type=module', '-e', program]);
  const expected = Object.entries(source).map(([key, value]) => [key, value?.name ?? null]);
  expect(JSON.parse(stdout)).toEqual(expect.arrayContaining(expected));
});

it('has stack traces that lead to the source', async () => {
  const failing = `const { bv } = (await polysmt.createSolverContext()).formulaManager;
    try { bv.makeVariable(0, 'x') } catch (error) { console.log(error.stack) }`;
  const { stdout } = await runProgram(failing, ['--enable-source-maps']);
  const [, path, line] = /\((.*managers.theories.bitvector\.ts):(\d+)/.exec(stdout);
  expect(readFileSync(path, 'utf8').split('\n')[line - 1]).toContain('bv.makeVariable');
  expect((await runProgram(failing)).stdout).toContain('AbstractBitvectorFormulaManager.makeVariable');
});

it('solves with no cache of compiled code, with one, with a damaged one, and where none can be kept', async () => {
  const file = write('one.smt2', '(declare-const x Int) (assert (= x 1)) (check-sat)');
  const solve = (home) => runCli(['solve', file], { env: { POLYSMT_HOME: home } });
  const answered = { status: 0, stdout: 'sat\n', stderr: '' };
  const cache = join(folder, 'compiled-1');
  for (let run = 0; run < 2; run++) expect(await solve(folder)).toMatchObject(answered);
  const [path, ...others] = readdirSync(cache).map((name) => join(cache, name));
  const whole = readFileSync(path);
  writeFileSync(path, whole.subarray(0, whole.length / 2));
  expect(await solve(folder)).toMatchObject(answered);
  expect([readFileSync(path).length > whole.length / 2, others]).toEqual([true, []]);
  expect(await solve(file)).toMatchObject(answered);
});

it('loads no certifier, simplifier or container for a program that uses none', async () => {
  const coverage = join(folder, 'coverage');
  const program = "require('polysmt').createSolverContext().then((context) => context.prove(true))";
  await runNode(['-e', program], { env: { NODE_V8_COVERAGE: coverage } });
  const scripts = readdirSync(coverage).flatMap((name) => JSON.parse(readFileSync(join(coverage, name))).result);
  const modules = scripts.flatMap(({ url, functions }) => [
    url,
    ...functions.filter(({ ranges }) => ranges[0].count > 0).map((each) => each.functionName),
  ]);
  expect(modules).toContain('output/compiled/lib/prover/prover.js');
  expect(modules.filter((name) => /compiled.*(blasting|certify|simplify\/)|inversify/.test(name))).toEqual([]);
});
