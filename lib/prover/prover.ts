import { FormulaError, ProverStateError, SolverError, UnsupportedError } from '../errors';
import type { BooleanOperand } from '../managers/theories/boolean';
import type { ObjectiveValue } from '../reasoning/optimization/goal';
import { dumpAssertions } from '../smtlib/writer/dump';
import type { BooleanFormula, Formula, Term } from '../terms/formula';
import { type Many, spread } from '../terms/operands';
import { not } from '../terms/operators/core';
import { requireName } from '../terms/types';
import { shown } from '../terms/values/plain';
import type { OpaqueValue, ValueOf } from '../terms/values/value';
import { AssignmentEnumerator } from '../reasoning/all-sat';
import type { CallOptions, Control, Timed } from '../engines/control';
import type { Answer } from '../engines/engine';
import type { SolverTraits } from '../engines/solver/creator';
import { partition, requireTree, treeInterpolants } from '../reasoning/interpolation/tree';
import { minimalCore } from '../engines/minimal-core';
import type { Certificate } from '../certificates/certificate';
import { Lookahead } from './check-ahead';
import type { Cnf } from './certificates';
import { Model } from './model';
import type {
  AnyObjective,
  EachOptimumOptions,
  Objective,
  ObjectiveType,
  Optima,
  OptimaOptions,
  OptimizationOptions,
  Optimum,
  OptimumByStatus,
  OptimumOptions,
  OrderedType,
  SearchOptions,
} from './objectives';
import { ProverState, type ProverServices, type EngineOptions, type StackObserver } from './prover-state';

/** Loaded late, since most programs never optimise and each start would pay for it. */
function optimizing(): typeof import('./optimizing') {
  const { extremum, optimize, optimizeEach, paretoFront } = require('./optimizing') as typeof import('./optimizing');
  return { extremum, optimize, optimizeEach, paretoFront };
}

/** The answer to a query. */
export type CheckResult = 'sat' | 'unsat' | 'unknown';

/** What became of a claim. */
export type ProofResult =
  | {
      /** The claim holds. */
      readonly status: 'proved';
    }
  | {
      /** The claim does not hold. */
      readonly status: 'counterexample';
      /** Values that satisfy the constraints and make the claim false. */
      readonly model: Model;
    }
  | {
      /** There is no answer. */
      readonly status: 'unknown';
      /** `'timeout'`, or the solver's reason. */
      readonly reason: string;
    };

/** The options of `check`. */
export interface CheckOptions extends CallOptions {
  /** Formulas that hold for this check alone. */
  readonly assumptions?: readonly BooleanOperand[];
}

/** The options of the calls that give an unsat core. */
export interface CoreOptions extends CallOptions {
  /**
   * Whether no formula of the core may be needless, which takes further checks. A smaller core may still exist.
   * The call rejects with a `SolverError` when one of those checks is unknown.
   */
  readonly minimal?: boolean;
}

/** The value of each formula in a list. */
export type ValuesOf<Formulas extends readonly Formula[]> = {
  -readonly [At in keyof Formulas]: ValueOf<Formulas[At]['type']>;
};

/**
 * A stack of constraints, and the questions that can be asked about it. Calls that overlap run in the order in which
 * they were made, each on the stack as it stood at the call. It stays usable after a timeout, an abort or a crash.
 *
 * @example
 * ```ts
 * await using prover = context.newProverEnvironment();
 * const n = int.makeVariable('n');
 * prover.addConstraint(n.gt(0));
 * prover.push(n.lt(0));
 * console.log(await prover.check()); // unsat
 * prover.pop();
 * console.log(await prover.check()); // sat
 * ```
 */
export class ProverEnvironment implements AsyncDisposable {
  readonly #services: ProverServices;
  readonly #state: ProverState;

  /** @internal */
  constructor(services: ProverServices) {
    this.#state = new ProverState(services);
    this.#services = this.#state.services;
  }

