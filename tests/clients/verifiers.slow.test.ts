import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../../solvers/common/find-program';
import { describeWith } from '../support/required';
import { scratchFolder } from '../support/run';
import { boogie, boogieProgram, dafny, linkAsZ3, plainZ3, solidity, why3 } from './tools';

const { folder, write } = scratchFolder();
const standIn = linkAsZ3(folder);

/** The findings through polysmt-z3, once it is sure that plain Z3 gives the same. */
async function findings(tool, args, env = {}, ...rest) {
  const [plain, ours] = await Promise.all([plainZ3, standIn].map((z3) => tool(z3, args, env, folder, ...rest)));
  expect(ours).toEqual(plain);
  return ours;
}

const errorLines = (lines) => lines.flatMap((line) => /^\S+\((\d+),\d+\): Error/.exec(line)?.[1] ?? []).map(Number);

describeWith('Boogie with Z3', plainZ3 && existsSync(boogieProgram))('Boogie', () => {
  it('finds the false claims and no others', async () => {
    const lines = await findings(boogie, ['claims.bpl']);
    expect(errorLines(lines)).toEqual([33, 34, 53, 62, 68]);
    expect(lines).toContain('Boogie program verifier finished with 3 verified, 5 errors');
  });
});

describeWith('Dafny with Z3', plainZ3 && findProgram('dafny'))('Dafny', () => {
  it('finds the false claims, and takes its proofs from the result cache in a second run', async () => {
    // This Z3 notes each answer that it gives.
    const answers = write('answers', '');
    const noting = write('noting-z3', `#!/bin/sh\n"${plainZ3}" "$@" | tee -a "${answers}"\n`);
    chmodSync(noting, 0o755);
    const settings = `solver.cacheDirectory = ${join(folder, 'cache')}\nsolver.z3-native.path = ${noting}\n`;
    const env = { POLYSMT_CONFIG: write('polysmt.properties', settings) };
    const proofs = () => readFileSync(answers, 'utf8').match(/^unsat$/gm)?.length ?? 0;

    const lines = await findings(dafny, ['claims.dfy'], env);
    expect(errorLines(lines)).toEqual([36, 42, 42, 63]);
    expect(proofs()).toBeGreaterThanOrEqual(9);

    write('answers', '');
    expect(await dafny(standIn, ['claims.dfy'], env)).toEqual(lines);
    expect(proofs()).toBe(0);
  });
});

describeWith('Why3 with Z3', plainZ3 && findProgram('why3'))('Why3', () => {
  it('proves the true goals and no others, under its limit on memory', async () => {
    const lines = await findings(why3, ['--timelimit', '30', '--stepslimit', '300000', 'claims.mlw']);
    const unproved = lines.filter((line, at) => line.startsWith('Goal') && !lines[at + 1].includes('Valid'));
    expect(unproved).toEqual(['Goal successor_wrong.', "Goal distance_wrong'vc."]);
    expect(lines.filter((line) => line.includes('Valid'))).toHaveLength(5);
  });
});

describeWith('Z3', plainZ3)("Solidity's SMTChecker", () => {
  const linesWith = (lines, text) => lines.filter((line) => line.includes(text)).map((line) => parseInt(line));

  it('finds with BMC what one call can break from any state', async () => {
    const lines = await findings(solidity, ['Claims.sol', 'bmc']);
    expect([linesWith(lines, 'happens here'), linesWith(lines, 'is safe')]).toEqual([
      [14, 18, 30],
      [23, 29],
    ]);
  });

  it('finds with CHC what a series of calls can break', async () => {
    const lines = await findings(solidity, ['Claims.sol', 'chc']);
    expect([linesWith(lines, 'happens here'), linesWith(lines, 'is safe')]).toEqual([
      [18, 30],
      [14, 23, 29],
    ]);
  });
});
