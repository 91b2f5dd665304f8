import { runNode } from '../support/run';

it('npm start finds both bugs and proves the fix', async () => {
  const { status, stdout } = await runNode(['--import', 'tsx', 'examples/verifier.mts']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/overflows to -\d+[^]*Proved[^]*not associative/)]);
});
