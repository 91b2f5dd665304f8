import { programBackend } from '../common/program-backend';
import { z3Dialect, z3Extensions } from '../z3/dialect';

export const z3Native = programBackend({
  ...z3Dialect('z3-native'),
  title: 'Native Z3',
  // Z3 4.8 lacks the overflow predicates, and the program hides at-most once a logic is set.
  extraOperators: z3Extensions,
  survivesErrors: true,
  source: {
    program: 'z3',
    wheel: { project: 'z3-solver', version: '5.5.0.0', oldest: '4.13.0.0' },
    oldestVersion: '4.8.12',
  },
  arguments: () => ['-in', '-smt2'],
});
