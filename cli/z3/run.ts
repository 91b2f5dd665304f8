import { composeContext } from '../../composition';
import { DelegateOptions } from '../../delegates/options';
import type { Logger } from '../../lib/logger';
import { muteUnreadKeys } from '../../solvers/options/context-configuration';
import { Source } from '../../lib/smtlib/s-expression';
import { warnOfUnusedOptions } from '../option-reference';
import { commandsOfStandardInput, readScript, standardInput } from '../script-input';
import type { Z3Arguments } from './arguments';
import { configurationFor } from './configuration';
import { tuneForShortRuns } from './engine-flags';
import { replacedBackends } from './native-z3';
import { Output } from './output';
import { Transcript } from './transcript';
import { openTranscripts } from './transcript-store';

/** What a shell reports of a program that SIGINT has ended. */
const interruptedStatus = 130;
const longestTimer = 2 ** 31 - 1;

/** Answers the commands of a file or of standard input. Like Z3, it goes on after an error and then ends with 1. */
export async function run(args: Z3Arguments, version: string): Promise<void> {
  const { file, runTimeout = Infinity, checkTimeout } = args;
  const output = new Output();
  if (runTimeout <= longestTimer) {
    const giveUp = (): void => (output.write('timeout\n'), output.flush(() => process.exit()));
    setTimeout(giveUp, Math.max(0, runTimeout - performance.now())).unref();
  }
  // Boogie takes any other line on standard error for an error of the solver.
  const warn = (message: string): void => {
    if (args.warnings) console.error(message.replace(/^/gm, 'WARNING: '));
  };
  const logger: Logger = { debug: console.error, info: console.error, warn };
  const configuration = configurationFor(args, logger);
  muteUnreadKeys(configuration);
  await using context = composeContext(configuration, { backends: replacedBackends(configuration), logger });
  // The embedded Z3 is still starting in its thread, under the flags of now.
  if (context.solverName === 'z3-native') tuneForShortRuns();
  warnOfUnusedOptions(configuration, warn);
  const write = (text: string): void => output.write(text);
  const solverOptions = { ...args.options, timeout: checkTimeout ?? args.options.timeout };
  // What these two print at the end needs a session that has had every command.
  const cursor =
    args.statistics || args.models
      ? undefined
      : openTranscripts(configuration, context, [version, file, solverOptions]);
  const transcript = cursor && new Transcript(cursor, file ?? standardInput, { write, warn });
  const onWarning = (message: string): void => (transcript ? transcript.warn(message) : warn(message));
  await using session = context.newScriptSession({ dialect: 'z3', version, solverOptions, onWarning });
  let [isSat, interruptCheck] = [false, (): boolean => false];
  process.on('SIGINT', () => interruptCheck() || output.flush(() => process.exit(interruptedStatus)));
  try {
    const sources = file === undefined ? commandsOfStandardInput() : [new Source(readScript(file), file)];
    const arriving = output.beforeEachWait(sources);
    await session.play(transcript?.sources(arriving) ?? arriving, {
      print: transcript?.print ?? ((response) => write(`${response}\n`)),
      // A transcript takes each response before the next command. Debug mode warns of a stack that changes during a check.
      readsAhead: transcript === undefined && !configuration.inject(new DelegateOptions()).useDebugMode,
      onStart: (interrupt) => (interruptCheck = interrupt),
      onAnswer(answer, evidence) {
        isSat = answer === 'sat';
        transcript?.onAnswer(answer, evidence);
      },
      onFault() {
        process.exitCode = 1;
        transcript?.onFault();
      },
    });
    if (args.statistics) output.write(await session.run('(get-info :all-statistics)'));
    const model = args.models && isSat ? await session.run('(get-model)') : '';
    if (!model.startsWith('(error')) output.write(model);
  } finally {
    output.flush();
  }
}
