import type { SatSolver } from '../../lib/certificates/certify';
import type { Configuration } from '../../lib/config/configuration';
import { settingsFor, type SolverOptions } from '../../lib/options/solver-options';

/* eslint-disable @typescript-eslint/no-require-imports -- Only a program that asks for certificates loads these. */

/** What finds proofs: the program that the options name, or else the embedded Z3. */
export function openSatSolver(
  { satProgram: program, satArguments: args }: { satProgram?: string; satArguments: readonly string[] },
  options: SolverOptions,
  configuration: Configuration,
): SatSolver {
  const { randomSeed, memoryLimit } = options;
  if (!program) {
    const { path } = settingsFor('z3', configuration, options);
    return (require('./embedded') as typeof import('./embedded')).embeddedSatSolver(randomSeed, memoryLimit, path);
  }
  const origin = configuration.getOrigin('solver.satProgram');
  return (require('./node') as typeof import('./node')).satProgram({ program, origin, args, memoryLimit });
}
