// What a job costs Redis, measured on a redis-server that this starts, and how many workers that allows.
// npx tsx bench/cluster.ts [jobs]
import { Queue } from 'bullmq';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solveBatch } from 'polysmt';
import { redisQueue } from 'polysmt/cluster';
import { record } from './harness';

type Stop = () => Promise<unknown>;

/** Starts a program, and waits for the words with which it says that it is ready. */
function launch(command: string, args: string[], readyWords: string): Promise<Stop> {
  const child = spawn(command, args);
  const ended = new Promise((resolve) => child.on('close', resolve));
  let printed = '';
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => (printed += chunk).includes(readyWords) && resolve(() => (child.kill(), ended)));
    }
    child.on('error', reject).on('close', () => reject(new Error(`${command} ended: ${printed}`)));
  });
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface JobCost {
  readonly scriptBytes: number;
  readonly jobsPerSecond: number;
  /** The processor time that Redis spends on one job, with persistence on. */
  readonly redisMs: number;
}

export async function costOfJobs(count: number, sizes: readonly number[]): Promise<JobCost[]> {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'polysmt-'))];
  const url = `redis://127.0.0.1:${port}`;
  const stops: Stop[] = [async () => rmSync(folder, { recursive: true })];
  try {
    const settings = ['--port', String(port), '--bind', '127.0.0.1', '--dir', folder, '--appendonly', 'yes'];
    stops.push(await launch('redis-server', settings, 'Ready to accept'));
    const worker = [join(__dirname, '..', 'dist', 'cli', 'main.js'), 'worker', '--queue', url, '--jobs', '2'];
    stops.push(await launch(process.execPath, worker, 'Solving jobs'));
    const observer = new Queue('polysmt', { connection: { host: '127.0.0.1', port } });
    stops.push(() => observer.close());
    const redisMs = async (): Promise<number> => {
      const times = (await (await observer.client).info()).matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
      return [...times].reduce((sum, [, seconds]) => sum + 1000 * Number(seconds), 0);
    };
    const costs: JobCost[] = [];
    for (const scriptBytes of sizes) {
      const script = (n: number): string =>
        `(declare-const x Int) (assert (= (* 3 x) ${3 * n})) (check-sat) ;`.padEnd(scriptBytes, 'padding ');
      const [start, before] = [performance.now(), await redisMs()];
      const problems = Array.from({ length: count }, (_, n) => script(n));
      for await (const { index, model } of solveBatch(problems, { queue: redisQueue(url) })) {
        if (model?.x !== BigInt(index)) throw new Error(`Job ${index} gave ${String(model?.x)}.`);
      }
      const jobsPerSecond = (1000 * count) / (performance.now() - start);
      costs.push({ scriptBytes, jobsPerSecond, redisMs: ((await redisMs()) - before) / count });
    }
    return costs;
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}

async function main(count: number): Promise<void> {
  for (const cost of await costOfJobs(count, [1000, 100_000])) {
    record({ workload: 'a job on a Redis queue', ...cost });
    console.log(
      `${cost.scriptBytes} bytes: ${cost.redisMs.toFixed(2)} ms of Redis a job, at ${cost.jobsPerSecond.toFixed(0)} jobs a second. ` +
        `Half of Redis's core feeds ${(500 / cost.redisMs).toFixed(0)} solvers with jobs of 1 s.`,
    );
  }
}

if (require.main === module) void main(Number(process.argv[2] ?? 1000));
