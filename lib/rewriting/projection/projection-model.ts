import { Evaluator, type Interpretation } from '../../terms/evaluation/evaluator';
import { isVariable, type Term, type Variable } from '../../terms/formula';
import { keyOf, type Value } from '../../terms/values/value';
import { foldTerm } from '../../terms/walkers/walk';

/** What guides one projection: a model, and which symbols stay. All others are local, and are to be eliminated. */
export class ProjectionModel {
  private readonly added = new Map<Term, Value>();
  private readonly locality = new Map<Term, boolean>();
  private readonly evaluator: Evaluator;

  constructor(
    model: Interpretation,
    private readonly kept: ReadonlySet<Term>,
  ) {
    this.evaluator = new Evaluator({
      valueOf: (variable) => this.added.get(variable) ?? model.valueOf(variable),
      openValue: (term, operands) => model.openValue(term, operands),
    });
  }

  valueOf(term: Term): Value {
    return this.evaluator.evaluate(term);
  }

  agree(a: Term, b: Term): boolean {
    return keyOf(this.valueOf(a)) === keyOf(this.valueOf(b));
  }

  /** Extends the model by a variable that it does not know. */
  assign(variable: Variable, value: Value): Variable {
    this.added.set(variable, value);
    return variable;
  }

  /** A new local variable with the value of the term. */
  nameFor(term: Term): Variable {
    return this.assign(term.table.freshVariable('local', term.type), this.valueOf(term));
  }

  hasLocals(root: Term): boolean {
    const combine = (term: Term, parts: boolean[]): boolean =>
      isVariable(term) ? !this.kept.has(term) : parts.includes(true);
    return this.locality.get(root) ?? foldTerm(root, combine, this.locality);
  }
}
