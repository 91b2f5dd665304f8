// Propagation-based local search, after Niemetz, Preiner and Biere. It can only ever find a model.
import { attempt, PolysmtError, unless } from '../../errors';
import { Assignment } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import { WantedElement, type Wanted } from '../../terms/inversion';
import { ArrayValue, type OpaqueValue, type Value } from '../../terms/values/value';
import { Backoff } from '../backoff';
import type { Group } from './partition';
import { Propagation, type Move } from './propagation';
import { SeededChoices } from './seeded-choices';

const repairable =
  Feature.bitvectors |
  Feature.integers |
  Feature.arrays |
  Feature.constantArrays |
  Feature.functions |
  Feature.symbols |
  Feature.derived;

const mostMoves = 32;
/** The nodes that it may evaluate: this many, and those of the group a few times over. */
const spareWork = 2000;
const passes = 6;
/** It runs without a break, so a larger group would hold up a timeout. */
const largestGroup = 50_000;

/** One search, from the values of one model. */
class Search {
  work = 0;
  /** How often each assertion has been false. */
  private readonly failures = new Map<Term, number>();
  /** How much harm changing each variable has done. */
  private readonly blame = new Map<Term, number>();
  private readonly variables: readonly Variable[];
  private readonly newVariables: ReadonlySet<Term>;
  private readonly values = new Map<Variable, Value | OpaqueValue>();
  private readonly model = new Assignment(this.values);
  /** Those that were false last come first, since they are the likeliest to be false again. */
  private readonly assertions: Term[];

  constructor(
    private readonly group: Group,
    start: Assignment | undefined,
    private readonly choices: SeededChoices,
  ) {
    this.assertions = group.assertions.terms().reverse();
    this.newVariables = new Set(group.newVariables);
    this.variables = group.variables();
    for (const variable of this.variables) {
      const value = start?.values.get(variable);
      if (value !== undefined) this.values.set(variable, value);
    }
  }

  /** The assertions that have been false. When the search fails, they are often unsatisfiable by themselves. */
  get suspects(): Term[] {
    return [...this.failures.keys()];
  }

  run(budget: number): Assignment | undefined {
    const { assertions, blame, choices, failures, model } = this;
    let move: Move | undefined;
    for (let moves = 0; ; moves++) {
      const evaluator = new Evaluator(model);
      const at = assertions.findIndex((assertion) => evaluator.evaluate(assertion) !== true);
      this.work += evaluator.size;
      if (at < 0) return this.complete();
      const [assertion] = assertions.splice(at, 1);
      assertions.unshift(assertion);
      failures.set(assertion, (failures.get(assertion) ?? 0) + 1);
      if (moves === mostMoves || this.work > Math.min(budget, spareWork + passes * this.group.nodes)) return undefined;
      for (const [variable] of move?.changes ?? []) blame.set(variable, (blame.get(variable) ?? 0) + (at > 0 ? 3 : 1));
      // The least change is the likeliest to leave the other assertions true, until it leads in a circle.
      choices.strays = failures.get(assertion)! > 1 && choices.below(failures.get(assertion)!) > 0;
      const propagation = new Propagation(evaluator, choices, (variable) => this.costOf(variable));
      move = propagation.moveTo(assertion, true);
      this.work += propagation.steps;
      for (const [variable, wanted] of move?.changes ?? [])
        this.values.set(variable, this.granted(wanted, model.valueOf(variable)));
    }
  }

  /** A variable that only the newest assertion has can break no other. */
  private costOf(variable: Variable): number {
    const chance = this.choices.strays ? this.choices.below(4) : 0;
    return (this.blame.get(variable) ?? 0) + (this.newVariables.has(variable) ? 0 : 1) + chance;
  }

  private granted(wanted: Wanted, present: Value): Value {
    if (!(wanted instanceof WantedElement)) return wanted;
    const array = present as ArrayValue;
    // A copy, since an array keeps all the arrays that it was written from.
    const { entries, type, defaultValue } = array;
    this.work += entries.length;
    const copy = entries.reduce(
      (all, [index, element]) => all.written(index, element),
      new ArrayValue(type, defaultValue),
    );
    return copy.written(wanted.index, this.granted(wanted.element, array.at(wanted.index)));
  }

  /** A model names each of its variables, also one that has kept its type's default. */
  private complete(): Assignment {
    for (const variable of this.variables)
      if (!this.values.has(variable)) this.values.set(variable, this.model.valueOf(variable));
    return this.model;
  }
}

/** Changes a model that nearly fits until it does. One serves all the provers of a context. */
export class ModelRepair {
  /** It waits for the solver's first model, so that a single query costs nothing and a broken solver shows at once. */
  isAwake = false;
  /** How many nodes it has evaluated in all. */
  work = 0;
  private readonly backoff = new Backoff(24, 6);
  private readonly choices: SeededChoices;

  constructor(seed = 0) {
    this.choices = new SeededChoices(seed);
  }

  /** A model under which every assertion of the group has been evaluated to true, or else what it failed on. */
  attempt(
    group: Group,
    budget: number,
    start?: Assignment,
  ): { readonly model?: Assignment; readonly suspects?: Term[] } {
    const fits = !(group.assertions.features & ~repairable) && group.nodes <= Math.min(largestGroup, budget);
    if (!this.isAwake || !fits || this.backoff.skips()) return {};
    const search = new Search(group, start, this.choices);
    const model = attempt(() => search.run(budget), unless(PolysmtError));
    this.work += search.work + group.assertions.count;
    this.backoff.record(model !== undefined);
    if (model !== undefined) return { model };
    // Asking about them disturbs the solver's stack, which matters unless repair leaves the solver little to do.
    return this.backoff.isPaying ? { suspects: search.suspects } : {};
  }
}
