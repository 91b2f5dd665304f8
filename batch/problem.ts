import { FormulaError } from '../lib/errors';
import { millisecondsOf } from '../lib/engines/control';
import { dumpAssertions } from '../lib/smtlib/writer/dump';
import { Formula, type Term } from '../lib/terms/formula';
import { shown } from '../lib/terms/values/plain';
import type { BatchProblem, DetailedProblem, Job } from './types';

/** Throws for a problem that is malformed. */
export function jobOf(problem: BatchProblem, defaults: Omit<Job, 'script'>): Job {
  const { script, formulas, timeout: given = defaults.timeout } = detailsOf(problem);
  const timeout = millisecondsOf(given);
  if (typeof script === 'string' && formulas === undefined) return { ...defaults, timeout, script };
  if (Array.isArray(formulas) && script === undefined) return { ...defaults, timeout, script: scriptOf(formulas) };
  throw new FormulaError(
    `A problem is SMT-LIB text, a formula, or an object with either a script or an array of formulas, not ${shown(problem)}.`,
  );
}

export function detailsOf(problem: BatchProblem): DetailedProblem {
  if (typeof problem === 'string') return { script: problem };
  return problem instanceof Formula ? { formulas: [problem] } : (problem ?? {});
}

function scriptOf(formulas: readonly Term[]): string {
  for (const formula of formulas) {
    if (!(formula instanceof Formula) || formula.type.kind !== 'boolean') {
      throw new FormulaError(`A problem's formulas must be Boolean formulas, and ${shown(formula)} is not.`);
    }
    if (formula.table !== formulas[0].table) throw new FormulaError("A problem's formulas must be of one context.");
  }
  return `${dumpAssertions(formulas)}(check-sat)\n`;
}
