import { join } from 'node:path';
import { runNode } from '../../support/run';
import { installedSolvers } from '../../support/solvers';

describe.each(installedSolvers('z3', 'yices2'))('a program on %s', (solver) => {
  it('leaves no process, handle or growth after 1,000 contexts and 200 aborts and kills', async () => {
    const { stdout, stderr } = await runNode(['--expose-gc', join(__dirname, 'endurance.cjs'), solver]);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      wrongAnswers: 0,
      interrupted: 200,
      solversAlive: 0,
      handles: [],
      grew: false,
    });
  }, 300_000);
});
