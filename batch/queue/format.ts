// What travels through Redis. Either side may be of another version, so each checks what it reads.
import { ParseError, SolverError } from '../../lib/errors';
import { FormulaType } from '../../lib/terms/types';
import { FloatingPointNumber } from '../../lib/terms/values/floating-point-number';
import { Rational } from '../../lib/terms/values/rational';
import { failed } from '../run-job';
import type { BatchValue, Job, Outcome } from '../types';

const version = 1;

/** How often a job is tried in all when it ends its solver, and how often when it loses its worker. */
export const mostAttempts = 3;

type WireValue =
  | boolean
  | string
  | { readonly integer: string }
  | { readonly rational: string }
  | { readonly float: string; readonly exponentBits: number; readonly significandBits: number }
  | { readonly smtlib: string };

export type WireOutcome = Omit<Outcome, 'model'> & {
  readonly version: number;
  readonly model?: readonly (readonly [name: string, value: WireValue])[];
};

export function encodeJob({ script, timeout, model }: Job): object {
  return { version, script, timeout: Number.isFinite(timeout) ? timeout : undefined, model };
}

export function decodeJob(data: unknown): Job {
  const { version: found, script, timeout, model = false, ...rest } = Object(data) as Record<string, unknown>;
  const refuse = (why: string): ParseError => new ParseError(`The job ${why}`);
  if (found !== version) throw refuse(`has format ${JSON.stringify(found)}, and this worker reads format ${version}.`);
  const [stray] = Object.keys(rest);
  if (stray !== undefined) throw refuse(`sets ${JSON.stringify(stray)}, but a job is only a script and its limits.`);
  if (typeof script !== 'string') throw refuse('has no script.');
  if (typeof model !== 'boolean') throw refuse('must say true or false for model.');
  if (timeout === undefined || (typeof timeout === 'number' && timeout >= 0)) return { script, timeout, model };
  throw refuse('has a timeout that is not a number of milliseconds.');
}

export function encodeOutcome({ model, ...rest }: Outcome): WireOutcome {
  return { version, ...rest, model: model && Object.entries(model).map(([name, value]) => [name, encodeValue(value)]) };
}

/** A result that cannot be read becomes the failure of its problem. */
export function decodeOutcome(data: unknown): Outcome {
  const { version: found, model, ...rest } = Object(data) as WireOutcome;
  try {
    if (found !== version) throw new Error(`it has format ${JSON.stringify(found)}, and not ${version}`);
    const answers = [...rest.answers, rest.answer ?? 'unknown'];
    if (!answers.every((answer) => ['sat', 'unsat', 'unknown'].includes(answer))) throw new Error('an answer is none');
    if (model === undefined) return rest;
    return { ...rest, model: Object.fromEntries(model.map(([name, value]) => [name, decodeValue(value)])) };
  } catch (error) {
    return failed(new SolverError(`The worker's result cannot be read: ${(error as Error).message}.`));
  }
}

function encodeValue(value: BatchValue): WireValue {
  if (typeof value === 'bigint') return { integer: String(value) };
  if (value instanceof Rational) return { rational: String(value) };
  if (!(value instanceof FloatingPointNumber)) return value;
  const { exponentBits, significandBits } = value.type;
  return { float: String(value.toBits()), exponentBits, significandBits };
}

function decodeValue(value: WireValue): BatchValue {
  if (typeof value !== 'object' || 'smtlib' in value) return value;
  if ('integer' in value) return BigInt(value.integer);
  if ('rational' in value) return Rational.parse(value.rational);
  const type = FormulaType.floatingPoint(value.exponentBits, value.significandBits);
  return FloatingPointNumber.fromBits(BigInt(value.float), type);
}
