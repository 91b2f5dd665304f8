import type { Command } from 'commander';
import { readTrace } from '../delegates/trace/reader';
import { Replay, type Difference } from '../delegates/trace/replay';
import { createSolverContext } from '../index';
import { configurationFrom, withSolverFlags, type ConfigurationFlags } from './configuration-flags';
import { warnOfUnusedOptions } from './option-reference';
import { readScript } from './script-input';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Text from a trace must not steer the terminal. */
const print = (line: string): void => console.log(line.replace(/\p{Cc}/gu, ' '));

async function replay(file: string, flags: ConfigurationFlags): Promise<void> {
  const trace = readTrace(readScript(file), file);
  const given = configurationFrom(flags);
  const configuration = configurationFrom(flags, {
    'solver.solver': given.getProperty('solver.solver') ?? trace.header.solver,
    'solver.timeout': given.getProperty('solver.timeout') ?? trace.header.timeout,
    // The point is to hear the solver again. And the configuration that recorded the trace would write over it.
    'solver.cache': given.getProperty('solver.cache') ?? false,
    'solver.trace': false,
  });
  const context = await createSolverContext(configuration);
  warnOfUnusedOptions(configuration);
  let differences = 0;
  const report = ({ line, name, recorded, replayed, failed }: Difference): void => {
    if (recorded !== undefined) differences++;
    if (failed) process.exitCode = 1;
    const before = recorded === undefined ? 'no answer was recorded' : `${trace.header.solver} gave ${recorded}`;
    print(`${file}:${line}: ${name}: ${before}, and now ${context.solverName} gives ${replayed}`);
  };
  try {
    const { calls, compared, skipped } = await new Replay(context, report).run(trace);
    if (trace.cutAfter !== undefined) {
      print(`${file}: the trace is cut short after line ${trace.cutAfter}, and was replayed up to there.`);
    }
    const passedOver = skipped === 0 ? '' : `, and skipped ${skipped}`;
    const verdict = `${counted(compared, 'answer')} compared, ${counted(differences, 'difference')}`;
    print(`Replayed ${counted(calls, 'call')} on ${context.solverName}${passedOver}: ${verdict}.`);
  } finally {
    await context.close();
  }
}

export function addReplayCommand(program: Command): void {
  withSolverFlags(program.command('replay'))
    .description(
      'run a recorded trace again, by default on the solver that it names, and report each answer that differs',
    )
    .argument('<trace>', 'a file that solver.trace wrote')
    .action(replay);
}
