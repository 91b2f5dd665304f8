// One run of one side of overhead.ts, in a process of its own: overhead-main.ts SIDE SOLVER COUNT
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import {
  type BitvectorFormula,
  type BooleanFormula,
  createSolverContext,
  type ProverEnvironment,
  type SolverContext,
} from 'polysmt';
import { builtInBackends } from '../../solvers';
import { median } from '../harness';
import { timed } from './timed';

const [side, solver] = process.argv.slice(2);
const count = Number(process.argv[4]);

interface Opened {
  readonly context: SolverContext;
  readonly prover: ProverEnvironment;
  readonly x: BitvectorFormula<32>;
  readonly y: BitvectorFormula<32>;
  queryOf(round: number): BooleanFormula;
}

async function open(create = createSolverContext): Promise<Opened> {
  const context = await create({ solver, cache: false });
  const [x, y] = context.formulaManager.bv.makeVariables(32, 'x', 'y');
  const prover = context.newProverEnvironment();
  prover.addConstraint(x.ult(y));
  await prover.check();
  const queryOf = (round: number): BooleanFormula => x.add(round).eq(3 * round + 1);
  return { context, prover, x, y, queryOf };
}

async function rounds(
  read: (prover: ProverEnvironment, x: BitvectorFormula) => Promise<bigint>,
  create = createSolverContext,
): Promise<void> {
  const { prover, x, queryOf } = await open(create);
  await timed(async () => {
    let total = 0;
    for (let round = 0; round < count; round++) {
      prover.push(queryOf(round));
      if ((await prover.check()) === 'sat') total += Number(await read(prover, x));
      prover.pop();
    }
    return total;
  });
}

/** The same commands, written by hand, in one round trip for each round. */
async function barePipe(): Promise<void> {
  const { location } = builtInBackends.find(({ name }) => name === solver)!.locate({ arguments: [], options: {} });
  const z3 = spawn(location, ['-in', '-smt2']);
  const lines = createInterface({ input: z3.stdout })[Symbol.asyncIterator]();
  const declarations = ['x', 'y'].map((name) => `(declare-const ${name} (_ BitVec 32))`).join('');
  z3.stdin.write(`(set-logic QF_BV) ${declarations} (assert (bvult x y)) (check-sat)\n`);
  await lines.next();
  await timed(async () => {
    let total = 0;
    for (let round = 0; round < count; round++) {
      const query = `(assert (= (bvadd x (_ bv${round} 32)) (_ bv${3 * round + 1} 32)))`;
      z3.stdin.write(`${round > 0 ? '(pop 1)' : ''} (push 1) ${query} (check-sat) (get-value (x))\n`);
      const [answer, value] = [await lines.next(), await lines.next()];
      if (answer.value === 'sat') total += parseInt(/#x(\w+)/.exec(value.value)![1], 16);
    }
    return total;
  });
  z3.stdin.end();
}

/** No option switches the check off, so both sides run the compiler's output, whose modules can be reached. */
function models(areChecked: boolean): Promise<void> {
  const load = createRequire(join(__dirname, '..', '..', 'output', 'compiled', 'index.js'));
  if (!areChecked) load('./lib/engines/solver/model-checker').ModelChecker.prototype.falsified = () => undefined;
  return rounds(async (prover, x) => (await prover.getModel()).evaluate(x), load('./index').createSolverContext);
}

async function queries(inNewProvers: boolean): Promise<void> {
  const { context, prover: first, x, y, queryOf } = await open();
  await first.close();
  const kept = context.newProverEnvironment();
  await timed(async () => {
    let satisfiable = 0;
    for (let round = 0; round < count; round++) {
      const prover = inNewProvers ? context.newProverEnvironment() : kept;
      if (!inNewProvers) prover.push();
      prover.addConstraints([queryOf(round), x.ult(y.and(700 + round))]);
      if ((await prover.check()) === 'sat') satisfiable++;
      if (inNewProvers) await prover.close();
      else prover.pop();
    }
    return satisfiable;
  });
}

/** Stops a factorisation after 300 ms, and times the easy query that follows. */
async function afterStop(stop: (prover: ProverEnvironment) => Promise<unknown>): Promise<void> {
  const { context, prover: first, queryOf } = await open();
  await first.close();
  const [p, q] = context.formulaManager.bv.makeVariables(64, 'p', 'q');
  const [times, answer] = [[] as number[], [] as string[]];
  for (let round = 0; round < count; round++) {
    await using hard = context.newProverEnvironment();
    hard.addConstraints([
      p
        .zeroExt(64)
        .mul(q.zeroExt(64))
        .eq((2n ** 61n - 1n) * (2n ** 64n - 59n)),
      p.ugt(1),
      q.ugt(1),
    ]);
    await stop(hard).catch(() => {});
    const start = performance.now();
    await using easy = context.newProverEnvironment();
    answer.push(await easy.check({ assumptions: [queryOf(round)] }));
    times.push(performance.now() - start);
  }
  console.log(JSON.stringify({ ms: median(times), answer }));
}

const sides: Record<string, () => Promise<void>> = {
  barePipe,
  values: () => rounds(async (prover, x) => (await prover.evaluate([x]))[0]),
  models: () => models(true),
  uncheckedModels: () => models(false),
  oneProver: () => queries(false),
  newProvers: () => queries(true),
  afterClose: () => afterStop((prover) => (setTimeout(() => void prover.close(), 300), prover.check())),
  afterTimeout: () => afterStop((prover) => prover.check({ timeout: 300 })),
  afterAbort: () => afterStop((prover) => prover.check({ signal: AbortSignal.timeout(300) })),
};

void sides[side]();
