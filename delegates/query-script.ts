import { dumpAssertions } from '../lib/smtlib/writer/dump';
import { Feature } from '../lib/terms/features';
import type { Term } from '../lib/terms/formula';
import { FormulaType } from '../lib/terms/types';
import { having, nodesUnder } from '../lib/terms/walkers/walk';

/** A comment that stays one line of ASCII whatever names and messages it holds. */
export const comment = (text: string): string =>
  `; ${text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;

/** Z3 reports an error for an option that it does not know, so these cannot be set in the script. */
function flagsOfCvc5(assertions: readonly Term[]): string[] {
  const flags = new Set<string>();
  for (const { type, features } of nodesUnder(assertions, having(Feature.constantArrays | Feature.floats))) {
    if (features & Feature.constantArrays) flags.add('--arrays-exp');
    if (type.kind === 'floatingPoint' && type !== FormulaType.float32 && type !== FormulaType.float64)
      flags.add('--fp-exp');
  }
  return flags.size === 0 ? [] : [`cvc5 needs ${[...flags].join(' ')}`];
}

/** A script that needs nothing but a solver. */
export function queryScript(assertions: readonly Term[], remarks: readonly string[]): string {
  const head = ['polysmt-query/1', ...remarks, ...flagsOfCvc5(assertions)];
  return `${head.map(comment).join('')}${dumpAssertions(assertions)}(check-sat)\n`;
}
