import { bitwuzla } from './bitwuzla/backend';
import { cvc5 } from './cvc5/backend';
import { generic } from './generic/backend';
import { yices2 } from './yices2/backend';
import { z3Native } from './z3-native/backend';
import { z3 } from './z3/backend';

/** @internal The backends that come with polysmt, the default first. Those with a `source` can be installed. */
export const builtInBackends = [z3, z3Native, cvc5, bitwuzla, yices2, generic] as const;

/** Their names, which are also the keys of their options. */
export const builtInNames = builtInBackends.map(({ name }) => name);
