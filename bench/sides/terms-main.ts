// One run of one side, in a process of its own: terms-main.ts OPTIONS building CALLS, or OPTIONS parsing FILE...
import { readFileSync } from 'node:fs';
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
  const sdk = await warmSdk(side);
  await timed(() => building(sdk, Number(args[0])));
  await sdk.close();
}

void main();
