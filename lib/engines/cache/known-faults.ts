// Earlier releases gave wrong answers to a few kinds of query, and may have stored them.
import { Feature } from '../../terms/features';
import { FormulaType } from '../../terms/types';
import { having, nodesUnder } from '../../terms/walkers/walk';
import type { Assertions } from '../assertions';

/** A new entry of such a kind has this, which those releases did not write. */
export const revision = 1;

/** A solver cast and rounded wrongly in formats with few bits of exponent, also with a wide significand. */
function hasUnusualFloats(query: Assertions): boolean {
  const isCustom = having(Feature.customFloatFormats);
  return nodesUnder(query.terms(), isCustom).some(
    ({ type }) => type.kind === 'floatingPoint' && isCustom(type) && type !== FormulaType.bfloat16,
  );
}

/** Whether an entry may be one of those, so that its query must be solved again. */
export function isSuspect(entry: { readonly status: string; readonly revision?: number }, query: Assertions): boolean {
  if (entry.revision !== undefined) return false;
  const has = (all: number, some = all): boolean => (query.features & all) === all && (query.features & some) !== 0;
  const { sets, lambdas, binders, floats, functions, arrays, strings } = Feature;
  // Infinite arrays stood for sets under a lambda.
  if (has(sets | lambdas) || hasUnusualFloats(query)) return true;
  if (entry.status === 'unsat') return false;
  return (
    has(sets, binders) ||
    has(sets | Feature.uninterpretedSorts | Feature.smallArrayComparison) ||
    // A solver told NaNs apart as arguments, elements and fields, which no evaluation shows under a quantifier.
    has(floats | binders, functions | arrays | Feature.datatypes | Feature.sequences | Feature.open) ||
    // An array that compares its index with the character 0 was misread.
    (has(strings | arrays) && JSON.stringify(entry).includes('\\u0000'))
  );
}
