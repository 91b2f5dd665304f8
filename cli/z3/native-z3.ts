// polysmt-z3 is often put on the PATH under the name z3, where the search for Z3 would find it.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import type { SolverBackend } from '../../lib/engines/solver/backend';
import { SolverError } from '../../lib/errors';
import { installedProgram } from '../../solvers/common/environment';
import { findProgram } from '../../solvers/common/find-program';
import { z3Native } from '../../solvers/z3-native/backend';

const largestScript = 65_536;

/** Whether the program is polysmt-z3, a link to it, or a script that names it. */
function isStandIn(path: string): boolean {
  if (/cli[\\/]z3[\\/]main\.js$/.test(realpathSync(path))) return true;
  try {
    return statSync(path).size <= largestScript && /polysmt-z3|cli[\\/]z3[\\/]main/.test(readFileSync(path, 'latin1'));
  } catch {
    // A program that can be run but not read is no script.
    return false;
  }
}

/** The first real Z3 on the PATH, which is the one that the tool would have run, or else that of `polysmt install`. */
export function findRealZ3(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const onPath = folders.flatMap((folder) => findProgram(join(folder, 'z3')) ?? []);
  return onPath.find((path) => !isStandIn(path)) ?? installedProgram('z3');
}

/** The backend `z3-native`, with a search that passes over polysmt-z3. */
export const realZ3: SolverBackend = {
  ...z3Native,
  locate(settings) {
    const path = (settings.path === 'z3' ? undefined : settings.path) ?? findRealZ3();
    if (path !== undefined) return z3Native.locate({ ...settings, path });
    throw new SolverError(
      'Native Z3 is not installed. Run "npx polysmt install z3-native", or name it in solver.z3-native.path.',
    );
  },
};
