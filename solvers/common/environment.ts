import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { ifPossible } from '../../lib/errors';

/** A release on PyPI that holds a solver. */
export interface Wheel {
  readonly project: string;
  readonly version: string;
  /** The oldest release that may stand in where this system has no wheel of that one. */
  readonly oldest?: string;
}

const onWindows = process.platform === 'win32';

/** Where polysmt keeps what it can make again. */
export function homeFolder(): string {
  const { POLYSMT_HOME } = process.env;
  return POLYSMT_HOME ? resolve(POLYSMT_HOME) : join(cacheFolder(), 'polysmt');
}

/** The private Python environment that `polysmt install` fills. The number is that of its layout. */
export const environmentFolder = (): string => join(homeFolder(), 'solvers-1');

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return resolve(XDG_CACHE_HOME);
  if (onWindows) return LOCALAPPDATA || join(homedir(), 'AppData', 'Local');
  return process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
}

/** The path of a program in the environment, if it is there. */
export function installedProgram(name: string): string | undefined {
  // On Windows, pip puts scripts in the first folder, and wheels that ship a bin folder keep the second.
  const places = onWindows ? [`Scripts/${name}.exe`, `bin/${name}.exe`] : [`bin/${name}`];
  return places.map((place) => join(environmentFolder(), place)).find((path) => existsSync(path));
}

/** On Windows, the Python that made the environment, if it is still there. The environment's own only starts that one. */
export function basePython(): string | undefined {
  const settings = ifPossible(() => readFileSync(join(environmentFolder(), 'pyvenv.cfg'), 'utf8'));
  const home = settings?.match(/^home *= *(.+)/m)?.[1];
  // That of the Microsoft Store is a link that can be listed, but not examined.
  return home && entriesOf(home).includes('python.exe') ? join(home, 'python.exe') : undefined;
}

/** The version of the project that the environment holds, if any. */
export function installedVersion(project: string): string | undefined {
  const library = join(environmentFolder(), onWindows ? 'Lib' : 'lib');
  const roots = onWindows ? [library] : entriesOf(library).map((python) => join(library, python));
  const record = new RegExp(`^${project.replaceAll('-', '_')}-(.+)\\.dist-info$`, 'i');
  return roots
    .flatMap((root) => entriesOf(join(root, 'site-packages')))
    .map((entry) => record.exec(entry)?.[1])
    .find((version) => version !== undefined);
}

const entriesOf = (folder: string): string[] => ifPossible(() => readdirSync(folder)) ?? [];
