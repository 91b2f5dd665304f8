// The program in which a worker runs one job at a time. Its argument is the worker's flags.
import { createSolverContext } from '../index';
import { failed, runJob } from '../batch/run-job';
import type { Job } from '../batch/types';
import { encodeOutcome } from '../batch/queue/format';
import { configurationFrom } from './configuration-flags';

const { flags, memoryLimit } = JSON.parse(process.argv[2]);
const configuration = configurationFrom(flags, { 'solver.memoryLimit': memoryLimit });

process.on('message', (job: Job) => {
  void createSolverContext(configuration)
    .then((context) => runJob(job, context))
    .catch(failed)
    .then((outcome) => process.send!(encodeOutcome(outcome)));
});
process.on('disconnect', () => process.exit());
// A terminal signals the worker's whole group, and the worker then wants the jobs that it has begun finished.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
