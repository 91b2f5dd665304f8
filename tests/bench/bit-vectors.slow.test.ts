import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { runNode, scratchFolder } from '../support/run';

const run = (...args) => runNode(['--import', 'tsx', ...args]);

describe('at a tiny size', () => {
  const { folder, write } = scratchFolder();

  it('the benchmark of expansions compares each operator', async () => {
    const { status, stdout } = await run('bench/expansions.ts', '--tiny', '--rounds=1', '--solver=z3');
    expect([status, stdout.match(/built in/g).length]).toEqual([0, 7]);
  });

  it('the benchmark of the simplifier reports size and time', async () => {
    mkdirSync(join(folder, 'QF_BV'));
    write('QF_BV/a.smt2', '(declare-const x (_ BitVec 8)) (assert (= (bvadd (bvor x #x00) #x01) #x03))');
    const { status, stdout } = await run('bench/simplify.ts', folder, '--solver=z3');
    expect(status).toBe(0);
    expect(stdout).toMatch(/script size .* geometric mean 0\.\d+ x.*\nz3 +1 files .* unfinished 0 -> 0/);
  });
});
