import type { Assertions } from '../engines/assertions';
import type { AnswerOf } from '../engines/engine';
import { ProverStateError } from '../errors';
import type { FormulaCreator } from '../managers/formula-creator';
import type { SearchTools } from '../reasoning/optimization/search';
import { goalsOf } from './goals';
import type { AnyObjective } from './objectives';

interface Entry {
  readonly objective: AnyObjective;
  readonly level: number;
  stands: boolean;
}

/**
 * In Z3's API, `maximize` only states an objective, and `check` optimises. A program in that style calls `check` while
 * `maximize` is pending. Such an objective stands until its level is popped, and the models of checks are optimal in it.
 */
export class StandingObjectives {
  private readonly entries = new Set<Entry>();

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  watch(objective: AnyObjective, level: number, call: Promise<unknown>): void {
    const entry = { objective, level, stands: false };
    this.entries.add(entry);
    call.then(
      () => entry.stands || this.entries.delete(entry),
      () => this.entries.delete(entry),
    );
  }

  popTo(level: number): void {
    if (this.isEmpty) return;
    for (const entry of this.entries) if (entry.level > level) this.entries.delete(entry);
  }

  /** For a `check` that is being called: the objectives that it is to heed, in the order of their calls. */
  adopt(): AnyObjective[] {
    return Array.from(this.entries, (entry) => ((entry.stands = true), entry.objective));
  }
}

/** The answer with a model that is optimal. The search for it starts only when a value is asked for. */
export function withOptimalModel(
  { by, labels }: AnswerOf<'sat'>,
  objectives: readonly AnyObjective[],
  query: Assertions,
  creator: FormulaCreator,
  tools: SearchTools,
): AnswerOf<'sat'> {
  return {
    status: 'sat',
    by,
    labels,
    async model(control) {
      const { Optimization } =
        require('../reasoning/optimization/optimize') as typeof import('../reasoning/optimization/optimize');
      const { answer } = await new Optimization(tools, query, goalsOf(creator, objectives, query.features)).run(
        control,
      );
      if (answer.status === 'sat') return answer.model(control);
      throw new ProverStateError(
        `prover.check was called while maximize or minimize was pending, and no optimal model was found${answer.status === 'unknown' ? ` (${answer.reason})` : ''}. ` +
          'Write const { status, value, model } = await prover.maximize(term), which also gives the best model so far.',
      );
    },
  };
}
