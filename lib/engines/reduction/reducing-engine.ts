import { PolysmtError } from '../../errors';
import { Assignment } from '../../terms/evaluation/assignment';
import { Evaluator, valueOfFormula } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import { not } from '../../terms/operators/core';
import { OpaqueValue, type Value } from '../../terms/values/value';
import { freeSymbols } from '../../terms/walkers/walk';
import { Assertions } from '../assertions';
import { Backoff } from '../backoff';
import type { Control, SentAhead } from '../control';
import {
  EngineWrapper,
  sameAnswer,
  withSolver,
  type AheadOptions,
  type Answer,
  type AnswerOf,
  type Engine,
  type FoundModel,
} from '../engine';
import { isTurnDue, nextTurn } from '../event-loop';
import { withinSteps } from '../pacing';
import { workOf, type Ledger } from './ledger';
import type { AnswerMemory } from './memory';
import type { KnownOptima } from './optima';
import { Partition, type Group, type Satisfied } from './partition';
import type { ModelRepair } from './repair';

/**
 * These tie assertions together without a shared symbol: through the size of a sort, the heap, the one result of a
 * division by zero, or whatever an extension means. Such a query is not split, and no model is tried on it.
 */
const entangling =
  Feature.binders | Feature.separation | Feature.uninterpretedSorts | Feature.open | Feature.extensions;

/** Joining the models of groups larger than this costs more than it is likely to save. */
const largestJoin = 2000;

/** Up to this many values, each step of a path keeps its own model, which fits one side of its next branch. */
const largestOwnModel = 100;

/** Labels and a resource limit show how the solver went about the whole query. */
const staysWhole = ({ count, features }: Assertions, { resourceLimit }: { resourceLimit?: number }): boolean =>
  count === 0 || (features & Feature.labels) !== 0 || resourceLimit !== undefined;

/** Asks the solver only about the groups of assertions that nothing remembered can settle. */
export class ReducingEngine extends EngineWrapper {
  private readonly partition = new Partition();
  private resets?: number;
  private readonly suspicion = new Backoff(6);
  /** The solver's last answer, whose model is fetched only once another query could use it. */
  private unfetched?: { readonly answer: AnswerOf<'sat'>; readonly satisfied: Satisfied; readonly nodes: number };

  constructor(
    inner: Engine,
    private readonly memory: AnswerMemory,
    private readonly repair: ModelRepair,
    private readonly triesParts: boolean,
    private readonly ledger: Ledger,
  ) {
    super(inner);
  }

  override get optima(): KnownOptima {
    return this.memory.optima;
  }

  check(query: Assertions, control: Control): Promise<Answer> {
    const standsAside = control.keepsOneStack || control.sentAhead !== undefined || staysWhole(query, control);
    this.resets = control.resets;
    const skips = standsAside || this.ledger.skips(query) || this.isHopeless(query);
    return skips ? this.pass(query, control) : this.reduce(query, control);
  }

  sendAhead(query: Assertions, options: AheadOptions): SentAhead | undefined {
    // A check after a reset costs a solver much more than a later one.
    this.ledger.overlapsSolver = options.resets === this.resets;
    if (staysWhole(query, options) || this.isHopeless(query)) return this.inner.sendAhead?.(query, options);
    const sent = this.ledger.willSkip(query) ? this.inner.sendAhead?.(query, options) : undefined;
    if (sent !== undefined) this.ledger.skips(query);
    return sent;
  }

  /** Only a remembered conflict can settle an entangled query, and each try sorts all that is new since the last. */
  private isHopeless({ features }: Assertions): boolean {
    return (features & entangling) !== 0 && this.ledger.hasNeverPaid;
  }

