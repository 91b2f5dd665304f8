import type { Solver } from './prover/engine';
import type { SolverOptions } from './solver-options';

/** The solver behind whatever the options switch on to spare it work. */
export const withShortcuts: (solver: Solver, options: SolverOptions) => Solver = (solver) => solver;
