import { ConfigurationError } from '../../lib/errors';
import type { SolverBackend } from '../../lib/engines/solver/backend';
import { reportedVersion } from '../common/version';
import { WorkerConnection } from './connection';
import { z3Host } from './node';
import { z3Dialect, z3Extensions } from './dialect';

/** Z3 as WebAssembly, from the npm package `z3-solver`. */
export const z3: SolverBackend = {
  ...z3Dialect('z3'),
  title: 'Z3',
  // Its ext_rotate_left and ext_rotate_right are left out: nested, at a width of 5, they gave a wrong model.
  extraOperators: [
    ...z3Extensions,
    ...['at-most', 'at-least', 'pble', 'pbge', 'pbeq'],
    ...['bvuaddo', 'bvsaddo', 'bvusubo', 'bvssubo', 'bvumulo', 'bvsmulo', 'bvnego', 'bvsdivo'],
  ],
  locate({ path, arguments: args, memoryLimit }) {
    if (args.length > 0) {
      throw new ConfigurationError(
        'The embedded Z3 is not a program, so it takes no arguments. Use the solver z3-native for that.',
      );
    }
    const build = z3Host.find(path);
    const start = (): WorkerConnection => new WorkerConnection(build, memoryLimit);
    const { location, fingerprint } = build;
    return { location, fingerprint, version: () => reportedVersion(start(), 'Z3'), start };
  },
};
