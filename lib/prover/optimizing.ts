// A prover's calls that optimise.
import type { Assertions } from '../engines/assertions';
import type { Control, Timed } from '../engines/control';
import { FormulaError, messageOf } from '../errors';
import { betterThan, type Goal, type ObjectiveValue } from '../reasoning/optimization/goal';
import { Optimization, type Outcome } from '../reasoning/optimization/optimize';
import type { Assignment } from '../terms/evaluation/assignment';
import { shown } from '../terms/values/plain';
import { goalsOf } from './goals';
import { Model } from './model';
import type {
  AnyObjective,
  EachOptimumOptions,
  Improvements,
  ObjectiveType,
  Optima,
  OptimaOptions,
  OptimumByStatus,
  OptimumOptions,
  SearchOptions,
} from './objectives';
import type { ProverState } from './prover-state';

type Result = Optima<ObjectiveValue>;
type Listener = (improvement: Improvements<ObjectiveValue>) => void;

/** One call's objectives, on the stack as it stood at the call. */
class Task {
  readonly query: Assertions;
  readonly goals: readonly Goal[];
  /** What the call had reached when it failed, if it had a model by then. */
  partial?: Result;
  private latest?: { readonly assignment: Assignment; readonly model: Model };

  constructor(
    private readonly state: ProverState,
    private readonly method: string,
    objectives: readonly AnyObjective[],
    private readonly options: Timed<OptimaOptions<never>>,
  ) {
    const { creator } = state.services;
    const given = state.each(method, objectives, (objective) => objective);
    this.query = state.assuming(method, options?.assumptions);
    this.goals = creator.within(`prover.${method}`, () => goalsOf(creator, given, this.query.features));
    if (typeof (options?.onImprove ?? Function) !== 'function')
      throw new FormulaError(`prover.${method}: onImprove must be a function, not ${shown(options.onImprove)}.`);
  }

  /** Queues the search. Its outcome becomes the prover's last answer. */
  solve(listener?: Listener): Promise<Result> {
    return this.state.solve(this.method, this.query, this.options, async (settle, control) => {
      const outcome = await this.search(this.query, control, listener);
      settle(outcome.answer).isOptimum = true;
      return this.resultOf(outcome);
    });
  }

  async search(query: Assertions, control: Control, listener?: Listener): Promise<Outcome> {
    const report = (assignment: Assignment, values: ObjectiveValue[]): void => {
      try {
        listener!({ values, model: this.modelOf(assignment) });
      } catch (error) {
        control.stop(error);
      }
      // The listener may have aborted, and the search may need no further check that would notice.
      control.throwIfStopped();
    };
    const optimization = new Optimization(this.state.toolsFor(this.options), query, this.goals, listener && report);
    try {
      return await optimization.run(control);
    } catch (error) {
      const outcome = optimization.unfinished(messageOf(error));
      this.partial = outcome.best && this.resultOf(outcome);
      throw error;
    }
  }

  resultOf({ status, values, best, bound, answer }: Outcome): Result {
    const result = { status, values, model: best && this.modelOf(best) };
    return answer.status === 'unknown' ? { ...result, bound, reason: answer.reason } : result;
  }

  private modelOf(assignment: Assignment): Model {
    if (this.latest?.assignment !== assignment) {
      const mentioned = this.query.assuming(this.goals.flatMap(({ formulas }) => formulas));
      this.latest = { assignment, model: new Model(this.state.services, assignment, mentioned) };
    }
    return this.latest.model;
  }
}

/** The error of an abort is the signal's own reason, so the best result so far goes onto that object. */
function rethrowWith(error: unknown, best: unknown): never {
  if (best !== undefined && typeof error === 'object' && error !== null)
    Reflect.defineProperty(error, 'best', { value: best, configurable: true, writable: true });
  throw error;
}

const onlyOptimum = <T extends ObjectiveType>({ status, values, ...rest }: Result): OptimumByStatus<T> =>
  ({ status, value: values[0], ...rest }) as OptimumByStatus<T>;

export function optimize(
  state: ProverState,
  objectives: readonly AnyObjective[],
  options: Timed<OptimaOptions<ObjectiveValue>>,
): Promise<Result> {
  const task = new Task(state, 'optimize', objectives, options);
  const listener: Listener | undefined = options?.onImprove && ((improvement) => options.onImprove!(improvement));
  return task.solve(listener ?? undefined).catch((error) => rethrowWith(error, task.partial));
}

export function extremum<T extends ObjectiveType>(
  state: ProverState,
  method: 'maximize' | 'minimize',
  term: unknown,
  options: Timed<OptimumOptions<T>>,
): Promise<OptimumByStatus<T>> {
  const objective = { [method]: term, signed: options?.signed } as unknown as AnyObjective;
  const task = new Task(state, method, [objective], options as SearchOptions);
  const listener: Listener = ({ values, model }) => options.onImprove!({ value: values[0] as never, model });
  const solving = task.solve(options?.onImprove ? listener : undefined);
  if (task.query === state.assertions) state.standingObjectives.watch(objective, state.levels.length, solving);
  return solving.then(onlyOptimum<T>, (error) => rethrowWith(error, task.partial && onlyOptimum(task.partial)));
}

export async function optimizeEach(
  state: ProverState,
  objectives: readonly AnyObjective[],
  options: Timed<EachOptimumOptions>,
): Promise<OptimumByStatus<ObjectiveType>[]> {
  const tasks = state
    .each('optimizeEach', objectives, (objective) => objective)
    .map((objective) => new Task(state, 'optimizeEach', [objective], options as SearchOptions));
  const results: Result[] = [];
  const solving = tasks.map(async (task, index) => {
    const listener: Listener = ({ values, model }) => options.onImprove!({ value: values[0], model }, index);
    results[index] = await task.solve(options?.onImprove ? listener : undefined);
  });
  const ends = await Promise.allSettled(solving);
  const failure = ends.find((end) => end.status === 'rejected');
  if (failure === undefined) return results.map(onlyOptimum);
  const reached = tasks.map(({ partial }, at): Result => results[at] ?? partial ?? { status: 'unknown', values: [] });
  return rethrowWith(failure.reason, reached.some(({ model }) => model) ? reached.map(onlyOptimum) : undefined);
}

export function paretoFront(
  state: ProverState,
  objectives: readonly AnyObjective[],
  options: Timed<SearchOptions>,
): AsyncGenerator<Result, void, undefined> {
  state.requireOpen('paretoFront');
  const task = new Task(state, 'paretoFront', objectives, options);
  return (async function* () {
    // Among the points that no earlier one beats, the best in the order of the goals is beaten by none.
    for (let { query } = task; ;) {
      const point = await state
        .run('paretoFront', options, (control) => task.search(query, control))
        .catch((error) => rethrowWith(error, task.partial));
      if (point.status === 'unsat') return;
      const isLast = point.status !== 'optimal' || task.goals.length === 0;
      if (!isLast) query = query.with(betterThan(task.goals, point.values), task.query.level + 1);
      yield task.resultOf(point);
      if (isLast) return;
    }
  })();
}
