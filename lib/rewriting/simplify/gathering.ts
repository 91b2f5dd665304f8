// The operands of a nest of one associative and commutative operation, as a multiset and one constant.
import { isConstant, type Term } from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import type { Rewriter } from './rule';

/** An operand and how many times it counts. In a sum that may be negative. */
export type Weighted = readonly [term: Term, weight: bigint];

export interface Gathered {
  readonly weights: Map<Term, bigint>;
  constant: Term;
}

/** An associative and commutative operation. */
export interface Monoid {
  readonly operators: readonly Operator[];
  /** Its neutral element, in the type of `model`. */
  neutral(model: Term): Term;
  /** The operands of a term that is such an operation. */
  parts(term: Term): readonly Weighted[] | undefined;
  /** The same for a term that is one in disguise, and that is only worth opening when something then cancels. */
  disguisedParts?(term: Term): readonly Weighted[] | undefined;
  /** Joins a constant to the constants so far. */
  fold(soFar: Term, constant: Term, weight: bigint): Term;
  /** The simplest weight that means the same. Zero drops the operand. */
  reduce(weight: bigint, operand: Term): bigint;
  /** How many operands it takes to write one of that weight. */
  cost(weight: bigint): number;
  build(gathered: Gathered, rewriter: Rewriter): Term;
}

/** A nest with more operands than this stays closed, so that the work for each node is bounded. */
export const mostOpened = 32;

function leavesOf(root: Weighted, limit: number, open: Monoid['parts']): readonly Weighted[] {
  const leaves: Weighted[] = [];
  const pending = [root];
  for (let room = 2 * limit; pending.length > 0;) {
    const [term, weight] = pending.pop()!;
    // Opening a multiple would multiply each of its operands.
    const parts = (weight === 1n || weight === -1n) && term.args.length <= limit ? open(term) : undefined;
    if (parts === undefined) leaves.push([term, weight]);
    else if ((room -= parts.length) < 0) return [root];
    else for (const [part, times] of parts) pending.push([part, weight * times]);
  }
  return leaves;
}

function gather(monoid: Monoid, operands: readonly Weighted[], limit: number, open: Monoid['parts']): Gathered {
  const weights = new Map<Term, bigint>();
  let constant = monoid.neutral(operands[0][0]);
  for (const operand of operands) {
    for (const [term, weight] of leavesOf(operand, limit, open)) {
      if (isConstant(term)) constant = monoid.fold(constant, term, weight);
      else setWeight(monoid, weights, term, (weights.get(term) ?? 0n) + weight);
    }
  }
  return { weights, constant };
}

export function setWeight(monoid: Monoid, weights: Map<Term, bigint>, term: Term, weight: bigint): void {
  const reduced = monoid.reduce(weight, term);
  if (reduced === 0n) weights.delete(term);
  else weights.set(term, reduced);
}

/** Gathers through the operands that nothing else uses. */
export const gatherUnshared = (
  monoid: Monoid,
  operands: readonly Weighted[],
  limit: number,
  rewriter: Rewriter,
): Gathered => gather(monoid, operands, limit, (term) => (rewriter.isShared(term) ? undefined : monoid.parts(term)));

/** Gathers through shared and disguised operands too. The caller keeps the result only if it is no larger. */
export const gatherAll = (monoid: Monoid, operands: readonly Weighted[]): Gathered =>
  gather(monoid, operands, mostOpened, (term) => monoid.parts(term) ?? monoid.disguisedParts?.(term));

export const hasConstant = (monoid: Monoid, { constant }: Gathered): boolean => constant !== monoid.neutral(constant);

export function sizeOf(monoid: Monoid, gathered: Gathered): number {
  let size = Number(hasConstant(monoid, gathered));
  for (const weight of gathered.weights.values()) size += monoid.cost(weight);
  return size;
}

/** Records that the operands, which were found inside shared terms, are in use there too. */
export function markOperandsShared({ weights }: Gathered, rewriter: Rewriter): void {
  for (const term of weights.keys()) rewriter.markShared(term);
}

/** The one form of all nests with these simplified operands: each in order of age, and then the constant. */
export function normalForm(monoid: Monoid, operands: readonly Weighted[], rewriter: Rewriter): Term {
  const closed = gatherUnshared(monoid, operands, mostOpened, rewriter);
  const opened = gatherAll(monoid, operands);
  const growth = sizeOf(monoid, opened) - sizeOf(monoid, closed);
  const joinsConstants = hasConstant(monoid, closed) && opened.constant !== closed.constant;
  const chosen = growth < 0 || (growth === 0 && joinsConstants) ? opened : closed;
  if (chosen === opened) markOperandsShared(opened, rewriter);
  rewriter.charge(Math.max(0, chosen.weights.size - operands.length));
  return monoid.build(chosen, rewriter);
}
