import { runNode } from '../support/run';

it('the loop is proved with no invariant given, and the false claim is refuted', async () => {
  const { status, stdout } = await runNode(['--import', 'tsx', 'examples/loop-invariant.mts']);
  expect(stdout).toMatch(/Proved for every n, by the invariant .*sum[^]*No: loop\(0, 0, \d+\) -> [^]*Confirmed/);
  expect(status).toBe(0);
});
