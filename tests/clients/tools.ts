// Runs real verifiers. Each takes the path of a program named z3, and gives the lines of its report that are findings.
import { execFile } from 'node:child_process';
import { mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { findProgram } from '../../solvers/common/find-program';
import { root } from '../support/run';

export const plainZ3 = findProgram('z3');
export const boogieProgram = '/usr/lib/boogie/Boogie.exe';

/** A link to polysmt-z3 under the name z3, as a user would make it. */
export function linkAsZ3(folder) {
  const link = join(mkdtempSync(join(folder, 'bin-')), 'z3');
  symlinkSync(join(root, 'dist', 'cli', 'z3', 'main.js'), link);
  return link;
}

function linesOf(command, args, env) {
  const options = { cwd: join(__dirname, 'programs'), env: { ...process.env, ...env }, timeout: 110_000 };
  return new Promise((resolve, reject) =>
    execFile(command, args, options, (error, stdout, stderr) =>
      error?.killed ? reject(error) : resolve(`${stdout}${stderr}`.split('\n')),
    ),
  );
}

/** Plain Z3 has dropped the option model_compress, and complains of it. Any other complaint is a finding. */
const boogieFindings = (lines) =>
  lines
    .filter((line) => /^\S+\(\d+,\d+\): |finished with|^Prover (error|warning)/.test(line))
    .filter((line) => !line.includes("unknown parameter 'model_compress'"))
    .map((line) => line.trim())
    .sort();

export const boogie = async (z3, args, env) =>
  boogieFindings(await linesOf('cli', [boogieProgram, `/z3exe:${z3}`, ...args], env));

export const dafny = async (z3, args, env) =>
  boogieFindings(await linesOf('dafny', ['/compile:0', `/z3exe:${z3}`, ...args], env));

export const solidity = async (z3, args, env) =>
  (
    await linesOf(process.execPath, [join(__dirname, 'solidity.cjs'), ...args], {
      ...env,
      PATH: dirname(z3) + delimiter + process.env.PATH,
    })
  ).filter(Boolean);

/** The command lines and the limit on memory are those that Why3 itself sets up for Z3. */
export async function why3(z3, args, env, folder, driver = 'z3_471') {
  const configuration = join(mkdtempSync(join(folder, 'why3-')), 'why3.conf');
  const flags = '-smt2 sat.random_seed=42 nlsat.randomize=false smt.random_seed=42 -st';
  writeFileSync(
    configuration,
    `[main]\nmagic = 14\nmemlimit = 1000\n[prover]\nname = "Z3"\nversion = "4.8.12"\ndriver = "${driver}"\n` +
      `command = "${z3} ${flags} -T:%t %f"\ncommand_steps = "${z3} ${flags} rlimit=%S %f"\n`,
  );
  const lines = await linesOf('why3', ['-C', configuration, 'prove', '-P', 'Z3', ...args], env);
  return lines.map((line) => line.replace(/ \([\d.]+s(, \d+ steps)?\)/, '').trim()).filter(Boolean);
}
