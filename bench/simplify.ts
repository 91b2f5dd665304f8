// What `solver.simplify` does to the size of a corpus's formulas, and to each solver's time on them.
// Usage: npx tsx bench/simplify.ts [DIRECTORY] [--solver NAME]... [--logic REGEX] [--rounds 3] [--timeout 3000]
// The directory has a folder of SMT-LIB files for each logic. It defaults to $POLYSMT_SHARED/corpus/quick.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createSolverContext, SolverError, UnsupportedError } from 'polysmt';
import { median, record } from './harness';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    solver: { type: 'string', multiple: true, default: ['z3', 'z3-native', 'cvc5', 'bitwuzla', 'yices2'] },
    logic: { type: 'string', default: '^QF_.*BV' },
    rounds: { type: 'string', default: '3' },
    timeout: { type: 'string', default: '3000' },
  },
});

interface Script {
  readonly file: string;
  readonly text: string;
}

/** A measure without simplification, and with it. */
type Pair = [plain: number, simplified: number];

function report(label: string, unit: string, pairs: readonly Pair[], note = ''): void {
  const [plain, simplified] = [0, 1].map((side) => pairs.reduce((sum, pair) => sum + pair[side], 0));
  const meanRatio = Math.exp(pairs.reduce((sum, [a, b]) => sum + Math.log(b / a), 0) / pairs.length);
  const totals = `${plain.toFixed(0).padStart(8)} -> ${simplified.toFixed(0).padStart(8)} ${unit.padEnd(5)}`;
  console.log(`${label.padEnd(12)} ${pairs.length} files ${totals} geometric mean ${meanRatio.toFixed(2)} x${note}`);
  record({ workload: `simplify: ${label}`, unit, files: pairs.length, plain, simplified, meanRatio });
}

async function reportSizes(scripts: readonly Script[]): Promise<void> {
  const sizes: Pair[] = [];
  let ms = 0;
  for (const { text } of scripts) {
    await using context = await createSolverContext();
    const manager = context.formulaManager;
    const formula = manager.parse(text);
    const start = performance.now();
    const simplified = manager.simplify(formula);
    ms += performance.now() - start;
    sizes.push([manager.dumpFormula(formula).length, manager.dumpFormula(simplified).length]);
  }
  report('script size', 'bytes', sizes, `, simplified in ${ms.toFixed(0)} ms`);
}

/** The time includes simplifying, and leaves out parsing and the solver's start. */
async function solve(solver: string, simplify: boolean, text: string): Promise<{ answer: string; ms: number }> {
  await using context = await createSolverContext({ solver, simplify, cache: false });
  const { bool } = context.formulaManager;
  await using warmUp = context.newProverEnvironment();
  warmUp.addConstraint(bool.xor(bool.makeVariable('warm up 1'), bool.makeVariable('warm up 2')));
  await warmUp.check();
  await warmUp.close();
  const prover = context.newProverEnvironment();
  for (const assertion of context.formulaManager.parseAll(text)) prover.addConstraint(assertion);
  const start = performance.now();
  const answer = await prover.check({ timeout: Number(flags.timeout) });
  return { answer, ms: performance.now() - start };
}

async function timesOn(solver: string, { file, text }: Script, turn: number): Promise<{ pair: Pair; unknown: Pair }> {
  const times: number[][] = [[], []];
  const unknown: Pair = [0, 0];
  const answers = new Set<string>();
  for (let round = 0; round < Number(flags.rounds); round++) {
    for (const side of (turn + round) % 2 === 0 ? [0, 1] : [1, 0]) {
      const { answer, ms } = await solve(solver, side === 1, text);
      times[side].push(ms);
      if (answer === 'unknown') unknown[side] = 1;
      else answers.add(answer);
    }
  }
  if (answers.size > 1) throw new Error(`${file}: ${solver} answers both sat and unsat.`);
  return { pair: [median(times[0]), median(times[1])], unknown };
}

async function reportTimes(solver: string, scripts: readonly Script[]): Promise<void> {
  const results: { pair: Pair; unknown: Pair }[] = [];
  for (const [turn, script] of scripts.entries()) {
    try {
      results.push(await timesOn(solver, script, turn));
    } catch (error) {
      if (!(error instanceof UnsupportedError)) throw error;
    }
  }
  const unknown = [0, 1].map((side) => results.filter((result) => result.unknown[side]).length);
  report(
    solver,
    'ms',
    results.map(({ pair }) => pair),
    `, unfinished ${unknown.join(' -> ')}`,
  );
}

async function main(): Promise<void> {
  const shared = process.env.POLYSMT_SHARED;
  const directory = positionals[0] ?? (shared && join(shared, 'corpus', 'quick'));
  if (!directory) throw new Error('Give a directory of SMT-LIB files, or set POLYSMT_SHARED.');
  const scripts = readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.smt2') && new RegExp(flags.logic).test(file.split(/[\\/]/)[0]))
    .sort()
    .map((file) => ({ file, text: readFileSync(join(directory, file), 'utf8') }));
  if (scripts.length === 0) throw new Error(`${directory} has no files in a folder that matches ${flags.logic}.`);
  await reportSizes(scripts);
  for (const solver of flags.solver) {
    const absence = await createSolverContext({ solver }).then(
      (context) => context.close(),
      (error: unknown) => error,
    );
    if (absence === undefined) await reportTimes(solver, scripts);
    else if (absence instanceof SolverError) console.log(`${solver} skipped: ${absence.message}`);
    else throw absence;
  }
}

void main();
