// A prover's calls that optimise.
import type { Assertions } from '../engines/assertions';
import type { CallOptions, Timed } from '../engines/control';
import type { Goal, ObjectiveValue } from '../reasoning/optimization/goal';
import { optimizeInOrder, ParetoSearch, type Outcome } from '../reasoning/optimization/optimize';
import { goalOf } from './goals';
import { Model } from './model';
import type { AnyObjective, ObjectiveType, Optima, OptimumByStatus } from './objectives';
import type { ProverState } from './prover-state';

const goalsOf = (state: ProverState, method: string, objectives: readonly AnyObjective[]): Goal[] =>
  state.each(method, objectives, (each) => goalOf(state.services.creator, each, state.assertions.features));

function optimaOf(
  state: ProverState,
  query: Assertions,
  goals: readonly Goal[],
  { status, values, best }: Outcome,
): Optima<ObjectiveValue> {
  const mentioned = query.assuming(goals.flatMap(({ formulas }) => formulas));
  return { status, values, model: best && new Model(state.services.creator, best, mentioned) };
}

export function optimize(
  state: ProverState,
  method: string,
  objectives: readonly AnyObjective[],
  options: Timed<CallOptions>,
): Promise<Optima<ObjectiveValue>> {
  const goals = goalsOf(state, method, objectives);
  return state.solve(method, [], options, async (query, settle, control) => {
    const outcome = await optimizeInOrder(state.toolsFor(options), query, goals, control);
    settle(outcome.answer);
    return optimaOf(state, query, goals, outcome);
  });
}

export const onlyOptimum = <T extends ObjectiveType>({
  status,
  values,
  model,
}: Optima<ObjectiveValue>): OptimumByStatus<T> => ({ status, value: values[0], model }) as OptimumByStatus<T>;

export function paretoFront(
  state: ProverState,
  objectives: readonly AnyObjective[],
  options: Timed<CallOptions>,
): AsyncGenerator<Optima<ObjectiveValue>, void, undefined> {
  state.requireOpen('paretoFront');
  const [query, goals] = [state.assertions, goalsOf(state, 'paretoFront', objectives)];
  const search = new ParetoSearch(query, goals);
  const next = (): Promise<Outcome | undefined> =>
    state.run('paretoFront', options, (control) => search.next(state.toolsFor(options), control));
  return (async function* () {
    for (let point = await next(); point !== undefined; point = await next())
      yield optimaOf(state, query, goals, point);
  })();
}
