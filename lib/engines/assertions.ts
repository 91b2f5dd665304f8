import type { Term } from '../terms/formula';

/** A list of assertions that shares its beginning with the lists that it grew from. A query is one of these. */
export class Assertions {
  static readonly none = new Assertions(undefined as never, undefined as never, 0, 0, 0, 0);

  private constructor(
    /** The newest assertion. */
    readonly last: Term,
    readonly earlier: Assertions,
    /** The depth of the stack at which `last` was added. Assertions of one level tend to be retracted together. */
    readonly level: number,
    readonly count: number,
    /** The `Feature` bits of all of them. */
    readonly features: number,
    /** How many of the newest are assumptions. */
    readonly assumed: number,
  ) {}

  with(term: Term, level = this.level, isAssumed = false): Assertions {
    const assumed = isAssumed ? this.assumed + 1 : 0;
    return new Assertions(term, this, level, this.count + 1, this.features | term.features, assumed);
  }

  /** With more assertions, in a level of their own. */
  pushing(terms: readonly Term[]): Assertions {
    return terms.reduce<Assertions>((list, term) => list.with(term, this.level + 1), this);
  }

  /** With assumptions: assertions for one query, which are likely to come again in others. */
  assuming(terms: readonly Term[]): Assertions {
    return terms.reduce<Assertions>((list, term) => list.with(term, this.level + 1, true), this);
  }

  /** The longest beginning for which `isKnown` holds, and each list after it up to this one. */
  since(isKnown: (list: Assertions) => boolean): { known: Assertions; added: Assertions[] } {
    const added: Assertions[] = [];
    let known = this as Assertions;
    for (; known.count > 0 && !isKnown(known); known = known.earlier) added.push(known);
    return { known, added: added.reverse() };
  }

  /** Each list that is longer than `count`, up to this one. */
  after(count: number): Assertions[] {
    const added = new Array<Assertions>(this.count - count);
    for (let list = this as Assertions; list.count > count; list = list.earlier) added[list.count - count - 1] = list;
    return added;
  }

  /** The list with each assertion replaced. `images` remembers earlier lists, so only the new assertions are passed. */
  mapped(images: WeakMap<Assertions, Assertions>, replace: (terms: Term[]) => readonly Term[]): Assertions {
    const { known, added } = this.since((list) => images.has(list));
    let image = images.get(known) ?? Assertions.none;
    replace(added.map(({ last }) => last)).forEach((term, at) =>
      images.set(added[at], (image = image.with(term, added[at].level, added[at].assumed > 0))),
    );
    return image;
  }

  /** The assertions, oldest first. */
  terms(): Term[] {
    return this.after(0).map(({ last }) => last);
  }
}
