import { spawnSync } from 'node:child_process';
import { cliPath } from '../support/run';
import { open } from './helpers';

describe('the diagnostics of embedded Z3', () => {
  const withWarning = `(declare-fun f (Int) Int)
    (assert (forall ((x Int) (y Int)) (! (=> (< x y) (< (f x) (f y))) :pattern ((f x)))))
    (assert (> (f 1) (f 2)))`;

  it('stay out of the reply, at any verbosity and after a reset', async () => {
    const { connection } = open('z3');
    expect(await connection.send(`${withWarning}(check-sat)`)).toBe('unsat\n');
    expect(await connection.send(`(reset)(set-option :verbose 2)${withWarning}(check-sat)`)).toBe('unsat\n');
  });

  it('take no part of a reply with them, however much it looks like one', async () => {
    const { connection } = open('z3');
    const name = '|a\nWARNING: (1,2): é\nb|';
    const long = 'WARNING: '.repeat(10_000);
    await connection.send(`(declare-const ${name} String)(assert (= ${name} "WARNING: no"))(check-sat)`);
    expect(await connection.send(`(get-value (${name}))${withWarning}(echo "${long}")`)).toBe(
      `((${name} "WARNING: no"))\n${long}\n`,
    );
  });
});

(process.platform === 'linux' ? describe : describe.skip)('under a limit on address space', () => {
  // With these a thread cannot start (the first is that of Why3), V8 ends the process, and Z3's memory cannot be made.
  it.each([1_024_000, 1_500_000, 6_000_000])('of %d KiB, embedded Z3 names z3-native, with no stack', (limit) => {
    const command = [process.execPath, cliPath, 'solve', '--set', 'solver.cache=false', '-'];
    const { status, stdout, stderr } = spawnSync('/bin/sh', ['-c', `ulimit -v ${limit}; exec "$@"`, 'sh', ...command], {
      input: '(declare-const x Int)(assert (> x 1))(check-sat)',
      encoding: 'utf8',
    });
    expect(stdout + stderr).toMatch(/^.*address space.*z3-native.*\n$/);
    expect(status).toBe(1);
  });
});
