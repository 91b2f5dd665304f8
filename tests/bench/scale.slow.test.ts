import { jobs } from '../../bench/batch';
import { costOfJobs } from '../../bench/cluster';
import { corpus, loop } from '../../bench/portfolio';
import { describeWith } from '../support/required';
import { hasRedis } from '../batch/redis';
import { folderWith, thirds } from '../support/scale';

// Each benchmark checks its own answers, and throws at a wrong one.
const once = { rounds: 1, quiet: true };
const sidesOf = (summaries) => summaries.map(({ name }) => name);

it('runs the benchmark of the portfolio', async () => {
  const folderSaying = (answer) => folderWith({ 'manifest.tsv': `file\tanswer\na\t${answer}\n`, a: thirds(4) });
  const [{ portfolio, z3, best }] = await corpus(folderSaying('unsat'), 20_000, once);
  expect([portfolio, z3].every(Number.isFinite) && best <= z3).toBe(true);
  await expect(corpus(folderSaying('sat'), 20_000, once)).rejects.toThrow('answered unsat, not sat');
  expect(sidesOf(await loop(3, once))).toEqual(expect.arrayContaining(['portfolio', 'z3']));
});

it('runs the benchmark of --jobs', async () => {
  expect(sidesOf(await jobs('z3', 2, 6, once))).toEqual(['--jobs 2', '--jobs 1']);
});

describeWith('redis-server', hasRedis)('with a Redis', () => {
  it('runs the benchmark of the queue', async () => {
    expect((await costOfJobs(5, [100]))[0].redisMs).toBeGreaterThan(0);
  });
});
