import type { Command } from 'commander';
import { createSolverContext } from '../index';
import type { Configuration } from '../lib/config/configuration';
import { PolysmtError } from '../lib/errors';
import type { CheckResult } from '../lib/prover/prover';
import { Interpreter, type InterpreterOptions } from '../lib/smtlib/interpreter';
import { Source } from '../lib/smtlib/s-expression';
import { SolverOptions } from '../lib/solver-options';
import {
  configurationFrom,
  warnOfUnusedOptions,
  withSolverFlags,
  type ConfigurationFlags,
} from './configuration-flags';
import { commandsOfStandardInput, readScript } from './script-input';
import { version } from './version';

interface SolveFlags extends ConfigurationFlags {
  readonly json?: boolean;
}

async function solveFile(
  file: string,
  configuration: Configuration,
  { json }: SolveFlags,
  isFirst: boolean,
): Promise<void> {
  const start = performance.now();
  const results: CheckResult[] = [];
  const options: InterpreterOptions = {
    version,
    timeout: configuration.inject(new SolverOptions()).timeout,
    print: json ? () => {} : (response) => process.stdout.write(`${response}\n`),
    onAnswer: (answer) => void results.push(answer),
    // A tool at the other end of a pipe can recover from a fault. A file cannot.
    onFault: file === '-' && !json ? () => (process.exitCode = 1) : undefined,
  };
  const context = await createSolverContext(configuration);
  if (isFirst) warnOfUnusedOptions(configuration);
  const interpreter = new Interpreter(context, options);
  try {
    for await (const source of file === '-' ? commandsOfStandardInput() : [new Source(readScript(file), file)]) {
      await interpreter.run(source);
      if (interpreter.hasExited) break;
    }
    if (json) console.log(JSON.stringify({ file, results, ms: Math.round(performance.now() - start) }));
  } catch (error) {
    if (!(error instanceof PolysmtError)) throw error;
    process.exitCode = 1;
    if (json) console.log(JSON.stringify({ file, error: error.message }));
    else console.error(error.message.startsWith(file) ? error.message : `${file}: ${error.message}`);
  } finally {
    await interpreter.close();
    await context.close();
  }
}

export function addSolveCommand(program: Command): void {
  withSolverFlags(program.command('solve'))
    .description('run SMT-LIB scripts and print what a solver would')
    .argument('<files...>', 'scripts, or - to answer each command on standard input as it arrives')
    .option('--json', 'print one line for each file: {"file", "results", "ms"} or {"file", "error"}')
    .action(async (files: string[], flags: SolveFlags) => {
      const configuration = configurationFrom(flags);
      for (const [at, file] of files.entries()) await solveFile(file, configuration, flags, at === 0);
    });
}
