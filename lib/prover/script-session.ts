import type { CallOptions, Timed } from '../engines/control';
import type { SourceLocation } from '../errors';
import type { Source } from '../smtlib/s-expression';
import type { BooleanFormula, Formula, Term } from '../terms/formula';
import type { FormulaType } from '../terms/types';
import type { Rational } from '../terms/values/rational';
import type { Model } from './model';
import type { ObjectiveType, Optimum } from './objectives';
import type { CheckResult, ProverEnvironment } from './prover';

/** The options of one script session. */
export interface ScriptSessionOptions {
  /** `'smtlib'`, which is the default, or `'z3'` for responses that a client of Z3 can read. */
  readonly dialect?: string;
  /** What `(get-info :version)` gives. In Z3's dialect, a version before 4.8.10 also gets the models of that time. */
  readonly version?: string;
  /** Options that are set as by `set-option`, at the start and after each `reset`. */
  readonly solverOptions?: Readonly<Record<string, string | number | boolean>>;
  /** Gives its prover the option `direct`. `get-model` then keeps the solver's order, and breaks its lines as Z3 does. */
  readonly direct?: boolean;
  /** Gets the reason for each option or command that is declined, and for each answer that is not confirmed. */
  readonly onWarning?: (message: string) => void;
}

/** What a text states, when it is read and not run. */
export interface ParsedScript {
  /** The assertions that are in force at its end, each with its `:named`. */
  readonly assertions: readonly {
    /** What is asserted. */
    readonly formula: BooleanFormula;
    /** The name of the whole assertion. */
    readonly name?: string;
  }[];
  /** The objectives and soft constraints that are in force at its end, in order. */
  readonly objectives: readonly {
    /** The command. */
    readonly kind: 'maximize' | 'minimize' | 'assert-soft';
    /** Its term. */
    readonly formula: Formula;
    /** The `:weight` of a soft constraint. */
    readonly weight?: Rational;
    /** The `:id` of a soft constraint. */
    readonly id?: string;
  }[];
  /** The value of each `set-option`, by its name without the colon. */
  readonly options: Readonly<Record<string, string>>;
}

/** @internal A term with the text that a response gives for it. */
export interface Quoted {
  readonly term: Term;
  readonly text: string;
}

/** @internal What can be had of an answer, until the next command. */
export interface Evidence {
  readonly reasonUnknown: string | undefined;
  /** What the check reached in each objective, by the objective's name. */
  readonly optima?: readonly (readonly [name: string, optimum: Optimum<ObjectiveType>])[];
  model(): Promise<Model>;
  /** The assertions and assumptions of an unsat core. Horn clauses have none, nor has the end of a Pareto front. */
  core(): Promise<(Quoted & { readonly label?: string })[] | undefined>;
}

/** @internal Where the output of some commands goes, and how their checks are bounded. */
export interface Audience extends Timed<CallOptions> {
  print(response: string): void;
  /** Whether the commands after a check may run while it does, later checks too. `onAnswer` then gets no evidence. */
  readonly readsAhead?: boolean;
  /** Gets the function that makes the running check `unknown`, so that the script goes on. It says whether there was one. */
  onStart?(interrupt: () => boolean): void;
  onAnswer?(answer: CheckResult, evidence: Evidence): void | Promise<void>;
  /** Gets the name of each objective, with its value in the best model so far. */
  readonly onProgress?: (values: readonly (readonly [name: string, value: string])[]) => void;
  /** Gets each fault, after which the script goes on. Without it, the first fault is thrown. */
  onFault?(error: Error): void;
  /** Gets the message of each command that fails, fault or not, just before it is printed as `(error …)`. */
  onErrorResponse?(message: string, command?: SourceLocation): void;
}

/**
 * Runs SMT-LIB text as a solver would, and keeps its declarations, assertions and options from call to call. Its names
 * are its own, so two sessions of one context may declare a name with different sorts. A constant with the name and
 * sort of a variable of the context is that variable.
 *
 * Delegates see `run` and each call that it makes on the prover. A trace holds the calls on the prover.
 *
 * @example
 * ```ts
 * await using session = context.newScriptSession();
 * await session.run('(declare-const n Int) (assert (> n 6))');
 * session.prover.addConstraint(session.term('n', FormulaType.integer).lt(8));
 * await session.run('(check-sat)');
 * console.log(await session.run('(get-value (n))')); // ((n 7))
 * ```
 */
export interface ScriptSession extends AsyncDisposable {
  /**
   * The prover that has the session's assertions and levels. What is added, pushed or popped here holds for the text
   * too. It stays the same object after `reset`.
   */
  readonly prover: ProverEnvironment;

  /**
   * Runs the commands, and gives all that they print, with a line break after each response. The timeout bounds each
   * check. An abort leaves out the remaining commands, and so does `(exit)`. Calls that overlap run in turn.
   *
   * A command that fails prints `(error …)`, and the rest go on. When it would have changed the query, the later checks
   * of this call print an error too. Those of later calls do so only if the command is one that polysmt does not support.
   */
  run(text: string, options?: Timed<CallOptions>): Promise<string>;

  /** Reads a term under the names that are declared now. With `type`, a term of another type is a `ParseError`. */
  term<Type extends FormulaType = FormulaType>(text: string, type?: Type): Formula<Type>;

  /**
   * Reads commands at once, and gives what they state. Their declarations last, and nothing else takes effect: the
   * prover does not change, and questions are ignored. A text with an error throws a `ParseError`, and declares nothing.
   */
  parse(text: string): ParsedScript;

  /** @internal `run` for text that may still be arriving, with each response as soon as it is there. */
  play(sources: Iterable<Source> | AsyncIterable<Source>, audience: Audience): Promise<void>;

  /** Closes its prover, and stops the calls that are pending. Closing twice does no harm. */
  close(): Promise<void>;
}
