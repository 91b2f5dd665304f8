/// <reference lib="esnext.disposable" preserve="true" />
import type { CallOptions, Timed } from '../engines/control';
import { optionKey, verdictOnOption } from '../engines/solver/prover-options';
import { FormulaError, ProverStateError, UnsupportedError } from '../errors';
import type { FormulaCreator } from '../managers/formula-creator';
import type { FormulaManager } from '../managers/formula-manager';
import type { Engine, EngineHints, Solver } from '../engines/engine';
import type { EngineFactory } from '../engines/factory';
import type { BooleanOperand } from '../managers/theories/boolean';
import { shown } from '../terms/values/plain';
import type { HornProver } from './horn-prover';
import { type ProofResult, ProverEnvironment } from './prover';
import type { ProverServices } from './prover-state';
import type { ScriptSession, ScriptSessionOptions } from './script-session';
import { emptyStatistics, type ContextStatistics } from './statistics';

/** The options of one prover. */
export interface ProverOptions {
  /** Unsat cores will be asked for. Saying so only saves replaying the stack into another solver. */
  readonly unsatCores?: boolean;
  /**
   * The solver's own options, such as `{ 'smt.mbqi': false }`, in any letter case. One that the solver does not list as
   * safe is an `UnsupportedError`: such options belong in the configuration. Query reduction leaves this prover alone.
   */
  readonly solverOptions?: Readonly<Record<string, string | number | boolean>>;
  /**
   * Asks as a program that talks to the solver itself would, so that where several models fit it mostly gets the same
   * one. There is no query reduction, no spare solver, and no going on from another prover's state. Z3 gets no logic, and the
   * embedded Z3 gets the variables' own names. Models list their symbols in the solver's order. It is often slower.
   */
  readonly direct?: boolean;
}

function hintsFrom(
  method: string,
  { unsatCores, solverOptions = {}, direct }: ProverOptions,
  { members }: Solver,
): EngineHints {
  if (typeof solverOptions !== 'object' || solverOptions === null || Array.isArray(solverOptions))
    throw new FormulaError(`context.${method}: solverOptions must be an object, not ${shown(solverOptions)}.`);
  const taken = Object.entries(solverOptions).flatMap(([name, value]) => {
    const verdict = value === undefined ? 'harmless' : verdictOnOption(members, name, String(value));
    if (typeof verdict === 'object') throw new UnsupportedError(`The option ${name} is declined: ${verdict.why}.`);
    return verdict === 'taken' ? [[optionKey(name), String(value)]] : [];
  });
  return { unsatCores, direct, options: taken.length > 0 ? Object.fromEntries(taken) : undefined };
}

/** @internal What the container gives to a context. */
export interface ContextServices {
  readonly creator: FormulaCreator;
  readonly formulaManager: FormulaManager;
  readonly engines: EngineFactory;
  readonly certificateOf?: ProverServices['certificateOf'];
  newScriptSession(options: ScriptSessionOptions): ScriptSession;
  readonly statistics?: { snapshot(): ContextStatistics };
  /** Runs once, when the provers have closed. */
  readonly onClose: () => void;
}

/**
 * One set of formulas, and the provers that answer questions about them. `createSolverContext` makes one.
 *
 * @example
 * ```ts
 * await using context = await createSolverContext();
 * const n = context.formulaManager.int.makeVariable('n');
 * await using prover = context.newProverEnvironment();
 * prover.addConstraint(n.mul(3).eq(12));
 * console.log(await prover.check()); // sat
 * ```
 */
export class SolverContext implements AsyncDisposable {
  /** Builds and inspects this context's formulas. */
  readonly formulaManager: FormulaManager;
  /** The name of its solver, such as `z3`. */
  readonly solverName: string;
  /** @internal */
  readonly creator: FormulaCreator;
  /** @internal */
  readonly engines: EngineFactory;
  readonly #services: ContextServices;
  readonly #provers = new Set<ProverEnvironment | HornProver>();
  #closing?: Promise<void>;

  /** @internal */
  constructor(services: ContextServices) {
    this.#services = services;
    this.formulaManager = services.formulaManager;
    this.creator = services.creator;
    this.engines = services.engines;
    this.solverName = services.engines.solver.name;
  }

  /** A prover with an empty stack. Provers of one context share formulas, and solve at the same time. */
  newProverEnvironment(options: ProverOptions = {}): ProverEnvironment {
    this.#beforeOpening('context.newProverEnvironment', options);
    const { creator, engines } = this.#services;
    const engineWith = (given: ProverOptions, namesNoLogic?: boolean): Engine =>
      engines.newEngine({ ...hintsFrom('newProverEnvironment', given, engines.solver), namesNoLogic });
    const prover: ProverEnvironment = new ProverEnvironment({
      creator,
      engines,
      engine: engineWith(options ?? {}),
      engineFor: ({ solverOptions, namesNoLogic }) => engineWith({ ...options, solverOptions }, namesNoLogic),
      isDirect: options?.direct,
      certificateOf: this.#services.certificateOf,
      onClose: () => this.#provers.delete(prover),
    });
    this.#provers.add(prover);
    return prover;
  }

  /**
   * Whether the claim holds for all values of its variables. It is `prove` on a prover of its own.
   *
   * @example
   * ```ts
   * const x = bv.makeVariable(32, 'x');
   * console.log((await context.prove(x.neg().eq(x.not().add(1)))).status); // proved
   * ```
   */
  async prove(claim: BooleanOperand, options: Timed<CallOptions> = {}): Promise<ProofResult> {
    const prover = this.newProverEnvironment();
    return prover.prove(claim, options).finally(() => prover.close());
  }

  /** The version that the solver reports, such as `5.1.0`. A portfolio gives the name and version of each member. */
  async getSolverVersion(): Promise<string> {
    return this.engines.solver.version();
  }

  /** JavaSMT's name for `getSolverVersion`. */
  getVersion(): Promise<string> {
    return this.getSolverVersion();
  }

  /** JavaSMT's name for `solverName`. */
  getSolverName(): string {
    return this.solverName;
  }

  /** A prover for constrained Horn clauses, with no rules yet. A context without a Z3 gives an `UnsupportedError`. */
  newHornProver(options: Pick<ProverOptions, 'solverOptions'> = {}): HornProver {
    this.#beforeOpening('context.newHornProver', options);
    const hints = hintsFrom('newHornProver', options ?? {}, this.engines.solver);
    const { HornProver } = require('./horn-prover') as typeof import('./horn-prover');
    const prover: HornProver = new HornProver(this.#services, hints, () => this.#provers.delete(prover));
    this.#provers.add(prover);
    return prover;
  }

  /** A session that runs SMT-LIB text on a prover of its own, with no declarations yet. */
  newScriptSession(options: ScriptSessionOptions = {}): ScriptSession {
    this.#beforeOpening('context.newScriptSession', options);
    return this.#services.newScriptSession(options ?? {});
  }

  /** What it has done so far, with `solver.collectStatistics` on. `formatStatistics` makes tables of it. */
  getStatistics(): ContextStatistics {
    return this.#services.statistics?.snapshot() ?? emptyStatistics(false);
  }

  /** Closes its provers. Its formulas and models stay readable. Closing twice does no harm. */
  close(): Promise<void> {
    this.#closing ??= Promise.all([this.engines, ...this.#provers].map((each) => each.close())).then(
      this.#services.onClose,
    );
    return this.#closing;
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #beforeOpening(call: string, options: unknown): void {
    if (this.#closing !== undefined) throw new ProverStateError(`${call}: the context is closed.`);
    this.creator.slips.inOptions(call, options);
  }
}
