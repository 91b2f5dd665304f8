import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findProgram } from '../../solvers/common/find-program';
import { describeWith } from '../support/required';
import { runCli, scratchFolder } from '../support/run';

const { folder, write } = scratchFolder();
const declaration = '(declare-const x (_ BitVec 8))';

describe('polysmt cnf', () => {
  it('takes the query as it stands at the check, with its assumptions', async () => {
    const input = '(declare-const p Bool)(declare-const q Bool)(push)(assert p)(check-sat-assuming ((not q)))(pop)';
    const { status, stdout } = await runCli(['cnf', '-'], { input });
    expect([status, stdout]).toEqual([
      0,
      'c polysmt-cnf/1\nc bits "p" 1\nc bits "q" 2\np cnf 2 2\nc p show 1 2 0\n1 0\n-2 0\n',
    ]);
  });

  it('refuses a file without commands', async () => {
    const script = write('empty.smt2', '; nothing\n');
    expect(await runCli(['cnf', script])).toEqual({
      status: 1,
      stdout: '',
      stderr: `${script}: it has no commands.\n`,
    });
  });

  it('refuses a second check, with its place', async () => {
    const script = write('twice.smt2', '(check-sat)\n(check-sat)');
    const stderr = `${script}:2:1: this is a second check, but a CNF holds one query.\n`;
    expect(await runCli(['cnf', script])).toEqual({ status: 1, stdout: '', stderr });
  });
});

it('polysmt check-proof names the file and the line of a fault, in any encoding', async () => {
  const cnf = write('square.cnf', 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n');
  const proof = write('square.drat', Buffer.from('\ufeff2 0\r\n1 x 0\r\n', 'utf16le'));
  const stderr = `${proof}:2: "x" is not a literal.\n`;
  expect(await runCli(['check-proof', cnf, proof])).toEqual({ status: 1, stdout: '', stderr });
});

const cadical = findProgram('cadical');

describeWith('cadical', cadical)('with CaDiCaL', () => {
  async function solved(name, assertion) {
    const script = write(`${name}.smt2`, `${declaration}(assert ${assertion})`);
    const [cnf, proof] = [write(`${name}.cnf`, (await runCli(['cnf', script])).stdout), join(folder, `${name}.drat`)];
    return { script, cnf, proof, output: spawnSync(cadical, [cnf, proof], { encoding: 'utf8' }).stdout };
  }

  it('a solution comes back as a model', async () => {
    const { script, output } = await solved('inverse', '(= (bvmul x #x03) #x01)');
    const { stdout } = await runCli(['cnf', script, '--assignment', '-'], { input: output });
    expect(stdout).toBe('sat\n(\n  (define-fun x () (_ BitVec 8) #xab)\n)\n');
  });

  it('a binary proof is verified', async () => {
    const { cnf, proof } = await solved('square', '(= (bvmul x x) #x0c)');
    expect(await runCli(['check-proof', cnf, proof])).toEqual({ status: 0, stdout: 'verified\n', stderr: '' });
  });
});
