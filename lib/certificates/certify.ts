import type { Control } from '../engines/control';
import { paced } from '../engines/pacing';
import { ParseError, SolverError } from '../errors';
import type { Assignment } from '../terms/evaluation/assignment';
import type { Term } from '../terms/formula';
import { BlastedQuery } from './blasted-query';
import type { Certificate } from './certificate';
import { checkProof } from './checker/check';
import { Rejection } from './checker/reader';
import { asText, excerpt } from './proof-text';

/** A proof in DRAT, as text or in binary, or else a solution. Neither is trusted. */
export type SatAnswer = { readonly proof: Uint8Array } | { isTrue(variable: number): boolean };

/** What finds proofs. */
export interface SatSolver {
  /** Its name in messages. */
  readonly title: string;
  /** Rejects with a `SolverError` when it has no answer, and with the control's reason when that stops. */
  solve(query: BlastedQuery, control: Control): Promise<SatAnswer>;
}

export type CertificationPhase = 'blasting' | 'finding' | 'checking';
export type PhaseTimer = <Result>(phase: CertificationPhase, work: () => Promise<Result>) => Promise<Result>;

const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A proof that our checker has accepted, or else values under which our evaluator has found all assertions true. */
export async function certify(
  assertions: readonly Term[],
  solver: SatSolver,
  control: Control,
  timed: PhaseTimer = (_, work) => work(),
): Promise<Certificate | Assignment> {
  const query = await timed('blasting', () => paced(BlastedQuery.of(assertions), control));
  control.throwIfStopped();
  const answer = query.clauses.hasEmptyClause
    ? { proof: encoded('0\n') }
    : await timed('finding', () => solver.solve(query, control));
  return timed('checking', async () => {
    if ('isTrue' in answer) {
      const assignment = query.assignmentOf(answer.isTrue);
      if (assignment !== undefined) return assignment;
      throw new SolverError(`${solver.title} called the CNF satisfiable, but its values make an assertion false.`);
    }
    try {
      const names = { cnf: '<cnf>', proof: '<proof>' };
      return { cnf: query.dimacs, proof: await checkedProof(encoded(query.dimacs), answer.proof, names, control) };
    } catch (cause) {
      if (!(cause instanceof ParseError)) throw cause;
      throw new SolverError(`The proof of ${solver.title} was rejected: ${cause.message}`, { cause });
    }
  });
}

/** The steps of the proof that are needed. A proof that is not accepted is a `ParseError` with its file and line. */
export async function checkedProof(
  cnf: Uint8Array,
  proof: Uint8Array,
  files: Readonly<Record<keyof Certificate, string>>,
  control: Control,
): Promise<string> {
  function* steps(): Generator<void, string> {
    const text = yield* asText(proof);
    return yield* excerpt(text, yield* checkProof(cnf, text));
  }
  try {
    return await paced(steps(), control);
  } catch (error) {
    throw error instanceof Rejection
      ? new ParseError(error.message, { file: files[error.part], line: error.line })
      : error;
  }
}
