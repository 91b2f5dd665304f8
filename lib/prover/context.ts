/// <reference lib="esnext.disposable" preserve="true" />
import { ProverStateError } from '../errors';
import type { FormulaCreator } from '../managers/formula-creator';
import type { FormulaManager } from '../managers/formula-manager';
import type { Engine, EngineHints, Solver } from '../engines/engine';
import { ProverEnvironment } from './prover';
import { emptyStatistics, type ContextStatistics } from './statistics';

/** What a prover will be asked. No feature needs these: they only save replaying the stack into another solver. */
export interface ProverOptions {
  /** Unsat cores will be asked for. */
  readonly unsatCores?: boolean;
}

/** @internal What the container gives to a context. */
export interface ContextServices {
  readonly creator: FormulaCreator;
  readonly formulaManager: FormulaManager;
  readonly solver: Solver;
  /** An engine of the solver, inside all the wrappers that the configuration asks for. */
  newEngine(hints: EngineHints): Engine;
  readonly statistics?: { snapshot(): ContextStatistics };
  /** Runs once, when the provers have closed. */
  readonly onClose: () => void;
}

/** One set of formulas, and the provers that answer questions about them. `createSolverContext` makes one. */
export class SolverContext implements AsyncDisposable {
  /** Builds and inspects this context's formulas. */
  readonly formulaManager: FormulaManager;
  /** The name of its solver, such as `z3`. */
  readonly solverName: string;
  /** @internal */
  readonly creator: FormulaCreator;
  readonly #services: ContextServices;
  readonly #provers = new Set<ProverEnvironment>();
  #closing?: Promise<void>;

  /** @internal */
  constructor(services: ContextServices) {
    this.#services = services;
    this.formulaManager = services.formulaManager;
    this.creator = services.creator;
    this.solverName = services.solver.name;
  }

  /** A prover with an empty stack. Provers of one context share formulas, and solve at the same time. */
  newProverEnvironment(options: ProverOptions = {}): ProverEnvironment {
    if (this.#closing !== undefined) throw new ProverStateError('context.newProverEnvironment: the context is closed.');
    const { creator } = this.#services;
    const engine = this.#services.newEngine(options);
    const prover: ProverEnvironment = new ProverEnvironment({
      creator,
      engine,
      onClose: () => this.#provers.delete(prover),
    });
    this.#provers.add(prover);
    return prover;
  }

  /** What it has done so far, with `solver.collectStatistics` on. `formatStatistics` makes tables of it. */
  getStatistics(): ContextStatistics {
    return this.#services.statistics?.snapshot() ?? emptyStatistics(false);
  }

  /** Closes its provers. Its formulas and models stay readable. Closing twice does no harm. */
  close(): Promise<void> {
    this.#closing ??= Promise.all([...this.#provers].map((prover) => prover.close())).then(this.#services.onClose);
    return this.#closing;
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
