import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { redisQueue } from '../../cluster';
import { solveBatch } from '../../index';
import { describeWith } from '../support/required';
import { collect, thirds } from '../support/scale';
import { closedPort, hasRedis, startRedis } from './redis';

const ask = ({ port, password }, ...command) =>
  execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', port, ...command].map(String), {
    encoding: 'utf8',
    env: { ...process.env, REDISCLI_AUTH: password },
  }).trim();

/** Two nodes, each with half of the slots. */
async function startCluster() {
  const nodes = [];
  for (const slots of [
    [0, 8191],
    [8192, 16383],
  ]) {
    const bus = await closedPort();
    const node = await startRedis({ flags: ['--cluster-enabled', 'yes', '--cluster-port', String(bus)] });
    ask(node, 'cluster', 'addslotsrange', ...slots);
    for (const other of nodes) ask(other, 'cluster', 'meet', '127.0.0.1', node.port, bus);
    nodes.push(node);
  }
  while (!nodes.every((node) => ask(node, 'cluster', 'info').includes('cluster_state:ok'))) await sleep(100);
  return nodes;
}

const solve = async (url, numbers) =>
  (await collect(solveBatch(numbers.map(thirds), { queue: redisQueue(url) }))).map(({ answer }) => answer);

describeWith('redis-server', hasRedis)('a queue', () => {
  it('works on a cluster, through either node', async () => {
    const nodes = await startCluster();
    const worker = await nodes[0].worker();
    for (const { url } of nodes) expect(await solve(url, [3, 4, 6])).toEqual(['sat', 'unsat', 'sat']);
    expect(nodes.map((node) => ask(node, 'keys', '{polysmt}:polysmt:*') !== '').sort()).toEqual([false, true]);
    expect(await worker.kill('SIGTERM')).toMatchObject({ status: 0 });
  });

  it('goes on when its node of a cluster restarts', async () => {
    const nodes = await startCluster();
    await nodes[0].worker();
    const home = nodes.find((node) => ask(node, 'keys', '{polysmt}:*') !== '');
    async function* problems() {
      yield thirds(3);
      await home.kill();
      void sleep(500).then(home.start);
      yield thirds(4);
    }
    const results = await collect(solveBatch(problems(), { queue: redisQueue(nodes[0].url) }));
    expect(results.map(({ answer }) => answer)).toEqual(['sat', 'unsat']);
  });

  it('keeps its keys on one server, and leaves no result behind', async () => {
    const redis = await startRedis();
    // As a batch that has died long ago would leave it.
    ask(redis, 'xadd', 'bull:polysmt:events', '1000-0', 'event', 'completed', 'returnvalue', '{"model":[]}');
    await redis.worker();
    const [{ model }] = await collect(solveBatch([thirds(3 * 987654321)], { queue: redisQueue(redis.url) }));
    expect(model).toEqual({ x: 987654321n });
    const events = ask(redis, 'xrange', 'bull:polysmt:events', '-', '+');
    expect(events).toContain('waiting');
    expect(events).not.toMatch(/model|987654321/);
    expect(ask(redis, 'keys', 'bull:polysmt:*-*-*')).toBe('');
  });
});
