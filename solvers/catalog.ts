import type { Configuration } from '../lib/config/configuration';
import { ConfigurationError, SolverError } from '../lib/errors';
import type { TheorySupport } from '../lib/managers/formula-creator';
import type { SolverBackend } from '../lib/engines/solver/backend';
import type { Solver } from '../lib/engines/engine';
import { SmtLibSolver, theoriesOf, type SolverEnvironment } from '../lib/engines/solver/smtlib-solver';
import { settingsFor, type SolverOptions } from '../lib/options/solver-options';
import { didYouMean } from '../lib/text/suggest';
import { PortfolioOptions } from './portfolio/options';
import { PortfolioSolver } from './portfolio/solver';

interface CatalogEnvironment extends SolverEnvironment {
  /** Gets the name of the solver that has won a portfolio's query. */
  readonly onWin?: (solverName: string) => void;
}

/** The backends that one context can choose from, and their settings. */
export class SolverCatalog {
  private readonly backends: ReadonlyMap<string, SolverBackend>;
  private readonly portfolioOptions: PortfolioOptions;

  /** A later backend takes the place of an earlier one of the same name. */
  constructor(
    backends: readonly SolverBackend[],
    private readonly configuration: Configuration,
    private readonly options: SolverOptions,
    private readonly environment: CatalogEnvironment,
  ) {
    this.backends = new Map(backends.map((backend) => [backend.name.toLowerCase(), backend]));
    this.portfolioOptions = configuration.inject(new PortfolioOptions());
  }

  /** What each solver takes, for messages that name the ones with a theory. */
  get support(): TheorySupport[] {
    const named = [...this.backends.values()].filter(({ name }) => name !== 'generic');
    return named.map((backend) => ({ name: backend.name, title: backend.title, theories: theoriesOf(backend) }));
  }

  /** The solver that the option `key` names. Throws when it is unknown or not installed. */
  open(name: string, key: string): Solver {
    if (name.toLowerCase() !== 'portfolio' || this.backends.has('portfolio')) {
      return this.openBackend(name, key, ['portfolio']);
    }
    const named = [...new Set(this.portfolioOptions.solvers.map((each) => each.toLowerCase()))];
    const members =
      named.length > 0 ? named.map((each) => this.openBackend(each, 'solver.portfolio.solvers')) : this.openInstalled();
    return new PortfolioSolver(members, this.portfolioOptions, this.environment.onWin);
  }

  private openInstalled(): Solver[] {
    const installed = [...this.backends.keys()].flatMap((name) => {
      try {
        return this.openBackend(name, 'solver.portfolio.solvers');
      } catch (error) {
        // A path that leads nowhere is a mistake, and not an absent solver.
        if (error instanceof SolverError && !this.configuration.hasProperty(`solver.${name}.path`)) return [];
        throw error;
      }
    });
    if (installed.length === 0) throw new SolverError('The portfolio has no solver. Run "npx polysmt install cvc5".');
    // The two Z3s win the same queries, and the native one is faster.
    const hasNativeZ3 = installed.some(({ name }) => name === 'z3-native');
    return installed.filter(({ name }) => name !== 'z3' || !hasNativeZ3);
  }

  private openBackend(name: string, key: string, otherNames: readonly string[] = []): Solver {
    const backend = this.backends.get(name.toLowerCase());
    if (backend === undefined) {
      const names = [...this.backends.keys(), ...otherNames];
      const near = didYouMean(name.toLowerCase(), names);
      const advice = `${near === undefined ? '' : ` Did you mean ${near}?`} The solvers are ${names.join(', ')}.`;
      throw new ConfigurationError(
        `${key}: ${JSON.stringify(name)} is not a solver.${advice}`,
        this.configuration.getOrigin(key),
      );
    }
    return new SmtLibSolver(backend, settingsFor(backend.name, this.configuration, this.options), this.environment);
  }
}
