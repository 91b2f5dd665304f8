// The composition root: the one place where the container of a context is put together.
import { DelegateChain } from './delegates/chain';
import type { Delegate } from './delegates/delegate';
import { NumberedFiles } from './delegates/files';
import { dialogueLog } from './delegates/logging/dialogue-log';
import { DelegateOptions } from './delegates/options';
import { StatisticsCollector } from './delegates/statistics/collector';
import { withDelegates } from './delegates/wrap';
import { Configuration } from './lib/config/configuration';
import { newContainer, type BindParameter, type Container } from './lib/config/container';
import { EngineFactory } from './lib/engines/factory';
import type { SolverBackend } from './lib/engines/solver/backend';
import { pool, SolverSource } from './lib/engines/solver/pool';
import type { Logger } from './lib/logger';
import { FormulaCreator } from './lib/managers/formula-creator';
import { FormulaManager } from './lib/managers/formula-manager';
import { theoryManagers, withBoundMethods } from './lib/managers/theory-managers';
import { calls } from './lib/prover/calls';
import { SolverContext } from './lib/prover/context';
import { TermTable } from './lib/terms/table';
import { Slips } from './lib/text/slips';
import { builtInBackends } from './solvers';
import { SolverAssembly } from './solvers/assembly';
import { SolverCatalog } from './solvers/catalog';
import { configurationOf, rejectUnknownOptions, warnOfUnreadKeys } from './solvers/options/context-configuration';
import { SolverOptions } from './solvers/options/solver-options';
import type { DownloadProgress } from './solvers/z3/host';
import { z3Host } from './solvers/z3/node';
import { z3ScriptDialect } from './solvers/z3/script-dialect';

/** What a context takes that a configuration file cannot hold. */
export interface ContextExtensions {
  /** Backends of your own, which `solver.solver` can then name. */
  readonly backends?: readonly SolverBackend[];
  /** Changes the container's bindings before the managers are made. */
  readonly bind?: <Given extends object>(container: BindParameter<Given>) => void;
  /** Gets the calls of `useLogger`, and all warnings. The default is standard error. */
  readonly logger?: Logger;
  /** Functions of your own around every call. The first is outermost, and all stand outside the built-in ones. */
  readonly delegates?: readonly Delegate[];
  /** In a browser, is called again and again while Z3 is fetched, which the first query that needs it sets off. */
  readonly onDownload?: (progress: DownloadProgress) => void;
}

const scriptDialects = new Map([['z3', z3ScriptDialect]]);
const extensionKeys = ['backends', 'bind', 'logger', 'delegates', 'onDownload'] as const;

/** Binds a part that is made when it is first needed, unless a backend or the user has bound it. */
function provide<Part>(container: Container, type: { prototype: Part }, make: () => Part): void {
  if (!container.isBound(type as never)) container.bind<Part>(type as never).toDynamicValue(make);
}

function provideManagers(container: Container, creator: FormulaCreator): void {
  const managers = Object.entries(theoryManagers);
  for (const [, Manager] of managers) provide<object>(container, Manager, () => Reflect.construct(Manager, [creator]));
  provide(container, FormulaManager, () => {
    const byName = managers.map(([name, Manager]) => [name, withBoundMethods(container.get<object>(Manager), calls)]);
    return withBoundMethods(new FormulaManager(creator, Object.fromEntries(byName)), calls);
  });
}

/** @internal */
export function composeContext(given: object, extensions: ContextExtensions): SolverContext {
  const { configuration, extras } = configurationOf<ContextExtensions>(given, extensionKeys, extensions);
  const options = configuration.inject(new SolverOptions());
  const delegateOptions = configuration.inject(new DelegateOptions());
  const { collectStatistics, timelineFile, crossCheck, dialogueFile } = delegateOptions;
  const backends = [...builtInBackends, ...(extras.backends ?? [])];
  const catalog = new SolverCatalog(backends, configuration, options);
  const choice = catalog.find(options.solver, 'solver.solver');
  const secondChoice = crossCheck ? catalog.find(crossCheck, 'solver.crossCheck') : undefined;
  if (given instanceof Configuration) warnOfUnreadKeys(configuration, backends, extras.logger);
  else rejectUnknownOptions(configuration, backends);
  // The solver starts while the rest is put together. A run that the result cache can answer must start none.
  const startsAhead = !z3Host.downloads && !options.cacheDirectory;
  if (startsAhead && choice instanceof SolverSource) pool.warmUp(choice);

  const container = newContainer(!!extras.bind || !!extras.backends?.some(({ bind }) => bind));
  const table = new TermTable(builtInBackends.flatMap(({ vocabulary }) => vocabulary ?? []));
  const assembly = new SolverAssembly(container, catalog, table);
  const statistics = collectStatistics || timelineFile ? new StatisticsCollector() : undefined;
  const { onPhase, onWin, onTraffic, onReduction } = statistics ?? {};
  const onCommands = dialogueFile && dialogueLog(new NumberedFiles('solver.dialogueFile', dialogueFile));
  const { solver, creator } = assembly.assemble(
    choice,
    { onPhase, onWin, onTraffic, onCommands },
    container,
    extras.bind,
  );
  if (startsAhead && !(choice instanceof SolverSource)) solver.warmUp();
  // A second opinion goes straight to its solver, and its time is not counted.
  const secondSolver = secondChoice && assembly.assemble(secondChoice).solver;

  provideManagers(container, creator);
  provide(
    container,
    EngineFactory,
    () =>
      new EngineFactory(solver, { ...options, onReduction }, (engine) =>
        container.get(DelegateChain).wrapEngine(engine),
      ),
  );
  provide(
    container,
    DelegateChain,
    () =>
      new DelegateChain(table, container.get(EngineFactory), {
        ...extras,
        options: delegateOptions,
        statistics,
        secondSolver,
        timeout: options.timeout,
        openSatSolver() {
          const { openSatSolver } = require('./solvers/sat') as typeof import('./solvers/sat');
          return openSatSolver(delegateOptions, options, configuration);
        },
      }),
  );
  provide(container, Slips, () => container.get(DelegateChain).slips);
  provide(container, SolverContext, () => {
    const [formulaManager, chain] = [container.get(FormulaManager), container.get(DelegateChain)];
    const isWatched = chain.delegates.length > 0 || !!dialogueFile;
    const stopWatching = extras.onDownload && z3Host.downloads?.watch(extras.onDownload);
    const context = new SolverContext({
      creator,
      formulaManager,
      engines: container.get(EngineFactory),
      newScriptSession(given) {
        // Loaded late: most programs run no text.
        const { Session } = require('./lib/script/session') as typeof import('./lib/script/session');
        return new Session(container.get(SolverContext), scriptDialects, given, isWatched);
      },
      statistics,
      certificateOf: (query, control) => chain.certificateOf(query, control),
      onClose() {
        stopWatching?.();
        chain.close();
      },
    });
    const facade = withDelegates(context, chain.delegates);
    table.manager = facade.formulaManager;
    return facade;
  });
  return container.get(SolverContext);
}