  private async reduce(query: Assertions, control: Control): Promise<Answer> {
    if (this.unfetched !== undefined) await this.fetchIfPossible(control);
    const { partition, memory, ledger } = this;
    const before = this.work;
    while (!partition.follow(query)) await control.race(nextTurn());
    let costlyNodes = 0;
    for (const group of partition.unsettled) costlyNodes += group.costlyNodes;
    const settleAccount = (isSpared: boolean): void => ledger.record(isSpared, this.work - before, costlyNodes);
    const { keepsStack } = ledger;
    const isEntangled = (query.features & entangling) !== 0;
    const open: Group[] = [];
    for (const group of partition.unsettled) {
      if (open.length % 64 === 63 && isTurnDue()) await control.race(nextTurn());
      if (!isEntangled && this.settle(group)) continue;
      const conflict = memory.conflictIn(group, partition) ?? this.contradictionIn(group);
      if (conflict !== undefined) {
        settleAccount(true);
        this.suspicion.record(true);
        return {
          status: 'unsat',
          by: 'memory',
          core: (later, wanted) => this.coreOf(keepsStack ? query : conflict, later, wanted),
        };
      }
      open.push(group);
    }
    const by = open.length === 0 ? 'recentModel' : 'repair';
    // Once one group needs the solver, that gets the rest too.
    while (!isEntangled && open.length > 0) {
      const group = open.at(-1)!;
      const { model, suspects } = this.repair.attempt(group, ledger.budget(group.costlyNodes), likelyModel(group));
      const refuted = suspects && !keepsStack && (await this.refute(suspects, group, control));
      if (refuted) return (settleAccount(false), refuted);
      if (model === undefined) break;
      memory.rememberModel(model);
      this.settleAll([open.pop()!], { model });
      if (model.values.size > largestOwnModel) group.shareModelWithParts();
    }
    if (open.length === 0 && !isEntangled) {
      settleAccount(true);
      return this.satisfiable(query, by);
    }
    const asked = isEntangled || keepsStack ? query : joined(open, query);
    if (asked !== query) ledger.charge(asked.count);
    if (ledger.overlapsSolver) ledger.charge(workOf.wait);
    settleAccount(2 * asked.count <= query.count);
    const answer = await this.pass(asked, control);
    if (answer.status === 'unsat') {
      const nodes = nodesIn(isEntangled || keepsStack ? partition.groups() : open);
      memory.rememberUnsatisfiable(asked, nodes);
      const core = async (later: Control, wanted?: readonly Term[]): Promise<Term[]> =>
        wanted ? answer.core(later, wanted) : this.rememberCore(await answer.core(later), nodes);
      return { ...answer, core };
    }
    if (answer.status === 'unknown' && asked !== query)
      return { ...answer, candidate: (later) => this.candidate(query, later) };
    if (answer.status === 'unknown' || isEntangled) return answer;
    const satisfied: Satisfied = {};
    this.settleAll(open, satisfied);
    this.unfetched = { answer, satisfied, nodes: nodesIn(open) };
    this.repair.isAwake = true;
    return keepsStack ? answer : this.satisfiable(query, answer.by);
  }

  /** All that the shared parts have done. Constraints are sorted in once, but assumptions each time. */
  private get work(): number {
    return this.memory.work + this.repair.work + workOf.item * this.partition.assumptionsSorted;
  }

  /** An answer from memory has no core, so the solver is asked after all. */
  private async coreOf(query: Assertions, control: Control, wanted?: readonly Term[]): Promise<Term[]> {
    this.ledger.charge(workOf.check);
    return (await this.again(query, 'unsat', control)).core(control, wanted);
  }

  private pass(query: Assertions, control: Control): Promise<Answer> {
    this.unfetched = undefined;
    return this.inner.check(query, control);
  }

  private async again<Status extends 'sat' | 'unsat'>(
    query: Assertions,
    status: Status,
    control: Control,
  ): Promise<AnswerOf<Status>> {
    return sameAnswer('The solver', status, await this.pass(query, control));
  }

  /** The solver's candidate for a part of the query says nothing of the rest. */
  private async candidate(query: Assertions, control: Control): Promise<Assignment | undefined> {
    const answer = await this.pass(query, control);
    return answer.status === 'sat'
      ? answer.model(control)
      : answer.status === 'unknown'
        ? answer.candidate?.(control)
        : undefined;
  }

  private rememberCore(core: Term[], nodes: number): Term[] {
    this.memory.rememberUnsatisfiable(Assertions.none.pushing(core), nodes);
    return core;
  }

  private async fetch(control: Control): Promise<void> {
    const { answer, satisfied, nodes } = this.unfetched!;
    this.unfetched = undefined;
    satisfied.model = await answer.model(control);
    this.memory.rememberModel(satisfied.model);
    this.ledger.charge(workOf.cheapCheck + workOf.item * satisfied.model.values.size + nodes);
  }

  /** Nobody has asked for this model, so a solver that cannot give it fails no query. */
  private async fetchIfPossible(control: Control): Promise<void> {
    try {
      await this.fetch(control);
    } catch (error) {
      control.throwIfStopped();
      if (!(error instanceof PolysmtError)) throw error;
    }
  }

  private settleAll(groups: readonly Group[], satisfied: Satisfied): void {
    for (const group of groups) {
      this.partition.settle(group, satisfied);
      this.memory.rememberSatisfiable(group, satisfied);
    }
  }

  /** A branch on a condition that the path has already decided. */
  private contradictionIn({ assertions: { last } }: Group): Assertions | undefined {
    if (!this.repair.isAwake) return undefined;
    const opposite = last.op === not ? last.args[0] : last.table.make(not, last);
    return this.partition.has(opposite) ? Assertions.none.pushing([opposite, last]) : undefined;
  }

