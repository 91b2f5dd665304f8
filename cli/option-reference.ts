import { DelegateOptions } from '../delegates/options';
import type { Configuration } from '../lib/config/configuration';
import { Option, Options } from '../lib/config/decorators';
import { describeOptions, type OptionDescription } from '../lib/config/describe';
import { BackendOptions, SolverOptions } from '../solvers/options/solver-options';
import { builtInNames } from '../solvers';
import { PortfolioOptions } from '../solvers/portfolio/options';

/** The file converter reads this key itself. It is declared here so that the reference lists it. */
@Options({ prefix: 'output' })
class OutputOptions {
  @Option({ description: 'The folder in which output files with relative paths go.' })
  path: string = 'output';
}

export const optionClasses = [SolverOptions, DelegateOptions, PortfolioOptions, OutputOptions];

/** Every option of polysmt, with those of a backend once for each name. */
export function allOptions(): OptionDescription[] {
  return [
    ...optionClasses.flatMap((type) => describeOptions(type)),
    ...builtInNames.flatMap((name) => describeOptions(BackendOptions, { prefix: `solver.${name}` })),
  ];
}

export const printWarning = (message: string): void => console.error(`warning: ${message}`);

/** Reports the keys that nothing read. Those of solvers that were not chosen are no mistake. */
export function warnOfUnusedOptions(configuration: Configuration, warn = printWarning): void {
  for (const { key, message } of configuration.getUnusedReport()) {
    if (!allOptions().some((option) => option.key === key)) warn(message);
  }
}
