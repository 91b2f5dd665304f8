import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { OperatorLowering } from '../../rewriting/lowering/operators';
import { logicOf } from './logic';
import { readableSymbols, type SymbolSource } from '../names';
import { ScriptWriter } from './script-writer';

// Every solver that has both theories knows these two, and their expansions are far harder to solve.
const portable = new OperatorLowering(['bv2nat', 'int2bv', 'label', 'root-obj']);

/** A script of standard SMT-LIB that declares and asserts the terms, by default under the user's names. */
export function dumpAssertions(assertions: readonly Term[], symbols: SymbolSource = readableSymbols()): string {
  const lowered = assertions.map((assertion) => portable.lowerAssertion(assertion));
  const features = lowered.reduce((all, term) => all | term.features, 0);
  const writer = new ScriptWriter(symbols, true);
  writer.declareHeap(lowered);
  for (const assertion of lowered) writer.assert(assertion);
  // The named logics allow arrays of certain sorts only.
  return `(set-logic ${features & Feature.arrays ? 'ALL' : logicOf(features)})\n${writer.take()}`;
}
