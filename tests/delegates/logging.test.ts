import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConfigurationError, createSolverContext, FormulaType } from '../../index';
import { carried } from '../../solvers/common/carried';
import { installedProgram, installedVersion } from '../../solvers/common/environment';
import { findProgram } from '../../solvers/common/find-program';
import { open } from '../support/open';
import { describeWith } from '../support/required';
import { scratchFolder } from '../support/run';
import { installedSolvers } from '../support/solvers';
import { faultyZ3, freshPaths, keepingLogger, queries } from './support';

const pathFor = freshPaths();
const { write } = scratchFolder();
const filesBeside = (path) =>
  readdirSync(dirname(path))
    .sort()
    .map((name) => readFileSync(join(dirname(path), name), 'utf8'));

it('sends each call to the logger, and one that waits also at its start', async () => {
  const { logger, debug, info } = keepingLogger();
  const { bv, manager, proverWith } = await open('z3', { useLogger: true, logger });
  const x = manager.makeVariable(FormulaType.bitvector(8), 'x');
  const prover = proverWith();
  await prover.check({ assumptions: [bv.equal(x, 5n)], timeout: 60_000 });
  (await prover.getModel()).evaluate(x);
  expect(() => prover.pop()).toThrow();
  expect(debug).toEqual([
    'formulaManager.makeVariable((_ BitVec 8), "x") -> x',
    'bv.equal(x, 5) -> x == 0x05',
    'model.evaluate(x) -> 5',
  ]);
  expect(info.map((line) => line.replace(/[\d.]+ ms/, 'ms'))).toEqual([
    'context.newProverEnvironment() -> <ProverEnvironment>',
    '[prover 1] prover.check({ assumptions: [x == 0x05], timeout: 60000 }) started',
    '[prover 1] prover.check({ assumptions: [x == 0x05], timeout: 60000 }) -> "sat" (ms)',
    '[prover 1] prover.getModel() started',
    '[prover 1] prover.getModel() -> <Model> (ms)',
    '[prover 1] prover.pop() threw prover.pop: there is no level to pop.',
  ]);
});

it("writes a query with the user's names before the solver gets it", async () => {
  const logfile = pathFor('query.%03d.smt2');
  let atStart;
  const spy = faultyZ3('spy', (commands, send) => {
    if (commands.includes('(check-sat')) atStart ??= filesBeside(logfile);
    return send(commands);
  });
  const { bv, check } = await open('spy', { backends: [spy], logAllQueries: true, logfile, cache: false });
  await check(bv.equal(bv.makeVariable(8, 'counter'), 1));
  expect(atStart).toEqual([expect.stringMatching(/\(assert \(= counter #x01\)\)\n\(check-sat\)\n$/)]);
  expect(readFileSync(logfile.replace('%03d', '000'), 'utf8')).toBe(`${atStart[0]}; spy answered sat\n`);
});

it('gives the queries of several contexts a file each', async () => {
  const logfile = pathFor('%d.smt2');
  const contexts = [
    await open('z3', { logAllQueries: true, logfile }),
    await open('z3', { logAllQueries: true, logfile }),
  ];
  for (const [at, { bool, check }] of [...contexts, ...contexts].entries()) await check(bool.makeVariable(`p${at}`));
  expect(filesBeside(logfile).map((text) => /assert (p\d)/.exec(text)[1])).toEqual(['p0', 'p1', 'p2', 'p3']);
});

it.each([
  ['logfile', '%d.smt2', { logAllQueries: true }],
  ['tracefile', 'trace.jsonl', { trace: true }],
  ['timelineFile', 'timeline.json', {}],
])('refuses a %s that cannot be written when the context is created', async (key, name, options) => {
  const creating = createSolverContext({ ...options, [key]: join(write('a-file', ''), 'under', name) });
  await expect(creating).rejects.toThrow(ConfigurationError);
  await expect(creating).rejects.toThrow(new RegExp(`^solver.${key}: .*a-file.* cannot be written`));
});

/** Runs each logged query on a program that knows nothing of polysmt. */
function answersAlike(solver, command, args) {
  const taken = queries.filter(({ theories }) => solver === 'cvc5' || !theories.includes('separation'));
  it.each(taken)('answers $expected for $name', async ({ build, expected }) => {
    const logfile = pathFor('%d.smt2');
    const opened = await open(solver, { logAllQueries: true, logfile });
    expect(await opened.check(build(opened, FormulaType))).toBe(expected);
    const [input] = filesBeside(logfile);
    const flags = args.includes('-in') ? [] : (/^; cvc5 needs (.*)/m.exec(input)?.[1].split(' ') ?? []);
    const { stdout } = spawnSync(command, [...args, ...flags], { input, encoding: 'utf8', timeout: 30_000 });
    expect(stdout.trim()).toBe(expected);
  });
}

const z3Program = installedProgram('z3') ?? findProgram('z3');
describeWith('A z3 program', z3Program)('the z3 program', () => answersAlike('z3', z3Program, ['-in']));

describe.each(installedSolvers('cvc5').length > 0 ? ['cvc5'] : ['z3'])('with queries logged on %s', (solver) => {
  const cvc5Program = process.env.POLYSMT_TEST_CVC5 ?? findProgram('cvc5');
  describeWith('A cvc5 program', cvc5Program)('the cvc5 program', () =>
    answersAlike(solver, cvc5Program, ['--lang=smt2']),
  );

  // The library is incremental by default, and the program is not.
  const launcher = ['-c', carried('common/launch.py'), carried('cvc5/launcher.py')];
  describeWith("cvc5's wheel", installedVersion('cvc5'))("cvc5's wheel", () =>
    answersAlike(solver, installedProgram('python'), [...launcher, '--no-incremental']),
  );
});
