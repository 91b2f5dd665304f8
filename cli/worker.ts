import { Option, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import { createSolverContext } from '../index';
import { SolverOptions } from '../solvers/options/solver-options';
import { QueueAddress } from '../batch/queue/address';
import { serveQueue } from '../batch/queue/worker';
import { configurationFrom, timeSpanFlag, withSolverFlags, type ConfigurationFlags } from './configuration-flags';
import { warnOfUnusedOptions } from './option-reference';
import { JobProcesses } from './job-processes';
import { countFlag, passwordFromEnvironment, warningsTo, withQueueName, type QueueFlags } from './queue-flags';

interface WorkerFlags extends ConfigurationFlags, QueueFlags {
  readonly queue: string;
  readonly maxTime: number;
  readonly maxMemory?: number;
  readonly maxSize: number;
}

const defaultMebibytes = 2048;

const nextSignal = (): Promise<unknown> =>
  new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));

async function work(flags: WorkerFlags): Promise<void> {
  const address = new QueueAddress(flags.queue, flags.queueName, passwordFromEnvironment());
  const configuration = configurationFrom(flags);
  // A worker whose solver is missing would fail every job that it takes from the others.
  const context = await createSolverContext(configuration);
  await context.close();
  warnOfUnusedOptions(configuration);
  const { timeout, memoryLimit = defaultMebibytes } = configuration.inject(new SolverOptions());
  const { jobs = availableParallelism(), maxMemory = memoryLimit } = flags;
  const processes = new JobProcesses(flags, maxMemory, flags.maxTime);
  const stop = await serveQueue(address, {
    jobs,
    timeout,
    mostBytes: flags.maxSize * 2 ** 20,
    logger: warningsTo(console.error),
    solve: (job) => processes.solve(job),
  });
  const signalled = nextSignal();
  console.error(
    `Solving jobs from the queue ${address.name} at ${address} with ${context.solverName}, ${jobs} at a time.`,
  );
  await signalled;
  console.error('Finishing the jobs that have begun. A second signal leaves them to other workers.');
  await Promise.race([stop(), nextSignal()]);
  // BullMQ may still be waiting for a Redis that is gone. Exiting at once also keeps it from failing the ended jobs.
  processes.close();
  process.exit();
}

export function addWorkerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('solve jobs from a Redis queue')
    .requiredOption('--queue <url>', 'the Redis to take jobs from, such as redis://host:6379');
  withSolverFlags(withQueueName(command))
    .option('--jobs <n>', 'how many jobs to solve at a time (default: the number of cores)', countFlag)
    .addOption(
      new Option('--max-time <span>', 'the limit for a whole job, however many checks it has')
        .argParser(timeSpanFlag)
        .default(600_000, '10min'),
    )
    .option(
      '--max-memory <MiB>',
      `the limit for a job's solver, and again for its terms (default: solver.memoryLimit, or ${defaultMebibytes})`,
      countFlag,
    )
    .option('--max-size <MiB>', "the limit for a job's script, and for its result", countFlag, 64)
    .action(work);
}
