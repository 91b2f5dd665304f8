// One run of one side, in a process of its own: main.ts OPTIONS WORKLOAD SIZE
import { warmSdk } from './sdks';
import { timed } from './timed';
import { workloads } from './workloads';

const [side, workload, size] = process.argv.slice(2);

async function main(): Promise<void> {
  const sdk = await warmSdk(side);
  await timed(() => workloads[workload as keyof typeof workloads](sdk, Number(size)));
  await sdk.close();
}

void main();
