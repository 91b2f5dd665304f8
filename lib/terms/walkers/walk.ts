import { Feature } from '../features';
import { isVariable, type Term, type Variable } from '../formula';
import { GrowingSet } from './growing-set';

/**
 * Calls `visit` once for each node under the roots, operands first. A node for which `enters` says no is left out
 * with all that is only under it. Nodes in `seen` are skipped, and each visited node is added to it.
 */
export function forEachNode(
  roots: Iterable<Term>,
  visit: (term: Term) => void,
  enters: (term: Term) => boolean = () => true,
  seen = new Set<Term>(),
): void {
  const path: Term[] = [];
  // For each term on the path, the operands among which it stands, and the place after it.
  const lists: (readonly Term[])[] = [];
  const places: number[] = [];
  for (const root of roots) {
    let list: readonly Term[] = [root];
    for (let at = 0; at < list.length || path.length > 0;) {
      if (at === list.length) {
        list = lists.pop()!;
        at = places.pop()!;
        visit(path.pop()!);
        continue;
      }
      const term = list[at++];
      if (seen.has(term) || !enters(term)) continue;
      seen.add(term);
      const { args } = term;
      if (args.length === 0) visit(term);
      else {
        path.push(term);
        lists.push(list);
        places.push(at);
        list = args;
        at = 0;
      }
    }
  }
}

/** The nodes that `forEachNode` visits, in its order. */
export function nodesUnder(roots: Iterable<Term>, enters?: (term: Term) => boolean): Term[] {
  const nodes: Term[] = [];
  forEachNode(roots, (term) => void nodes.push(term), enters);
  return nodes;
}

/** The test for a term with any of these `Feature` bits, which keeps a walk out of the parts that have none. */
export const having =
  (bits: number) =>
  ({ features }: Pick<Term, 'features'>): boolean =>
    (features & bits) !== 0;

/** Computes a result for each node from those of its operands. `known` may give a node's result without entering it. */
export function foldTerm<Result>(
  root: Term,
  combine: (term: Term, operands: Result[]) => Result,
  results: Map<Term, Result> | WeakMap<Term, Result> = new Map(),
  known?: (term: Term) => Result | undefined,
): Result {
  const enters = (term: Term): boolean => {
    if (results.has(term)) return false;
    const result = known?.(term);
    if (result !== undefined) results.set(term, result);
    return result === undefined;
  };
  const resultOf = (term: Term): Result => results.get(term)!;
  const visit = (term: Term): void => void results.set(term, combine(term, term.args.map(resultOf)));
  forEachNode([root], visit, enters);
  return resultOf(root);
}

/** Rebuilds the nodes that `enters` accepts, operands first, and puts what `replace` gives in the place of each. */
export function rewriteTerm(
  root: Term,
  enters: (term: Term) => boolean,
  replace: (rebuilt: Term) => Term,
  results?: Map<Term, Term> | WeakMap<Term, Term>,
): Term {
  const unchanged = (term: Term): Term | undefined => (enters(term) ? undefined : term);
  return foldTerm(root, (term, args) => replace(term.table.rebuild(term, args)), results, unchanged);
}

const hasSymbols = having(Feature.symbols);

/** The variables that something under the roots binds. */
export function boundVariables(roots: Iterable<Term>, enters: (term: Term) => boolean = () => true): Set<Term> {
  const bound = new Set<Term>();
  const visit = ({ op, args }: Term): void => args.slice(0, op.binds).forEach((variable) => bound.add(variable));
  forEachNode(roots, visit, (term) => (term.features & Feature.binders) !== 0 && enters(term));
  return bound;
}

/** For each node under the roots, which of the `tracked` variables are free in it. Nodes with none are left out. */
export function freeOccurrences(
  roots: Iterable<Term>,
  tracked: ReadonlySet<Term>,
  enters: (term: Term) => boolean = () => true,
): Map<Term, GrowingSet<Term>> {
  const free = new Map<Term, GrowingSet<Term>>();
  const visit = (term: Term): void => {
    let variables = tracked.has(term) ? GrowingSet.of([term]) : undefined;
    for (const arg of term.args) {
      const more = free.get(arg);
      if (more !== undefined) variables = variables?.union(more) ?? more;
    }
    if (term.op.binds > 0) variables = variables?.without(term.args.slice(0, term.op.binds));
    if (variables?.size) free.set(term, variables);
  };
  if (tracked.size > 0) forEachNode(roots, visit, (term) => hasSymbols(term) && enters(term));
  return free;
}

/** The variables and uninterpreted functions that are free in any of the roots, in the order of their first use. */
export function freeSymbols(roots: readonly Term[]): Variable[] {
  if (roots.length === 1 && isVariable(roots[0])) return [roots[0]];
  const symbols: Variable[] = [];
  forEachNode(roots, (term) => void (isVariable(term) && symbols.push(term)), hasSymbols);
  const bound = boundVariables(roots);
  if (bound.size === 0) return symbols;
  const free = freeOccurrences(roots, bound);
  const alsoFree = new Set(roots.flatMap((root) => [...(free.get(root) ?? [])]));
  return symbols.filter((symbol) => !bound.has(symbol) || alsoFree.has(symbol));
}