  /** Opens a level, and adds the constraint to it if one is given. */
  push(constraint?: BooleanOperand): void {
    this.#state.requireChange('push', arguments.length - 1);
    const term = constraint === undefined ? undefined : this.#state.boolean('push', constraint);
    this.#state.levels.push(this.#state.assertions);
    if (term === undefined) this.#state.change(this.#state.assertions);
    else this.#state.add(term);
  }

  /** Removes the newest level with its constraints, or that many levels. */
  pop(levels = 1): void {
    const state = this.#state;
    state.requireChange('pop', arguments.length - 1);
    if (!Number.isInteger(levels) || levels < 0)
      throw new FormulaError(`prover.pop: ${shown(levels)} is not a number of levels.`);
    if (state.levels.length < levels) {
      const open =
        state.levels.length === 0 ? 'there is no level to pop' : `only ${state.levels.length} levels are open`;
      throw new ProverStateError(`prover.pop: ${open}.`);
    }
    if (levels > 0) state.change(state.levels.splice(-levels)[0]);
    state.standingObjectives.popTo(state.levels.length);
  }

  /** Adds a constraint to the newest level. Nothing is sent before the next check. */
  addConstraint(constraint: BooleanOperand): void {
    this.#state.requireChange('addConstraint', arguments.length - 1);
    this.#state.add(this.#state.boolean('addConstraint', constraint));
  }

  /** Adds several constraints, or none if one of them is refused. */
  addConstraints(...constraints: Many<BooleanOperand>): void {
    const state = this.#state;
    state.requireOpen('addConstraints');
    for (const term of state.booleans('addConstraints', spread(constraints))) state.add(term);
  }

  /** @internal Later checks get a solver with these options. With `clears`, every level loses its constraints. */
  restart({ clears, ...options }: EngineOptions & { readonly clears: boolean }): void {
    this.#state.requireOpen('restart');
    this.#state.restart(options, clears);
  }

