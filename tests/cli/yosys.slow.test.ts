import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { builtInBackends } from '../../solvers';
import { describeWith } from '../support/required';
import { cliPath, scratchFolder } from '../support/run';
import { installedSolvers } from '../support/solvers';

const { folder, write } = scratchFolder();
const hasYosys = spawnSync('yosys', ['-V']).status === 0;

describeWith('yosys', hasYosys)('yosys-smtbmc', () => {
  // It starts its solver by name, so polysmt stands in a folder of its own under the name z3.
  function standInFolder() {
    mkdirSync(join(folder, 'bin'), { recursive: true });
    const start = `process.argv.splice(2, Infinity, 'solve', '-'); require(${JSON.stringify(cliPath)});`;
    chmodSync(write('bin/z3', `#!${process.execPath}\n${start}\n`), 0o755);
    return join(folder, 'bin');
  }

  function verdict(solverFolder, ...args) {
    const env = { ...process.env, PATH: solverFolder + delimiter + process.env.PATH };
    const { stdout } = spawnSync('yosys-smtbmc', ['-s', 'z3', '--noprogress', '-t', '12', ...args, 'design.smt2'], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    return stdout.replace(/^## +[\d:]+ +/gm, '');
  }

  describe.each(installedSolvers('z3-native'))('through polysmt and through %s', (name) => {
    it.each([
      [10, 'PASSED'],
      [7, 'FAILED'],
    ])('gives the same verdicts on count < %i', (bound, expected) => {
      write('counter.v', readFileSync(join(__dirname, 'counter.v')));
      execFileSync(
        'yosys',
        [
          '-q',
          '-p',
          `read_verilog -formal -DBOUND=${bound} counter.v; prep -top counter; write_smt2 -wires design.smt2`,
        ],
        { cwd: folder },
      );
      const plain = dirname(
        builtInBackends.find((backend) => backend.name === name).locate({ arguments: [], options: {} }).location,
      );
      for (const mode of [['--dump-vcd', 'trace.vcd'], ['-i']]) {
        const ours = verdict(standInFolder(), ...mode);
        expect(ours).toContain(`Status: ${expected}`);
        expect(ours).toBe(verdict(plain, ...mode));
      }
    });
  });
});
