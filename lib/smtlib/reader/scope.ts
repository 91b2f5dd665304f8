import { fail, type SExpression } from '../s-expression';

/** The place of one name. */
interface Slot<Meaning> {
  readonly name: string;
  meaning: Meaning | undefined;
  /** The last recording that has it. */
  recording: number;
}

/** What some work in a scope rested on, and the names that it left bound. */
export interface Effect<Meaning> {
  /** Slots are good only until the scope is swept again. With `NaN` it is never repeated. */
  readonly sweeps: number;
  /** Each slot that was used, and beside it its meaning before. */
  readonly used: Slot<Meaning>[];
  readonly premises: (Meaning | undefined)[];
  readonly bound: Slot<Meaning>[];
  readonly meanings: Meaning[];
}

const noEffect: Effect<never> = { sweeps: -1, used: [], premises: [], bound: [], meanings: [] };

const mostEmptySlots = 50_000;

/** Names and what they stand for, with levels that can be undone. */
export class Scope<Meaning> {
  /** A name that is undone keeps its slot, since a large map that deletes and adds one key again and again gets slow. */
  private slots = new Map<string, Slot<Meaning>>();
  private sweeps = 0;
  /** The slot of each name that was bound, and beside it the meaning that it hid. */
  private readonly bound: Slot<Meaning>[] = [];
  private readonly hidden: (Meaning | undefined)[] = [];
  private redeclarable = new Set<string>();
  private recordings = 0;
  /** Where the scope stood when the running recording began, or -1. */
  private recordsFrom = -1;
  private used: Slot<Meaning>[] = [];
  private premises: (Meaning | undefined)[] = [];

  get(name: string): Meaning | undefined {
    return (this.recordsFrom < 0 ? this.slots.get(name) : this.slotOf(name))?.meaning;
  }

  names(): ReadonlySet<string> {
    return new Set(this.bound.map(({ name }) => name));
  }

  /** Gives a name a meaning, which hides any that it had. */
  bind(name: string, meaning: Meaning): void {
    this.bindSlot(this.slotOf(name), meaning);
  }

  /** `bind` for a name that must be new, unless `merge` can make one meaning of its earlier one and this. */
  declare(
    symbol: SExpression,
    meaning: Meaning,
    merge?: (earlier: Meaning, added: Meaning) => Meaning | undefined,
  ): void {
    if (symbol.kind !== 'symbol') fail(symbol, 'expected a symbol here.');
    const slot = this.slotOf(symbol.text);
    const earlier = slot.meaning;
    const isNew = earlier === undefined || this.redeclarable.delete(symbol.text);
    const whole = isNew ? meaning : merge?.(earlier, meaning);
    this.bindSlot(slot, whole ?? fail(symbol, `${symbol.text} is already declared.`));
  }

  /** Lets each present name be declared once more. */
  allowRedeclaration(): void {
    this.redeclarable = this.names() as Set<string>;
  }

  /** Notes each name that is used from now until `recorded`. */
  record(): void {
    this.recordings++;
    this.recordsFrom = this.bound.length;
  }

  recorded(): Effect<Meaning> {
    const { sweeps, used, premises, recordsFrom } = this;
    this.recordsFrom = -1;
    if (used.length === 0) return noEffect;
    this.sweepIfFull();
    this.used = [];
    this.premises = [];
    if (recordsFrom === this.bound.length)
      return { sweeps, used, premises, bound: noEffect.bound, meanings: noEffect.meanings };
    const bound = this.bound.slice(recordsFrom);
    // Whether a name may be declared again is not recorded, so work that has hidden one is never repeated.
    const hides = this.hidden.slice(recordsFrom).some((meaning) => meaning !== undefined);
    return { sweeps: hides ? NaN : sweeps, used, premises, bound, meanings: bound.map(({ meaning }) => meaning!) };
  }

  /** Whether the same work would have the same effect now. */
  allows(effect: Effect<Meaning>): boolean {
    const { used, premises } = effect;
    for (let at = 0; at < used.length; at++) if (used[at].meaning !== premises[at]) return false;
    return effect.sweeps === this.sweeps || effect === noEffect;
  }

  repeat({ bound, meanings }: Effect<Meaning>): void {
    for (let at = 0; at < bound.length; at++) this.bindSlot(bound[at], meanings[at]);
  }

  /** A point that `undoTo` can return to. */
  get mark(): number {
    return this.bound.length;
  }

  undoTo(mark: number): void {
    const { bound, hidden } = this;
    while (bound.length > mark) bound.pop()!.meaning = hidden.pop();
    if (this.recordsFrom < 0) this.sweepIfFull();
  }

  private sweepIfFull(): void {
    const { bound } = this;
    if (this.slots.size <= 2 * bound.length + mostEmptySlots) return;
    this.slots = new Map(bound.map((slot) => [slot.name, slot]));
    this.sweeps++;
  }

  private bindSlot(slot: Slot<Meaning>, meaning: Meaning): void {
    this.bound.push(slot);
    this.hidden.push(slot.meaning);
    slot.meaning = meaning;
  }

  private slotOf(name: string): Slot<Meaning> {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = { name, meaning: undefined, recording: 0 }));
    if (this.recordsFrom >= 0 && slot.recording !== this.recordings) {
      slot.recording = this.recordings;
      this.used.push(slot);
      this.premises.push(slot.meaning);
    }
    return slot;
  }
}
