import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  checkCertificate,
  ConfigurationError,
  formatStatistics,
  ProverStateError,
  SolverError,
  UnsupportedError,
  WrongAnswerError,
} from '../../index';
import { findProgram } from '../../solvers/common/find-program';
import { faultyZ3, keepingLogger } from '../delegates/support';
import { failsToDistribute } from '../lib/certificates/support';
import { faulty, on } from '../support/faulty-backends';
import { open } from '../support/open';
import { describeWith } from '../support/required';
import { scratchFolder } from '../support/run';
import { solversWith } from '../support/solvers';

const { folder, write } = scratchFolder();
const liar = faulty(
  'liar',
  on('check-sat', () => 'unsat\n'),
);
const rejection = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

async function certifying(solver, options = {}) {
  const { logger, warn } = keepingLogger();
  const reproducerFile = join(folder, 'reproducer.%d.smt2');
  const base = {
    certify: true,
    collectStatistics: true,
    crossCheck: undefined,
    backends: [liar],
    logger,
    reproducerFile,
  };
  const opened = await open(solver, { ...base, ...options });
  return { ...opened, warn, counts: () => opened.context.getStatistics().certification };
}

describe.each(solversWith('bitvectors'))('%s', (solver) => {
  it('has each unsat certified once, and no sat', async () => {
    const { manager, proverWith, counts } = await certifying(solver);
    const prover = proverWith();
    expect([await prover.check(), counts()]).toEqual(['sat', undefined]);
    await expect(prover.getCertificate()).rejects.toThrow(ProverStateError);
    expect(await prover.check({ assumptions: [failsToDistribute(manager, 3)] })).toBe('unsat');
    await checkCertificate(await prover.getCertificate());
    expect(counts()).toMatchObject({ certified: 1, unsupported: 0, timedOut: 0, failed: 0, wrong: 0 });
  });
});

describe('a wrong unsat', () => {
  const satisfiable = ({ bv }) => [
    bv.equal(bv.multiply(bv.makeVariable(8, 'x'), 3), 1),
    bv.equal(bv.makeVariable(8, 'y'), 2),
  ];

  it.each(['ERROR', 'WARN'])('is an error with a reproducer under %s', async (uncertified) => {
    const { manager, check, counts } = await certifying('liar', { uncertified, cache: false });
    const error = await rejection(check(satisfiable(manager)));
    expect(error).toBeInstanceOf(WrongAnswerError);
    expect(error.message).toContain('liar answered unsat, but every assertion is true, with x = 171, y = 2.');
    expect(readFileSync(error.reproducer, 'utf8')).toContain('(check-sat)');
    expect(counts()).toMatchObject({ certified: 0, wrong: 1 });
  });

  it('is caught by getCertificate without the option', async () => {
    const { manager, proverWith } = await certifying('liar', { certify: false });
    const prover = proverWith(satisfiable(manager));
    expect(await prover.check()).toBe('unsat');
    await expect(prover.getCertificate()).rejects.toThrow(WrongAnswerError);
  });

  it('is caught in a core that leaves out too much', async () => {
    const forgetful = faultyZ3('forgetful', async (commands, send) => {
      const reply = await send(commands);
      return commands.includes('(get-unsat-core') ? reply.replace(/ \S+\)/, ')') : reply;
    });
    const { bv, proverWith } = await certifying('forgetful', { backends: [forgetful], cache: false });
    const prover = proverWith([1, 2].map((value) => bv.equal(bv.makeVariable(8, 'x'), value)));
    expect(await prover.check()).toBe('unsat');
    await expect(prover.getUnsatCore()).rejects.toThrow(WrongAnswerError);
  });
});

it("certifies the user's assertions, whatever simplification and the cache made of them", async () => {
  const { bv, proverWith } = await certifying('z3', { simplify: true, cache: true });
  const [x, bystander] = ['x', 'bystander'].map((name) => bv.makeVariable(2, name));
  const prover = proverWith(bv.equal(bystander, 1), bv.lessThan(bv.xor(x, x), 0, false));
  expect(await prover.check()).toBe('unsat');
  expect((await prover.getCertificate()).cnf).toContain('c bits "bystander" 1 2\nc bits "x" 3 4\n');
});

it('keeps the CNF, the proof and the query', async () => {
  const { manager, check } = await certifying('z3', { certificateFile: join(folder, 'kept', 'proof.%d.cnf') });
  for (const width of [2, 3]) await check(failsToDistribute(manager, width));
  const names = ['cnf', 'drat', 'smt2'];
  expect(readdirSync(join(folder, 'kept'))).toEqual([0, 1].flatMap((n) => names.map((name) => `proof.${n}.${name}`)));
  const [cnf, proof, script] = names.map((name) => readFileSync(join(folder, 'kept', `proof.1.${name}`), 'utf8'));
  await checkCertificate({ cnf, proof });
  expect(manager.parse(script)).toBe(failsToDistribute(manager, 3));
});

