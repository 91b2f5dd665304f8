// The package is one bundle, and its programs keep V8's compiled form of it.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as source from '../index';
import { findRealZ3 } from '../cli/z3/native-z3';
import { root, runCli, runNode, runProgram, scratchFolder } from './support/run';
import { installedSolvers } from './support/solvers';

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
  const flipped = readFileSync(path).map((byte, at, { length }) => (at > length / 2 && at % 7 === 0 ? ~byte : byte));
  writeFileSync(path, flipped);
  expect(await solve(folder)).toMatchObject(answered);
  expect(readFileSync(path).equals(flipped)).toBe(false);
  expect(await solve(file)).toMatchObject(answered);
});

describe.each(installedSolvers('z3-native'))('polysmt-z3 on %s', () => {
  it('can use the code that a run with tuned flags has kept, and a long run keeps it anew by chance', async () => {
    const home = join(folder, 'tuned');
    const input = `(declare-const a Int) (declare-const b Int) (declare-const c Int)
      (assert (= (+ (* a a a) (* b b b) (* c c c)) 33)) (check-sat)`;
    const keptAfter = async (chance) => {
      const drawing = write('chance.cjs', `Math.random = () => ${chance};`);
      const args = ['--require', drawing, join(root, 'dist', 'cli', 'z3', 'main.js'), '-in', '-t:400'];
      const env = { POLYSMT_HOME: home, POLYSMT_SOLVER_Z3_NATIVE_PATH: findRealZ3() };
      expect(await runNode(args, { input, env })).toMatchObject({ stdout: 'unknown\n', stderr: '' });
      const [name] = readdirSync(join(home, 'compiled-1'));
      return statSync(join(home, 'compiled-1', name)).mtimeMs;
    };
    const first = await keptAfter(0.9);
    expect(await keptAfter(0.9)).toBe(first);
    expect(await keptAfter(0.01)).toBeGreaterThan(first);
  });
});

it('loads no simplifier, and no file of inversify, for a program that uses none', async () => {
  const coverage = join(folder, 'coverage');
  const program = "require('polysmt').createSolverContext().then((context) => context.prove(true))";
  await runNode(['-e', program], { env: { NODE_V8_COVERAGE: coverage } });
  const scripts = readdirSync(coverage).flatMap((name) => JSON.parse(readFileSync(join(coverage, name))).result);
  const modules = scripts.flatMap(({ url, functions }) => [
    url,
    ...functions.filter(({ ranges }) => ranges[0].count > 0).map((each) => each.functionName),
  ]);
  expect(modules).toContain('output/compiled/lib/prover/prover.js');
  expect(modules.filter((name) => /compiled.*simplifier|node_modules.*inversify/.test(name))).toEqual([]);
});

it('gives every class the name that it has in the source', () => {
  const namesIn = (text) => Array.from(text.matchAll(/\bclass\s+(\w+)\s*(?:extends\b|\{)/g), ([, name]) => name);
  const compiled = join(root, 'output', 'compiled');
  const files = readdirSync(compiled, { recursive: true }).filter((file) => file.endsWith('.js'));
  const written = new Set(files.flatMap((file) => namesIn(readFileSync(join(compiled, file), 'utf8'))));
  const bundled = namesIn(readFileSync(join(root, 'dist', 'polysmt.js'), 'utf8'));
  expect(bundled).toContain('Configuration');
  const isRenamed = (name) => !written.has(name) && written.has(name.replace(/^_|\d+$/g, ''));
  expect(bundled.filter(isRenamed)).toEqual([]);
});

it("gives bind a container of the user's inversify, and keeps the metadata of the user's classes", async () => {
  const program = `require('reflect-metadata');
    const { Container } = require('inversify');
    Reflect.defineMetadata('key', 'kept', Container);
    const { createSolverContext } = require('polysmt');
    createSolverContext().then(() => createSolverContext({
      bind: (container) => console.log(container instanceof Container, Reflect.getMetadata('key', Container)),
    }));`;
  expect((await runNode(['-e', program])).stdout).toBe('true kept\n');
});

it('carries the licence of each package that it holds', () => {
  const licences = readFileSync(join(root, 'dist', 'LICENSES.txt'), 'utf8');
  expect(licences).toMatch(/^@inversifyjs\/core\n\n.*MIT/m);
  expect(licences).toMatch(/^commander\n\n.*MIT/m);
});
