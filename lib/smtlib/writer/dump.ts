import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { OperatorLowering } from '../../rewriting/lowering/operators';
import { freeSymbols } from '../../terms/walkers/walk';
import { logicOf } from './logic';
import { readableSymbols, type SymbolSource } from '../names';
import { ScriptWriter } from './script-writer';

// Every solver that has both theories knows these two, and their expansions are far harder to solve.
const portable = new OperatorLowering(['bv2nat', 'int2bv', 'label', 'root-obj']);

/** A script of standard SMT-LIB that declares and asserts the terms, by default under the user's names. */
export function dumpAssertions(
  assertions: readonly Term[],
  symbols: SymbolSource = readableSymbols(),
  labels?: readonly string[],
): string {
  const lowered = assertions.map((assertion) => portable.lowerAssertion(assertion));
  const features = lowered.reduce((all, term) => all | term.features, 0);
  const writer = new ScriptWriter(symbols, true);
  writer.declareHeap(lowered);
  // The variables keep their names, so a label that has the name of one is changed.
  if (labels !== undefined) for (const symbol of freeSymbols(lowered)) writer.print(symbol);
  lowered.forEach((assertion, at) => writer.assert(assertion, labels && symbols.symbolFor(labels[at], () => {})));
  // The named logics allow arrays of certain sorts only.
  return `(set-logic ${features & Feature.arrays ? 'ALL' : logicOf(features)})\n${writer.take()}`;
}
