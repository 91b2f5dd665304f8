import { redisQueue } from '../cluster';
import { createSolverContext } from '../index';
import type { Configuration } from '../lib/config/configuration';
import { ParseError } from '../lib/errors';
import { runBatch } from '../batch/batch';
import { failed } from '../batch/run-job';
import type { BatchQueue, DetailedProblem, Outcome } from '../batch/types';
import { warnOfUnusedOptions } from './option-reference';
import { Progress } from './progress';
import { passwordFromEnvironment, warningsTo, type QueueFlags } from './queue-flags';
import { reportFile, type ReportFlags } from './report';
import { readScript } from './script-input';

/** JSON lines name their files and so come as those finish. Plain output does not, and keeps the files' order. */
export async function solveInBatch(
  files: readonly string[],
  configuration: Configuration,
  flags: QueueFlags & ReportFlags,
): Promise<void> {
  if (flags.queue === undefined) {
    await (await createSolverContext(configuration)).close();
    warnOfUnusedOptions(configuration);
  }
  const queue = queueFrom(flags, (line) => progress.above(() => console.error(line)));
  const progress = new Progress(files.length);
  const early = new Map<number, Outcome>();
  let next = 0;

  const print = (at: number, outcome: Outcome): void => {
    if (!flags.json) process.stdout.write(outcome.output);
    reportFile(files[at], { ...outcome, error: outcome.error && located(files[at], outcome.error.message) }, flags);
  };
  const finish = (at: number, outcome: Outcome): void => {
    progress.count(outcome);
    progress.above(() => {
      if (flags.json) return print(at, outcome);
      for (early.set(at, outcome); early.has(next); early.delete(next++)) print(next, early.get(next)!);
    });
  };
  function* problems(): Generator<DetailedProblem> {
    for (const [at, file] of files.entries()) {
      try {
        yield { id: String(at), script: readScript(file) };
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        finish(at, failed(error));
      }
    }
  }

  try {
    const options = { jobs: flags.jobs, models: false, configuration, queue };
    for await (const result of runBatch(problems(), options, createSolverContext)) finish(Number(result.id), result);
  } finally {
    progress.finish();
  }
}

/** A job does not know its file, so the place of a fault starts at the line. */
const located = (file: string, message: string): string =>
  /^\d+:\d+: /.test(message) ? `${file}:${message}` : message;

function queueFrom({ queue, queueName }: QueueFlags, write: (line: string) => void): BatchQueue | undefined {
  if (queue === undefined) return undefined;
  return redisQueue(queue, { name: queueName, password: passwordFromEnvironment(), logger: warningsTo(write) });
}
