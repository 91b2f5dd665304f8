import { readFileSync } from 'node:fs';
import { open } from '../support/open';
import { runCli, scratchFolder } from '../support/run';
import { freshPaths } from './support';

const pathFor = freshPaths();
const { write } = scratchFolder();

it('wraps the model inside an optimum, and replays optima and interpolants', async () => {
  const tracefile = pathFor('run.jsonl');
  const { context, bv, proverWith } = await open('z3', { collectStatistics: true, trace: true, tracefile });
  const x = bv.makeVariable(8, 'x');
  const small = bv.lessThan(x, 10, false);
  const prover = proverWith(small);
  const { model } = await prover.maximize(x, { signed: false });
  expect(model.evaluate(x)).toBe(9n);
  await prover.optimize([{ maximize: x, signed: false }]);
  prover.addConstraint(bv.equal(x, 20));
  await prover.check();
  await prover.getInterpolant([small]);
  await context.close();
  expect(context.getStatistics().calls['model.evaluate'].count).toBe(1);
  expect((await runCli(['replay', tracefile])).stdout).toBe(
    'Replayed 8 calls on z3: 3 answers compared, 0 differences.\n',
  );

  const changed = write('changed.jsonl', readFileSync(tracefile, 'utf8').replace('bvult', 'bvule'));
  const { stdout } = await runCli(['replay', changed]);
  expect(stdout.match(/z3 gave optimal 9, and now z3 gives optimal 10/g)).toHaveLength(2);
});
