import type { Assignment } from '../../terms/evaluation/assignment';
import type { Term } from '../../terms/formula';

/** Puts a query into the theories that a solver has. An `unsat` for the translation holds for the original. */
export interface Translation {
  /** The `Feature` bits that call for it. A query that lacks one of them is left alone. */
  readonly trigger: number;
  translate(assertion: Term): Term;
  /** What must be added to the translated assertions of a query, and how its models are read back. */
  complete(translated: readonly Term[]): Completion;
}

export interface Completion {
  readonly axioms?: Term;
  /** Whether a model of the translation always gives one of the original. If not, each is checked by evaluation. */
  readonly isExact: boolean;
  restore(model: Assignment): Assignment;
}
