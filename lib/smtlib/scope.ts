import { fail, type SExpression } from './s-expression';

/** Names and what they stand for, with levels that can be undone. */
export class Scope<Meaning> {
  private readonly meanings = new Map<string, Meaning>();
  private readonly history: [name: string, hidden: Meaning | undefined][] = [];
  private redeclarable = new Set<string>();

  get(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  names(): Iterable<string> {
    return this.meanings.keys();
  }

  /** Gives a name a meaning, which hides any that it had. */
  bind(name: string, meaning: Meaning): void {
    this.history.push([name, this.meanings.get(name)]);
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
    return this.history.length;
  }

  undoTo(mark: number): void {
    while (this.history.length > mark) {
      const [name, hidden] = this.history.pop()!;
      if (hidden === undefined) this.meanings.delete(name);
      else this.meanings.set(name, hidden);
    }
  }
}
