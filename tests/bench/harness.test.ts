import { compare } from '../../bench/harness';

it('refuses sides that disagree', async () => {
  const sides = ['sat', 'unsat'].map((answer) => ({ name: answer, run: () => ({ answer }) }));
  await expect(compare('a workload', sides, { quiet: true, rounds: 1 })).rejects.toThrow('answered');
});
