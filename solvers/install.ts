import { execFile } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { ConfigurationError, messageOf, SolverError } from '../lib/errors';
import type { SolverBackend } from '../lib/engines/solver/backend';
import { environmentFolder, installedProgram, installedVersion, type Wheel } from './common/environment';
import { findProgram } from './common/find-program';
import { withFolderLock } from './common/folder-lock';
import { askOnce } from './common/version';
import { builtInBackends } from './index';

/** A solver that is in place and has answered a query. */
export interface InstalledSolver {
  /** The value of `solver.solver` that picks it. */
  readonly name: string;
  /** The version that it reports. */
  readonly version: string;
  /** Where it is, for people to read. */
  readonly location: string;
}

type Progress = (message: string) => void;

/** The names that `installSolvers` takes. */
export const installableSolvers: readonly string[] = builtInBackends
  .filter(({ source }) => source)
  .map(({ name }) => name);

/**
 * Puts pinned wheels of the named solvers into a private Python environment in the user's cache folder, or under
 * `POLYSMT_HOME`, and tries each solver. What is already there is not fetched again. Needs Python 3 with `venv`.
 */
export async function installSolvers(
  names: readonly string[],
  onProgress: (message: string) => void = () => {},
): Promise<InstalledSolver[]> {
  const wanted = [...new Set(names.map((name) => name.toLowerCase()))].map(installable);
  const installed: InstalledSolver[] = [];
  for (const { backend, wheel } of wanted) {
    const isThere = (): boolean =>
      installedProgram('python') !== undefined && installedVersion(wheel.project) === wheel.version;
    const wasThere = isThere();
    let solver = wasThere ? await tryOut(backend).catch(() => undefined) : undefined;
    if (solver) {
      onProgress(`${backend.name} ${solver.version} is already installed.`);
    } else {
      await withFolderLock(makeFolder(), onProgress, async () => {
        // Whoever held the lock before may have installed it.
        if (wasThere || !isThere()) await installWheel(wheel, onProgress);
      });
      solver = await tryOut(backend);
      onProgress(`Installed ${backend.name} ${solver.version}.`);
    }
    installed.push(solver);
  }
  return installed;
}

function installable(name: string): { backend: SolverBackend; wheel: Wheel } {
  const backend = builtInBackends.find((candidate) => candidate.name === name);
  if (backend?.source) return { backend, wheel: backend.source.wheel };
  const problem = name === 'z3' ? 'z3 comes with polysmt' : `There is no solver ${JSON.stringify(name)} to install`;
  throw new ConfigurationError(`${problem}. These can be installed: ${installableSolvers.join(', ')}.`);
}

function makeFolder(): string {
  const folder = environmentFolder();
  try {
    mkdirSync(folder, { recursive: true });
    return folder;
  } catch (cause) {
    throw new SolverError(`Cannot make ${folder}: ${messageOf(cause)}. Set POLYSMT_HOME to another folder.`, { cause });
  }
}

async function installWheel({ project, version }: Wheel, onProgress: Progress): Promise<void> {
  const python = await prepareEnvironment(onProgress);
  onProgress(`Fetching ${project} ${version}`);
  // Binary only, so that no package's build script runs. Forced, so that a damaged installation is mended.
  const flags = ['--only-binary=:all:', '--no-deps', '--force-reinstall', '--no-input', '--disable-pip-version-check'];
  await run(python, ['-I', '-m', 'pip', 'install', ...flags, `${project}==${version}`], (line) => {
    const download = /^\s*Downloading \S+ \((.+)\)/.exec(line);
    if (download) onProgress(`Downloading ${download[1]}`);
  }).catch((cause) => {
    throw new SolverError(
      `pip could not install ${project} ${version}. It needs the network, and a wheel for this system and this ` +
        `version of Python. Without one, put the solver's own program on the PATH.\n${messageOf(cause)}`,
      { cause },
    );
  });
}

/** Gives the environment's Python. An environment that was left half made, or has lost its Python, is made anew. */
async function prepareEnvironment(onProgress: Progress): Promise<string> {
  const existing = installedProgram('python');
  if (existing && (await succeeds(existing, 'import pip'))) return existing;
  const python = await findPython();
  const folder = environmentFolder();
  onProgress(`Making a Python environment in ${folder}`);
  await run(python, ['-I', '-m', 'venv', '--clear', folder]).catch((cause) => {
    throw new SolverError(
      `${python} could not make a virtual environment. On Debian and Ubuntu, install the package python3-venv.\n` +
        messageOf(cause),
      { cause },
    );
  });
  const made = installedProgram('python');
  if (made === undefined) throw new SolverError(`${python} made no virtual environment in ${folder}.`);
  return made;
}

async function findPython(): Promise<string> {
  for (const name of ['python3', 'python', 'py']) {
    const python = findProgram(name);
    if (python && (await succeeds(python, 'import sys; sys.exit(sys.version_info < (3, 8))'))) return python;
  }
  throw new SolverError('Installing solvers needs Python 3.8 or later, and there is none on the PATH.');
}

async function tryOut(backend: SolverBackend): Promise<InstalledSolver> {
  const settings = { arguments: [], options: {} };
  const installation = backend.locate(settings);
  const preamble = backend.preamble(
    { theories: [], logic: 'QF_UF', incremental: false, unsatCores: false, interpolants: false },
    settings,
  );
  const query = '(declare-fun p () Bool)(assert p)(assert (not p))(check-sat)';
  const reply = (await askOnce(installation.start(), backend.title, preamble + query)).trim();
  if (reply !== 'unsat') throw new SolverError(`${backend.title} was installed, but answers a test with: ${reply}`);
  return { name: backend.name, version: await installation.version(), location: installation.location };
}

function succeeds(python: string, code: string): Promise<boolean> {
  return run(python, ['-I', '-c', code]).then(
    () => true,
    () => false,
  );
}

/** Rejects with the last lines that the program printed. */
function run(command: string, args: string[], onLine?: Progress): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, { windowsHide: true }, (error, stdout, stderr) => {
      if (!error) return resolve();
      const lastLines = (stderr.trim() || stdout.trim()).split('\n').slice(-8).join('\n');
      reject(new Error(lastLines || error.message));
    });
    if (onLine && child.stdout) createInterface({ input: child.stdout }).on('line', onLine);
  });
}
