import { Feature } from '../features';
import type { Term, Variable } from '../formula';
import { runRecursion, type Recursion } from './recursion';
import { boundVariables, foldTerm, freeSymbols } from './walk';

/** The replacements that hold under some quantifiers, and what they have given so far. */
class Scope {
  readonly results = new Map<Term, Term>();
  private readonly inner = new Map<string, Scope>();
  private ofOuterSymbols?: Scope;
  private mentioned?: { keys: Set<Term>; values: Set<Term> };
  /** A term that is older than everything to be replaced cannot contain any of it. */
  readonly oldest: number;

  constructor(readonly replacements: ReadonlyMap<Term, Term>) {
    this.oldest = [...replacements.keys()].reduce((least, { id }) => Math.min(least, id), Infinity);
  }

  /** The scope inside a recursive definition, where only what the definition takes from outside is replaced. */
  get outerSymbols(): Scope {
    return (this.ofOuterSymbols ??= new Scope(
      new Map([...this.replacements].filter(([from]) => from.features & Feature.symbols)),
    ));
  }

  /** The scope inside a quantifier. Its variables hide replacements, and are renamed where they would capture. */
  under(variables: readonly Term[]): Scope {
    const { keys, values } = (this.mentioned ??= {
      keys: new Set(freeSymbols([...this.replacements.keys()])),
      values: new Set(freeSymbols([...this.replacements.values()])),
    });
    const clashing = variables.filter((variable) => keys.has(variable) || values.has(variable)) as Variable[];
    if (clashing.length === 0) return this;
    const key = clashing.map(({ id }) => id).join();
    if (!this.inner.has(key)) {
      const isHidden = (from: Term): boolean => freeSymbols([from]).some((symbol) => clashing.includes(symbol));
      const kept = new Map([...this.replacements].filter(([from]) => !isHidden(from)));
      const captured = new Set(freeSymbols([...kept.values()]));
      for (const variable of clashing.filter((candidate) => captured.has(candidate))) {
        kept.set(variable, variable.table.freshVariable(variable.name, variable.type));
      }
      this.inner.set(key, new Scope(kept));
    }
    return this.inner.get(key)!;
  }
}

/** Replaces terms by others of their type, all at once, and never lets a quantifier capture a variable. */
export function substitute(root: Term, replacements: ReadonlyMap<Term, Term>): Term {
  const needsSymbols = [...replacements.keys()].every((from) => from.features & Feature.symbols);
  const ready = (term: Term, scope: Scope): Term | undefined => {
    const untouched =
      term.args.length === 0 || term.id < scope.oldest || (needsSymbols && !(term.features & Feature.symbols));
    return scope.replacements.get(term) ?? (untouched ? term : scope.results.get(term));
  };
  function* replaceIn(term: Term, scope: Scope): Recursion<Term> {
    const outer = term.op.nameOf === undefined || needsSymbols ? scope : scope.outerSymbols;
    const inner = term.op.binds > 0 ? outer.under(term.args.slice(0, term.op.binds)) : scope;
    const args = term.args.slice();
    for (let at = 0; at < args.length; at++) args[at] = ready(args[at], inner) ?? (yield replaceIn(args[at], inner));
    const result = term.table.rebuild(term, args);
    scope.results.set(term, result);
    return result;
  }
  const outermost = new Scope(replacements);
  return ready(root, outermost) ?? runRecursion(replaceIn(root, outermost));
}

/** An equal term in which no quantifier binds a variable that is also free in it, or is one of `avoided`. */
export function renameApart(root: Term, avoided: readonly Term[] = []): Term {
  const bound = boundVariables([root]);
  if (bound.size === 0) return root;
  const clashing = new Set([...freeSymbols([root]), ...avoided].filter((symbol) => bound.has(symbol)) as Variable[]);
  if (clashing.size === 0) return root;
  const pairs = [...clashing].map((old): [Term, Term] => [old, root.table.freshVariable(old.name, old.type)]);
  const swaps = new Map([...pairs, ...pairs.map(([old, fresh]): [Term, Term] => [fresh, old])]);
  // The free occurrences take the new names first, so that swapping the names everywhere gives them the old ones back.
  return foldTerm(substitute(root, new Map(pairs)), (term, args) => root.table.rebuild(term, args), swaps);
}
