import { InvalidArgumentError, type Command } from 'commander';
import { Configuration } from '../lib/config/configuration';
import { parseTimeSpan } from '../lib/config/converters/time-span';
import { messageOf } from '../lib/errors';
import { builtInNames } from '../solvers';
import { muteUnreadKeys } from '../solvers/options/context-configuration';
import { optionClasses } from './option-reference';

export interface ConfigurationFlags {
  readonly config?: readonly string[];
  readonly set?: readonly string[];
  readonly solver?: string;
  readonly timeout?: number;
}

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function collectSetting(value: string, earlier?: readonly string[]): string[] {
  if (!/^[^=]+=/.test(value)) throw new InvalidArgumentError('Write it as key=value.');
  return collect(value, earlier);
}

export function timeSpanFlag(text: string): number {
  try {
    const milliseconds = parseTimeSpan(text, 's');
    if (milliseconds <= 0) throw new Error('It must be more than zero.');
    return milliseconds;
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

export function withConfigurationFlags(command: Command): Command {
  return command
    .option('--config <file>', 'read options from a file (repeatable)', collect)
    .option('--set <key=value>', 'set one option (repeatable)', collectSetting);
}

export function withSolverFlags(command: Command): Command {
  return withConfigurationFlags(command)
    .option('--solver <name>', `${builtInNames[0]} (the default), ${builtInNames.slice(1).join(', ')} or portfolio`)
    .option(
      '--timeout <span>',
      'the limit for each check, such as 10s or 500ms (a bare number is seconds)',
      timeSpanFlag,
    );
}

/** Files, then the environment, then `--set`, then the flags that stand for one option: a later one wins. */
export function configurationFrom(flags: ConfigurationFlags, overrides: Record<string, unknown> = {}): Configuration {
  const builder = Configuration.builder().declareOptions(...optionClasses);
  builder.setLogger({ debug() {}, info() {}, warn: console.error });
  for (const file of flags.config ?? []) builder.loadFromFile(file);
  builder.loadFromEnvironment().loadFromArguments((flags.set ?? []).flatMap((setting) => ['--set', setting]));
  const named = Object.entries({ 'solver.solver': flags.solver, 'solver.timeout': flags.timeout, ...overrides });
  const configuration = builder
    .setOptions(Object.fromEntries(named.filter(([, value]) => value !== undefined)))
    .build();
  muteUnreadKeys(configuration);
  return configuration;
}