describe('an unsat without a certificate', () => {
  const outside = ({ int }) => int.equal(int.multiply(int.makeVariable('n'), 2), 1);
  const hopeless = (manager) => failsToDistribute(manager, 16);

  it('is an error by default', async () => {
    const { manager, check, counts } = await certifying('liar', { certifyTimeout: '50ms' });
    const errors = [await rejection(check(outside(manager))), await rejection(check(hopeless(manager)))];
    expect(errors.map((error) => error.constructor)).toEqual([UnsupportedError, SolverError]);
    expect(errors[0].message).toMatch(
      /^An unsat is not certified. CNF cannot express integers.* solver.uncertified to WARN/,
    );
    expect(errors[1].message).toContain('solver.certifyTimeout, 50 ms, ran out.');
    expect(counts()).toMatchObject({ certified: 0, unsupported: 1, timedOut: 1 });
  });

  it('is a warning on request, and an abort stays an abort', async () => {
    const { manager, context, check, proverWith, warn } = await certifying('liar', { uncertified: 'WARN' });
    expect(await check(outside(manager))).toBe('unsat');
    expect(await proverWith(hopeless(manager)).check({ timeout: 300 })).toBe('unsat');
    expect(warn).toEqual([
      expect.stringContaining('An unsat is not certified. CNF cannot express integers'),
      "polysmt: An unsat is not certified. The call's timeout ran out.",
    ]);
    expect(formatStatistics(context.getStatistics())).toMatch(
      /certified +0\nunsupported +1\ntimedOut +1\n[^]*\nchecking /,
    );
    const aborted = proverWith(hopeless(manager)).check({ signal: AbortSignal.timeout(100) });
    await expect(aborted).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});

describeWith('cadical', findProgram('cadical'))('with CaDiCaL', () => {
  it.each([[[]], [['--no-binary', '{cnf}', '{proof}']]])('and the arguments %j', async (satArguments) => {
    const { manager, bv, check, counts } = await certifying('liar', { satProgram: 'cadical', satArguments });
    expect(await check(failsToDistribute(manager, 4))).toBe('unsat');
    await expect(check(bv.equal(bv.multiply(bv.makeVariable(8, 'x'), 3), 1))).rejects.toThrow('with x = 171.');
    expect(counts()).toMatchObject({ certified: 1, wrong: 1 });
  });
});

describe('a SAT program that fails', () => {
  let programs = 0;
  function program(body) {
    const path = write(`sat${programs++}`, `#!/bin/sh\n${body}\n`);
    chmodSync(path, 0o755);
    return path;
  }

  it.each([
    ['echo s UNSATISFIABLE; echo 0 > "$2"', /proof of sat\d was rejected: <proof>:1: the empty clause does not follow/],
    ['echo s UNSATISFIABLE; printf "1 2 0\\n3" > "$2"', /rejected: <proof>:2: it is cut short/],
    ['echo s UNSATISFIABLE', /wrote no proof/],
    ['echo s SATISFIABLE; echo v 0', /called the CNF satisfiable, but its values make an assertion false/],
    ['echo broken >&2; exit 3', /gave no answer. It exited with status 3: broken/],
  ])('by %s certifies nothing, and accuses no solver', async (body, message) => {
    const { manager, check, counts } = await certifying('liar', { satProgram: program(body) });
    const error = await rejection(check(failsToDistribute(manager, 3)));
    expect([error.constructor, error.message]).toEqual([SolverError, expect.stringMatching(message)]);
    expect(counts()).toMatchObject({ certified: 0, failed: 1, wrong: 0 });
  });

  it('to finish is ended, and its files are removed', async () => {
    const note = join(folder, 'note');
    const satProgram = program(`echo $$ "$1" > ${note}; exec sleep 100`);
    const { manager, check } = await certifying('liar', { satProgram, certifyTimeout: 700 });
    await expect(check(failsToDistribute(manager, 3))).rejects.toThrow('ran out');
    const [pid, file] = readFileSync(note, 'utf8').trim().split(' ');
    expect(() => process.kill(Number(pid), 0)).toThrow('ESRCH');
    expect(() => readFileSync(file)).toThrow('ENOENT');
  });

  it('to exist is reported when the context is made', () =>
    expect(certifying('z3', { satProgram: join(folder, 'absent') })).rejects.toThrow(ConfigurationError));
});
