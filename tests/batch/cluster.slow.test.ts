import { Queue, QueueEvents } from 'bullmq';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { QueueError, redisQueue } from '../../cluster';
import { solveBatch } from '../../index';
import { describeWith } from '../support/required';
import { pigeonScript } from '../support/faulty-backends';
import { hasRedis, startRedis } from './redis';
import { afterTest, collect, folderWith, polysmt, thirds } from '../support/scale';

const onQueue = (url, problems, options = {}) => collect(solveBatch(problems, { queue: redisQueue(url), ...options }));

/** BullMQ's own view of the queue. */
function inside({ port, password }, Part = Queue) {
  const part = new Part('polysmt', { connection: { host: '127.0.0.1', port, password }, lastEventId: '0-0' });
  afterTest(() => part.close());
  return part;
}

async function until(holds) {
  while (!(await holds())) await sleep(20);
}

describeWith('redis-server', hasRedis)('with a Redis', () => {
  it('reports each of 1,000 jobs once, though a worker and then Redis are killed', async () => {
    const redis = await startRedis({ persistent: true });
    const [doomed] = await Promise.all([redis.worker('--jobs', '2'), redis.worker('--jobs', '1')]);
    const problems = Array.from({ length: 1000 }, (_, n) => thirds(n));
    const results = [];
    for await (const result of solveBatch(problems, { queue: redisQueue(redis.url) })) {
      results.push(result);
      if (results.length === 300) await doomed.kill();
      if (results.length === 600) await redis.kill().then(() => sleep(500).then(redis.start));
    }
    expect(results.sort((a, b) => a.index - b.index).map(({ index, answer, model }) => [index, answer, model])).toEqual(
      problems.map((_, n) => (n % 3 === 0 ? [n, 'sat', { x: BigInt(n / 3) }] : [n, 'unsat', undefined])),
    );
  });

  it('warns that there is no worker, and sends again the jobs that Redis lost', async () => {
    const redis = await startRedis();
    const warnings = [];
    const queue = redisQueue(redis.url, { logger: { warn: (message) => warnings.push(message) } });
    const results = collect(solveBatch([thirds(3), thirds(4)], { queue }));
    await until(() => warnings.length > 0);
    expect(warnings).toEqual([expect.stringContaining('No worker')]);
    await redis.kill().then(redis.start);
    await redis.worker();
    expect((await results).map(({ answer }) => answer)).toEqual(['sat', 'unsat']);
    expect(Object.values(await inside(redis).getJobCounts()).filter(Boolean)).toEqual([]);
  });

  it('finds the results whose events it has missed', async () => {
    const redis = await startRedis({ flags: ['--rename-command', 'XREAD', ''] });
    await redis.worker();
    expect(await onQueue(redis.url, [thirds(6), thirds(7)])).toMatchObject([{ model: { x: 2n } }, { answer: 'unsat' }]);
  });

  it('takes its waiting jobs back on an abort, and fails when Redis stays away', async () => {
    const redis = await startRedis();
    const queue = inside(redis);
    const controller = new AbortController();
    const aborted = onQueue(redis.url, [1, 2, 3, 4].map(thirds), { jobs: 3, signal: controller.signal });
    await until(async () => (await queue.getWaitingCount()) === 3);
    controller.abort(new Error('enough'));
    await expect(aborted).rejects.toThrow('enough');
    expect(await queue.getWaitingCount()).toBe(0);

    const stranded = collect(solveBatch([thirds(1)], { queue: redisQueue(redis.url, { patience: 1000 }) }));
    await until(async () => (await queue.getWaitingCount()) === 1);
    await queue.close();
    await redis.kill();
    await expect(stranded).rejects.toThrow(/out of reach for 1 s: connect ECONNREFUSED/);
  });

  it('shows a wrong password nowhere', async () => {
    const { port } = await startRedis();
    const queue = redisQueue(`redis://:hunter2@127.0.0.1:${port}`);
    const error = await collect(solveBatch([thirds(1)], { queue })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(QueueError);
    expect(error.message).toContain('WRONGPASS');
    expect(inspect([error, queue], { depth: null, showHidden: true })).not.toContain('hunter2');
  });

  it("caps jobs by the worker's limits, and lets a bad one fail alone", async () => {
    const redis = await startRedis();
    await redis.worker('--jobs', '2', '--timeout', '300ms', '--max-time', '6s', '--max-size', '1');
    const long = `(declare-const s String) (assert (= s "${'a'.repeat(600_000)}"))`;
    const results = await onQueue(redis.url, [
      pigeonScript(14) + '(check-sat)'.repeat(100),
      { script: pigeonScript(14), timeout: 3_600_000 },
      `;${'x'.repeat(2 ** 20)}`,
      `${long} (get-assertions) (get-assertions)`,
      '(assert',
      '(echo "fine")',
    ]);
    expect(results.map(({ output, error }) => error?.message ?? output)).toEqual([
      "The job went over the worker's limit of 6 s.",
      'unknown\n',
      "The script has 1048577 bytes, and the worker's limit is 1048576.",
      expect.stringMatching(/^The result has \d+ bytes/),
      expect.stringMatching(/^1:\d+: /),
      '"fine"\n',
    ]);
    const [queue, events] = [inside(redis), inside(redis, QueueEvents)];
    const refusal = async (data) => (await (await queue.add('solve', data)).waitUntilFinished(events)).error.message;
    expect(await refusal({ version: 1, script: '(check-sat)', solver: 'generic' })).toContain('sets "solver"');
    expect(await refusal({ version: 2, script: '(check-sat)' })).toContain('has format 2');
    expect(await refusal('(check-sat)')).toContain('has format undefined');
  });

  it('tries a job that ends its solver three times, and survives one that fills its memory', async () => {
    const redis = await startRedis();
    const dying = `process.stdin.on('data', (text) => {
      if (text.includes('(check-sat)')) process.exit(9);
      for (const [, mark] of String(text).matchAll(/\\(echo (".*")\\)/g)) console.log(mark);
    });`;
    const program = join(folderWith({ 'dying.cjs': dying }), 'dying.cjs');
    const settings = [`solver.generic.path=${process.execPath}`, `solver.generic.arguments=${program}`];
    const flags = settings.flatMap((setting) => ['--set', setting]);
    const worker = await redis.worker('--solver', 'generic', ...flags, '--max-memory', '96');
    const [crashed, swollen, fine] = await onQueue(redis.url, [
      pigeonScript(3),
      `(assert (distinct ${Array.from({ length: 1e6 }, (_, at) => at).join(' ')}))`,
      '(echo "hi")',
    ]);
    expect(crashed.error).toEqual({ name: 'SolverError', message: expect.stringMatching(/status 9.*attempt 3/) });
    expect(worker.printed.stderr.match(/Attempt \d(?=.*status 9)/g)).toEqual(['Attempt 1', 'Attempt 2', 'Attempt 3']);
    expect(swollen.error.message).toContain("the worker's limit of 96 MiB");
    expect(fine.output).toBe('"hi"\n');
  });

  it('serves polysmt solve, and finishes a job that it has begun before it stops', async () => {
    const redis = await startRedis();
    const worker = await redis.worker('--jobs', '1');
    const cwd = folderWith({ a: `${thirds(6)} (get-value (x))`, b: '(assert y)', c: pigeonScript(14) });
    const env = { ...process.env, REDISCLI_AUTH: redis.password };
    const solve = (...args) =>
      polysmt(['solve', ...args, '--queue', `redis://127.0.0.1:${redis.port}`], { cwd, env }).ended;
    expect(await solve('a', 'b')).toEqual({
      status: 1,
      stdout: 'sat\n((x 2))\n',
      stderr: expect.stringMatching(/^b:1:9: .*\n2 files in/),
    });
    const slow = solve('c', '--json', '--timeout', '1s');
    const queue = inside(redis);
    await until(async () => (await queue.getActiveCount()) === 1);
    expect((await worker.kill('SIGTERM')).status).toBe(0);
    expect(JSON.parse((await slow).stdout)).toEqual({ file: 'c', results: ['unknown'], ms: expect.any(Number) });
  });
});
