import type { Configuration } from '../lib/config/configuration';
import { ConfigurationError } from '../lib/errors';
import type { TheorySupport } from '../lib/managers/formula-creator';
import type { SolverBackend } from '../lib/prover/backend';
import type { Solver } from '../lib/prover/engine';
import { SmtLibSolver, theoriesOf, type SolverEnvironment } from '../lib/prover/smtlib-solver';
import { settingsFor, type SolverOptions } from '../lib/solver-options';
import { didYouMean } from '../lib/text/suggest';

/** The backends that one context can choose from, and their settings. */
export class SolverCatalog {
  private readonly backends: ReadonlyMap<string, SolverBackend>;

  /** A later backend takes the place of an earlier one of the same name. */
  constructor(
    backends: readonly SolverBackend[],
    private readonly configuration: Configuration,
    private readonly options: SolverOptions,
    private readonly environment: SolverEnvironment,
  ) {
    this.backends = new Map(backends.map((backend) => [backend.name.toLowerCase(), backend]));
  }

  /** What each solver takes, for messages that name the ones with a theory. */
  get support(): TheorySupport[] {
    const named = [...this.backends.values()].filter(({ name }) => name !== 'generic');
    return named.map((backend) => ({ name: backend.name, title: backend.title, theories: theoriesOf(backend) }));
  }

  /** The solver that the option `key` names. Throws when it is unknown or not installed. */
  open(name: string, key: string): Solver {
    const backend = this.backends.get(name.toLowerCase());
    if (backend === undefined) {
      const names = [...this.backends.keys()];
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
