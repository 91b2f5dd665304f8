/**
 * One typed API over many SMT solvers. Start with {@link createSolverContext}.
 *
 * @packageDocumentation
 */
import type { Container } from 'inversify';
import { Configuration } from './lib/config/configuration';
import { FormulaCreator } from './lib/managers/formula-creator';
import { FormulaManager } from './lib/managers/formula-manager';
import { theoryManagers, type TheoryManagers } from './lib/managers/theory-managers';
import type { SolverBackend } from './lib/prover/backend';
import { SolverContext } from './lib/prover/context';
import { withShortcuts } from './lib/shortcuts';
import { SolverOptions, type BackendOptions } from './lib/solver-options';
import { TermTable } from './lib/terms/table';
import { builtInBackends } from './solvers';
import { SolverCatalog } from './solvers/catalog';
import { configurationOf, rejectUnknownOptions } from './lib/context-configuration';

export * from './lib/config';
export {
  ConfigurationError,
  FormulaError,
  ParseError,
  PolysmtError,
  ProverStateError,
  SolverError,
  UnsupportedError,
} from './lib/errors';
export type { LocatedError, SourceLocation } from './lib/errors';
export type { Logger } from './lib/logger';
export * from './lib/managers';
export * from './lib/prover';
export type { BackendOptions, SolverOptions } from './lib/solver-options';
export * from './lib/terms';
export { spawnSolver, type SolverProgram } from './solvers/transport/process';

/** What a context takes that a configuration file cannot hold. */
export interface ContextExtensions {
  /** Backends of your own, which `solver.solver` can then name. */
  readonly backends?: readonly SolverBackend[];
  /** Changes the container's bindings before the managers are made. */
  readonly bind?: (container: Container) => void;
}

/** The options of a context, named as in a configuration file but without `solver.`. */
export interface ContextOptions
  extends
    Partial<Omit<SolverOptions, 'timeout'>>,
    Partial<Record<'z3' | 'z3-native' | 'cvc5' | 'bitwuzla' | 'yices2' | 'generic', Partial<BackendOptions>>>,
    ContextExtensions {
  /** The timeout of each call that gives none: milliseconds, or text such as `'10s'`. */
  readonly timeout?: number | string;
}

/**
 * Makes a context for the solver that the options name: by default the embedded Z3, which needs no installation.
 * Rejects with a `ConfigurationError` for a bad option, and with a `SolverError` when the solver is not installed.
 */
export async function createSolverContext(
  options: ContextOptions | Configuration = {},
  extensions: ContextExtensions = {},
): Promise<SolverContext> {
  const { configuration, extras } = configurationOf<ContextExtensions>(options, ['backends', 'bind'], extensions);
  const solverOptions = configuration.inject(new SolverOptions());
  const table = new TermTable();
  const backends = [...builtInBackends, ...(extras.backends ?? [])];
  const catalog = new SolverCatalog(backends, configuration, solverOptions, { table, ...solverOptions });
  const solver = withShortcuts(catalog.open(solverOptions.solver, 'solver.solver'), solverOptions);
  if (!(options instanceof Configuration)) rejectUnknownOptions(configuration, backends);
  solver.warmUp();

  // Loading inversify takes a while, so that happens while the solver starts.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const container = new (require('inversify') as typeof import('inversify')).Container({ defaultScope: 'Singleton' });
  container.bind(Configuration).toConstantValue(configuration);
  container
    .bind(FormulaCreator)
    .toConstantValue(new FormulaCreator(table, solver, catalog.support, solverOptions.floatingPointRoundingMode));
  backends.findLast(({ name }) => name === solver.name)?.bind?.(container);
  extras.bind?.(container);
  const creator = container.get(FormulaCreator);
  const formulaManager = new FormulaManager(creator, managersFrom(container));
  return new SolverContext({
    creator,
    formulaManager,
    solver,
    timeout: solverOptions.timeout,
    newEngine: (hints) => solver.newEngine(hints),
  });
}

/** Each theory's manager: the one that a backend or the user has bound, or else the abstract manager as it is. */
function managersFrom(container: Container): TheoryManagers {
  const managers = Object.entries(theoryManagers).map(([name, Manager]) => {
    if (!container.isBound(Manager)) {
      container
        .bind<object>(Manager)
        .toResolvedValue((creator: FormulaCreator) => Reflect.construct(Manager, [creator]), [FormulaCreator]);
    }
    return [name, container.get<object>(Manager)];
  });
  return Object.fromEntries(managers);
}
