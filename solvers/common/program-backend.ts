import { statSync } from 'node:fs';
import { promisify } from 'node:util';
import { messageOf, SolverError } from '../../lib/errors';
import type { SolverBackend, SolverInstallation, SolverSettings } from '../../lib/engines/solver/backend';
import type { Vocabulary } from '../../lib/terms/vocabulary';
import { isAtLeast } from '../../lib/text/versions';
import { spawnSolver, type SolverProgram } from '../transport/process';
import { carried } from './carried';
import { withDeepStack } from './deep-stack';
import { installedProgram, installedVersion, type Wheel } from './environment';
import { findProgram } from './find-program';
import { reportedVersion } from './version';

/** Where a solver's program comes from when the configuration names none. */
export interface ProgramSource {
  /** The program's name, in the wheel and on the PATH. */
  readonly program: string;
  readonly wheel: Wheel;
  /** The oldest version of the program on which the contract suite runs. */
  readonly oldestVersion: string;
  /** The path under `solvers/` of a script that stands in for the program, where the wheel holds only a library. */
  readonly launcher?: string;
}

/** The description of a solver that runs as a program. */
export interface ProgramDescription<Name extends string = string> extends Omit<SolverBackend, 'locate'> {
  readonly name: Name;
  readonly source?: ProgramSource;
  /** The words of its own that scripts may use. */
  readonly vocabulary?: Vocabulary;
  /** Whether it recurses over terms, so that deep ones overflow the usual stack. */
  readonly needsDeepStack?: boolean;
  /** Whether the program goes on after a question that does not fit its answer. */
  readonly takesEarlyQuestions?: boolean;
  /** The first version that survives `reset`. An older one is replaced instead. */
  readonly resetsSince?: string;
  /** The arguments that go before those of the configuration. */
  arguments?(settings: SolverSettings): string[];
  /** The argument that prints the version, for a solver that does not answer `(get-info :version)`. */
  readonly versionFlag?: string;
}

export type ProgramBackend<Name extends string = string> = SolverBackend &
  Pick<ProgramDescription<Name>, 'name' | 'source' | 'vocabulary'>;

interface Found {
  readonly command: string;
  readonly args: readonly string[];
  readonly location: string;
  readonly fingerprint: string;
  /** Where that is known without asking. */
  readonly version?: string;
}

const versionByFingerprint = new Map<string, Promise<string>>();

/** Completes a description with the search for its program: as configured, as installed, or on the PATH. */
export function programBackend<Name extends string>(description: ProgramDescription<Name>): ProgramBackend<Name> {
  const { title, versionFlag, resetsSince } = description;
  const locate = (settings: SolverSettings): SolverInstallation => {
    const { command, args, location, fingerprint, version: known } = find(description, settings.path);
    const program: SolverProgram = {
      title,
      command,
      args: [...args, ...(description.arguments?.(settings) ?? []), ...settings.arguments],
      memoryLimit: settings.memoryLimit,
    };
    const askVersion = (): Promise<string> =>
      versionFlag ? printedVersion(program, versionFlag) : reportedVersion(spawnSolver(program), title);
    const canReset = async (): Promise<boolean> => {
      if (known === undefined && !versionByFingerprint.has(fingerprint))
        versionByFingerprint.set(
          fingerprint,
          askVersion().catch(() => 'unknown'),
        );
      return isAtLeast(known ?? (await versionByFingerprint.get(fingerprint)!), resetsSince!);
    };
    let started: SolverProgram | undefined;
    return {
      location,
      fingerprint,
      launch: JSON.stringify([fingerprint, program]),
      version: askVersion,
      // A launcher hands the commands to a library, whose errors do not end it.
      takesEarlyQuestions: description.takesEarlyQuestions || known !== undefined,
      ...(resetsSince !== undefined && { canReset }),
      start: () => spawnSolver((started ??= description.needsDeepStack ? withDeepStack(program) : program)),
    };
  };
  return { ...description, locate };
}

async function printedVersion({ title, command, args }: SolverProgram, flag: string): Promise<string> {
  try {
    const { execFile } = process.getBuiltinModule('node:child_process');
    const { stdout } = await promisify(execFile)(command, [...args, flag], { timeout: 30_000 });
    return /\d+\.\d+\S*/.exec(stdout)?.[0] ?? 'unknown';
  } catch (cause) {
    throw new SolverError(`${title} did not give its version: ${messageOf(cause)}`, { cause });
  }
}

function find({ name, title, source }: ProgramDescription, configured?: string): Found {
  if (configured) {
    const found = programAt(findProgram(configured));
    if (found) return found;
    const remedy = source ? `Correct it, or leave it out and run "npx polysmt install ${name}".` : 'Correct it.';
    throw new SolverError(`solver.${name}.path: there is no program to run at ${configured}. ${remedy}`);
  }
  if (!source) throw new SolverError(`The solver ${name} needs a program. Name one in solver.${name}.path.`);
  const found = fromEnvironment(source) ?? programAt(findProgram(source.program));
  if (found) return found;
  throw new SolverError(
    `${title} is not installed. Run "npx polysmt install ${name}", ` +
      `put ${source.program} on the PATH, or name it in solver.${name}.path.`,
  );
}

function fromEnvironment({ program, wheel, launcher }: ProgramSource): Found | undefined {
  if (launcher === undefined) return programAt(installedProgram(program));
  const python = installedProgram('python');
  const version = installedVersion(wheel.project);
  if (python === undefined || version === undefined) return undefined;
  return {
    command: python,
    // Isolated, so that neither PYTHONPATH nor the user's own packages can change what is imported.
    args: ['-I', '-c', carried('common/launch.py'), carried(launcher)],
    location: `${python} (${wheel.project} module)`,
    fingerprint: `${wheel.project} ${version}`,
    version,
  };
}

function programAt(path?: string): Found | undefined {
  if (path === undefined) return undefined;
  const { size, mtimeMs } = statSync(path);
  return { command: path, args: [], location: path, fingerprint: `${path} ${size} ${mtimeMs}` };
}
