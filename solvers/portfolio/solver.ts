import type { SolverAccess } from '../../lib/engines/solver/conversation';
import type { Engine, EngineHints, Solver } from '../../lib/engines/engine';
import { takesSomeOption } from '../../lib/engines/solver/prover-options';
import { featuresOf, type AnyTheory } from '../../lib/terms/features';
import { platform } from '../../lib/platform';
import { PortfolioEngine } from './engine';
import type { PortfolioOptions } from './options';
import { Ranking } from './ranking';

/** Several solvers that answer as one. */
export class PortfolioSolver implements Solver {
  readonly name = 'portfolio';
  readonly title = 'The portfolio';
  readonly theories: readonly AnyTheory[];
  readonly fingerprint: string;
  readonly accesses: readonly SolverAccess[];
  private readonly ranking = new Ranking();

  constructor(
    private readonly solvers: readonly Solver[],
    private readonly options: PortfolioOptions,
    private readonly onWin?: (solverName: string) => void,
  ) {
    this.theories = [...new Set(solvers.flatMap(({ theories }) => theories))];
    this.fingerprint = JSON.stringify([this.name, ...solvers.map(({ fingerprint }) => fingerprint).sort()]);
    this.accesses = solvers.flatMap(({ accesses }) => accesses);
  }

  newEngine(hints?: EngineHints): Engine {
    const members = this.solvers.map((solver) => ({
      name: solver.name,
      theories: featuresOf(solver.theories),
      engine: solver.newEngine(hints),
      isTuned: solver.accesses.some((access) => takesSomeOption(access, hints?.options)),
      hasLabels: solver.accesses.some(({ backend }) => backend.extraOperators?.includes('label')),
      hasResourceLimit: solver.accesses.every(({ backend }) => backend.resourceLimitOption !== undefined),
      idle: Promise.resolve(),
    }));
    const { delay, cores = platform.cores() } = this.options;
    return new PortfolioEngine(members, this.ranking, { delay, cores }, this.onWin);
  }

  warmUp(): void {
    this.ranking.lineUp(0, this.solvers).opener.warmUp();
  }
}
