// What is known about a model besides its values.
import type { Assignment } from '../terms/evaluation/assignment';
import type { Term } from '../terms/formula';
import type { OpaqueValue, Value } from '../terms/values/value';
import type { Control } from './control';
import type { AnswerOf } from './engine';

/** Asks the solver that gave a model for a term's value in it. It gives nothing once that solver has moved on. */
export type Oracle = (term: Term, control: Control) => Promise<Value | OpaqueValue | undefined>;

export const oracles = new WeakMap<Assignment, Oracle>();

/** For an error that says that a solver's model is false, that model. */
export const falseModels = new WeakMap<object, Assignment>();

/** The model of an answer, for a check that has more to say about a false one than that it is false. */
export function modelEvenIfFalse(answer: AnswerOf<'sat'>, control: Control): Promise<Assignment> {
  return answer.model(control).catch((error) => falseModels.get(error) ?? Promise.reject(error));
}
