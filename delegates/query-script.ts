import { dumpAssertions } from '../lib/smtlib/dump';
import type { Term } from '../lib/terms/formula';

/** A comment that stays one line of ASCII whatever names and messages it holds. */
export const comment = (text: string): string =>
  `; ${text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;

/** A script that any solver can run as it is. */
export function queryScript(assertions: readonly Term[], remarks: readonly string[]): string {
  return `${['polysmt-query/1', ...remarks].map(comment).join('')}${dumpAssertions(assertions)}(check-sat)\n`;
}
