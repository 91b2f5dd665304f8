import type { BindParameter } from '../../config/container';
import type { CollectionTheory, Theory } from '../../terms/features';

/** What the configuration says about one solver. */
export interface SolverSettings {
  /** The program to run, from `solver.NAME.path`. */
  readonly path?: string;
  /** Further command-line arguments, from `solver.NAME.arguments`. */
  readonly arguments: readonly string[];
  /** The solver's own options by their names without dashes or colon, from `solver.NAME.options`. */
  readonly options: Readonly<Record<string, string>>;
  /** From `solver.randomSeed`. */
  readonly randomSeed?: number;
  /** In mebibytes, from `solver.memoryLimit`. */
  readonly memoryLimit?: number;
  /** From `solver.NAME.logic`. The preamble must then set this logic, which is also that of the request. */
  readonly logic?: string;
}

/** A running solver that takes SMT-LIB text. It keeps Node alive only while a `send` is pending. */
export interface SolverConnection {
  /** Settles once the solver can take commands, and never rejects. A query's timeout does not count this wait. */
  readonly ready: Promise<void>;
  /** False once the solver has crashed or was closed. */
  readonly alive: boolean;
  /**
   * Runs the commands and gives all that they printed. Calls never overlap.
   * Rejects with a `SolverError` when the solver ends first.
   */
  send(commands: string): Promise<string>;
  /** @internal Whether it is a `QueueingConnection`. */
  readonly queuesCalls?: boolean;
  /** Freezes the solver or lets it go on, so that a portfolio can share out cores. Without this it always runs. */
  suspend?(suspended: boolean): void;
  /** The mebibytes that it holds, where that is known. */
  memory?(): number | undefined;
  /** Ends the solver at once, even in mid-solve. Resolves when it is gone, and never rejects. */
  close(): Promise<void>;
}

/** @internal One whose calls may overlap after all, when they say so. They are answered in order. */
export interface QueueingConnection extends SolverConnection {
  send(commands: string, mayQueue?: boolean): Promise<string>;
}

/** A solver that was found on this machine. Finding one does not start it. */
export interface SolverInstallation {
  /** @internal Text that is the same when `start` gives the same, so that an unused solver can serve other options. */
  readonly launch?: string;
  /** Where it is, for people to read. */
  readonly location: string;
  /** Text that changes when the solver's build does. It is part of the keys of pooled solvers and cached results. */
  readonly fingerprint: string;
  /** Asks the solver for its version. */
  version(): Promise<string>;
  /** @internal For a solver of which only some versions survive `reset`. */
  canReset?(): Promise<boolean>;
  /** @internal Whether it goes on after a question that does not fit its answer, such as `get-value` after `unsat`. */
  readonly takesEarlyQuestions?: boolean;
  /** Starts the solver. */
  start(): SolverConnection;
}

/** What the queries that follow a preamble need from the solver. */
export interface SolverRequest {
  /** The theories that they use. */
  readonly theories: readonly Theory[];
  /** The narrowest SMT-LIB logic that holds those theories, such as `QF_ABV`, or `ALL`. */
  readonly logic: string;
  /** Whether they come from a script that has named no logic. A solver that needs none should then get none. */
  readonly namesNoLogic?: boolean;
  /** Whether `push`, `pop` or a second `check-sat` may follow. */
  readonly incremental: boolean;
  /** Whether `get-unsat-core` may follow. */
  readonly unsatCores: boolean;
  /** Whether `get-unsat-assumptions` may follow. It never does together with `get-unsat-core`. */
  readonly unsatAssumptions?: boolean;
  /** Whether the solver's interpolation command may follow. */
  readonly interpolants: boolean;
  /** The theories of collections that they use. */
  readonly collections?: readonly CollectionTheory[];
  /** Whether they use operators or sorts of the solver's own, which belong to no theory that is listed here. */
  readonly extensions?: boolean;
  /** Whether recursive functions will be defined. */
  readonly recursion?: boolean;
}

/**
 * A command beyond SMT-LIB 2.6, in the form of the solver that is named. polysmt checks what it gives.
 *
 * - `maximize`, `assert-soft`: Z3's objectives, followed by `check-sat`.
 * - `apply`: Z3's tactics, of which `qe` and `simplify` are used.
 * - `get-qe`: cvc5's quantifier elimination.
 * - `get-interpolant`: cvc5's `(get-interpolant name conjecture)`.
 * - `get-interpolants`: Bitwuzla's `(get-interpolants (names))`, after `unsat`.
 */
export type ExtraCommand = 'maximize' | 'assert-soft' | 'apply' | 'get-qe' | 'get-interpolant' | 'get-interpolants';

/** The description of a solver that speaks SMT-LIB. */
export interface SolverBackend {
  /** The value of `solver.solver` that picks it, in lower case. */
  readonly name: string;
  /** Its name in messages. */
  readonly title: string;
  /** What it decides by itself. Enumerations and constant arrays are lowered for a solver that lacks them. */
  readonly theories: readonly Theory[];
  /** Sequences and finite sets, if it has them under cvc5's names. Sets are lowered to arrays for a solver that lacks them. */
  readonly collections?: readonly CollectionTheory[];
  /**
   * The SMT-LIB names of the operators beyond SMT-LIB 2.6 that it has, such as `bvuaddo`. The rest are expanded.
   * `define-funs-rec`, `lambda`, `map`, `root-obj`, `label` and the attributes of quantifiers, such as `:qid`, are listed here too.
   */
  readonly extraOperators?: readonly string[];
  /** The commands beyond SMT-LIB 2.6 that it has. Without them polysmt gets the same results from `check-sat`. */
  readonly extraCommands?: readonly ExtraCommand[];
  /** Whether it solves Horn clauses as Z3 does: by `(set-logic HORN)`, with Z3's options, models and proofs. */
  readonly solvesHornClauses?: boolean;
  /** The standard commands that it lacks. polysmt does without them. */
  readonly missingCommands?: readonly ('reset' | 'get-info' | 'get-unsat-core')[];
  /** Whether it has `check-sat-assuming` and `get-unsat-assumptions`. Without them, assumptions are pushed and popped. */
  readonly takesAssumptions?: boolean;
  /** For a solver that slows down as levels are popped: after how many it is better reset and given its stack anew. */
  readonly popsBeforeReset?: number;
  /** Whether it goes on unharmed after `get-value` or `get-model` fails. Those can then go out with `check-sat`. */
  readonly survivesErrors?: boolean;
  /** The theories with which its models can be false. No value of such a query is given before the model is checked. */
  readonly unreliableWith?: readonly Theory[];
  /**
   * The options that a prover or a script may set, each with the values that it takes. They reach `locate` and
   * `preamble` among the settings. List none that touches a file, runs a program or changes what a formula means.
   */
  readonly safeOptions?: Readonly<Record<string, RegExp>>;
  /** Its options that can change no answer, in lower case and with `_` for `-`. They are accepted, and not passed on. */
  readonly harmlessOptions?: RegExp;
  /** The option that bounds the work of the next `check-sat`, and for which 0 means no bound. */
  readonly resourceLimitOption?: string;
  /** Changes the bindings of a context that uses it, such as to put a subclass in the place of `FormulaCreator`. */
  bind?<Given extends object>(container: BindParameter<Given>): void;
  /** Finds the solver. Throws a `SolverError` that says how to install it when it is not there. */
  locate(settings: SolverSettings): SolverInstallation;
  /**
   * The commands that set up a new or reset solver: its options, with models on, and its logic.
   * Throws an `UnsupportedError` for a request that the solver cannot serve.
   */
  preamble(request: SolverRequest, settings: SolverSettings): string;
}
