import { PolysmtError } from '../../errors';
import type { Assignment } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import type { Term } from '../../terms/formula';
import type { Assertions } from '../assertions';
import { BoundedSet } from './bounded-set';
import { KnownOptima } from './optima';
import type { Group, Partition, Satisfied } from './partition';

const mostAnswers = 4096;
const mostNodes = 400_000;
const mostModels = 128;
const modelsTried = 8;
/** An unsatisfiable set is found through this many of its newest members. */
const watchedMembers = 16;

interface SatisfiedSet {
  readonly assertions: Assertions;
  readonly hash: number;
  readonly satisfied: Satisfied;
}

/** A recent model, with what has been evaluated under it. */
class Candidate {
  private evaluator?: Evaluator;
  private holds?: WeakSet<Assertions>;

  constructor(
    readonly model: Assignment,
    private readonly effort: { work: number },
  ) {}

  /** Evaluates every assertion, even those that a solver has vouched for. The newest is the likeliest to fail. */
  satisfies({ assertions, nodes }: Group): boolean {
    if (this.evaluator === undefined || this.evaluator.size > 2 * nodes + 1000)
      this.evaluator = new Evaluator(this.model);
    const known = this.evaluator.size;
    try {
      for (let list = assertions; list.count > 0 && !this.holds?.has(list); list = list.earlier) {
        this.effort.work++;
        if (!this.evaluator.evaluate(list.last)) return false;
      }
    } catch (error) {
      if (error instanceof PolysmtError) return false;
      throw error;
    } finally {
      this.effort.work += this.evaluator.size - known;
    }
    (this.holds ??= new WeakSet()).add(assertions);
    return true;
  }
}

function newestOf(assertions: Assertions, count: number): Term[] {
  return assertions.since((list) => list.count <= assertions.count - count).added.map(({ last }) => last);
}

function everyOne(assertions: Assertions, holds: (term: Term) => boolean): boolean {
  return assertions.since((list) => !holds(list.last)).known.count === 0;
}

/** What the provers of one context have learned. All of it is bounded, and none of it is trusted on a hash alone. */
export class AnswerMemory {
  readonly optima = new KnownOptima();
  private readonly satisfiable = new Map<number, SatisfiedSet>();
  private readonly unsatisfiable = new Map<Term, Set<Assertions>>();
  /** The newest first. */
  private readonly candidates: Candidate[] = [];
  private valuesHeld = 0;
  /** How many nodes it has evaluated in all. */
  work = 0;

  private readonly satisfiableBound = new BoundedSet<SatisfiedSet>(mostAnswers, mostNodes, (entry) => {
    if (this.satisfiable.get(entry.hash) === entry) this.satisfiable.delete(entry.hash);
  });

  private readonly unsatisfiableBound = new BoundedSet<Assertions>(mostAnswers, mostNodes, (assertions) => {
    for (const term of newestOf(assertions, watchedMembers)) {
      const sets = this.unsatisfiable.get(term);
      if (sets?.delete(assertions) && sets.size === 0) this.unsatisfiable.delete(term);
    }
  });

  rememberSatisfiable({ assertions, hash, nodes }: Group, satisfied: Satisfied): void {
    const entry = { assertions, hash, satisfied };
    this.satisfiable.set(hash, entry);
    this.satisfiableBound.add(entry, nodes);
  }

  rememberUnsatisfiable(assertions: Assertions, nodes: number): void {
    for (const term of newestOf(assertions, watchedMembers)) {
      this.unsatisfiable.set(term, (this.unsatisfiable.get(term) ?? new Set<Assertions>()).add(assertions));
    }
    this.unsatisfiableBound.add(assertions, nodes);
  }

  rememberModel(model: Assignment): Candidate {
    const candidate = new Candidate(model, this);
    const { candidates } = this;
    candidates.unshift(candidate);
    this.valuesHeld += model.values.size;
    while (candidates.length > mostModels || (this.valuesHeld > mostNodes / 4 && candidates.length > 1)) {
      this.valuesHeld -= candidates.pop()!.model.values.size;
    }
    return candidate;
  }

  /** A remembered unsatisfiable set that the query holds, looked for through what is new in the group. */
  conflictIn(group: Group, query: Partition): Assertions | undefined {
    if (this.unsatisfiable.size === 0) return undefined;
    const settled = group.parts[0]?.satisfied ? group.parts[0].assertions.count : 0;
    for (const term of newestOf(group.assertions, group.assertions.count - settled)) {
      for (const assertions of this.unsatisfiable.get(term) ?? []) {
        if (!everyOne(assertions, (member) => query.has(member))) continue;
        this.unsatisfiableBound.touch(assertions);
        return assertions;
      }
    }
    return undefined;
  }

  /** That the group is satisfiable, when the same assertions were before. */
  recall(group: Group, query: Partition): Satisfied | undefined {
    const entry = this.satisfiable.get(group.hash);
    if (entry?.assertions.count !== group.assertions.count) return undefined;
    // An assertion without symbols is a group of its own.
    const belongs = (term: Term): boolean =>
      term === group.assertions.last || (query.has(term) && query.groupOf(term) === group);
    if (!everyOne(entry.assertions, belongs)) return undefined;
    this.satisfiableBound.touch(entry);
    return entry.satisfied;
  }

  /** A recent model that makes every assertion of the group true. `likely` ones are tried first. */
  modelFor(group: Group, likely: readonly Assignment[]): Assignment | undefined {
    const first = likely.map(
      (model) => this.candidates.find((each) => each.model === model) ?? this.rememberModel(model),
    );
    const found = first.find((candidate) => candidate.satisfies(group));
    if (found !== undefined) return found.model;
    let tried = 0;
    for (const candidate of this.candidates) {
      if (!candidate.model.values.has(group.someVariable!) || first.includes(candidate)) continue;
      if (candidate.satisfies(group)) return candidate.model;
      if (++tried === modelsTried) break;
    }
    return undefined;
  }
}