  /** @internal */
  get lookahead(): Lookahead {
    return new Lookahead(this.#state);
  }

  /** @internal */
  set observer(observer: StackObserver) {
    this.#state.observer = observer;
  }

  /** The constraints of all levels, oldest first. */
  getConstraints(): BooleanFormula[] {
    return this.#state.assertions.terms() as BooleanFormula[];
  }

  /**
   * The constraints as an SMT-LIB script that ends in `check-sat`. Each has a name, so that any solver can give an
   * unsat core of them: that in `names`, or else `constraint1` and so on.
   */
  dumpConstraints(names: ReadonlyMap<BooleanFormula, string> = new Map()): string {
    return this.#services.creator.within('prover.dumpConstraints', () => {
      if (typeof names?.get !== 'function') throw new FormulaError('expected a Map from constraints to names.');
      const constraints = this.getConstraints();
      const labels = constraints.map((constraint, at) => names.get(constraint) ?? `constraint${at + 1}`);
      labels.forEach(requireName);
      return `(set-option :produce-unsat-cores true)\n${dumpAssertions(constraints, undefined, labels)}(check-sat)\n`;
    });
  }

  /** The number of levels that `push` has opened. */
  size(): number {
    return this.#state.levels.length;
  }

  /**
   * Whether the constraints can all be true. A timeout gives `'unknown'`, an abort rejects with the signal's reason,
   * and a crash rejects with a `SolverError`.
   *
   * @example
   * ```ts
   * const n = int.makeVariable('n');
   * prover.addConstraint(n.gt(0));
   * console.log(await prover.check({ assumptions: [n.lt(1)], timeout: '5s' })); // unsat
   * ```
   */
  async check(options: Timed<CheckOptions> = {}): Promise<CheckResult> {
    return this.#state.check('check', options?.assumptions ?? [], options, async ({ answer }) => answer.status);
  }

  /**
   * Whether the claim follows from the constraints, for all values of its variables. It never guesses: a timeout, or a
   * solver that cannot decide, is `'unknown'`. The stack does not change.
   *
   * @example
   * ```ts
   * const n = int.makeVariable('n');
   * prover.addConstraint(n.ge(0));
   * const result = await prover.prove(n.mul(2).gt(n), { timeout: '5s' });
   * if (result.status === 'counterexample') console.log(result.model.evaluate(n)); // 0n
   * ```
   */
  async prove(claim: BooleanOperand, options: Timed<CallOptions> = {}): Promise<ProofResult> {
    const state = this.#state;
    const term = state.boolean('prove', claim);
    return state.check(
      'prove',
      [term.table.make(not, term)],
      options,
      async (checked, control): Promise<ProofResult> => {
        const { answer, query } = checked;
        if (answer.status === 'unsat') return { status: 'proved' };
        if (answer.status === 'unknown') return { status: 'unknown', reason: answer.reason };
        const assignment = await state.modelOf(checked as never).whole(control);
        return { status: 'counterexample', model: new Model(this.#services, assignment, query) };
      },
    );
  }

  /** Why the last check gave `'unknown'`: `'timeout'`, or the solver's reason. After any other answer there is none. */
  getReasonUnknown(): string | undefined {
    const answer = this.#state.checked?.answer;
    return answer?.status === 'unknown' ? answer.reason : undefined;
  }

  /** Whether the constraints contradict each other. It rejects with a `SolverError` when the answer is unknown. */
  async isUnsat(options: Timed<CallOptions> = {}): Promise<boolean> {
    return this.#state.check('isUnsat', [], options, async ({ answer }) => isUnsat('isUnsat', answer));
  }

  /** `isUnsat` with formulas that hold for this check alone. */
  async isUnsatWithAssumptions(
    assumptions: readonly BooleanOperand[],
    options: Timed<CallOptions> = {},
  ): Promise<boolean> {
    const method = 'isUnsatWithAssumptions';
    return this.#state.check(method, assumptions, options, async ({ answer }) => isUnsat(method, answer));
  }

  /** Values that satisfy the constraints, after `'sat'`. They have been checked, wherever the evaluator can. */
  async getModel(options: Timed<CallOptions> = {}): Promise<Model> {
    return this.#state.after('getModel', 'sat', options, (checked, control) =>
      this.#state.wholeModel(checked, control),
    );
  }

  /**
   * After `'unknown'`, the last values that the solver tried. They may well break a constraint, but verifiers show
   * them as a likely counterexample. It is `undefined` when the solver has none, as after a timeout.
   */
  async getCandidateModel(options: Timed<CallOptions> = {}): Promise<Model | undefined> {
    return this.#state.after('getCandidateModel', 'unknown', options, (checked, control) =>
      this.#state.candidate(checked, control),
    );
  }

  /** After `'sat'` or `'unknown'`, the names from `bool.label` that Z3 reports. There are none after a timeout. */
  async getLabels(options: Timed<CallOptions> = {}): Promise<string[]> {
    return this.#state.after('getLabels', ['sat', 'unknown'], options, async ({ answer }, control) => {
      const { engines, creator } = this.#services;
      const hasLabels = ({ traits }: { traits: SolverTraits }): boolean | undefined =>
        traits.extraOperators?.includes('label');
      if (engines.solver.members.some(hasLabels)) return (await answer.labels?.(control)) ?? [];
      throw new UnsupportedError(
        `${engines.solver.title} has no labels. These solvers do: ${creator.setup.solversThat(hasLabels)}.`,
      );
    });
  }

  /**
   * The values of some formulas after `'sat'`, from the same model as `getModel` gives. It fetches the whole model only
   * where it must, and asks the solver for what `model.evaluate` cannot give, such as the value of a quantified formula.
   *
   * @example
   * ```ts
   * const n = int.makeVariable('n');
   * prover.addConstraint(n.mul(3).eq(12));
   * if ((await prover.check()) === 'sat') console.log(await prover.evaluate([n, n.gt(5)])); // [ 4n, false ]
   * ```
   */
  async evaluate<const Formulas extends readonly Formula[]>(
    formulas: Formulas,
    options: Timed<CallOptions> = {},
  ): Promise<ValuesOf<Formulas>> {
    const terms = this.#state.formulas('evaluate', formulas);
    const values = this.#state.after('evaluate', 'sat', options, (checked, control) =>
      this.#state.modelOf(checked).values(terms, control),
    );
    return values as Promise<ValuesOf<Formulas>>;
  }

  /**
   * `evaluate`, which also gives the values that polysmt cannot compute with: an `AlgebraicNumber` for an irrational
   * one, and else an `OpaqueValue` with the solver's text.
   *
   * @example
   * ```ts
   * const r = rational.makeVariable('r');
   * prover.addConstraints(r.mul(r).eq(2), r.gt(0));
   * await prover.check();
   * const [root] = await prover.evaluateAny([r]);
   * if (root instanceof AlgebraicNumber) console.log(root.toNumber()); // 1.4142135623730951
   * ```
   */
  async evaluateAny<const Formulas extends readonly Formula[]>(
    formulas: Formulas,
    options: Timed<CallOptions> = {},
  ): Promise<{ -readonly [At in keyof Formulas]: ValueOf<Formulas[At]['type']> | OpaqueValue }> {
    const terms = this.#state.formulas('evaluateAny', formulas);
    const values = this.#state.after('evaluateAny', 'sat', options, (checked, control) =>
      this.#state.modelOf(checked).values(terms, control, true),
    );
    return values as never;
  }

  /**
   * Constraints and assumptions that are unsatisfiable together, after `'unsat'`, in the order in which they came.
   *
   * @example
   * ```ts
   * const [m, n] = int.makeVariables('m', 'n');
   * prover.addConstraints(n.gt(5), m.gt(0), n.lt(3));
   * if (await prover.isUnsat()) console.log(await prover.getUnsatCore({ minimal: true })); // [ n > 5, n < 3 ]
   * ```
   */
  async getUnsatCore(options: Timed<CoreOptions> = {}): Promise<BooleanFormula[]> {
    return this.#state.after('getUnsatCore', 'unsat', options, async ({ answer, query }, control) => {
      const core = among(query.terms(), await answer.core(control));
      return options.minimal ? minimalCore(this.#services.engine, core, control) : core;
    });
  }

  /**
   * Checks under the assumptions, and gives some of them that contradict the constraints, or `undefined` when the
   * answer is `'sat'`. It rejects with a `SolverError` when the answer is unknown.
   */
  async unsatCoreOverAssumptions(
    assumptions: readonly BooleanOperand[],
    options: Timed<CoreOptions> = {},
  ): Promise<BooleanFormula[] | undefined> {
    const method = 'unsatCoreOverAssumptions';
    const terms = this.#state.booleans(method, assumptions);
    const constraints = this.#state.assertions;
    const conclude = async (
      { answer }: { answer: Answer },
      control: Control,
    ): Promise<BooleanFormula[] | undefined> => {
      if (!isUnsat(method, answer)) return undefined;
      const core = among(terms, await answer.core(control, terms));
      return options.minimal ? minimalCore(this.#services.engine, core, control, constraints) : core;
    };
    return this.#state.check(method, terms, options, conclude, true);
  }

  /**
   * Each assignment to the formulas that the present constraints allow, once, found only when it is asked for. It
   * never changes the stack, so the loop may use this prover, and may be left at any time. The timeout is for each
   * assignment. It rejects with a `SolverError` when it cannot tell whether there are more.
   *
   * @example
   * ```ts
   * const n = int.makeVariable('n');
   * prover.addConstraints(n.ge(1), n.le(3));
   * let sum = 0n;
   * for await (const [value] of prover.allSat([n])) sum += value;
   * console.log(sum); // 6n
   * ```
   */
  allSat<const Formulas extends readonly Formula[]>(
    formulas: Formulas,
    options: Timed<SearchOptions> = {},
  ): AsyncGenerator<ValuesOf<Formulas>, void, undefined> {
    return this.#rows('allSat', formulas, options, (values) => values);
  }

  /**
   * `allSat`, with a whole model beside each assignment. It is one of the models in which the formulas have these values.
   *
   * @example
   * ```ts
   * const [m, n] = int.makeVariables('m', 'n');
   * prover.addConstraints(n.eq(3), m.eq(n.mul(2)));
   * for await (const { values, model } of prover.allModels([n])) console.log(values, model.evaluate(m)); // [ 3n ] 6n
   * ```
   */
  allModels<const Formulas extends readonly Formula[]>(
    formulas: Formulas,
    options: Timed<SearchOptions> = {},
  ): AsyncGenerator<
    {
      /** One value for each formula. */
      readonly values: ValuesOf<Formulas>;
      /** A model that gives those values. */
      readonly model: Model;
    },
    void,
    undefined
  > {
    return this.#rows('allModels', formulas, options, (values, model) => ({ values, model: model() }));
  }

  /**
   * The largest value that the constraints allow a number, a bit-vector or a float. A timeout gives `'unknown'` with
   * the best model so far, and the error of an abort has that result as `best`. The stack does not change, and
   * `getModel` then gives the model of an optimum.
   *
   * A float is never NaN here. If it is NaN in every model, the status is `'unknown'`.
   *
   * Z3's order of calls works too: a `check` that is called while `maximize` or `minimize` is pending adopts their
   * objectives, in the order of the calls. Its model is optimal, as are those of later checks until the level is
   * popped.
   *
   * @example
   * ```ts
   * const n = int.makeVariable('n');
   * prover.addConstraint(n.mul(3).lt(20));
   * const best = await prover.maximize(n);
   * if (best.status === 'optimal') console.log(best.value); // 6n
   * ```
   */
  maximize<T extends ObjectiveType, Result extends OptimumByStatus<T> = OptimumByStatus<T>>(
    term: Formula<T>,
    options?: Timed<OptimumOptions<NoInfer<T>>>,
  ): Promise<Result>;
  // The compiler compares overloads without their type parameters, so a wrapper that gives an Optimum fits both.
  // Those must be the same in both, or an arrow function in this place gets no types for its parameters.
  /** The same without floats. `Parameters` and `ReturnType` give the types of this one. */
  maximize<T extends ObjectiveType, Result extends OptimumByStatus<T> = OptimumByStatus<T>>(
    term: Formula<T & OrderedType>,
    options?: Timed<OptimizationOptions>,
  ): Promise<Result & Optimum>;
  async maximize(
    term: Formula,
    options: Timed<OptimumOptions<ObjectiveType>> = {},
  ): Promise<OptimumByStatus<ObjectiveType>> {
    return optimizing().extremum(this.#state, 'maximize', term, options);
  }

  /** The smallest value that the constraints allow. See `maximize`. */
  minimize<T extends ObjectiveType, Result extends OptimumByStatus<T> = OptimumByStatus<T>>(
    term: Formula<T>,
    options?: Timed<OptimumOptions<NoInfer<T>>>,
  ): Promise<Result>;
  /** The same without floats. `Parameters` and `ReturnType` give the types of this one. */
  minimize<T extends ObjectiveType, Result extends OptimumByStatus<T> = OptimumByStatus<T>>(
    term: Formula<T & OrderedType>,
    options?: Timed<OptimizationOptions>,
  ): Promise<Result & Optimum>;
  async minimize(
    term: Formula,
    options: Timed<OptimumOptions<ObjectiveType>> = {},
  ): Promise<OptimumByStatus<ObjectiveType>> {
    return optimizing().extremum(this.#state, 'minimize', term, options);
  }

  /**
   * Optimises several objectives in lexicographic order: a later one only decides among the optima of the earlier.
   *
   * @example
   * ```ts
   * const [m, n] = int.makeVariables('m', 'n');
   * prover.addConstraints(m.add(n).le(10), m.le(7));
   * console.log((await prover.optimize([{ maximize: m }, { maximize: n }])).values); // [ 7n, 3n ]
   * ```
   */
  optimize(objectives: readonly Objective[], options?: Timed<OptimaOptions>): Promise<Optima>;
  /** The same with floats, or with weights that are fractions. */
  optimize(
    objectives: readonly AnyObjective[],
    options?: Timed<OptimaOptions<ObjectiveValue>>,
  ): Promise<Optima<ObjectiveValue>>;
  /** The first again, since `Parameters` and `ReturnType` give the types of the last. */
  optimize(objectives: readonly Objective[], options?: Timed<OptimaOptions>): Promise<Optima>;
  async optimize(
    objectives: readonly AnyObjective[],
    options: Timed<OptimaOptions<ObjectiveValue>> = {},
  ): Promise<Optima<ObjectiveValue>> {
    return optimizing().optimize(this.#state, objectives, options);
  }

  /** Optimises each objective by itself, with a model of its own: Z3's "box". The timeout is for each. */
  async optimizeEach(
    objectives: readonly AnyObjective[],
    options: Timed<EachOptimumOptions> = {},
  ): Promise<OptimumByStatus<ObjectiveType>[]> {
    return optimizing().optimizeEach(this.#state, objectives, options);
  }

  /**
   * Each point at which no objective can improve without another getting worse, found only when it is asked for.
   * A result that is not `'optimal'` is the last. The timeout is for each point, and the stack never changes.
   *
   * @example
   * ```ts
   * const [m, n] = int.makeVariables('m', 'n');
   * prover.addConstraints(m.ge(0), n.ge(0), m.add(n).le(2));
   * const points = [];
   * for await (const { values } of prover.paretoFront([{ maximize: m }, { maximize: n }])) points.push(values.join());
   * console.log(points.sort()); // [ '0,2', '1,1', '2,0' ]
   * ```
   */
  paretoFront(
    objectives: readonly AnyObjective[],
    options: Timed<SearchOptions> = {},
  ): AsyncGenerator<Optima<ObjectiveValue>, void, undefined> {
    return optimizing().paretoFront(this.#state, objectives, options);
  }

  /**
   * After `'unsat'`, a formula that the given constraints imply, that contradicts all the other constraints, and that
   * has only symbols of both. The solver has confirmed it. Where none can be had, it is an `UnsupportedError`. When the
   * solver's own interpolant is larger than the query, polysmt also builds one and gives the smaller.
   *
   * @example
   * ```ts
   * const [a, b, c] = int.makeVariables('a', 'b', 'c');
   * const before = [a.gt(0), b.eq(a.add(1))];
   * prover.addConstraints(...before, c.eq(b), c.lt(0));
   * await prover.check();
   * const interpolant = await prover.getInterpolant(before);
   * console.log([...formulaManager.extractVariables(interpolant).keys()]); // [ 'b' ]
   * ```
   */
  async getInterpolant(
    formulasOfA: readonly BooleanOperand[],
    options: Timed<CallOptions> = {},
  ): Promise<BooleanFormula> {
    return (await this.#interpolants('getInterpolant', [formulasOfA, []], () => [0, 0], options))[0];
  }

  /**
   * After `'unsat'`, an interpolant for each cut between the parts. Each one, with the next part, implies the next.
   * Constraints that are in no part belong to the last.
   */
  async getSeqInterpolants(
    parts: readonly (readonly BooleanOperand[])[],
    options: Timed<CallOptions> = {},
  ): Promise<BooleanFormula[]> {
    return this.#interpolants('getSeqInterpolants', parts, (count) => Array(count).fill(0), options);
  }

  /**
   * After `'unsat'`, an interpolant for each node of a tree but its root. The parts are the nodes in post-order, and
   * `startOfSubTree` has for each the index of the first node of its subtree. A node's part and the interpolants of its
   * children imply its own. Constraints that are in no part belong to the root. For two leaves under a root,
   * `startOfSubTree` is `[0, 1, 0]`.
   */
  async getTreeInterpolants(
    parts: readonly (readonly BooleanOperand[])[],
    startOfSubTree: readonly number[],
    options: Timed<CallOptions> = {},
  ): Promise<BooleanFormula[]> {
    return this.#interpolants('getTreeInterpolants', parts, () => startOfSubTree, options);
  }

  /**
   * After `'unsat'`, the constraints and assumptions as CNF, and a DRAT proof that polysmt's checker has accepted. It
   * takes what `getCnf` takes. When the query turns out to be satisfiable, it rejects with a `WrongAnswerError`.
   *
   * @example
   * ```ts
   * const [x, y] = bv.makeVariables(8, 'x', 'y');
   * prover.addConstraint(x.add(y).neq(x.xor(y).add(x.and(y).shl(1))));
   * if (await prover.isUnsat()) {
   *   const { cnf, proof } = await prover.getCertificate(); // DIMACS and DRAT, as text.
   * }
   * ```
   */
  async getCertificate(options: Timed<CallOptions> = {}): Promise<Certificate> {
    return this.#state.after('getCertificate', 'unsat', options, ({ query }, control) =>
      this.#services.certificateOf!(query, control),
    );
  }

  /**
   * The present constraints as CNF, without a solver. It takes Booleans, bit-vectors, floats and enumerations, and
   * functions and arrays of those. Anything else, and a query with too many gates, is an `UnsupportedError`.
   */
  async getCnf(options: Timed<CallOptions> = {}): Promise<Cnf> {
    const query = this.#state.assertions;
    const { cnfOf } = require('./certificates') as typeof import('./certificates');
    return this.#state.run('getCnf', options, (control) => cnfOf(this.#services.creator, query, control));
  }

  /** The solver's own counters, under its own names. It is empty when the solver keeps none or is not running. */
  async getStatistics(): Promise<Record<string, number | string>> {
    return this.#state.run('getStatistics', {}, (control) => this.#services.engine.statistics(control));
  }

  /** Stops pending calls and releases the solver. Closing twice does no harm. */
  close(): Promise<void> {
    return this.#state.close();
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #rows<Row>(
    method: 'allSat' | 'allModels',
    formulas: readonly Formula[],
    options: Timed<SearchOptions>,
    rowOf: (values: never, model: () => Model) => Row,
  ): AsyncGenerator<Row, void, undefined> {
    const state = this.#state;
    state.requireOpen(method);
    const { creator, engine } = this.#services;
    const [terms, query] = [state.formulas(method, formulas), state.assuming(method, options?.assumptions)];
    const rows = creator.within(
      `prover.${method}`,
      () => new AssignmentEnumerator(creator.table, query, terms, method),
    );
    const mentioned = query.assuming(terms);
    return (async function* () {
      for (;;) {
        const row = await state.run(method, options, (control) => rows.next(engine, control));
        if (row === undefined) return;
        yield rowOf(row.values as never, () => new Model(state.services, row.model!, mentioned));
      }
    })();
  }

  #interpolants(
    method: string,
    parts: readonly (readonly BooleanOperand[])[],
    startOfSubTree: (count: number) => readonly number[],
    options: Timed<CallOptions>,
  ): Promise<BooleanFormula[]> {
    const { creator } = this.#services;
    const lists = this.#state.each(method, parts, (part) => part).map((part) => this.#state.booleans(method, part));
    const starts = creator.within(`prover.${method}`, () => requireTree(startOfSubTree(lists.length), lists.length));
    return this.#state.after(method, 'unsat', options, async ({ query }, control) => {
      const { Interpolator } =
        require('../reasoning/interpolation/interpolator') as typeof import('../reasoning/interpolation/interpolator');
      const formulas = partition(method, creator.table, query, lists);
      return (await treeInterpolants(
        new Interpolator(this.#state.toolsFor(options), control),
        formulas,
        starts,
      )) as BooleanFormula[];
    });
  }
}

function among(candidates: readonly Term[], core: readonly Term[]): BooleanFormula[] {
  const unlisted = new Set(core);
  return candidates.filter((term) => unlisted.delete(term)) as BooleanFormula[];
}

function isUnsat(method: string, answer: Answer): answer is Answer & { status: 'unsat' } {
  if (answer.status === 'unknown') throw new SolverError(`prover.${method}: the answer is unknown (${answer.reason}).`);
  return answer.status === 'unsat';
}
