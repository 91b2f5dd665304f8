import type { Command } from 'commander';
import { configurationFrom, withConfigurationFlags, type ConfigurationFlags } from './configuration-flags';
import { allOptions } from './option-reference';

interface Flags extends ConfigurationFlags {
  readonly json?: boolean;
}

function showConfiguration(files: string[], flags: Flags): void {
  const configuration = configurationFrom({ ...flags, config: [...files, ...(flags.config ?? [])] });
  const properties = configuration.getProperties();
  if (flags.json) return console.log(JSON.stringify(properties, undefined, 2));
  for (const [key, value] of Object.entries(properties)) {
    const { file, line } = configuration.getOrigin(key)!;
    if (file !== undefined) console.log(`# ${file}${line === undefined ? '' : `:${line}`}`);
    console.log(`${key} = ${value}`);
  }
}

function showOptions({ json }: Flags): void {
  if (json) return console.log(JSON.stringify(allOptions(), undefined, 2));
  for (const option of allOptions()) {
    const type = option.values?.join(' | ') ?? option.type;
    console.log(
      `${option.key}  (${type}${option.default ? `; default: ${option.default}` : ''})\n    ${option.description}`,
    );
  }
}

export function addConfigurationCommands(program: Command): void {
  withConfigurationFlags(program.command('config'))
    .description('show the keys and values that configuration files resolve to')
    .argument('[files...]', 'configuration files; a later one wins')
    .option('--json', 'print one JSON object')
    .action(showConfiguration);
  program
    .command('options')
    .description('list every option with its type, default and description')
    .option('--json', 'print a JSON array')
    .action(showOptions);
}
