import { UsageError } from './arguments';

/** Tools choose their options by the version. This one is known to Boogie, Dafny and Why3. */
const usualVersion = '4.8.12';

/** The variables that are about polysmt-z3 itself, and name no option. */
export const ownVariables = ['POLYSMT_CONFIG', 'POLYSMT_Z3_VERSION', 'POLYSMT_Z3_RUNNING'];

/** The version of Z3 that it answers as, whichever solver does the work. */
export function claimedVersion(): string {
  const version = process.env.POLYSMT_Z3_VERSION || usualVersion;
  if (/^\d+\.\d+\.\d+$/.test(version)) return version;
  throw new UsageError(`POLYSMT_Z3_VERSION: ${JSON.stringify(version)} is not a version such as ${usualVersion}.`);
}

/** Ends a chain in which polysmt-z3 is its own solver, by a route that the search for Z3 cannot see. */
export function refuseToNest(): void {
  if (process.env.POLYSMT_Z3_RUNNING) {
    throw new UsageError('polysmt-z3 was started as its own solver. Name the real Z3 in solver.z3-native.path.');
  }
  process.env.POLYSMT_Z3_RUNNING = 'true';
}
