import { BlastedQuery } from '../certificates/blasted-query';
import { readSolution } from '../certificates/solution';
import type { Assertions } from '../engines/assertions';
import type { Control } from '../engines/control';
import { paced } from '../engines/pacing';
import { FormulaError, SolverError } from '../errors';
import type { FormulaCreator } from '../managers/formula-creator';
import type { Formula } from '../terms/formula';
import { shown } from '../terms/values/plain';
import { Model } from './model';

/** Constraints as clauses for a SAT solver or a model counter. It is a snapshot, which stays good after `close`. */
export class Cnf {
  /** The clauses in DIMACS, with a comment `c bits "NAME" …` for each entry of `bits`. */
  readonly dimacs: string;
  /** The number of CNF variables. */
  readonly variableCount: number;
  /** The number of clauses. */
  readonly clauseCount: number;
  /**
   * For each Boolean, bit-vector, float and enumeration variable, the CNF variables of its bits, the least significant
   * first. A float has those of IEEE 754, with one pattern for NaN. The bits of an enumeration give the place of its
   * element in the declaration, from 0, and those of a rounding mode its place in `RNE`, `RNA`, `RTP`, `RTN`, `RTZ`.
   */
  readonly bits: ReadonlyMap<Formula, readonly number[]>;
  readonly #creator: FormulaCreator;
  readonly #query: Assertions;
  readonly #blasted: BlastedQuery;

  /** @internal */
  constructor(creator: FormulaCreator, query: Assertions, blasted: BlastedQuery) {
    this.dimacs = blasted.dimacs;
    this.variableCount = blasted.clauses.variableCount;
    this.clauseCount = blasted.clauses.clauseCount;
    this.bits = blasted.variables;
    this.#creator = creator;
    this.#query = query;
    this.#blasted = blasted;
  }

  /**
   * The model that a SAT solver's output stands for, or `undefined` when that says "unsatisfiable". It takes the `s`
   * and `v` lines of the SAT competitions, MiniSat's file of results, or a list of literals. A variable that is left
   * out is false. Malformed output is a `ParseError`. Values that do not satisfy the constraints are a `SolverError`.
   * "Unsatisfiable" is not checked.
   *
   * @param file - The name of the output in errors.
   */
  readModel(output: string | readonly number[], file = '<assignment>'): Model | undefined {
    if (typeof output !== 'string' && !Array.isArray(output)) {
      throw new FormulaError(`cnf.readModel: expected text or an array of literals, not ${shown(output)}.`);
    }
    const text = typeof output === 'string' ? output : [...output, ...(output.at(-1) === 0 ? [] : [0])].join(' ');
    const solution = readSolution(text, this.#blasted.clauses, file);
    if (solution === 'unsat') return undefined;
    if (solution === 'unknown') throw new SolverError(`${file}: the SAT solver found no answer.`);
    const assignment = this.#blasted.assignmentOf((variable) => solution[variable] > 0);
    if (assignment !== undefined) return new Model({ creator: this.#creator }, assignment, this.#query);
    const missing = solution.subarray(0, this.#blasted.inputCount + 1).indexOf(0, 1);
    const hint = missing < 0 ? 'Are they for another CNF?' : `The variable ${missing} has none.`;
    throw new SolverError(`${file}: these values do not satisfy the constraints. ${hint}`);
  }
}

/** @internal */
export async function cnfOf(creator: FormulaCreator, query: Assertions, control: Control): Promise<Cnf> {
  return new Cnf(creator, query, await paced(BlastedQuery.of(query.terms()), control));
}
