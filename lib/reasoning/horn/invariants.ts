import { Assertions } from '../../engines/assertions';
import type { Control } from '../../engines/control';
import type { Engine } from '../../engines/engine';
import type { Term, Variable } from '../../terms/formula';
import { not } from '../../terms/operators/core';
import { renameApart, substitute } from '../../terms/walkers/substitute';
import { foldTerm } from '../../terms/walkers/walk';
import { atomOf, type Atom, type Clause } from './clauses';

/** A formula whose only free symbols are its parameters. */
export interface Definition {
  readonly parameters: readonly Variable[];
  readonly formula: Term;
}

export type Invariants = ReadonlyMap<Variable, Definition>;

function instance({ predicate, args }: Atom, invariants: Invariants): Term {
  const { parameters, formula } = invariants.get(predicate)!;
  return substitute(formula, new Map(parameters.map((parameter, at) => [parameter, args[at]])));
}

/** The term with each predicate replaced by its invariant. */
export function withInvariants(root: Term, invariants: Invariants): Term {
  return foldTerm<Term>(renameApart(root, [...invariants.keys()]), (term, args) => {
    const rebuilt = term.table.rebuild(term, args);
    const atom = atomOf(rebuilt, invariants);
    return atom === undefined ? rebuilt : instance(atom, invariants);
  });
}

/** Checks invariants against each clause with an ordinary query. After an interruption it goes on where it was. */
export class InvariantCheck {
  private readonly unchecked: Set<Clause>;

  constructor(
    private readonly invariants: Invariants,
    clauses: readonly Clause[],
  ) {
    this.unchecked = new Set(clauses);
  }

  /** `'hold'`, or a clause that they break, or `'undecided'`. */
  async run(engine: Engine, control: Control): Promise<'hold' | 'undecided' | Clause> {
    for (const clause of this.unchecked) {
      const { premises, constraint, head } = clause;
      const violation = [constraint, ...premises.map((premise) => instance(premise, this.invariants))];
      if (head !== undefined) violation.push(constraint.table.make(not, instance(head, this.invariants)));
      const { status } = await engine.check(Assertions.none.assuming(violation), control);
      if (status === 'sat') return clause;
      if (status === 'unsat') this.unchecked.delete(clause);
    }
    return this.unchecked.size === 0 ? 'hold' : 'undecided';
  }
}
