// One run of one side, in a process of its own:
// terms-main.ts OPTIONS building CALLS [collected], or terms-main.ts OPTIONS parsing FILE...
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createSolverContext } from 'polysmt';
import { warmSdk } from './sdks';
import { timed } from './timed';
import type { Sdk } from './workloads';

const [side, workload, ...args] = process.argv.slice(2);

/** Term-building calls of ten kinds, nearly all of which make a new node. */
async function building<Bits, Bool>(sdk: Sdk<Bits, Bool>, calls: number): Promise<number> {
  let pool: Bits[] = [];
  let made = 0;
  for (let step = 0; made < calls; step++, made += 10) {
    if (step % 1000 === 0) pool = Array.from({ length: 64 }, (_, at) => sdk.variable(`x${at}`, 32));
    const a = pool[step % 64];
    const b = pool[(step * 7 + 3) % 64];
    const sum = sdk.add(a, sdk.constant(step, 32));
    const mixed = sdk.xor(sdk.multiply(sum, b), a);
    const test = sdk.and(sdk.less(mixed, b), sdk.equal(sum, b));
    pool[step % 64] = sdk.choose(test, sdk.bitAnd(mixed, b), sdk.subtract(mixed, a));
  }
  return made;
}

/** Gives the answer once the event loop has turned, so that the clock counts what was put off until then. */
async function settled(answer: number, collect?: () => void): Promise<number> {
  await sleep(1);
  // The first collection sets finalizers off, and the second takes what those let go.
  for (let pass = 0; collect !== undefined && pass < 2; pass++) {
    collect();
    await sleep(1);
    await sleep(1);
  }
  return answer;
}

function collector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc');
}

async function parsing(): Promise<void> {
  const contexts = await Promise.all(args.map(() => createSolverContext()));
  for (const context of contexts) await context.newProverEnvironment().check();
  const assertionsIn = (file: string, at: number): number =>
    contexts[at].formulaManager.parseAll(readFileSync(file, 'utf8')).length;
  await timed(() => settled(args.map(assertionsIn).reduce((sum, count) => sum + count)));
}

async function main(): Promise<void> {
  if (workload === 'parsing') return parsing();
  const collect = args[1] === 'collected' ? collector() : undefined;
  const sdk = await warmSdk(side);
  await timed(async () => settled(await building(sdk, Number(args[0])), collect));
  await sdk.close();
}

void main();
