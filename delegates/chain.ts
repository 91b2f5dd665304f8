import type { Certificate } from '../lib/certificates/certificate';
import type { SatSolver } from '../lib/certificates/certify';
import type { Assertions } from '../lib/engines/assertions';
import type { Control } from '../lib/engines/control';
import { ConfigurationError } from '../lib/errors';
import type { Logger } from '../lib/logger';
import type { EngineFactory } from '../lib/engines/factory';
import type { TermTable } from '../lib/terms/table';
import type { Engine, Solver } from '../lib/engines/engine';
import { calls } from '../lib/prover/calls';
import { Slips, standardError, warningOnce } from '../lib/text/slips';
import type { Certifier } from './checking/certification';
import { CrossCheckingEngine } from './checking/cross-check';
import type { CheckSetup } from './checking/setup';
import { ValidatingEngine } from './checking/validation';
import type { Delegate } from './delegate';
import { NumberedFiles } from './files';
import { callLog } from './logging/call-log';
import { QueryLoggingEngine } from './logging/query-log';
import type { DelegateOptions } from './options';
import { MeasuredEngine, type StatisticsCollector } from './statistics/collector';
import { Timeline } from './statistics/timeline';

export interface ChainSettings {
  readonly options: DelegateOptions;
  readonly logger?: Logger;
  /** The user's own. */
  readonly delegates?: readonly Delegate[];
  readonly statistics?: StatisticsCollector;
  /** The solver that `crossCheck` names. */
  readonly secondSolver?: Solver;
  readonly timeout?: number;
  /** Gives what finds the proofs of certificates. */
  openSatSolver(): SatSolver;
}

function requireUsable(logger: Logger, delegates: readonly Delegate[]): void {
  if (!(['debug', 'info', 'warn'] as const).every((level) => typeof logger?.[level] === 'function')) {
    throw new ConfigurationError('logger: it needs the methods debug, info and warn, as console has.');
  }
  if (!Array.isArray(delegates) || delegates.some((delegate) => typeof delegate !== 'function')) {
    throw new ConfigurationError('delegates: it must be an array of functions (call, proceed) => result.');
  }
}

/**
 * All that the options switch on for one context. From the outside in, a call passes the user's delegates, debugging,
 * the logger, the trace and statistics. A query passes the query log, certification, the cross-check, validation and
 * statistics.
 */
export class DelegateChain {
  readonly delegates: Delegate[];
  readonly slips: Slips;
  private readonly engineWrappers: ((inner: Engine) => Engine)[] = [];
  private readonly files: { close(): Error | undefined }[] = [];
  private readonly warn: (message: string) => void;
  private certifier?: Certifier;

  constructor(
    private readonly table: TermTable,
    private readonly engines: EngineFactory,
    private readonly settings: ChainSettings,
  ) {
    const { logger = standardError, delegates = [] } = settings;
    requireUsable(logger, delegates);
    this.delegates = [...delegates];
    this.warn = warningOnce(logger);
    // Debug mode tells of a call's options itself, with the place.
    this.slips = new Slips(this.warn, settings.options.useDebugMode ? undefined : calls);
    try {
      this.addQueryWrappers();
      this.addCallDelegates(logger);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  wrapEngine(engine: Engine): Engine {
    return this.engineWrappers.reduceRight((inner, wrap) => wrap(inner), engine);
  }

  /** For a query that the solver has called unsatisfiable. */
  certificateOf(query: Assertions, control: Control): Promise<Certificate> {
    return this.openCertifier().certificateOf(query, control);
  }

  /** Throws when a file lacks something, after closing all. */
  close(): void {
    const [failure] = this.files.splice(0).flatMap((file) => file.close() ?? []);
    if (failure !== undefined) throw failure;
  }

  private checkSetup(): CheckSetup {
    const { options, statistics } = this.settings;
    const reproducers = new NumberedFiles('solver.reproducerFile', options.reproducerFile);
    return { engines: this.engines, options, reproducers, statistics, warn: this.warn };
  }

  private openCertifier(): Certifier {
    const { Certifier } = require('./checking/certification') as typeof import('./checking/certification');
    return (this.certifier ??= new Certifier(this.checkSetup(), this.settings.openSatSolver()));
  }

  private addCallDelegates(logger: Logger): void {
    const [{ table, warn }, { solver }] = [this, this.engines];
    const { options, statistics, timeout } = this.settings;
    if (options.useDebugMode) {
      const { Debugger } = require('./debugging/debugger') as typeof import('./debugging/debugger');
      this.delegates.push(new Debugger(table, warn).delegate);
    }
    if (options.useLogger) this.delegates.push(callLog(logger));
    if (options.trace) {
      const { TraceRecorder } = require('./trace/recorder') as typeof import('./trace/recorder');
      const recorder = new TraceRecorder(options.tracefile, table, { solver: solver.name, timeout }, warn);
      this.files.push(recorder);
      this.delegates.push(recorder.delegate);
    }
    if (statistics === undefined) return;
    if (options.timelineFile !== undefined)
      this.files.push((statistics.timeline = new Timeline(options.timelineFile, warn)));
    this.delegates.push(statistics.delegate);
  }

  private addQueryWrappers(): void {
    const { name } = this.engines.solver;
    const { options, statistics, secondSolver: second } = this.settings;
    if (options.logAllQueries) {
      const files = new NumberedFiles('solver.logfile', options.logfile);
      files.probe();
      this.engineWrappers.push((inner) => new QueryLoggingEngine(inner, files, name));
    }
    // A program or a folder that is not there should show before any solving.
    if (options.satProgram || options.certificateFile || options.certify) this.openCertifier();
    if (options.certify) {
      const { CertifyingEngine } = require('./checking/certification') as typeof import('./checking/certification');
      this.engineWrappers.push((inner) => new CertifyingEngine(inner, this.openCertifier()));
    }
    const setup = second || options.validateModels ? this.checkSetup() : undefined;
    if (second) this.engineWrappers.push((inner) => new CrossCheckingEngine(inner, second, setup!));
    second?.warmUp();
    if (options.validateModels) this.engineWrappers.push((inner) => new ValidatingEngine(inner, setup!));
    if (statistics !== undefined) this.engineWrappers.push((inner) => new MeasuredEngine(inner, statistics));
  }
}
