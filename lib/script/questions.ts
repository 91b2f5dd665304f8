// The commands that ask about the last check.
import type { CallOptions } from '../engines/control';
import { ProverStateError, UnsupportedError } from '../errors';
import type { Model } from '../prover/model';
import type { ProverEnvironment } from '../prover/prover';
import { quoted, symbolLiteral } from '../smtlib/literals';
import type { Term } from '../terms/formula';
import type { OpaqueValue, Value } from '../terms/values/value';
import { ValueWriter, type Spelling } from './responses';
import type { Quoted } from './script-stack';

/** The model after `sat`. After `unknown` it is the solver's candidate, as the standard allows. */
export async function modelOrCandidate(prover: ProverEnvironment, limits: CallOptions): Promise<Model> {
  if (prover.getReasonUnknown() === undefined) return prover.getModel(limits);
  const candidate = await prover.getCandidateModel(limits);
  if (candidate === undefined)
    throw new ProverStateError('The last check gave unknown, and the solver has no candidate model.');
  return candidate;
}

async function valuesOf(
  prover: ProverEnvironment,
  terms: readonly Term[],
  limits: CallOptions,
): Promise<(Value | OpaqueValue)[]> {
  const isSat = prover.getReasonUnknown() === undefined;
  try {
    if (isSat) return await prover.evaluate(terms, limits);
  } catch (error) {
    if (!(error instanceof UnsupportedError)) throw error;
  }
  // A variable's value can be shown even where it cannot be computed with.
  const model = await modelOrCandidate(prover, limits);
  const assigned = new Map<Term, Value | OpaqueValue>(model.asList().map(({ formula, value }) => [formula, value]));
  const values = [];
  for (const term of terms)
    values.push(assigned.get(term) ?? (isSat ? (await prover.evaluate([term], limits))[0] : model.evaluate(term)));
  return values;
}

export async function valuesText(
  prover: ProverEnvironment,
  asked: readonly Quoted[],
  limits: CallOptions,
  style: Spelling,
): Promise<string> {
  const values = await valuesOf(
    prover,
    asked.map(({ term }) => term),
    limits,
  );
  const writer = new ValueWriter(style);
  return `(${asked.map(({ term, text }, at) => `(${text} ${writer.value(term, values[at])})`).join('\n ')})`;
}

export async function coreText(
  prover: ProverEnvironment,
  candidates: readonly Quoted[],
  limits: CallOptions,
): Promise<string> {
  const core = new Set<Term>(await prover.getUnsatCore(limits));
  return `(${candidates
    .filter(({ term }) => core.delete(term))
    .map(({ text }) => text)
    .join(' ')})`;
}

export async function labelsText(prover: ProverEnvironment, limits: CallOptions): Promise<string> {
  return `(${['labels', ...(await prover.getLabels(limits)).map(symbolLiteral)].join(' ')})`;
}

export async function statisticsText(prover: ProverEnvironment): Promise<string> {
  const counters = Object.entries(await prover.getStatistics()).map(
    ([name, value]) => `:${name.replace(/[^\w.-]+/g, '-')} ${typeof value === 'number' ? value : quoted(value)}`,
  );
  return `(${counters.join('\n ')})`;
}
