import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { AbstractBitvectorFormulaManager, createSolverContext, type ContextOptions, type SolverContext } from 'polysmt';
import { compare, type CompareOptions, type Sample, type Side, type Summary } from './harness';

type Bitvectors = AbstractBitvectorFormulaManager;

/** Builds `terms` new terms, with one call for each. */
function build(bv: Bitvectors, terms: number): Sample {
  const start = performance.now();
  let [a, b] = [bv.makeVariable(32, 'a'), bv.makeVariable(32, 'b')];
  for (let made = 0; made < terms; made += 4) {
    a = bv.add(bv.xor(a, b), a);
    b = bv.or(bv.multiply(a, b), b);
  }
  return { ms: performance.now() - start, answer: String(b) };
}

/** Puts small queries that the solver must answer itself. */
async function solve(context: SolverContext, checks: number): Promise<Sample> {
  const { bv } = context.formulaManager;
  const x = bv.makeVariable(16, 'x');
  const prover = context.newProverEnvironment();
  prover.addConstraint(bv.lessThan(x, 100, false));
  await prover.check();
  const start = performance.now();
  const answer = [];
  for (let at = 0; at < checks; at++) answer.push(await prover.check({ assumptions: [bv.equal(x, at)] }));
  const ms = performance.now() - start;
  await prover.close();
  return { ms, answer };
}

/** A manager that has never met the container or the delegates. */
const bareManager = (context: SolverContext): Bitvectors =>
  Reflect.construct(AbstractBitvectorFormulaManager, [Reflect.get(context, 'creator')]);

function side(name: string, options: ContextOptions, work: (context: SolverContext) => Sample | Promise<Sample>): Side {
  return {
    name,
    async run() {
      const context = await createSolverContext({ cache: false, ...options });
      try {
        return await work(context);
      } finally {
        await context.close();
        // Its terms are let go only when the event loop turns, and would otherwise weigh on the next side.
        await setTimeout(5);
      }
    },
  };
}

export async function benchmarkDelegates(
  terms: number,
  checks: number,
  options?: CompareOptions,
): Promise<Summary[][]> {
  const folder = mkdtempSync(join(tmpdir(), 'polysmt-'));
  const building = (context: SolverContext): Sample => build(context.formulaManager.bv, terms);
  const solving = (context: SolverContext): Promise<Sample> => solve(context, checks);
  const trace = { trace: true, tracefile: join(folder, 'trace.jsonl') };
  try {
    return [
      await compare(
        `Delegates: building ${terms} terms`,
        [
          side('bare manager', {}, (context) => build(bareManager(context), terms)),
          side('delegates off', {}, building),
          side('statistics', { collectStatistics: true }, building),
          side('trace', trace, building),
        ],
        options,
      ),
      await compare(
        `Delegates: building ${terms / 10} terms in debug mode`,
        [{}, { useDebugMode: true }].map((each) =>
          side(each.useDebugMode ? 'debug mode' : 'delegates off', each, (context) =>
            build(context.formulaManager.bv, terms / 10),
          ),
        ),
        options,
      ),
      await compare(
        `Delegates: ${checks} small checks`,
        [
          side('delegates off', {}, solving),
          side('statistics', { collectStatistics: true }, solving),
          side('trace', trace, solving),
          side('query log', { logAllQueries: true, logfile: join(folder, '%d.smt2') }, solving),
          side('model validation', { validateModels: true }, solving),
        ],
        options,
      ),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (require.main === module) void benchmarkDelegates(100_000, 200, { rounds: 21 });
