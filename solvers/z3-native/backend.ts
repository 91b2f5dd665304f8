import { programBackend } from '../common/program-backend';
import { z3Dialect, z3Operators } from '../z3/dialect';

export const z3Native = programBackend({
  ...z3Dialect('z3-native'),
  title: 'Native Z3',
  extraOperators: z3Operators,
  source: { program: 'z3', wheel: { project: 'z3-solver', version: '5.5.0.0' } },
  arguments: () => ['-in', '-smt2'],
});
