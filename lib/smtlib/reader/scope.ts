import { fail, type SExpression } from '../s-expression';

/** Names and what they stand for, with levels that can be undone. */
export class Scope<Meaning> {
  /** A name that is undone keeps its key, since a large map that deletes and adds one key again and again gets slow. */
  private meanings = new Map<string, Meaning | undefined>();
  /** Each name that was bound, and beside it the meaning that it hid. */
  private readonly bound: string[] = [];
  private readonly hidden: (Meaning | undefined)[] = [];
  private redeclarable = new Set<string>();

  get(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  names(): Iterable<string> {
    return new Set(this.bound);
  }

  /** Gives a name a meaning, which hides any that it had. */
  bind(name: string, meaning: Meaning): void {
    this.bound.push(name);
    this.hidden.push(this.meanings.get(name));
    this.meanings.set(name, meaning);
  }

  /** `bind` for a name that must be new. */
  declare(symbol: SExpression, meaning: Meaning): void {
    if (symbol.kind !== 'symbol') fail(symbol, 'expected a symbol here.');
    if (this.meanings.get(symbol.text) !== undefined && !this.redeclarable.delete(symbol.text)) {
      fail(symbol, `${symbol.text} is already declared.`);
    }
    this.bind(symbol.text, meaning);
  }

  /** Lets each present name be declared once more. */
  allowRedeclaration(): void {
    this.redeclarable = new Set(this.bound);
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
