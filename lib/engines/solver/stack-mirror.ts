import type { ScriptWriter } from '../../smtlib/writer/script-writer';
import { UnsupportedError } from '../../errors';
import type { Term } from '../../terms/formula';
import type { Assertions } from '../assertions';
import { isTurnDue, nextTurn } from '../event-loop';
import { Assumptions } from './assumptions';
import { preambleFor, type Conversation, type Needs } from './conversation';
import type { Control } from '../control';
import { Feature, featuresOf } from '../../terms/features';

/** A query as a solver is to have it. */
export interface Target extends Required<Pick<Needs, 'unsatCores' | 'unsatAssumptions'>> {
  readonly stack: Assertions;
  /** The formulas that go as literals of `check-sat-assuming`. */
  readonly assumed: readonly Term[];
  /** Whether even a first query gets its levels and its literals. */
  readonly isIncremental: boolean;
  /** Those of the terms that a further command will speak of. */
  readonly features?: number;
}

/** The way from what a solver has to a target. */
interface Move {
  /** Whether the solver must first be set up with the preamble. */
  readonly beginsAnew: boolean;
  readonly preamble: string;
  readonly needs: Needs;
  readonly added: readonly Assertions[];
  readonly hasLabels: boolean;
}

/**
 * Keeps a running solver's stack equal to a query, with as few commands as will do.
 *
 * A first query goes without `push`, since that moves solvers to slower incremental procedures. Later ones get a
 * `push` wherever the user's levels change. Only when even the lowest level is retracted does that get one too.
 */
export class StackMirror {
  /** What the solver has, as each beginning of the list. It is empty when the solver must be set up anew. */
  private sent: Assertions[] = [];
  /** Knows the symbols that the solver has. */
  writer: ScriptWriter;
  /** For each of the solver's levels, how many assertions lie below it. */
  private levels: number[] = [];
  assumptions = new Assumptions();
  private preamble?: string;
  private needs: Needs = { features: 0 };
  private queries = 0;
  private pops = 0;
  private baseIsRetracted = false;

  /** The features that put a solver into a mode which the next query, without them, should not inherit. */
  private readonly notInherited: number;
  private readonly lower = (term: Term): Term => this.conversation.link.lowering.lowerAssertion(term);

  constructor(private conversation: Conversation) {
    this.writer = conversation.writer;
    this.notInherited = Feature.recursion | featuresOf(conversation.link.traits.unreliableWith ?? []);
  }

  /** Whether the solver has a level of its own. */
  get hasPushed(): boolean {
    return this.levels.length > 0;
  }

  /** Whether the next query is its first. */
  get isNew(): boolean {
    return this.queries === 0;
  }

  /** The features that the solver is set up for. */
  get features(): number {
    return this.needs.features;
  }

  /** Serves another prover, whose solver this now is. It keeps no logic that is wider than that prover's first query. */
  passTo(conversation: Conversation, { features }: Assertions): this {
    [this.conversation, this.baseIsRetracted] = [conversation, true];
    if (features !== this.features && preambleFor(conversation.link, { ...this.needs, features }) !== this.preamble) {
      [this.preamble, this.needs] = [undefined, { features: 0 }];
    }
    return this;
  }

  /** The assertion that has a label of `get-unsat-core`. */
  labelled(label: string): Term | undefined {
    return /^a\d+$/.test(label) ? this.sent[Number(label.slice(1))]?.last : undefined;
  }

  /** Writes the commands that lead to a query, for the next `ask`. It calls `onPause` when that takes a while. */
  async follow(target: Target, control: Control, onPause: () => void): Promise<void> {
    const { link } = this.conversation;
    let start = link.onPhase && performance.now();
    const move = this.leaveFor(target);
    if (move.beginsAnew) {
      await this.conversation.begin(move.preamble, control);
      start &&= performance.now();
    }
    this.prepare(move, target);
    const { added } = move;
    for (let at = 0; at < added.length; at++) {
      this.write(added[at]);
      if (at % 16 !== 15 || !isTurnDue()) continue;
      onPause();
      // What has been written stays good after a stop.
      this.preamble = move.preamble;
      await control.race(nextTurn());
      this.preamble = undefined;
    }
    this.finish(move);
    link.onPhase?.('printing', start!, performance.now(), link.name);
  }

  /** `follow` with no wait. When the solver had to be set up anew, it gives what reads the reply to that. */
  followAtOnce(target: Target): ReturnType<Conversation['postBeginning']> | undefined {
    const move = this.leaveFor(target);
    const beginning = move.beginsAnew ? this.conversation.postBeginning(move.preamble) : undefined;
    this.prepare(move, target);
    for (let at = 0; at < move.added.length; at++) this.write(move.added[at]);
    this.finish(move);
    return beginning;
  }

