import { UnsupportedError } from '../../lib/errors';
import type * as Node from './node';

function refuse(solver: string): never {
  throw new UnsupportedError(`${solver} runs as a process, and a browser can start none. Use the solver z3.`);
}

export const spawnSolver: typeof Node.spawnSolver = ({ title }) => refuse(title);

/** They keep their names, so that a configuration that is shared with Node can hold their options. */
export const programBackends: typeof Node.programBackends = ['z3-native', 'cvc5', 'bitwuzla', 'yices2', 'generic'].map(
  (name) => ({ name, title: name, theories: [], locate: () => refuse(`The solver ${name}`), preamble: () => '' }),
);
