import type { SolverBackend } from '../lib/prover/backend';
import { z3 } from './z3/backend';

/** The backends that come with polysmt, the default first. */
export const builtInBackends: readonly SolverBackend[] = [z3];
