import { keepNames, messageOf, PolysmtError, SolverError } from '../../lib/errors';
import type { Assertions } from '../../lib/engines/assertions';
import { Control, TimedOut } from '../../lib/engines/control';
import type { Answer } from '../../lib/engines/engine';
import { shrinkCore } from '../../lib/engines/minimal-core';
import { abbreviated } from '../../lib/smtlib/s-expression';
import type { Assignment } from '../../lib/terms/evaluation/assignment';
import type { Term } from '../../lib/terms/formula';
import { freeSymbols } from '../../lib/terms/walkers/walk';
import type { NumberedFiles } from '../files';
import { queryScript } from '../query-script';

/** A solver's model makes an assertion false, its `unsat` has a counterexample, or two solvers contradict each other. */
export class WrongAnswerError extends SolverError {
  /** The SMT-LIB file that shows the fault, unless it could not be written. */
  readonly reproducer?: string;

  /** @internal */
  constructor(message: string, reproducer?: string) {
    super(message);
    this.reproducer = reproducer;
  }
}

keepNames({ WrongAnswerError });

const cuttingDownMs = 10_000;
const valuesShown = 8;

/** The end of a sentence, such as `, with x = 1, y = 2`. */
export function someValues(model: Assignment, terms: readonly Term[]): string {
  const values = freeSymbols(terms)
    .slice(0, valuesShown)
    .map((symbol) => `${symbol.name} = ${abbreviated(String(model.values.get(symbol) ?? 'its default'))}`);
  return values.length === 0 ? '' : `, with ${values.join(', ')}`;
}

/** Puts a query again, and says what is wrong with the answer, if anything. */
type FaultFinder = (query: Assertions, control: Control) => Promise<string | undefined>;

/** The fewest assertions that were found to show a fault, within a time of its own. */
async function cutDown(
  query: Assertions,
  fault: string,
  findFault: FaultFinder,
  call: Control,
): Promise<{ terms: Term[]; fault: string }> {
  let smallest = { terms: query.terms(), fault };
  const control = new Control().limitTo(cuttingDownMs);
  const release = call.onStop((reason) => reason instanceof TimedOut || control.stop(reason));
  // To shrinkCore, unsat means that the part still has what is looked for.
  const check = async (part: Assertions): Promise<Answer> => {
    control.throwIfStopped();
    const found = await findFault(part, control);
    if (found === undefined) return { status: 'unknown', by: 'none', reason: 'no fault' };
    smallest = { terms: part.terms(), fault: found };
    return { status: 'unsat', by: 'none', core: async () => part.terms() };
  };
  try {
    await shrinkCore({ check }, smallest.terms, control);
  } catch (error) {
    if (control.stopped === undefined && !(error instanceof PolysmtError)) throw error;
  } finally {
    release();
    control.finish();
  }
  return smallest;
}

/** Writes the reproducer of a fault, and gives the error to reject with. */
export async function wrongAnswer(
  files: NumberedFiles,
  query: Assertions,
  fault: string,
  findFault: FaultFinder,
  control: Control,
): Promise<WrongAnswerError> {
  const smallest = await cutDown(query, fault, findFault, control);
  const size = `${smallest.terms.length} of the query's ${query.count} assertions`;
  try {
    const { path } = files.create(queryScript(smallest.terms, [smallest.fault, `These are ${size}.`]));
    return new WrongAnswerError(`${fault} A reproducer with ${size} is in ${path}`, path);
  } catch (error) {
    return new WrongAnswerError(`${fault} There is no reproducer: ${messageOf(error)}`);
  }
}
