import { readFileSync } from 'node:fs';
import type { SolverProgram } from '../transport/process';
import { findProgram } from './find-program';

const wanted = 2 ** 30;

/** The same program with a larger stack, where Linux's `prlimit` can give it one. `prlimit` turns into the program. */
export function withDeepStack(program: SolverProgram): SolverProgram {
  const prlimit = process.platform === 'linux' ? findProgram('prlimit') : undefined;
  const size = prlimit && allowedSize();
  if (!prlimit || !size) return program;
  return { ...program, command: prlimit, args: [`--stack=${size}:`, '--', program.command, ...program.args] };
}

function allowedSize(): number | undefined {
  try {
    const hardLimit = /^Max stack size\s+\S+\s+(\S+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1];
    return hardLimit === 'unlimited' ? wanted : Math.min(wanted, Number(hardLimit));
  } catch {
    return undefined;
  }
}
