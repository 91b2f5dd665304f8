// Memory for each term, memory over many queries, and how cost outside the solver grows: growth.ts [tiny]
// It needs node --expose-gc.
import { setTimeout as sleep } from 'node:timers/promises';
import { createSolverContext, type BitvectorFormula, type SolverBackend, type SolverContext } from 'polysmt';
import { median, record } from './harness';
import { polysmtSdk } from './sides/sdks';

const scale = process.argv[2] === 'tiny' ? 0.01 : 1;

/** The heap and the typed arrays, once the term table has had its turn to let go. */
async function settledBytes(): Promise<number> {
  for (let pass = 0; pass < 3; pass++) {
    await sleep(5);
    gc!();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function report(workload: string, figures: Record<string, number | number[]>): void {
  if (scale === 1) record({ workload, ...figures });
  console.log(`${workload}: ${JSON.stringify(figures)}`);
}

async function bytesPerTerm(): Promise<void> {
  const sdk = await polysmtSdk({});
  await sdk.isSat();
  const [x, before, steps] = [sdk.variable('x', 32), await settledBytes(), 200_000 * scale];
  let term = x;
  for (let step = 0; step < steps; step++)
    term = sdk.choose(sdk.less(term, x), sdk.add(term, sdk.constant(step, 32)), sdk.xor(term, x));
  report('Bytes for each live term', { bytes: Math.round(((await settledBytes()) - before) / (5 * steps)) });
  sdk.assert(sdk.equal(term, x));
  await sdk.close();
}

async function manyQueries(): Promise<void> {
  const solver = await createSolverContext({ solver: 'yices2' }).then(
    () => 'yices2',
    () => 'z3',
  );
  const sdk = await polysmtSdk({ solver });
  const [mebibytes, queries] = [[] as number[], 100_000 * scale];
  for (let query = 1; query <= queries; query++) {
    const x = sdk.variable(`x${query}`, 32);
    sdk.push(sdk.equal(sdk.add(x, sdk.constant(query, 32)), sdk.constant(2 * query, 32)));
    if (!(await sdk.isSat()) || (await sdk.valueOf(x)) !== query) throw new Error(`Query ${query} got a wrong answer.`);
    sdk.pop();
    if (query % (queries / 10) === 0) mebibytes.push(Number(((await settledBytes()) / 2 ** 20).toFixed(1)));
  }
  report(`Memory after each tenth of ${queries} queries on ${solver}`, { mebibytes });
  await sdk.close();
}

/** Says sat at once, with all variables zero, so that only polysmt's own time is left. Each shape below has that model. */
const noSolver: SolverBackend = {
  name: 'none',
  title: 'No solver',
  theories: ['bitvectors'],
  preamble: () => '',
  locate: () => ({
    location: '',
    fingerprint: '',
    version: async () => '',
    start: () => ({
      alive: true,
      ready: Promise.resolve(),
      send: async (commands) =>
        commands.includes('(check-sat)') ? 'sat' : commands.includes('(get-model)') ? '()' : '',
      close: async () => {},
    }),
  }),
};

type Shape = (context: SolverContext, size: number) => Promise<unknown>;

const shapeOf =
  (
    next: (context: SolverContext, earlier: BitvectorFormula, at: number) => BitvectorFormula,
    each?: 'addConstraint' | 'push',
  ): Shape =>
  async (context, size) => {
    const { bv } = context.formulaManager;
    const prover = context.newProverEnvironment();
    const x: BitvectorFormula = bv.makeVariable(32, 'x');
    let term = x;
    for (let at = 0; at < size; at++) {
      term = next(context, term, at);
      if (each !== undefined) prover[each](bv.lessOrEquals(x, term, false));
      if (each === 'push') await prover.check();
    }
    prover.addConstraint(bv.lessOrEquals(x, term, false));
    await prover.check();
    return [(await prover.getModel()).evaluate(term), prover];
  };

const fresh = ({ formulaManager: { bv } }: SolverContext, earlier: BitvectorFormula, at: number): BitvectorFormula =>
  bv.add(earlier, bv.makeVariable(32, `v${at}`));

const shapes: Record<string, [Shape, number]> = {
  terms: [shapeOf(fresh), 20_000],
  depth: [shapeOf(({ formulaManager }, earlier) => formulaManager.bv.not(earlier)), 20_000],
  assertions: [shapeOf(fresh, 'addConstraint'), 5000],
  'stack levels': [shapeOf(fresh, 'push'), 5000],
};

async function costOf(shape: Shape, size: number, cache: boolean): Promise<{ ms: number; bytes: number }> {
  await using context = await createSolverContext({ solver: 'none', backends: [noSolver], cache });
  const before = await settledBytes();
  const start = performance.now();
  const held = [await shape(context, size)];
  const ms = performance.now() - start;
  const bytes = (await settledBytes()) - before;
  held.pop();
  return { ms, bytes };
}

async function tenTimesTheSize(): Promise<void> {
  for (const [name, [shape, size]] of Object.entries(shapes)) {
    for (const cache of [true, false]) {
      const pairs = [];
      for (let round = 0; round < 3; round++)
        pairs.push([await costOf(shape, size * scale, cache), await costOf(shape, 10 * size * scale, cache)]);
      const growth = (of: 'ms' | 'bytes', runs = pairs as { ms: number; bytes: number }[][]): number =>
        Number((median(runs.map(([, large]) => large[of])) / median(runs.map(([small]) => small[of]))).toFixed(1));
      report(`Growth at ten times the ${name}, reduction ${cache ? 'on' : 'off'}`, {
        time: growth('ms'),
        memory: growth('bytes'),
      });
    }
  }
}

void bytesPerTerm().then(manyQueries).then(tenTimesTheSize);