  private settle(group: Group): boolean {
    let satisfied = this.memory.recall(group, this.partition);
    if (satisfied === undefined) {
      const likely = likelyModel(group);
      const isTrue = group.assertions.last === group.assertions.last.table.true;
      const model = isTrue ? new Assignment() : this.memory.modelFor(group, likely === undefined ? [] : [likely]);
      if (model === undefined) return false;
      this.memory.rememberSatisfiable(group, (satisfied = { model }));
    }
    this.partition.settle(group, satisfied);
    return true;
  }

  /**
   * Asks about a few assertions of a group alone. If they are unsatisfiable, that also settles the many later queries
   * that hold them. A part can be harder than the whole, so this has a small resource limit.
   */
  private async refute(suspects: Term[], group: Group, control: Control): Promise<Answer | undefined> {
    // The solver's stack must be sent again after it.
    const work = workOf.check + workOf.item * group.assertions.count;
    if (
      !this.triesParts ||
      !this.ledger.canAfford(work) ||
      suspects.length === 0 ||
      2 * suspects.length > group.assertions.count ||
      this.suspicion.skips()
    )
      return undefined;
    this.ledger.charge(work);
    const asked = Assertions.none.pushing(suspects.sort((a, b) => a.id - b.id));
    const answer = await withinSteps(control, (limited) => this.pass(asked, limited));
    // It pays only when a later query is settled by what was learned.
    this.suspicion.record(false);
    if (answer.status !== 'unsat') return undefined;
    this.memory.rememberUnsatisfiable(asked, group.nodes);
    return answer;
  }

  private satisfiable(query: Assertions, by: string): Answer {
    const { partition } = this;
    const withModels = async (pick: () => Iterable<Group>, control: Control): Promise<Group[]> => {
      if (this.unfetched !== undefined) await this.fetch(control);
      while (!partition.follow(query)) await control.race(nextTurn());
      const groups = [...pick()];
      const lacking = groups.filter((group) => group.satisfied?.model === undefined);
      if (lacking.length > 0) {
        const model = await (
          await this.again(this.ledger.keepsStack ? query : joined(lacking, query), 'sat', control)
        ).model(control);
        // Their old record may be shared with other groups, for which this model does not speak.
        this.settleAll(lacking, { model });
      }
      return groups;
    };
    return {
      status: 'sat',
      by,
      model: async (control) => joinedModel(await withModels(() => partition.groups(), control)),
      values: async (terms, control) => {
        const symbols = freeSymbols(terms);
        await withModels(() => new Set(symbols.flatMap((symbol) => partition.groupOf(symbol) ?? [])), control);
        const values = new Map<Variable, Value | OpaqueValue>();
        for (const symbol of symbols) copyValue(symbol, partition.groupOf(symbol), values);
        if ([...values.values()].some((value) => value instanceof OpaqueValue)) return undefined;
        const evaluator = new Evaluator(new Assignment(values));
        return terms.map((term) => valueOfFormula(evaluator, term));
      },
    };
  }
}

const nodesIn = (groups: Iterable<Group>): number => [...groups].reduce((sum, { nodes }) => sum + nodes, 0);

/** What satisfied the group before its newest assertion. */
function likelyModel(group: Group): Assignment | undefined {
  const { parts, nodes, inherited } = group;
  const canJoin = parts.length > 1 && nodes <= largestJoin && parts.every((part) => part.satisfied?.model);
  return canJoin ? (group.joinedModel ??= joinedModel(parts)) : inherited?.model;
}

/** The groups as one query. When they are all of it, that is the query itself, in the user's order. */
function joined(groups: readonly Group[], query: Assertions): Assertions {
  if (groups.reduce((count, { assertions }) => count + assertions.count, 0) === query.count) return query;
  const [largest, ...others] = groups.toSorted((a, b) => b.nodes - a.nodes);
  return largest.assertions.pushing(others.flatMap(({ assertions }) => assertions.terms()));
}

function copyValue(variable: Variable, group: Group | undefined, values: Map<Variable, Value | OpaqueValue>): unknown {
  const value = group?.satisfied?.model?.values.get(variable);
  if (value !== undefined) values.set(variable, value);
  return value;
}

/** Each group's model speaks only for that group's variables. */
function joinedModel(groups: readonly Group[]): FoundModel {
  const values = new Map<Variable, Value | OpaqueValue>();
  let hasOpaque = false;
  for (const group of groups)
    for (const variable of group.variables())
      hasOpaque = copyValue(variable, group, values) instanceof OpaqueValue || hasOpaque;
  const model = new Assignment(values);
  if (!hasOpaque) return model;
  const parts = [...new Set(groups.flatMap(({ satisfied }) => satisfied?.model ?? []))];
  return withSolver(model, async (term, control) => {
    const symbols = freeSymbols([term]);
    const part = parts.find((each) => symbols.every((symbol) => each.values.get(symbol) === values.get(symbol)));
    return part?.askSolver?.(term, control);
  });
}
