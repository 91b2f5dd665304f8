import { Assertions } from '../../engines/assertions';
import type { Control } from '../../engines/control';
import type { Engine } from '../../engines/engine';
import { runRecursion, type Recursion } from '../../terms/walkers/recursion';
import type { Variable } from '../../terms/formula';
import { and } from '../../terms/operators/core';
import type { Atom, Clause } from './clauses';
import type { Hint } from './replies';
import type { HornSystem } from './spacer';
import { Unfolding, type Step } from './unfolding';

/** Each step that the last one rests on, after its premises. */
function inOrder(last: Step): Step[] {
  const steps = new Set<Step>();
  function* add(step: Step): Recursion<void> {
    for (const premise of step.premises) if (!steps.has(premise)) yield add(premise);
    steps.add(step);
  }
  runRecursion(add(last));
  return [...steps];
}

/**
 * Builds a derivation from the user's own clauses with ordinary queries. Z3's refutation only says which facts to aim
 * for, because it is about clauses that Z3 has rewritten. After an interruption this goes on where it was.
 */
export class DerivationSearch {
  private readonly byHead = new Map<Variable | undefined, Clause[]>();
  /** For each hint, the step that derives its fact, or else the steps that stand for its premises. */
  private readonly reached = new Map<Hint, readonly Step[]>();

  constructor(
    private readonly hints: readonly Hint[],
    private readonly system: HornSystem,
  ) {
    for (const clause of system.clauses) {
      const predicate = clause.head?.predicate;
      if (!this.byHead.get(predicate)?.push(clause)) this.byHead.set(predicate, [clause]);
    }
  }

  /** The steps of a derivation that ends in a contradiction, or that there is none, or that this is not known. */
  async run(engine: Engine, control: Control): Promise<Step[] | 'none' | 'undecided'> {
    let latest: readonly Step[] = [];
    for (const hint of this.hints) {
      if (!this.reached.has(hint)) {
        const known = [...new Set(hint.premises.flatMap((premise) => this.reached.get(premise)!))];
        // Between two facts of Z3 lie the predicates that it has inlined, each at most once.
        const step = hint.fact && (await this.derive(hint.fact, known, this.system.predicates.size, engine, control));
        this.reached.set(hint, typeof step === 'object' ? [step] : known);
      }
      latest = this.reached.get(hint)!;
    }
    const last = await this.derive(undefined, latest, Infinity, engine, control);
    return typeof last === 'object' ? inOrder(last) : last;
  }

  private async derive(
    goal: Atom | undefined,
    known: readonly Step[],
    enoughDepth: number,
    engine: Engine,
    control: Control,
  ): Promise<Step | 'none' | 'undecided'> {
    const table = this.system.clauses[0]?.rule.table;
    if (table === undefined) return 'none';
    for (let depth = 1; ; depth *= 2) {
      const unfolding = new Unfolding(table, this.byHead, known, goal, depth);
      const answer = await engine.check(Assertions.none.assuming([table.apply(and, unfolding.constraints)]), control);
      if (answer.status === 'sat') return unfolding.derivationIn(await answer.model(control));
      if (answer.status === 'unsat' && !unfolding.isCut) return 'none';
      if (answer.status === 'unknown' || unfolding.isFull || depth >= enoughDepth) return 'undecided';
    }
  }
}
