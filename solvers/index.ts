import type { ProgramBackend } from './common/program-backend';
import { programBackends } from './programs/node';
import { z3 } from './z3/backend';

/** The backends that come with polysmt, the default first. Those with a `source` can be installed. */
export const builtInBackends: readonly ProgramBackend[] = [z3, ...programBackends];
