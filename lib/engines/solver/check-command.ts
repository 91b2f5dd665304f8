// The text of one check. A round trip costs more than a small query, so the questions that are likely to follow go too.
import { SolverError, UnsupportedError } from '../../errors';
import type { SExpression } from '../../smtlib/s-expression';
import type { SolverProfile } from './creator';
import { configuredLimit } from './prover-options';

export type Status = 'sat' | 'unsat' | 'unknown';

/** How one check differs from a plain `check-sat`. */
export interface CheckManner {
  /** The literals of `check-sat-assuming`. */
  readonly literals?: readonly string[];
  /** The tactic of `check-sat-using`. */
  readonly tactic?: string;
  /** Whether `failedAssumptions` will be asked after `unsat`. */
  readonly wantsFailed?: boolean;
  /** The milliseconds after which a solver with a time limit of its own gives `unknown`. */
  readonly timeLimit?: number;
  /** Whether there are objectives. An optimiser may report its limit as an error, and is none the worse for it. */
  readonly optimizes?: boolean;
}

/** The question that goes with a check for each answer, or `''`. One for `any` answer needs that for `unknown`. */
export type Foreseen = Readonly<Record<Status, string>> & { readonly any?: string };

/** An answer, with the replies to those questions that fit it. */
export interface CheckReply {
  readonly status: Status;
  readonly early?: Readonly<Record<string, SExpression>>;
}

export const whyUnknown = '(get-info :reason-unknown)\n';
export const failedAssumptions = '(get-unsat-assumptions)\n';
export const getStatistics = '(get-info :all-statistics)\n';
export const getModel = '(get-model)\n';

export const isError = (reply: SExpression): boolean => reply.kind === 'list' && reply.items[0]?.word === 'error';
const isLimitError = (reply: SExpression): boolean =>
  isError(reply) && /cancel|resource limit/.test(reply.items[1]?.text ?? '');
const statusIn = ({ word }: SExpression): Status | undefined =>
  word === 'sat' || word === 'unsat' || word === 'unknown' ? word : undefined;

export function requireNoError({ title }: SolverProfile, replies: readonly SExpression[]): void {
  const complaint = replies.find(isError);
  if (complaint !== undefined) throw new SolverError(`${title} reported an error: ${complaint.items[1]?.text.trim()}`);
}

export function checkCommand(
  solver: SolverProfile,
  { literals, tactic, timeLimit }: CheckManner,
  resourceLimit: number | undefined,
  foreseen: Foreseen,
): string {
  const plain = tactic === undefined ? '(check-sat)\n' : `(check-sat-using ${tactic})\n`;
  const check = literals?.length ? `(check-sat-assuming (${literals.join(' ')}))\n` : plain;
  const limited = underResourceLimit(solver, underTimeLimit(solver, check, timeLimit), resourceLimit);
  // Yices overwrites the names of the assumptions with the next command, and is never asked for its reason.
  return limited + foreseen.unknown + (foreseen.any ?? '') + foreseen.unsat + foreseen.sat;
}

/** Gives nothing for replies that make no sense. */
export function readCheck(
  solver: SolverProfile,
  { optimizes }: CheckManner,
  { sat, unsat, unknown, any = '' }: Foreseen,
  replies: readonly SExpression[],
): CheckReply | undefined {
  if (optimizes && replies.length > 0 && isLimitError(replies[0])) return { status: 'unknown' };
  const status = replies.length > 0 ? statusIn(replies[0]) : undefined;
  if (status === undefined) return void requireNoError(solver, replies);
  const others = replies.slice(unknown === '' ? 1 : any === '' ? 2 : 3);
  if (sat === '' && unsat === '' && others.length > 0) {
    requireNoError(solver, others);
    // cvc5 puts its reason after an unknown.
    if (status !== 'unknown') return undefined;
  }
  // Some solvers give an error for the question that does not fit, and others nothing.
  let early: Record<string, SExpression> | undefined;
  const keep = (question: string, reply?: SExpression): void => {
    if (question !== '' && reply?.kind === 'list' && !isError(reply)) (early ??= {})[question] = reply;
  };
  if (status === 'unsat') keep(unsat, others[0]);
  else if (status === 'sat' || (sat === getModel && unknown !== '')) keep(sat, others.at(-1));
  if (status === 'unknown') keep(unknown, replies[1]);
  keep(any, replies[2]);
  return { status, early };
}

export function reasonIn(reply: SExpression | undefined): string {
  const reason = reply?.items[1];
  return reason?.text || reason?.items.map(({ text }) => text).join(' ') || 'the solver gave no reason';
}

/** A limit is lifted at once, since Z3 would also apply it to `push` and to the reading of values. */
function underResourceLimit(solver: SolverProfile, command: string, limit: number | undefined): string {
  if (limit === undefined) return command;
  const option = solver.traits.resourceLimitOption;
  if (option === undefined) throw new UnsupportedError(`${solver.title} has no resource limit. Use a timeout.`);
  const configured = configuredLimit(solver, option);
  return underOption(command, option, Math.min(limit, configured || limit), configured);
}

function underTimeLimit(solver: SolverProfile, command: string, milliseconds = Infinity): string {
  const { timeLimit } = solver.traits;
  if (timeLimit === undefined || milliseconds === Infinity) return command;
  const configured = configuredLimit(solver, timeLimit.option) || timeLimit.none;
  const limit = Math.min(Math.max(1, Math.ceil(milliseconds)), configured || Infinity);
  return underOption(command, timeLimit.option, limit, configured);
}

const underOption = (command: string, option: string, during: number, after: number): string =>
  `(set-option :${option} ${during})\n${command}(set-option :${option} ${after})\n`;
