import { Configuration } from '../lib/config/configuration';
import { newContainer, type Container } from '../lib/config/container';
import type { Solver } from '../lib/engines/engine';
import type { SolverBackend } from '../lib/engines/solver/backend';
import type { SolverObserver } from '../lib/engines/solver/observer';
import { SolverSource } from '../lib/engines/solver/pool';
import { SmtLibSolver } from '../lib/engines/solver/smtlib-solver';
import { FormulaCreator, type CreatorSetup } from '../lib/managers/formula-creator';
import { TermTable } from '../lib/terms/table';
import { SolverCatalog, type Choice } from './catalog';
import { builtInBackends } from './index';
import { poolLimitsOf, SolverOptions } from './options/solver-options';
import { portfolioOf } from './portfolio/creator';

type Backend = CreatorSetup['backend'];
type Binder = (container: Container) => void;

interface Listeners extends SolverObserver {
  /** Gets the name of the solver that has won a portfolio's query. */
  readonly onWin?: (solverName: string) => void;
}

/** Gives each solver of a context the creator that its backend binds. Only the chosen one has the context's container. */
export class SolverAssembly {
  constructor(
    private readonly root: Container,
    private readonly catalog: SolverCatalog,
    private readonly table: TermTable,
  ) {}

  /** `bind` is the user's, and comes last. */
  assemble(
    choice: Choice,
    listeners: Listeners = {},
    container?: Container,
    bind?: Binder,
  ): { solver: Solver; creator: FormulaCreator } {
    if (choice instanceof SolverSource) {
      const creator = this.creatorOf(choice.backend, container, bind);
      const environment = { ...listeners, table: this.table, limits: poolLimitsOf(this.catalog.options) };
      return { creator, solver: new SmtLibSolver(choice, creator, environment) };
    }
    const members = choice.map((member) => this.assemble(member, listeners).solver);
    const creator = this.creatorOf(portfolioOf(members), container, bind);
    const { PortfolioSolver } = require('./portfolio/solver') as typeof import('./portfolio/solver');
    return { creator, solver: new PortfolioSolver(members, creator, this.catalog.portfolioOptions, listeners.onWin) };
  }

  /** A backend that binds no creator gets the default, which is derived from its fields. */
  creatorOf(
    backend: Backend,
    container = newContainer(!builtInBackends.includes(backend as never)),
    bind?: Binder,
  ): FormulaCreator {
    const { configuration, options, backends } = this.catalog;
    const setup: CreatorSetup = {
      table: this.table,
      backend,
      options,
      solversThat: (can) =>
        [...backends.values()]
          .flatMap((each) => (each.name !== 'generic' && can(this.creatorOf(each)) ? each.name : []))
          .join(', '),
      resolve: (type) => this.root.get(type as never),
    };
    let creator = new FormulaCreator().attach(setup);
    container.bind(Configuration).toConstantValue(configuration);
    container.bind(FormulaCreator).toConstantValue(creator);
    for (const binder of [backend.bind?.bind(backend), bind]) {
      if (binder === undefined) continue;
      binder(container);
      const bound = container.get(FormulaCreator);
      if (bound !== creator) creator = bound.attach(setup, creator);
    }
    return creator;
  }
}

/** The creator of a backend under the default options, for what it says of its solver. */
export function creatorOf(backend: SolverBackend): FormulaCreator {
  const catalog = new SolverCatalog([backend], Configuration.builder().build(), new SolverOptions());
  const container = newContainer(false);
  return new SolverAssembly(container, catalog, new TermTable([])).creatorOf(backend, container);
}
