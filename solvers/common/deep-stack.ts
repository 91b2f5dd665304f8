import type { SolverProgram } from '../transport/process';
import { findProgram } from './find-program';
import { largestStack } from './process-limits';

const wanted = 2 ** 30;

/** The same program with a larger stack, where Linux's `prlimit` can give it one. `prlimit` turns into the program. */
export function withDeepStack(program: SolverProgram): SolverProgram {
  const prlimit = process.platform === 'linux' ? findProgram('prlimit') : undefined;
  const size = prlimit && Math.min(wanted, largestStack());
  if (!prlimit || !size) return program;
  return { ...program, command: prlimit, args: [`--stack=${size}:`, '--', program.command, ...program.args] };
}