  /** Pops what the target lacks, or else forgets all. */
  private leaveFor(target: Target): Move {
    const { conversation, levels } = this;
    const { stack, assumed, unsatCores, unsatAssumptions } = target;
    let kept = this.sharedWith(stack);
    const retracts = kept < this.sent.length;
    let below = levels.length - 1;
    if (retracts) {
      while (below >= 0 && levels[below] > kept) below--;
      kept = levels[below] ?? 0;
      if (below < 0 && this.needs.incremental) this.baseIsRetracted = true;
    }
    const added = stack.after(kept);
    let features = stack.features | (target.features ?? 0) | this.loweredFeatures(added);
    for (let at = 0; at < assumed.length; at++) features |= assumed[at].features | this.lower(assumed[at]).features;
    // Z3 understands labels only in the procedure that a push takes it to.
    const hasLabels = (features & Feature.labels) !== 0 && conversation.writer.knows('label');
    const incremental = (this.queries++ > 0 || target.isIncremental || hasLabels) && this.canBeIncremental(features);
    const isWornOut =
      this.pops > (conversation.link.traits.popsBeforeReset ?? Infinity) + kept || this.assumptions.outweigh(kept);
    const canGoOn =
      this.preamble !== undefined &&
      conversation.isAlive &&
      incremental &&
      !(retracts && below < 0) &&
      !isWornOut &&
      !(this.features & ~features & this.notInherited);
    if (canGoOn && this.serves({ features: features | this.features, incremental, unsatCores, unsatAssumptions })) {
      if (retracts) this.popTo(below);
      return { beginsAnew: false, preamble: this.preamble!, needs: this.needs, added, hasLabels };
    }
    const all = stack.after(0);
    const needs = { features: features | this.loweredFeatures(all), incremental, unsatCores, unsatAssumptions };
    return { beginsAnew: true, ...this.forgetAll(needs), added: all, hasLabels };
  }

  private prepare({ beginsAnew, needs, added }: Move, { assumed }: Target): void {
    this.needs = needs;
    this.writer = this.conversation.writer;
    // Printing can fail half-way, and the solver must then be set up anew.
    this.preamble = undefined;
    if (beginsAnew && needs.features & Feature.separation)
      this.writer.declareHeap(added.map(({ last }) => this.lower(last)));
    // The definitions go below the new levels, and so outlast them.
    this.assumptions.assume(assumed, this.writer, this.lower);
  }

  private finish({ hasLabels, preamble }: Move): void {
    if (hasLabels && !this.hasPushed) this.push();
    this.preamble = preamble;
  }

  private loweredFeatures(lists: readonly Assertions[]): number {
    let features = 0;
    for (let at = 0; at < lists.length; at++) features |= this.lower(lists[at].last).features;
    return features;
  }

  /** A solver that cannot is set up anew for each query. */
  private canBeIncremental(features: number): boolean {
    if (features & Feature.separation) return false;
    try {
      if (!this.needs.incremental) preambleFor(this.conversation.link, { features: 0, incremental: true });
      return true;
    } catch (error) {
      if (error instanceof UnsupportedError) return false;
      throw error;
    }
  }

  private sharedWith(query: Assertions): number {
    const { sent } = this;
    let known = query;
    while (known.count > 0 && sent[known.count - 1] !== known) known = known.earlier;
    let { count } = known;
    if (count === sent.length) return count;
    const added = query.after(count);
    for (let at = 0; at < added.length && sent[count]?.last === added[at].last; at++) sent[count++] = added[at];
    return count;
  }

  private serves(needs: Needs): boolean {
    const { features, incremental, unsatCores, unsatAssumptions } = this.needs;
    if (!incremental || needs.unsatCores !== unsatCores || needs.unsatAssumptions !== unsatAssumptions) return false;
    if (needs.features === features) return true;
    try {
      if (preambleFor(this.conversation.link, needs) !== this.preamble) return false;
    } catch {
      // The solver may refuse the theories of past and present queries together, and still take the present one.
      return false;
    }
    this.needs = needs;
    return true;
  }

  private forgetAll(needs: Needs): Pick<Move, 'preamble' | 'needs'> {
    const { link } = this.conversation;
    let preamble = preambleFor(link, needs);
    if (needs.incremental && !((needs.features | this.features) & Feature.separation)) {
      try {
        // Staying with the wider logic keeps alternating queries from resetting the solver each time.
        const wider = { ...needs, features: needs.features | (this.features & ~this.notInherited) };
        [preamble, needs] = [preambleFor(link, wider), wider];
      } catch {
        // The narrower one was accepted above.
      }
    }
    [this.preamble, this.sent, this.levels, this.pops] = [undefined, [], [], 0];
    this.assumptions = new Assumptions();
    return { preamble, needs };
  }

  private push(): void {
    this.conversation.writer.push();
    this.levels.push(this.sent.length);
  }

  private popTo(level: number): void {
    this.conversation.writer.pop(this.levels.length - level);
    this.sent.length = this.levels[level];
    this.levels.length = level;
    this.pops++;
  }

  private write(list: Assertions): void {
    const { writer } = this;
    const lowered = this.lower(list.last);
    const startsLevel = list.level !== list.earlier.level || (list.count === 1 && this.baseIsRetracted);
    this.assumptions.beforeAsserting(lowered, writer);
    if (startsLevel && this.needs.incremental) this.push();
    writer.assert(lowered, this.needs.unsatCores ? `a${this.sent.length}` : undefined);
    this.sent.push(list);
    this.conversation.count(list.last);
  }
}
