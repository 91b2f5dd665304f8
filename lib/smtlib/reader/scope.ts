import { fail, type SExpression } from '../s-expression';

/** What some work in a scope rested on, and the names that it left bound. */
export interface Effect<Meaning> {
  readonly premises: ReadonlyMap<string, Meaning | undefined>;
  readonly bindings: readonly (readonly [string, Meaning])[];
}

const noEffect: Effect<never> = { premises: new Map<string, never>(), bindings: [] };

/** Names and what they stand for, with levels that can be undone. */
export class Scope<Meaning> {
  /** A name that is undone keeps its key, since a large map that deletes and adds one key again and again gets slow. */
  private meanings = new Map<string, Meaning | undefined>();
  /** Each name that was bound, and beside it the meaning that it hid. */
  private readonly bound: string[] = [];
  private readonly hidden: (Meaning | undefined)[] = [];
  private redeclarable = new Set<string>();
  private lookedUp: string[] | undefined = undefined;

  get(name: string): Meaning | undefined {
    this.lookedUp?.push(name);
    return this.meanings.get(name);
  }

  names(): ReadonlySet<string> {
    return new Set(this.bound);
  }

  /** Gives a name a meaning, which hides any that it had. */
  bind(name: string, meaning: Meaning): void {
    this.bound.push(name);
    this.hidden.push(this.meanings.get(name));
    this.meanings.set(name, meaning);
  }

  /** `bind` for a name that must be new, unless `merge` can make one meaning of its earlier one and this. */
  declare(
    symbol: SExpression,
    meaning: Meaning,
    merge?: (earlier: Meaning, added: Meaning) => Meaning | undefined,
  ): void {
    if (symbol.kind !== 'symbol') fail(symbol, 'expected a symbol here.');
    const earlier = this.get(symbol.text);
    const isNew = earlier === undefined || this.redeclarable.delete(symbol.text);
    const whole = isNew ? meaning : merge?.(earlier, meaning);
    this.bind(symbol.text, whole ?? fail(symbol, `${symbol.text} is already declared.`));
  }

  /** Lets each present name be declared once more. */
  allowRedeclaration(): void {
    this.redeclarable = new Set(this.bound);
  }

  /** Notes each name that is looked up, until the function that it gives is called. */
  record(): () => Effect<Meaning> {
    const [{ mark }, lookedUp] = [this, (this.lookedUp = new Array<string>())];
    return () => {
      this.lookedUp = undefined;
      if (lookedUp.length === 0 && mark === this.mark) return noEffect;
      const premises = new Map<string, Meaning | undefined>();
      for (const name of lookedUp) premises.set(name, this.meanings.get(name));
      const bindings = this.bound.slice(mark).map((name) => [name, this.meanings.get(name)!] as const);
      for (let at = this.mark; at-- > mark;) premises.set(this.bound[at], this.hidden[at]);
      return { premises, bindings };
    };
  }

  /** Whether the same work would have the same effect now. Whether a name may be declared again is not recorded. */
  allows({ premises, bindings }: Effect<Meaning>): boolean {
    let holds = bindings.every(([name]) => premises.get(name) === undefined);
    premises.forEach((meaning, name) => (holds &&= this.meanings.get(name) === meaning));
    return holds;
  }

  repeat({ bindings }: Effect<Meaning>): void {
    for (const [name, meaning] of bindings) this.bind(name, meaning);
  }

  /** A point that `undoTo` can return to. */
  get mark(): number {
    return this.bound.length;
  }

  undoTo(mark: number): void {
    const { bound, hidden, meanings } = this;
    while (bound.length > mark) meanings.set(bound.pop()!, hidden.pop());
    if (meanings.size > 2 * bound.length + 10_000)
      this.meanings = new Map(bound.map((name) => [name, meanings.get(name)]));
  }
}
