// A solver puts in a variable that an equation fixes before it builds any circuit. The lowering does so too.
import { isConstant, isVariable, type Term } from '../../../terms/formula';
import { and, equal } from '../../../terms/operators/core';
import { junctionParts } from '../../../terms/walkers/logic';
import { freeSymbols, rewriteTerm } from '../../../terms/walkers/walk';
import { isScalar } from './scalars';
import { hasFloats } from './size';

/** Some assertions with each float or mode that an equation fixes put into what follows. The equation itself stays. */
export class Pinning {
  /** One for each assertion. It depends on those before it alone, so a query that grows keeps its beginning. */
  readonly results: readonly Term[];
  private readonly known = new Map<Term, Term>();
  /** The assertion that fixes each variable. */
  private readonly sources = new Map<Term, Term>();

  constructor(private readonly assertions: readonly Term[]) {
    this.results = assertions.map((assertion) => {
      if (!hasFloats(assertion)) return assertion;
      const parts = junctionParts([assertion], and);
      const results = parts.map((part) => this.pinned(part, assertion));
      return results.every((result, at) => result === parts[at]) ? assertion : assertion.table.apply(and, results);
    });
  }

  /** The assertions that some of the results follow from. */
  originsOf(results: readonly Term[]): Term[] {
    const wanted = new Set(results);
    const origins = new Set(this.assertions.filter((_, at) => wanted.delete(this.results[at])));
    const changed = new Set(this.assertions.filter((assertion, at) => assertion !== this.results[at]));
    for (const origin of origins) {
      if (!changed.has(origin)) continue;
      for (const symbol of freeSymbols([origin])) origins.add(this.sources.get(symbol) ?? origin);
    }
    return this.assertions.filter((assertion) => origins.delete(assertion));
  }

  private pinned(part: Term, assertion: Term): Term {
    // Under a binder the same variable may be another.
    const enters = (term: Term): boolean => hasFloats(term) && term.op.binds === 0;
    const result = this.sources.size === 0 ? part : rewriteTerm(part, enters, (term) => term, this.known);
    const [variable, value] =
      result.op === equal && isConstant(result.args[0]) ? result.args.toReversed() : result.args;
    if (result.op === equal && isVariable(variable) && isScalar(variable.type) && isConstant(value)) {
      if (this.sources.has(variable)) return result;
      this.sources.set(variable, assertion);
      this.known.set(variable, value);
    }
    return result;
  }
}
