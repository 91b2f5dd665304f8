// One run of one side, in a process of its own: main.ts OPTIONS WORKLOAD ARGUMENT...
// OPTIONS is the JSON of polysmt's options, or the word z3-solver. It prints { ms, answer }.
import { readFileSync } from 'node:fs';
import { createSolverContext } from 'polysmt';
import { polysmtSdk, z3SolverSdk } from './sdks';
import { workloads, type Sdk } from './workloads';

const [side, workload, ...args] = process.argv.slice(2);

async function timed(work: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  const answer = await work();
  console.log(JSON.stringify({ ms: performance.now() - start, answer }));
}

async function parsing(): Promise<void> {
  const contexts = await Promise.all(args.map(() => createSolverContext()));
  await contexts[0].newProverEnvironment().check();
  await timed(async () =>
    args.reduce(
      (count, file, at) => count + contexts[at].formulaManager.parseAll(readFileSync(file, 'utf8')).length,
      0,
    ),
  );
}

async function main(): Promise<void> {
  if (workload === 'parsing') return parsing();
  const options = side === 'z3-solver' ? undefined : JSON.parse(side);
  const sdk = (await (options ? polysmtSdk(options) : z3SolverSdk())) as Sdk<unknown, unknown>;
  // Start-up is a workload of its own, so every side has answered one query before the clock starts.
  sdk.push(sdk.less(sdk.variable('warm', 32), sdk.constant(5, 32)));
  await sdk.isSat();
  sdk.pop();
  await timed(() => workloads[workload as keyof typeof workloads](sdk, Number(args[0])));
  await sdk.close();
}

void main();
