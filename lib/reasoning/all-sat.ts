import { FormulaError, SolverError } from '../errors';
import { Evaluator } from '../terms/evaluation/evaluator';
import { Feature } from '../terms/features';
import type { Term } from '../terms/formula';
import { and, equal, not } from '../terms/operators/core';
import type { TermTable } from '../terms/table';
import { hasLiterals } from '../terms/types';
import { termOfValue } from '../terms/value-terms';
import { keyOfList, type Value } from '../terms/values/value';
import type { Assertions } from '../engines/assertions';
import type { Control } from '../engines/control';
import type { Engine } from '../engines/engine';
import { observable } from './observable';

/** Finds the assignments to some terms one by one. It blocks each in a query of its own, never on a prover's stack. */
export class AssignmentEnumerator {
  private readonly terms: readonly Term[];
  private readonly level: number;
  private readonly found = new Set<string>();
  private query: Assertions;

  constructor(
    private readonly table: TermTable,
    constraints: Assertions,
    terms: readonly Term[],
  ) {
    for (const term of terms) {
      if (
        term.type.kind === 'regex' ||
        term.type.kind === 'function' ||
        term.type.features & Feature.uninterpretedSorts
      )
        throw new FormulaError(`the values of ${term} cannot be listed, because type ${term.type} has no literals.`);
    }
    const observables = terms.map(observable);
    this.terms = observables.map(({ observed }) => observed);
    this.level = constraints.level + 1;
    this.query = constraints.assuming(observables.flatMap(({ ties }) => ties));
  }

  /** The next assignment, or nothing after the last. */
  async next(engine: Engine, control: Control): Promise<Value[] | undefined> {
    const { table, terms } = this;
    const answer = await engine.check(this.query, control);
    if (answer.status === 'unsat') return undefined;
    if (answer.status === 'unknown') {
      throw new SolverError(
        `prover.allSat: there may be more assignments, but the answer is unknown (${answer.reason}).`,
      );
    }
    const isPlain = terms.every(({ type }) => hasLiterals(type));
    let values = isPlain ? await answer.values?.(terms, control) : undefined;
    // Single values are not checked. Where they repeat a row the solver is wrong, and its model is checked.
    if (values === undefined || this.found.has(keyOfList(values))) {
      const evaluator = new Evaluator(await answer.model(control));
      values = terms.map((term) => evaluator.evaluate(term));
    }
    if (isPlain) this.found.add(keyOfList(values));
    const hasValue = (term: Term, at: number): Term => {
      if (term.type.kind === 'boolean') return values[at] ? term : table.make(not, term);
      return table.make(equal, term, termOfValue(table, term.type, values[at]));
    };
    this.query = this.query.with(table.make(not, table.apply(and, terms.map(hasValue))), this.level);
    return values;
  }
}
