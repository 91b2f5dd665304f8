import type { Assertions } from '../../engines/assertions';
import { TimedOut, type Control } from '../../engines/control';
import type { Answer } from '../../engines/engine';
import { UnsupportedError } from '../../errors';
import type { Assignment } from '../../terms/evaluation/assignment';
import { Feature } from '../../terms/features';
import { Cores } from './cores';
import type { Goal, ObjectiveValue } from './goal';
import { reaches, scoreIn } from './score';
import { Search, Undecided, type Verdict, type SearchTools } from './search';
import { isConfirmed, optimizersModel, tryOptimizer } from './solver-optimum';
import type { OptimizationStatus } from './status';
import { Strides } from './strides';
import { Swaps } from './swaps';
import { interruptible, takeTurns } from './turns';

export interface Outcome {
  readonly status: OptimizationStatus;
  readonly values: ObjectiveValue[];
  readonly best?: Assignment;
  /** After `unknown`, what the last of the values cannot be better than. */
  readonly bound?: ObjectiveValue;
  /** What the prover's later calls take as the last answer. */
  readonly answer: Answer;
}

async function maximize(search: Search, tools: SearchTools, control: Control): Promise<Verdict> {
  const optimizer = await tryOptimizer(search, tools, control);
  const strides = interruptible(true, new Strides(search, tools, control));
  if (search.goal.soft !== undefined) {
    const [cores, swaps] = [interruptible(true, new Cores(search)), interruptible(false, new Swaps(search))];
    // Beside arithmetic, as in a knapsack, the cores are often too many, and a bound on the sum does as well.
    const leastShare =
      search.query.features & (Feature.integers | Feature.rationals | Feature.bitvectors) ? 1 : undefined;
    return takeTurns(search, [cores, swaps, ...optimizer, { ...strides, leastShare }], control);
  }
  // Simplex reaches a rational optimum far sooner than projection does.
  const leads = !search.isWhole && !tools.engines.storesAnswers;
  return takeTurns(search, leads ? [...optimizer, strides] : [strides, ...optimizer], control);
}

/** Optimises the goals in turn, and holds each at its optimum while it works on the later ones. */
export class Optimization {
  private readonly values: ObjectiveValue[] = [];
  private best?: Assignment;
  private search?: Search;

  /** `onBetter` gets each model that is the best so far, with the values that the goals have in it. */
  constructor(
    private readonly tools: SearchTools,
    private readonly constraints: Assertions,
    private readonly goals: readonly Goal[],
    private readonly onBetter?: (model: Assignment, values: ObjectiveValue[]) => void,
  ) {}

  /** A timeout gives `unknown`. After an abort, which rejects, `unfinished` has what was reached. */
  async run(control: Control): Promise<Outcome> {
    try {
      return await this.optimize(control);
    } catch (error) {
      if (!(control.stopped?.reason instanceof TimedOut)) control.throwIfStopped();
      // A score that the solver has rounded is the one thing here that is unsupported.
      const endsSearch =
        error instanceof TimedOut || error instanceof Undecided || (this.best && error instanceof UnsupportedError);
      if (!endsSearch) throw error;
      return this.unfinished((error as Error).message);
    }
  }

  unfinished(reason: string): Outcome {
    const { search, best } = this;
    return {
      status: 'unknown',
      values: [...this.values, ...(search ? [search.goal.valueAt(search.score)] : [])],
      best,
      bound: search?.bound && search.goal.valueAt(search.bound),
      answer: { status: 'unknown', by: 'none', reason, candidate: async () => best },
    };
  }

  private async optimize(control: Control): Promise<Outcome> {
    const { tools, constraints, goals, values } = this;
    let query = constraints.pushing(goals.flatMap(({ ties }) => ties));
    control.keepsOneStack = true;
    const proposed = tools.isDirect && (await optimizersModel(query, goals, tools, control));
    // A solver that knows from its first check that cores will be wanted needs no reset for them.
    control.wantsFailedAssumptions = !proposed && goals.some(({ soft }) => soft !== undefined);
    const optima = goals.length === 1 && control.resourceLimit === undefined ? tools.engine.optima : undefined;
    const known = optima?.recall(query, goals[0].score);
    const given = known ?? proposed;
    const first: Answer = given
      ? { status: 'sat', by: known ? 'memory' : tools.engines.solver.name, model: async () => given }
      : await tools.engine.check(query, control);
    if (first.status === 'unsat' && goals.some(({ excludesNaN }) => excludesNaN)) return this.withNaN(control);
    if (first.status !== 'sat') return { status: first.status, values, answer: first };
    this.take(await first.model(control));
    let status: OptimizationStatus = 'optimal';
    for (const goal of goals) {
      const search = (this.search = new Search(tools.engine, query, goal, this.best!, (model) => this.take(model)));
      const isBest = known !== undefined || (proposed && (await isConfirmed(search, control)));
      status = isBest ? 'optimal' : await maximize(search, tools, control);
      this.search = undefined;
      if (status !== 'unbounded') values.push(goal.valueAt(search.score));
      if (status !== 'optimal') break;
      if (known === undefined) optima?.remember(query, goal.score, search.model);
      query = query.pushing(search.optimality ?? [reaches(goal.score, search.score)]);
    }
    const best = this.best!;
    return { status, values, best, answer: { status: 'sat', by: first.by, model: async () => best } };
  }

  /** No model gives each objective a number, but that is no reason to call the constraints unsatisfiable. */
  private async withNaN(control: Control): Promise<Outcome> {
    const answer = await this.tools.engine.check(this.constraints, control);
    if (answer.status !== 'sat') return { status: answer.status, values: [], answer };
    this.best = await answer.model(control);
    return this.unfinished('an objective is NaN in every model');
  }

  private take(model: Assignment): void {
    this.best = model;
    this.onBetter?.(
      model,
      this.goals.map((goal) => goal.valueAt(scoreIn(model, goal.score))),
    );
  }
}
