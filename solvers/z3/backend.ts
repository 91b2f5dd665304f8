import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConfigurationError, SolverError } from '../../lib/errors';
import type { SolverBackend } from '../../lib/engines/solver/backend';
import { reportedVersion } from '../common/version';
import { WorkerConnection } from './connection';
import { z3Dialect } from './dialect';

/** Z3 as WebAssembly, from the npm package `z3-solver`. */
export const z3: SolverBackend = {
  ...z3Dialect('z3'),
  title: 'Z3',
  // Its ext_rotate_left and ext_rotate_right are left out: nested, at a width of 5, they gave a wrong model.
  extraOperators: [
    ...['fp.to_ieee_bv', 'bv2nat', 'int2bv', 'at-most', 'at-least'],
    ...['bvuaddo', 'bvsaddo', 'bvusubo', 'bvssubo', 'bvumulo', 'bvsmulo', 'bvnego', 'bvsdivo'],
  ],
  locate({ path, arguments: args, memoryLimit }) {
    if (path !== undefined || args.length > 0) {
      throw new ConfigurationError(
        'The embedded Z3 is not a program, so it takes no path or arguments. Use the solver z3-native for that.',
      );
    }
    const manifest = findManifest();
    const location = dirname(manifest);
    const start = (): WorkerConnection => new WorkerConnection(join(location, 'build', 'z3-built.js'), memoryLimit);
    return {
      location,
      fingerprint: `z3-solver ${JSON.parse(readFileSync(manifest, 'utf8')).version}`,
      version: () => reportedVersion(start(), 'Z3'),
      start,
    };
  },
};

function findManifest(): string {
  try {
    return require.resolve('z3-solver/package.json');
  } catch (cause) {
    throw new SolverError('The embedded Z3 is missing. Run "npm install z3-solver", and keep it out of bundles.', {
      cause,
    });
  }
}
