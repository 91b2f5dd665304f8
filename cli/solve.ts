import { Option, type Command } from 'commander';
import { createSolverContext } from '../index';
import type { Configuration } from '../lib/config/configuration';
import { PolysmtError } from '../lib/errors';
import type { CheckResult } from '../lib/prover/prover';
import type { Audience } from '../lib/prover/script-session';
import { Source } from '../lib/smtlib/s-expression';
import { type ConfigurationFlags, configurationFrom, withSolverFlags } from './configuration-flags';
import { printWarning, warnOfUnusedOptions } from './option-reference';
import { BestSoFar } from './progress';
import { countFlag, withQueueName, type QueueFlags } from './queue-flags';
import { reportFile, type ReportFlags } from './report';
import { commandsOfStandardInput, readScript } from './script-input';
import { ownVersion } from './version';

type SolveFlags = ConfigurationFlags & QueueFlags & ReportFlags;

async function solveFile(
  file: string,
  configuration: Configuration,
  flags: SolveFlags,
  isFirst: boolean,
): Promise<void> {
  const { json } = flags;
  const start = performance.now();
  const answers: CheckResult[] = [];
  const status = new BestSoFar();
  const audience: Audience = {
    print: (response) => (status.clear(), json || process.stdout.write(`${response}\n`)),
    onAnswer: (answer) => void answers.push(answer),
    onProgress: process.stderr.isTTY ? (values) => status.show(values) : undefined,
    // A tool at the other end of a pipe can recover from a fault. A file cannot.
    onFault: file === '-' && !json ? () => (process.exitCode = 1) : undefined,
  };
  const context = await createSolverContext(configuration);
  if (isFirst) warnOfUnusedOptions(configuration);
  const session = context.newScriptSession({ version: ownVersion(), onWarning: printWarning });
  let error: string | undefined;
  try {
    await session.play(file === '-' ? commandsOfStandardInput() : [new Source(readScript(file), file)], audience);
  } catch (thrown) {
    if (!(thrown instanceof PolysmtError)) throw thrown;
    error = thrown.message;
  } finally {
    status.clear();
    await session.close();
    await context.close();
  }
  reportFile(file, { answers, ms: performance.now() - start, error, statistics: context.getStatistics() }, flags);
}

async function solve(files: string[], flags: SolveFlags, command: Command): Promise<void> {
  const isBatch = flags.jobs !== undefined || flags.queue !== undefined;
  if (isBatch && files.includes('-')) command.error('error: - cannot be used with --jobs or --queue');
  if (flags.queueName !== undefined && flags.queue === undefined) command.error('error: --queue-name needs --queue');
  const configuration = configurationFrom(flags, { 'solver.collectStatistics': flags.stats });
  if (isBatch) {
    // Loaded late: the queue's modules take a tenth of a short run.
    const { solveInBatch } = require('./solve-batch') as typeof import('./solve-batch');
    return solveInBatch(files, configuration, flags);
  }
  for (const [at, file] of files.entries()) await solveFile(file, configuration, flags, at === 0);
}

export function addSolveCommand(program: Command): void {
  const command = withSolverFlags(program.command('solve'))
    .description('run SMT-LIB scripts and print what a solver would')
    .argument('<files...>', 'scripts, or - to answer each command on standard input as it arrives')
    .option('--json', 'print one line for each file: {"file", "results", "ms"} or {"file", "error"}')
    .option('--stats', 'print statistics for each file to standard error, or with --json in its line')
    .option('--jobs <n>', 'solve this many files at a time, and print a summary (with --queue: 256)', countFlag)
    .addOption(
      new Option('--queue <url>', 'hand the files to the workers of a Redis, which choose their own solver').conflicts([
        'solver',
        'stats',
      ]),
    );
  withQueueName(command).action(solve);
}
