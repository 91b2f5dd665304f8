import type { EngineFactory } from '../../lib/engines/factory';
import type { NumberedFiles } from '../files';
import type { DelegateOptions } from '../options';
import type { StatisticsCollector } from '../statistics/collector';

/** What the checks of one context's answers share. */
export interface CheckSetup {
  /** Of the solver whose answers are checked. */
  readonly engines: EngineFactory;
  readonly options: DelegateOptions;
  readonly reproducers: NumberedFiles;
  readonly statistics?: StatisticsCollector;
  warn(message: string): void;
}
