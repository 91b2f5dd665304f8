import { Feature } from '../features';
import { isConstant, type Term } from '../formula';
import type { Operator } from '../operator';
import { bitLength, magnitude } from '../values/integers';
import { foldTerm, forEachNode, having, nodesUnder, rewriteTerm } from './walk';

/** Replaces each operator that has an expansion by it, over and over, apart from those that `keeps` accepts. */
export function expandOperators(root: Term, keeps: (op: Operator) => boolean = () => false): Term {
  const results = new Map<Term, Term>();
  const replace = (term: Term): Term =>
    term.op.expand === undefined || keeps(term.op) ? term : expanded(term.op.expand(term.table, term.args));
  const expanded = (term: Term): Term => rewriteTerm(term, having(Feature.derived), replace, results);
  return expanded(root);
}

/** The variables and constants of a term, each once, from left to right. */
export const leavesOf = (root: Term): Term[] => nodesUnder([root]).filter(({ op }) => op.leaf !== undefined);

const encodedLength = (n: bigint | number): number => 1 + bitLength(magnitude(BigInt(n)));

function widthForSize({ type }: Term): number {
  if (type.kind === 'floatingPoint') return type.exponentBits + type.significandBits;
  return type.kind === 'bitvector' ? type.width : 1;
}

/** The size of a term as a tree whose numbers are written in binary. */
export function encodedSize(root: Term): number {
  return foldTerm<number>(root, (term, operands) => {
    const value = isConstant(term) ? term.value : undefined;
    const own = typeof value === 'bigint' || typeof value === 'boolean' ? encodedLength(BigInt(value)) : 1;
    return operands.reduce((sum, size) => sum + size, own + encodedLength(widthForSize(term)));
  });
}

/** How often each node under the roots is an operand or a root. The nodes come operands first. */
export function countUses(roots: readonly Term[], enters?: (term: Term) => boolean): Map<Term, number> {
  const uses = new Map<Term, number>();
  const count = (term: Term): void => void uses.set(term, (uses.get(term) ?? 0) + 1);
  const visit = (term: Term): void => {
    term.args.forEach(count);
    uses.set(term, 0);
  };
  forEachNode(roots, visit, enters);
  roots.forEach(count);
  return uses;
}
