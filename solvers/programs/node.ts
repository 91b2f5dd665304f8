import { bitwuzla } from '../bitwuzla/backend';
import type { ProgramBackend } from '../common/program-backend';
import { cvc5 } from '../cvc5/backend';
import { generic } from '../generic/backend';
import { yices2 } from '../yices2/backend';
import { z3Native } from '../z3-native/backend';

export { spawnSolver } from '../transport/process';

/** The solvers that run as processes. */
export const programBackends: readonly ProgramBackend[] = [z3Native, cvc5, bitwuzla, yices2, generic];
