import { UnsupportedError } from '../../errors';
import { Assignment } from '../../terms/evaluation/assignment';
import type { Term, Variable } from '../../terms/formula';
import { and, equal, implies, or } from '../../terms/operators/core';
import type { TermTable } from '../../terms/table';
import { FormulaType } from '../../terms/types';
import { termOfValue } from '../../terms/value-terms';
import type { Value } from '../../terms/values/value';
import { substitute } from '../../terms/walkers/substitute';
import { parameterTypes, type Atom, type Clause } from './clauses';

/** One use of a clause, with a value for each of its variables. */
export interface Step {
  readonly clause: Clause;
  readonly assignment: Assignment;
  /** The arguments of the fact that it derives. */
  readonly values: readonly Value[];
  /** The steps that derived its premises, in their order. */
  readonly premises: readonly Step[];
}

/** The clauses by the predicate of their head. Those without a head are under `undefined`. */
export type ClausesByHead = ReadonlyMap<Variable | undefined, readonly Clause[]>;

/** The fact that a step derives, with constants as its arguments. */
export function factOf({ clause: { head }, values }: Step): Atom | undefined {
  return head && { ...head, args: head.args.map(({ table, type }, at) => termOfValue(table, type, values[at])) };
}

/** A place in a derivation, at which a fact of one predicate may be needed. */
interface Slot {
  readonly predicate?: Variable;
  /** Which premise was followed at each step from the goal. A derivation has one fact at each position. */
  readonly position: Position;
  readonly args: readonly Variable[];
  readonly isNeeded: Term;
  readonly ways: Way[];
}

interface Position {
  readonly depth: number;
  readonly below: Position[];
  readonly slots: Map<Variable | undefined, Slot>;
}

/** A way to fill a slot: with a fact that is derived already, or by a copy of a clause. */
type Way = { readonly isTaken: Variable } & (
  | { readonly known: Step }
  | { readonly clause: Clause; readonly copies: ReadonlyMap<Term, Variable>; readonly premises: readonly Slot[] }
);

const positionAt = (depth: number): Position => ({ depth, below: [], slots: new Map() });
const mostCopies = 20_000;

/** The query whose models are the derivations of a goal from known facts, up to a depth. */
export class Unfolding {
  readonly constraints: Term[] = [];
  /** Whether a greater depth would allow more derivations. */
  isCut = false;
  /** Whether it stopped short of the depth, because of its size. */
  isFull = false;
  private readonly slots: Slot[] = [];
  private copies = 0;

  /** Without a goal, it derives a contradiction. */
  constructor(
    private readonly table: TermTable,
    clauses: ClausesByHead,
    known: readonly Step[],
    goal: Atom | undefined,
    depth: number,
  ) {
    const root = this.addSlot(positionAt(0), goal?.predicate);
    this.constraints.push(root.isNeeded, ...this.equations(root.args, goal?.args ?? []));
    for (const slot of this.slots) {
      const facts = known.filter(({ clause }) => clause.head?.predicate === slot.predicate);
      for (const step of facts) this.addKnown(slot, step);
      const usable = clauses.get(slot.predicate) ?? [];
      this.isFull ||= this.copies > mostCopies;
      if (slot.position.depth < depth && !this.isFull) for (const clause of usable) this.addClause(slot, clause);
      else this.isCut ||= usable.length > 0;
      this.require(slot.isNeeded, [
        table.apply(
          or,
          slot.ways.map(({ isTaken }) => isTaken),
        ),
      ]);
    }
  }

  /** The last step of the derivation that a model of the constraints stands for. */
  derivationIn(model: Assignment): Step {
    const wayOf = ({ ways }: Slot): Way => ways.find(({ isTaken }) => model.valueOf(isTaken)) ?? unsound();
    const needed = [this.slots[0]];
    for (const slot of needed) {
      const way = wayOf(slot);
      if ('clause' in way) needed.push(...way.premises);
    }
    const steps = new Map<Slot, Step>();
    for (const slot of needed.toReversed()) {
      const way = wayOf(slot);
      if ('known' in way) steps.set(slot, way.known);
      else {
        const values = way.clause.variables.map((each) => [each, model.valueOf(way.copies.get(each)!)] as const);
        const step = {
          clause: way.clause,
          assignment: new Assignment(new Map(values), model.openPoints, model.openPointsAreFree),
          values: slot.args.map((arg) => model.valueOf(arg)),
          premises: way.premises.map((premise) => steps.get(premise)!),
        };
        steps.set(slot, this.isSound(step) ? step : unsound());
      }
    }
    return steps.get(this.slots[0])!;
  }

  /** What our evaluator cannot compute, such as a quantifier, rests on the query that gave the values. */
  private isSound(step: Step): boolean {
    const { clause, premises, assignment } = step;
    const conditions = [
      clause.constraint,
      ...this.equations(clause.head?.args ?? [], factOf(step)?.args ?? []),
      ...clause.premises.flatMap(({ args }, at) => this.equations(args, factOf(premises[at])!.args)),
    ];
    return conditions.every((condition) => assignment.satisfies([condition]) !== false);
  }

  private addKnown(slot: Slot, known: Step): void {
    const isTaken = this.table.freshVariable('taken', FormulaType.boolean);
    slot.ways.push({ isTaken, known });
    this.require(isTaken, this.equations(slot.args, factOf(known)!.args));
  }

  private addClause(slot: Slot, clause: Clause): void {
    const { table } = this;
    const isTaken = table.freshVariable('taken', FormulaType.boolean);
    const copies = new Map<Term, Variable>(clause.variables.map((each) => [each, table.freshVariable('v', each.type)]));
    const copy = (term: Term): Term => substitute(term, copies);
    const premises = clause.premises.map(({ predicate }, at) => this.slotBelow(slot.position, at, predicate));
    slot.ways.push({ isTaken, clause, copies, premises });
    this.copies++;
    this.require(isTaken, [
      copy(clause.constraint),
      ...this.equations(slot.args, clause.head?.args.map(copy) ?? []),
      ...premises.flatMap(({ isNeeded, args }, at) => [
        isNeeded,
        ...this.equations(args, clause.premises[at].args.map(copy)),
      ]),
    ]);
  }

  private slotBelow({ below, depth }: Position, premise: number, predicate: Variable): Slot {
    const position = (below[premise] ??= positionAt(depth + 1));
    return position.slots.get(predicate) ?? this.addSlot(position, predicate);
  }

  private addSlot(position: Position, predicate?: Variable): Slot {
    const { table } = this;
    const args = (predicate ? parameterTypes(predicate) : []).map((type) => table.freshVariable('a', type));
    const slot = { predicate, position, args, isNeeded: table.freshVariable('needed', FormulaType.boolean), ways: [] };
    position.slots.set(predicate, slot);
    this.slots.push(slot);
    return slot;
  }

  private equations(left: readonly Term[], right: readonly Term[]): Term[] {
    return left.map((term, at) => this.table.make(equal, term, right[at]));
  }

  private require(condition: Term, consequences: readonly Term[]): void {
    this.constraints.push(this.table.make(implies, condition, this.table.apply(and, consequences)));
  }
}

function unsound(): never {
  throw new UnsupportedError('The values that the solver gave do not make a derivation.');
}
