// Runs a folder of SMT-LIB files with known answers through polysmt's own terms.
// Usage: npm run corpus -- DIRECTORY [--solver NAME]... [--timeout 60s] [--set key=value]...
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Configuration, createSolverContext, UnsupportedError } from '../index';
import { Feature } from '../lib/terms/features';

interface Entry {
  readonly file: string;
  readonly answer?: string;
  /** The solvers that are known to finish it, if the folder says. */
  readonly quickOn?: readonly string[];
}

/** The rows of `manifest.tsv`, or else each `.smt2` file with the status that it states. */
function entriesOf(directory: string): Entry[] {
  const manifest = join(directory, 'manifest.tsv');
  if (existsSync(manifest)) {
    const rows = readFileSync(manifest, 'utf8').trim().split(/\r?\n/).slice(1);
    return rows
      .map((row) => row.split('\t'))
      .map(([file, answer, quickOn]) => ({ file, answer, quickOn: quickOn.split(',') }));
  }
  const files = readdirSync(directory, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.smt2'));
  return files.map((file) => ({
    file,
    answer: /:status\s+(sat|unsat)/.exec(readFileSync(join(directory, file), 'latin1'))?.[1],
  }));
}

/** Gives the answer, or throws when a model or a printed script is wrong. */
async function solve(text: string, configuration: Configuration): Promise<string> {
  const context = await createSolverContext(configuration);
  const other = await createSolverContext(configuration);
  try {
    const manager = context.formulaManager;
    const assertions = manager.parseAll(text);
    const printed = manager.dumpFormula(manager.bool.and(assertions));
    if (other.formulaManager.dumpFormula(other.formulaManager.parse(printed)) !== printed)
      throw new Error('printing is not stable');
    const prover = context.newProverEnvironment();
    for (const assertion of assertions) prover.addConstraint(assertion);
    const answer = await prover.check();
    if (answer === 'sat' && !assertions.some(({ features }) => features & Feature.quantifiers)) {
      const model = await prover.getModel();
      const broken = assertions.find((assertion) => !model.evaluate(assertion));
      if (broken !== undefined) throw new Error(`the model makes ${broken} false`);
    }
    return answer;
  } finally {
    await Promise.all([context.close(), other.close()]);
  }
}

async function runOn(solver: string, directory: string, flags: { timeout: string; set: string[] }): Promise<void> {
  const configuration = Configuration.builder()
    .setOptions({ solver: { solver, timeout: flags.timeout } })
    .loadFromArguments(flags.set)
    .build();
  const counts = { right: 0, unfinished: 0, unsupported: 0, failed: 0 };
  const start = performance.now();
  for (const { file, answer, quickOn } of entriesOf(directory)) {
    const isExpected = quickOn?.includes(solver) ?? false;
    const isListed = quickOn === undefined || !['z3', 'cvc5', 'bitwuzla'].includes(solver) || isExpected;
    if (!isListed) continue;
    const outcome = await solve(readFileSync(join(directory, file), 'utf8'), configuration).catch(
      (error: Error) => error,
    );
    let kind: keyof typeof counts = 'failed';
    if (outcome instanceof UnsupportedError && !isExpected) kind = 'unsupported';
    else if (outcome === 'unknown' && !isExpected) kind = 'unfinished';
    else if (outcome === (answer ?? outcome) && typeof outcome === 'string') kind = 'right';
    counts[kind]++;
    if (kind === 'failed' || kind === 'unfinished')
      console.log(`${solver}: ${kind}: ${file}: expected ${answer}, got ${outcome}`);
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(
    `${solver}: ${Object.entries(counts)
      .map(([kind, count]) => `${count} ${kind}`)
      .join(', ')} in ${seconds} s`,
  );
  if (counts.failed > 0 || counts.right === 0) process.exitCode = 1;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      solver: { type: 'string', multiple: true, default: ['z3'] },
      timeout: { type: 'string', default: '60s' },
      set: { type: 'string', multiple: true, default: [] },
    },
  });
  if (positionals.length !== 1) throw new Error('Give one directory of SMT-LIB files.');
  for (const solver of values.solver) await runOn(solver, positionals[0], values);
}

void main();
