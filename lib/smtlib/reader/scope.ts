import { fail, type SExpression } from '../s-expression';

/** Names and what they stand for, with levels that can be undone. */
export class Scope<Meaning> {
  private readonly meanings = new Map<string, Meaning>();
  /** Each name that was bound, and beside it the meaning that it hid. */
  private readonly bound: string[] = [];
  private readonly hidden: (Meaning | undefined)[] = [];
  private redeclarable = new Set<string>();

  get(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  names(): Iterable<string> {
    return this.meanings.keys();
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
    if (this.meanings.has(symbol.text) && !this.redeclarable.delete(symbol.text)) {
      fail(symbol, `${symbol.text} is already declared.`);
    }
    this.bind(symbol.text, meaning);
  }

  /** Lets each present name be declared once more. */
  allowRedeclaration(): void {
    this.redeclarable = new Set(this.meanings.keys());
  }

  /** A point that `undoTo` can return to. */
  get mark(): number {
    return this.bound.length;
  }

  undoTo(mark: number): void {
    while (this.bound.length > mark) {
      const name = this.bound.pop()!;
      const hidden = this.hidden.pop();
      if (hidden === undefined) this.meanings.delete(name);
      else this.meanings.set(name, hidden);
    }
  }
}
