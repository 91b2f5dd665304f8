import { UnsupportedError } from '../../errors';
import { truthOf, type Assignment } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import { isConstant, isVariable, type Term, type Variable } from '../../terms/formula';
import { ifThenElse } from '../../terms/operators/core';
import { FunctionValue, keyOf, keyOfList, OpaqueValue, type Value } from '../../terms/values/value';
import type { Assertions } from '../assertions';

/** What these depend on is more than their operands, so they are evaluated anew for each model. */
const untracked = Feature.binders | Feature.open | Feature.separation | Feature.extensions;
/** It starts afresh once it has noted this many dependencies beyond a few times those of a whole query. */
const spareDependencies = 10_000;

/** A key that two values share only when they are equal. One that cannot be compared has a key of its own. */
function comparable(value: Value | OpaqueValue | undefined): unknown {
  if (typeof value === 'boolean' || typeof value === 'bigint') return value;
  if (value === undefined || value instanceof OpaqueValue) return Symbol();
  try {
    if (!(value instanceof FunctionValue)) return keyOf(value);
    return value.defaultValue === undefined
      ? Symbol()
      : keyOfList([value.defaultValue, ...value.entries.flatMap(([args, result]) => [...args, result])]);
  } catch (error) {
    if (error instanceof UnsupportedError) return Symbol();
    throw error;
  }
}

/** An evaluator that moves from one model to the next, and forgets only what rests on a changed value. */
class TrackingEvaluator extends Evaluator {
  dependencies = 0;
  private readonly dependents = new Map<Term, Term[]>();
  private readonly keys = new Map<Variable, unknown>();

  constructor(private readonly current: { model: Assignment }) {
    super({
      valueOf: (variable) => current.model.valueOf(variable),
      openValue: (term, operands) => current.model.openValue(term, operands),
      openPointsAreFree: current.model.openPointsAreFree,
    });
  }

  /** Gives the terms whose values it has forgotten. */
  moveTo(model: Assignment): Term[] {
    this.current.model = model;
    const forgotten: Term[] = [];
    this.keys.forEach((key, variable) => {
      if (key !== comparable(model.values.get(variable)) && this.keys.delete(variable)) forgotten.push(variable);
    });
    for (const term of forgotten) {
      for (const dependent of this.dependents.get(term) ?? [])
        if (this.known.delete(dependent)) forgotten.push(dependent);
      this.dependents.delete(term);
    }
    return forgotten;
  }

  override evaluate(root: Term): Value {
    this.note(root);
    return super.evaluate(root);
  }

  protected override combine(term: Term, values: Value[], operands: readonly Term[]): Value {
    // An operand that was not needed cannot change the value. An `ite` needs the first and one other.
    const needed = term.op === ifThenElse ? operands.length : values.length;
    for (let at = 0; at < needed; at++) {
      const arg = operands[at];
      if (isConstant(arg)) continue;
      this.note(arg);
      if (this.dependents.get(arg)?.push(term) === undefined) this.dependents.set(arg, [term]);
      this.dependencies++;
    }
    return super.combine(term, values, operands);
  }

  private note(term: Term): void {
    if (isVariable(term) && !this.keys.has(term)) this.keys.set(term, comparable(this.current.model.values.get(term)));
  }
}

/** Evaluates the models of one solver against their queries, at a cost that follows what changed since the last. */
export class ModelChecker {
  private evaluator?: TrackingEvaluator;
  private mostDependencies = 0;
  private openPointsAreFree = true;
  /** The last query, as each beginning of its list. */
  private readonly checked: Assertions[] = [];
  private readonly asserted = new Map<Term, Assertions>();
  /** The assertions that the next model is checked against whatever it changes. */
  private readonly unsettled = new Set<Term>();

  /** An assertion that the model makes false. What the evaluator cannot judge counts neither for it nor against it. */
  falsified(model: Assignment, query: Assertions): Term | undefined {
    const { checked, asserted, unsettled } = this;
    const isStale =
      this.evaluator === undefined ||
      this.evaluator.dependencies > this.mostDependencies ||
      this.openPointsAreFree !== model.openPointsAreFree;
    const { known, added } = query.since((list) => !isStale && checked[list.count - 1] === list);
    for (const list of checked.splice(known.count)) {
      if (asserted.get(list.last) === list && asserted.delete(list.last)) unsettled.delete(list.last);
    }
    for (const list of added) {
      checked.push(list);
      if (!asserted.has(list.last) && asserted.set(list.last, list)) unsettled.add(list.last);
    }
    if (isStale) this.evaluator = new TrackingEvaluator({ model });
    const evaluator = this.evaluator!;
    for (const term of evaluator.moveTo(model)) if (asserted.has(term)) unsettled.add(term);
    const forThisModel = new Evaluator(model);
    let falsified: Term | undefined;
    for (const term of unsettled) {
      const holds = truthOf(term.features & untracked ? forThisModel : evaluator, term);
      if (holds === false) falsified ??= term;
      else if (holds && !(term.features & untracked)) unsettled.delete(term);
    }
    if (isStale) this.mostDependencies = 4 * evaluator.dependencies + spareDependencies;
    this.openPointsAreFree = model.openPointsAreFree;
    return falsified;
  }
}
