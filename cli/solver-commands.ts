import type { Command } from 'commander';
import type { Configuration } from '../lib/config/configuration';
import { PolysmtError } from '../lib/errors';
import { capabilitiesOf, type Provision } from '../lib/engines/solver/capabilities';
import { settingsFor, SolverOptions } from '../solvers/options/solver-options';
import { isAtLeast } from '../lib/text/versions';
import { builtInBackends } from '../solvers';
import { creatorOf } from '../solvers/assembly';
import type { ProgramBackend } from '../solvers/common/program-backend';
import { installableSolvers, installSolvers } from '../solvers/install';
import { configurationFrom, withConfigurationFlags, type ConfigurationFlags } from './configuration-flags';

interface SolverStatus {
  readonly name: string;
  readonly installed: boolean;
  readonly version?: string;
  readonly location?: string;
  readonly problem?: string;
  readonly features: readonly string[];
  /** Who provides each of the features. */
  readonly providedBy: Readonly<Record<string, Provision>>;
}

function warningAbout({ source }: ProgramBackend, version: string): string | undefined {
  const isTooOld = source !== undefined && /^\d/.test(version) && !isAtLeast(version, source.oldestVersion);
  return isTooOld ? `The oldest version that is supported is ${source.oldestVersion}.` : undefined;
}

async function statusOf(backend: ProgramBackend, configuration: Configuration): Promise<SolverStatus> {
  const { name } = backend;
  const providedBy = capabilitiesOf(creatorOf(backend));
  const described = { features: Object.keys(providedBy), providedBy };
  try {
    const installation = backend.locate(settingsFor(name, configuration, configuration.inject(new SolverOptions())));
    const version = await installation.version();
    const { location } = installation;
    return { name, installed: true, version, location, problem: warningAbout(backend, version), ...described };
  } catch (error) {
    if (!(error instanceof PolysmtError)) throw error;
    return { name, installed: false, problem: error.message, ...described };
  }
}

async function listSolvers(flags: ConfigurationFlags & { json?: boolean }): Promise<void> {
  const configuration = configurationFrom(flags);
  const statuses = await Promise.all(builtInBackends.map((backend) => statusOf(backend, configuration)));
  if (flags.json) return console.log(JSON.stringify(statuses, undefined, 2));
  for (const { name, installed, version, location, problem, features } of statuses) {
    const indent = ' '.repeat(11);
    console.log(`${name.padEnd(11)}${installed ? `installed, version ${version}` : 'not installed'}`);
    for (const line of [location, problem, features.join(', ')]) if (line) console.log(indent + line);
  }
}

export function addSolverCommands(program: Command): void {
  withConfigurationFlags(program.command('solvers'))
    .description('show each backend: installed or not, its version and its features')
    .option('--json', 'print a JSON array')
    .action(listSolvers);
  program
    .command('install')
    .description('install native solvers for this user (needs Python 3)')
    .argument('<names...>', installableSolvers.join(', '))
    .action((names: string[]) => installSolvers(names, console.log));
}
