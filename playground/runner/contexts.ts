// The contexts of one run, which report their answers, models and cores as the program gets them.
import { isPromise } from '../../delegates/delegate';
import { Configuration, createSolverContext, observeCall } from '../../index';
import type {
  Call,
  CheckResult,
  ContextStatistics,
  Delegate,
  Formula,
  ProverEnvironment,
  SolverContext,
} from '../../index';
import { Model } from '../../lib/prover/model';
import { z3Host } from '../../solvers/z3/node';
import { report, show } from './report';
import { showCore, showModel } from './tables';

const contexts: SolverContext[] = [];
const underWay = new Set<Promise<unknown>>();
/** The stack of each call that has rejected, by its error, whose own stack no longer reaches the program. */
export const callerStacks = new Map<unknown, string | undefined>();

z3Host.downloads?.watch((progress) => report({ kind: 'download', ...progress }));

function showResult({ name, owner, target }: Call, value: unknown): void {
  if (owner !== 'prover' || value === undefined) return;
  const model = (value as { model?: unknown } | null)?.model ?? value;
  if (model instanceof Model) showModel(model);
  else if (name === 'prover.check') {
    const reason = value === 'unknown' ? (target as ProverEnvironment).getReasonUnknown() : undefined;
    show({ kind: 'answer', answer: value as CheckResult, reason });
  } else if (/unsatCore/i.test(name)) showCore((value as Formula[]).map((text) => ({ text })));
}

const showing: Delegate = (call, proceed) => {
  if (call.owner !== 'prover' && call.owner !== 'horn') return proceed();
  const result = observeCall(proceed, ({ status, value }) => status === 'returned' && showResult(call, value));
  if (!isPromise(result)) return result;
  const { stack } = new Error();
  result.catch((error) => callerStacks.set(error, stack));
  underWay.add(result);
  return result.finally(() => underWay.delete(result));
};

/** A context whose statistics are shown after the run. */
export const openCounted: typeof createSolverContext = async (options = {}, extensions) => {
  const counted =
    options instanceof Configuration
      ? Configuration.builder().copyFrom(options).setOption('solver.collectStatistics', true).build()
      : { ...options, collectStatistics: true };
  const context = await createSolverContext(counted, extensions);
  contexts.push(context);
  return context;
};

/** What a program gets as `createSolverContext`. */
export const openShown: typeof createSolverContext = (options = {}, extensions = {}) => {
  const own = extensions.delegates ?? (options instanceof Configuration ? [] : options.delegates) ?? [];
  return openCounted(options, { ...extensions, delegates: [...own, showing] });
};

/** Waits for the calls that a program has started and not awaited. */
export async function callsEnded(): Promise<void> {
  do {
    await Promise.allSettled(underWay);
    await new Promise((resolve) => setTimeout(resolve));
  } while (underWay.size > 0);
}

export const statistics = (): ContextStatistics[] => contexts.map((context) => context.getStatistics());
