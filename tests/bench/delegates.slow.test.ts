import { runNode } from '../support/run';

it('runs the benchmark at a tiny size, where all sides build the same terms and give the same answers', async () => {
  const program = `require('./bench/delegates.ts').benchmarkDelegates(40, 2, { rounds: 1, quiet: true })
    .then((workloads) => console.log(workloads.map((sides) => sides.length).join()))`;
  expect(await runNode(['--require', 'tsx/cjs', '-e', program])).toMatchObject({ status: 0, stdout: '4,2,5\n' });
});
