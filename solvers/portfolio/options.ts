import { Option, Options } from '../../lib/config/decorators';

/** The options of the solver `portfolio`. In a file each key starts with `solver.portfolio.`. */
@Options({ prefix: 'solver.portfolio' })
export class PortfolioOptions {
  /** The solvers to race, each of which must be installed. With none, it races all that are. */
  @Option({
    type: 'list',
    of: 'string',
    secure: true,
    description: 'The solvers to race, separated by commas. With none, all that are installed, but only one Z3.',
  })
  solvers: readonly string[] = [];

  /** The milliseconds for which the first solver has a query to itself. */
  @Option({
    type: 'timeSpan',
    min: 0,
    max: 3_600_000,
    secure: true,
    description: 'How long the first solver has a query to itself, before the others join.',
  })
  delay: number = 100;

  /** How many solvers run at one time, while the rest wait for their turn. The default is the number of cores. */
  @Option({
    type: 'integer',
    min: 1,
    description: 'How many solvers run at one time, while the rest take turns. The default is the number of cores.',
  })
  cores?: number;
}
