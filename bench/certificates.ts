// npx tsx bench/certificates.ts [CORPUS] [--sat-program NAME] [--rounds N] [--tiny]
// Sets the time of checking a proof beside that of finding it. CORPUS is a folder with a manifest.tsv and QF_BV/.
// It defaults to $POLYSMT_SHARED/corpus/quick, and is left out without that.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createSolverContext, type BooleanFormula, type FormulaManager } from '../index';
import { certify, type PhaseTimer, type SatSolver } from '../lib/certificates/certify';
import { Control } from '../lib/engines/control';
import { embeddedSatSolver } from '../solvers/sat/embedded';
import { satProgram } from '../solvers/sat/node';
import { median, record } from './harness';

interface Workload {
  readonly name: string;
  readonly queries: readonly ((manager: FormulaManager) => BooleanFormula)[];
}

/** That two terms over the bit-vectors x, y and z can differ. */
const law = (name: string, width: number, left: string, right: string): Workload => {
  const declarations = ['x', 'y', 'z'].map((each) => `(declare-const ${each} (_ BitVec ${width}))`).join('');
  const script = `${declarations}(assert (distinct ${left} ${right}))`;
  return { name: `${name}, ${width} bits`, queries: [(manager) => manager.parse(script)] };
};

const pigeons = (holes: number): Workload => ({
  name: `${holes + 1} pigeons in ${holes} holes`,
  queries: [
    ({ bool }) => {
      const seats = (length: number, name: (at: number) => string): BooleanFormula[] =>
        Array.from({ length }, (_, at) => bool.makeVariable(name(at)));
      const rows = Array.from({ length: holes + 1 }, (_, pigeon) => seats(holes, (hole) => `${pigeon} in ${hole}`));
      const shared = rows.flatMap((a, at) =>
        rows.slice(0, at).flatMap((b) => a.map((x, hole) => bool.and(x, b[hole]))),
      );
      return bool.and(...rows.map((row) => bool.or(row)), bool.not(bool.or(shared)));
    },
  ],
});

/** That a trail of Speck32/64 has less than the least weight, in the model of examples/speck. */
async function speck(rounds: number, leastWeight: number): Promise<Workload> {
  const { trailModel } = await import(join(__dirname, '..', 'examples', 'speck', 'model.mts'));
  const query = (manager: FormulaManager): BooleanFormula => {
    const { isPossible, costlyBits } = trailModel(manager, rounds);
    return manager.bool.and(isPossible, manager.bv.lessThan(manager.bits.popCountSum(costlyBits), leastWeight, false));
  };
  return { name: `Speck, ${rounds} rounds`, queries: [query] };
}

function corpus(folder: string): Workload {
  const files = readFileSync(join(folder, 'manifest.tsv'), 'utf8').match(/^QF_BV\/\S+(?=\tunsat)/gm) ?? [];
  const queries = files.map(
    (file) => (manager: FormulaManager) => manager.parse(readFileSync(join(folder, file), 'utf8')),
  );
  return { name: `${files.length} QF_BV files`, queries };
}

/** The milliseconds of blasting, finding and checking over all queries, and then the slowest query's in all. */
async function measure({ queries }: Workload, solver: SatSolver): Promise<number[]> {
  let slowest = 0;
  const sums = { blasting: 0, finding: 0, checking: 0 };
  const timed: PhaseTimer = async (phase, work) => {
    const start = performance.now();
    const result = await work();
    sums[phase] += performance.now() - start;
    return result;
  };
  for (const query of queries) {
    await using context = await createSolverContext();
    const formula = query(context.formulaManager);
    const start = performance.now();
    const result = await certify([formula], solver, new Control(), timed);
    slowest = Math.max(slowest, performance.now() - start);
    if (!('proof' in result)) throw new Error('A query of the benchmark is satisfiable.');
  }
  return [...Object.values(sums), slowest];
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { 'sat-program': { type: 'string' }, rounds: { type: 'string', default: '3' }, tiny: { type: 'boolean' } },
  });
  const program = values['sat-program'];
  const solver = program === undefined ? embeddedSatSolver() : satProgram({ program, args: [] });
  const distributes = (width: number): Workload =>
    law('x(y + z) = xy + xz', width, '(bvmul x (bvadd y z))', '(bvadd (bvmul x y) (bvmul x z))');
  const shared = process.env.POLYSMT_SHARED;
  const folders = positionals.length > 0 || !shared ? positionals : [join(shared, 'corpus', 'quick')];
  const workloads = values.tiny
    ? [distributes(2)]
    : [
        ...folders.map(corpus),
        distributes(6),
        law('(x / y)y + x % y = x', 10, '(bvadd (bvmul (bvudiv x y) y) (bvurem x y))', 'x'),
        law('(x + y) + z = x + (y + z)', 64, '(bvadd (bvadd x y) z)', '(bvadd x (bvadd y z))'),
        law('(x + y) << z = (x << z) + (y << z)', 64, '(bvshl (bvadd x y) z)', '(bvadd (bvshl x z) (bvshl y z))'),
        pigeons(9),
        await speck(5, 9),
        await speck(6, 13),
      ];
  const row = (name: string, cells: readonly string[]): void =>
    console.log(name.padEnd(44) + cells.map((cell) => cell.padStart(12)).join(''));
  const report = (name: string, times: number[]): void =>
    row(name, [...times.map((ms) => ms.toFixed(0)), (times[2] / times[1]).toFixed(2)]);
  console.log(`Proofs by ${solver.title}. Each time is the median of ${values.rounds} rounds.`);
  row('', ['blasting ms', 'finding ms', 'checking ms', 'check/find']);
  // The start of Z3 would count as finding, and so flatter the checker.
  await measure(distributes(3), solver);
  const totals = [0, 0, 0];
  for (const workload of workloads) {
    const samples: number[][] = [];
    for (let round = 0; round < Number(values.rounds); round++) samples.push(await measure(workload, solver));
    const times = totals.map((_, at) => median(samples.map((sample) => sample[at])));
    times.forEach((ms, at) => (totals[at] += ms));
    report(workload.name, times);
    if (workload.queries.length > 1)
      console.log(`  The slowest took ${Math.max(...samples.map((sample) => sample[3])).toFixed(0)} ms in all.`);
    if (!values.tiny) record({ workload: `certificates: ${workload.name}`, side: solver.title, times });
  }
  report('Total', totals);
}

void main();
