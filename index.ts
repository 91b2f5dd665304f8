/**
 * One typed API over many SMT solvers. Start with {@link createSolverContext}.
 *
 * @module polysmt
 * @packageDocumentation
 */
import { runBatch } from './batch/batch';
import type { BatchOptions, BatchProblem, BatchResult, DetailedProblem } from './batch/types';
import { composeContext, type ContextExtensions } from './composition';
import { isPlainObject } from './delegates/delegate';
import type { DelegateOptions } from './delegates/options';
import type { Configuration } from './lib/config/configuration';
import type { Timed } from './lib/engines/control';
import { isTurnDue, nextTurn } from './lib/engines/event-loop';
import type { SolverContext } from './lib/prover/context';
import type { builtInNames } from './solvers';
import type { BackendOptions, SolverOptions } from './solvers/options/solver-options';
import type { PortfolioOptions } from './solvers/portfolio/options';
import type { DownloadProgress } from './solvers/z3/host';

export * from './delegates';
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
export type * from './lib/prover/statistics';
export type { BackendOptions, SolverOptions } from './solvers/options/solver-options';
export * from './lib/terms';
export type * from './batch/types';
export type { PortfolioOptions };
export { spawnSolver } from './solvers/programs/node';
export type { SolverProgram } from './solvers/transport/process';
export type { DownloadProgress };

export type { ContextExtensions };

/** Each built-in solver has a key for its options, as soon as it is in their list. */
type OptionsBySolver = { readonly [Name in (typeof builtInNames)[number]]?: Partial<BackendOptions> };

/** The options of a context, named as in a configuration file but without `solver.`. */
export interface ContextOptions
  extends
    Partial<Omit<SolverOptions, 'timeout'>>,
    Partial<
      Omit<
        DelegateOptions,
        'logfile' | 'dialogueFile' | 'reproducerFile' | 'crossCheckTimeout' | 'certifyTimeout' | 'certificateFile'
      >
    >,
    OptionsBySolver,
    ContextExtensions {
  /** The default timeout of a call: milliseconds, or text such as `'10s'`. */
  readonly timeout?: number | string;
  /** The options of the solver `z3`. */
  readonly z3?: Partial<BackendOptions>;
  /** The options of the solver `z3-native`. */
  readonly 'z3-native'?: Partial<BackendOptions>;
  /** The options of the solver `cvc5`. */
  readonly cvc5?: Partial<BackendOptions>;
  /** The options of the solver `bitwuzla`. */
  readonly bitwuzla?: Partial<BackendOptions>;
  /** The options of the solver `yices2`. */
  readonly yices2?: Partial<BackendOptions>;
  /** The options of the solver `generic`. */
  readonly generic?: Partial<BackendOptions>;
  /** The options of the solver `portfolio`. */
  readonly portfolio?: Partial<PortfolioOptions>;
  /** The files of `logAllQueries`, with `%d` or `%03d` where the number goes. */
  readonly logfile?: string;
  /** Logs the exact dialogue with each running solver, in files with `%d` or `%03d` where the number goes. */
  readonly dialogueFile?: string;
  /** The files of the queries that show a wrong answer, with `%d` or `%03d` where the number goes. */
  readonly reproducerFile?: string;
  /** How long to wait for the second solver after the first has answered: milliseconds, or text such as `'10s'`. */
  readonly crossCheckTimeout?: number | string;
  /** How long `certify` may take for one answer: milliseconds, or text such as `'10s'`. */
  readonly certifyTimeout?: number | string;
  /** Keeps the CNF of each certificate, as in `proof.%03d.cnf`, with a `.drat` and a `.smt2` file beside it. */
  readonly certificateFile?: string;
}

/**
 * Makes a context for the solver that the options name: by default the embedded Z3, which needs no installation.
 * Rejects with a `ConfigurationError` for a bad option, and with a `SolverError` when the solver is not installed.
 *
 * @example
 * ```ts
 * await using context = await createSolverContext({ solver: 'z3', timeout: '10s' });
 * const x = context.formulaManager.bv.makeVariable(8, 'x');
 * const result = await context.prove(x.add(1).ugt(x));
 * if (result.status === 'counterexample') console.log(result.model.evaluate(x)); // 255n
 * ```
 */
export async function createSolverContext(
  options: ContextOptions | Configuration = {},
  extensions: ContextExtensions = {},
): Promise<SolverContext> {
  // A server may ask for hundreds of contexts at once. What the caller changes while this one waits must not count.
  const [given, extras] = [isPlainObject(options) ? { ...options } : options, { ...extensions }];
  while (isTurnDue()) await nextTurn();
  return composeContext(given, extras);
}

/**
 * Solves independent problems, several at a time, and yields each result as it finishes. It reads a problem only when
 * there is room for it, and leaving the loop stops the rest. A bad problem fails alone, in its result's `error`.
 *
 * @param options - Those of the batch, and those of the context that each problem gets.
 *
 * @example
 * ```ts
 * const scripts = ['(declare-const n Int) (assert (< n n)) (check-sat)'];
 * for await (const result of solveBatch(scripts)) console.log(result.answer); // unsat
 * ```
 */
export function solveBatch(
  problems: Iterable<BatchProblem | Timed<DetailedProblem>> | AsyncIterable<BatchProblem | Timed<DetailedProblem>>,
  options: BatchOptions & ContextOptions = {},
): AsyncGenerator<BatchResult, void, undefined> {
  return runBatch(problems as Iterable<BatchProblem>, options, createSolverContext);
}
