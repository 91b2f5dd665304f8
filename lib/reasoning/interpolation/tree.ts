import { FormulaError, ProverStateError } from '../../errors';
import type { Term } from '../../terms/formula';
import { and } from '../../terms/operators/core';
import type { TermTable } from '../../terms/table';
import type { Assertions } from '../../engines/assertions';
import { shown } from '../../terms/values/plain';
import type { Interpolator } from './interpolator';

/** A copy of the numbers, which must describe one tree of `count` nodes in post-order. */
export function requireTree(startOfSubTree: readonly number[], count: number): number[] {
  if (count === 0) throw new FormulaError('there must be at least one part.');
  if (!Array.isArray(startOfSubTree) || startOfSubTree.length !== count) {
    throw new FormulaError(`startOfSubTree must be an array with one number for each of the ${count} parts.`);
  }
  const starts: number[] = [];
  for (const [node, start] of startOfSubTree.entries()) {
    const at = start === node ? starts.length : starts.lastIndexOf(start);
    if (at < 0) {
      throw new FormulaError(
        `startOfSubTree[${node}] is ${shown(start)}, but must be one of ${[...starts, node].join(', ')}.`,
      );
    }
    starts.splice(at, Infinity, start);
  }
  if (starts.length > 1) throw new FormulaError('the last part is the root, so startOfSubTree must end with 0.');
  return [...startOfSubTree];
}

/** The formula of each part. The assertions that are in no part join the last. */
export function partition(method: string, table: TermTable, query: Assertions, parts: readonly Term[][]): Term[] {
  const [asserted, listed] = [new Set(query.terms()), new Set(parts.flat())];
  const stranger = [...listed].find((term) => !asserted.has(term));
  if (stranger !== undefined) {
    throw new ProverStateError(`prover.${method}: ${stranger} is not among the constraints that were added.`);
  }
  const rest = [...asserted].filter((term) => !listed.has(term));
  return parts.map((part, at) => table.apply(and, at === parts.length - 1 ? part.concat(rest) : part));
}

/**
 * An interpolant for each node but the root. Each stands in for its subtree from then on, which keeps the whole
 * unsatisfiable and makes the results inductive.
 */
export async function treeInterpolants(
  interpolator: Interpolator,
  parts: readonly Term[],
  startOfSubTree: readonly number[],
): Promise<Term[]> {
  const { table } = parts[0];
  const interpolants: Term[] = [];
  let awaitingParent: number[] = [];
  for (let node = 0; node < parts.length - 1; node++) {
    const children = awaitingParent.filter((other) => other >= startOfSubTree[node]);
    awaitingParent = awaitingParent.filter((other) => other < startOfSubTree[node]);
    const inside = children.map((child) => interpolants[child]).concat(parts[node]);
    const outside = awaitingParent.map((other) => interpolants[other]).concat(parts.slice(node + 1));
    interpolants.push(await interpolator.between(table.apply(and, inside), table.apply(and, outside)));
    awaitingParent.push(node);
  }
  return interpolants;
}
