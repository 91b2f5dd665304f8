import { UnsupportedError } from '../../errors';
import type { Assignment } from '../../terms/evaluation/assignment';
import type { Rational } from '../../terms/values/rational';
import type { Assertions } from '../../engines/assertions';
import { TimedOut, type Control } from '../../engines/control';
import type { Answer } from '../../engines/engine';
import type { SolvingTools } from '../extra-commands';
import type { Goal } from './goal';
import { proposedScore } from './solver-optimum';
import { reaches, Search, Undecided } from './search';
import type { OptimizationStatus } from './status';

export interface Outcome {
  readonly status: OptimizationStatus;
  readonly values: (bigint | Rational)[];
  readonly best?: Assignment;
  /** What the prover's later calls take as the last answer. */
  readonly answer: Answer;
}

/** Optimises the goals in turn, and holds each at its optimum while it works on the later ones. */
export async function optimizeInOrder(
  { solver, engine, nativeBudget }: SolvingTools,
  constraints: Assertions,
  goals: readonly Goal[],
  control: Control,
): Promise<Outcome> {
  let query = constraints.assuming(goals.flatMap(({ ties }) => ties));
  const values: (bigint | Rational)[] = [];
  let best: Assignment | undefined;
  try {
    const first = await engine.check(query, control);
    if (first.status !== 'sat') return { status: first.status, values, answer: first };
    best = await first.model(control);
    let status: OptimizationStatus = 'optimal';
    for (const goal of goals) {
      const search: Search = new Search(engine, query, goal, best, control);
      try {
        status = await search.run(await proposedScore(solver, query, goal, nativeBudget, control));
      } finally {
        best = search.model;
        if (status !== 'unbounded') values.push(goal.valueAt(search.score));
      }
      if (status !== 'optimal') break;
      query = query.assuming([reaches(goal.score, search.score)]);
    }
    return { status, values, best, answer: { status: 'sat', model: async () => best! } };
  } catch (error) {
    // An irrational score is the one thing here that is unsupported.
    const endsSearch =
      error instanceof TimedOut || error instanceof Undecided || (best && error instanceof UnsupportedError);
    if (!endsSearch) throw error;
    return { status: 'unknown', values, best, answer: { status: 'unknown', reason: (error as Error).message } };
  }
}
