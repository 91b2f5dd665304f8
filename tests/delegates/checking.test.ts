import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSolverContext, FormulaType, SolverError, WrongAnswerError } from '../../index';
import { hardConstraint } from '../support/hard';
import { open } from '../support/open';
import { scratchFolder } from '../support/run';
import { installedSolvers } from '../support/solvers';
import { faultyZ3, freshPaths, keepingLogger, queries } from './support';

const pathFor = freshPaths();
const { write } = scratchFolder();
const onCheck = (name, reply) =>
  faultyZ3(name, (commands, send) => (commands.includes('(check-sat') ? reply() : send(commands)));
const backends = [
  faultyZ3('lax', (commands, send) => send(commands.replaceAll('bvult', 'bvule'))),
  faultyZ3('strict', (commands, send) => send(commands.replaceAll('bvule', 'bvult'))),
  onCheck('silent', () => new Promise(() => {})),
  onCheck('broken', () => Promise.reject(new SolverError('it crashed'))),
];

async function checking(solver, options) {
  const { logger, warn } = keepingLogger();
  const opened = await open(solver, {
    backends,
    logger,
    cache: false,
    reproducerFile: pathFor('%d.smt2'),
    ...options,
  });
  const { bv } = opened;
  const [x, y] = ['x', 'y'].map((name) => bv.makeVariable(8, name));
  const noise = (from) => [0, 1, 2, 3].map((at) => bv.equal(bv.makeVariable(8, `noise${from + at}`), at));
  /** Only x = y can satisfy it, so it is unsat with `lessThan` and sat with `lessOrEquals`. */
  const squeezed = (less) => [...noise(0), bv[less](x, y, false), ...noise(4), bv[less](y, x, false), ...noise(8)];
  return { ...opened, warn, squeezed };
}

async function expectReproducer(pending, message, operator) {
  const error = await pending.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(WrongAnswerError);
  expect(error.message).toMatch(message);
  expect(error.message).toContain(`2 of the query's 14 assertions is in ${error.reproducer}`);
  const commands = readFileSync(error.reproducer, 'utf8').match(/^\((assert|check).*/gm);
  expect(commands).toEqual([`(assert (${operator} x y))`, `(assert (${operator} y x))`, '(check-sat)']);
}

describe('validation', () => {
  it('catches a sat whose model makes an assertion false, and the prover stays usable', async () => {
    const { proverWith, squeezed, bv } = await checking('lax', { validateModels: true });
    const prover = proverWith();
    const assumptions = squeezed('lessThan');
    const error = await prover.check({ assumptions }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WrongAnswerError);
    expect(error.message).toMatch(/lax answered sat, but its model makes .* false, with [xy] = \d+, [xy] = \d+\./);
    expect(readFileSync(error.reproducer, 'utf8')).toMatch(/^\(assert \(bvult/m);
    expect(readFileSync(error.reproducer, 'utf8')).not.toContain('noise');
    await expect(prover.getModel()).rejects.toThrow(/no check has been answered/);
    expect(await prover.check({ assumptions: [bv.equal(bv.makeVariable(8, 'x'), 1)] })).toBe('sat');
  });

  it('passes over what cannot be evaluated, and still checks the rest', async () => {
    const { check, squeezed, rational, int, quantifier } = await checking('lax', { validateModels: true });
    const [r, n] = [rational.makeVariable('r'), int.makeVariable('n')];
    const square = quantifier.exists(n, int.greaterThan(n, 3));
    expect(await check(rational.equal(rational.multiply(r, r), 2))).toBe('sat');
    expect(await check(square)).toBe('sat');
    await expect(check(square, squeezed('lessThan'))).rejects.toThrow(WrongAnswerError);
  });

  it('still rejects when the reproducer cannot be written', async () => {
    const { check, squeezed } = await checking('lax', {
      validateModels: true,
      reproducerFile: join(write('a-file', ''), '%d'),
    });
    await expect(check(squeezed('lessThan'))).rejects.toThrow(/false.* There is no reproducer: solver.reproducerFile/);
  });
});

describe('the cross-check', () => {
  it.each(['z3', ...installedSolvers('cvc5')])('catches a false sat with %s', async (crossCheck) => {
    const { check, squeezed } = await checking('lax', { crossCheck });
    await expectReproducer(check(squeezed('lessThan')), `lax answered sat, and ${crossCheck} answered unsat`, 'bvult');
  });

  it.each([
    ['strict', 'z3'],
    ['z3', 'strict'],
  ])('catches a false unsat between %s and %s, and names the culprit', async (solver, crossCheck) => {
    const { check, squeezed } = await checking(solver, { crossCheck });
    await expectReproducer(check(squeezed('lessOrEquals')), 'so strict is wrong', 'bvule');
  });

  it.each([
    ['silent', 'timeout'],
    ['broken', 'it crashed'],
  ])('keeps the answer and warns when the second solver is %s', async (crossCheck, reason) => {
    const crossCheckTimeout = crossCheck === 'silent' ? '50ms' : '1min';
    const { check, squeezed, warn } = await checking('z3', { crossCheck, crossCheckTimeout });
    expect(await check(squeezed('lessThan'))).toBe('unsat');
    expect(warn).toEqual([`polysmt: ${crossCheck} could not cross-check an answer: ${reason}`]);
  });

  it('honours timeouts and aborts', async () => {
    const opened = await checking('z3', { crossCheck: 'z3' });
    const prover = opened.proverWith(hardConstraint(opened));
    expect(await prover.check({ timeout: 100 })).toBe('unknown');
    await expect(prover.check({ signal: AbortSignal.timeout(100) })).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  it('refuses an unknown second solver when the context is created', async () => {
    await expect(createSolverContext({ crossCheck: 'cvc6' })).rejects.toThrow(/solver.crossCheck: "cvc6" .* cvc5\?/);
  });

  it.each(installedSolvers('bitwuzla'))('warns of a theory that %s lacks', async (crossCheck) => {
    const { check, int, warn } = await checking('z3', { crossCheck });
    expect(await check(int.equal(int.makeVariable('n'), 1))).toBe('sat');
    expect(warn).toEqual([expect.stringContaining('it has no integers')]);
  });

  it.each(installedSolvers('cvc5'))(
    'finds no fault between z3 and %s, with validation, on any theory',
    async (crossCheck) => {
      for (const { build, expected } of queries.filter(({ name }) => name !== 'separation')) {
        const { logger, warn } = keepingLogger();
        const opened = await open('z3', { crossCheck, validateModels: true, logger });
        expect([await opened.check(build(opened, FormulaType)), warn]).toEqual([expected, []]);
      }
    },
  );
});
