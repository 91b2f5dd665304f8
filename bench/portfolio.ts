// The portfolio beside each single solver: on the files of corpus/mixed, and on a loop of small queries.
// POLYSMT_SHARED=… npx tsx bench/portfolio.ts [seconds for each file] [rounds of the loop]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSolverContext, SolverError, UnsupportedError } from 'polysmt';
import { compare, median, record, type CompareOptions, type Side, type Summary } from './harness';

const singles = ['z3', 'z3-native', 'cvc5', 'bitwuzla', 'yices2'];

const contextOf = (solver: string) => createSolverContext({ solver, cache: false });

async function whyAbsent(solver: string): Promise<string | undefined> {
  try {
    await (await contextOf(solver)).close();
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    return 'it is not installed';
  }
}

/** The milliseconds from the text to the answer, or infinity for none. */
async function timeOf(solver: string, script: string, expected: string, timeout: number): Promise<number> {
  const start = performance.now();
  const context = await contextOf(solver);
  try {
    const prover = context.newProverEnvironment();
    for (const assertion of context.formulaManager.parseAll(script)) prover.addConstraint(assertion);
    const answer = await prover.check({ timeout });
    if (answer !== 'unknown' && answer !== expected) throw new Error(`${solver} answered ${answer}, not ${expected}.`);
    return answer === 'unknown' ? Infinity : performance.now() - start;
  } catch (error) {
    if (error instanceof UnsupportedError) return Infinity;
    throw error;
  } finally {
    await context.close();
  }
}

/** Each solver's median time on each file of a folder with a manifest.tsv. One that is far behind runs only once. */
export async function corpus(
  folder: string,
  timeout: number,
  { rounds = 3, quiet = false }: CompareOptions = {},
): Promise<Record<string, number>[]> {
  const solvers = ['portfolio'];
  for (const solver of singles) if ((await whyAbsent(solver)) === undefined) solvers.push(solver);
  const show = (label: string, cells: readonly string[]): void => {
    if (!quiet) console.log(label.slice(0, 36).padEnd(36) + cells.map((cell) => cell.padStart(11)).join(''));
  };
  const ms = (time: number): string => (Number.isFinite(time) ? time.toFixed(0) : '-');
  show(`ms, with a limit of ${timeout / 1000} s`, [...solvers, 'best']);
  const rows: number[][] = [];
  for (const line of readFileSync(join(folder, 'manifest.tsv'), 'utf8').trim().split('\n').slice(1)) {
    const [file, expected] = line.split('\t');
    const script = readFileSync(join(folder, file), 'utf8');
    const times = solvers.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [at, solver] of solvers.entries()) {
        if (round > 0 && at > 0 && times[at][0] > 3 * Math.min(...times.slice(1).flat())) continue;
        times[at].push(await timeOf(solver, script, expected, timeout));
        if (!quiet) record({ workload: file, side: solver, round, ms: times[at].at(-1) });
      }
    }
    const medians = times.map(median);
    rows.push([...medians, Math.min(...medians.slice(1))]);
    show(file, rows.at(-1)!.map(ms));
  }
  const columns = [...solvers, 'best'];
  const totals = columns.map((_, at) => rows.reduce((sum, row) => sum + Math.min(row[at], timeout), 0));
  show(
    'solved',
    columns.map((_, at) => String(rows.filter((row) => Number.isFinite(row[at])).length)),
  );
  show('total, unsolved at the limit', totals.map(ms));
  show(
    'over the best for each file',
    totals.map((total) => (total / totals.at(-1)!).toFixed(2)),
  );
  return rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
}

/** Push, check, read a value and pop, as a symbolic executor does. */
export async function loop(length: number, options?: CompareOptions): Promise<Summary[]> {
  const side = async (name: string): Promise<Side> => ({
    name,
    absent: await whyAbsent(name),
    async run() {
      const context = await contextOf(name);
      const { bv } = context.formulaManager;
      const [x, y] = [bv.makeVariable(32, 'x'), bv.makeVariable(32, 'y')];
      const prover = context.newProverEnvironment();
      prover.addConstraint(bv.equal(y, bv.add(bv.multiply(x, 3), 1)));
      let sum = 0n;
      for (let round = 0; round < length; round++) {
        prover.push(bv.equal(y, 3 * round + 1));
        await prover.check();
        sum += (await prover.evaluate([x]))[0];
        prover.pop();
      }
      await context.close();
      if (sum !== BigInt((length * (length - 1)) / 2)) throw new Error(`${name} gave wrong values.`);
      return { answer: sum };
    },
  });
  const sides = await Promise.all(['portfolio', ...singles].map(side));
  return compare(`${length} rounds of push, check, evaluate and pop`, sides, options);
}

async function main([seconds = '20', length = '1000']: string[]): Promise<void> {
  const shared = process.env.POLYSMT_SHARED;
  if (shared) await corpus(join(shared, 'corpus', 'mixed'), Number(seconds) * 1000);
  else console.log('The corpus is skipped: set POLYSMT_SHARED to the folder that holds corpus/mixed.');
  const [portfolio, ...others] = await loop(Number(length), { rounds: 9 });
  const best = Math.min(...others.map(({ medianMs }) => medianMs));
  console.log(`The portfolio takes ${(portfolio.medianMs / best).toFixed(2)} times as long as the best single solver.`);
}

if (require.main === module) void main(process.argv.slice(2));
