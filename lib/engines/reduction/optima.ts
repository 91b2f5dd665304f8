import type { Term } from '../../terms/formula';
import type { Assertions } from '../assertions';
import type { FoundModel } from '../engine';

/** So many queries are kept for each score, if they have no more assertions than this. */
const [mostQueries, mostAssertions] = [8, 10_000];

/** The models that were shown to be best. A symbolic executor asks for the bounds of one address again and again. */
export class KnownOptima {
  private readonly byScore = new WeakMap<Term, { readonly query: Assertions; readonly model: FoundModel }[]>();

  /** A model of the query in which the score is highest. */
  recall(query: Assertions, score: Term): FoundModel | undefined {
    return this.byScore.get(score)?.find((each) => areSame(each.query, query))?.model;
  }

  remember(query: Assertions, score: Term, model: FoundModel): void {
    // A model that needs its solver would keep that in memory.
    if (query.count > mostAssertions || model.askSolver !== undefined) return;
    this.byScore.set(score, [{ query, model }, ...(this.byScore.get(score) ?? [])].slice(0, mostQueries));
  }
}

function areSame(a: Assertions, b: Assertions): boolean {
  if (a.count !== b.count) return false;
  for (; a !== b; a = a.earlier, b = b.earlier) if (a.last !== b.last) return false;
  return true;
}
