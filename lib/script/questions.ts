// The commands that ask about the last check.
import { ProverStateError, UnsupportedError } from '../errors';
import type { CheckAhead } from '../prover/check-ahead';
import type { Model } from '../prover/model';
import type { Evidence } from '../prover/script-session';
import { quoted, symbolLiteral } from '../smtlib/literals';
import { isVariable, type Term, type Variable } from '../terms/formula';
import type { OpaqueValue, Value } from '../terms/values/value';
import { modelAsTable, modelText, ValueWriter } from './responses';
import type { Quoted } from './script-stack';
import type { ScriptState } from './script-state';

function requireOnlyModel(index: number): void {
  if (index > 0) throw new ProverStateError(`There is no model ${index}, since the last check had no objectives.`);
}

/** The model after `sat`. After `unknown` it is the solver's candidate, as the standard allows. */
async function modelOrCandidate(script: ScriptState, modelIndex = 0): Promise<Model> {
  const { prover, horn, optimization, settings, stack, reader } = script;
  if (optimization !== undefined) return optimization.model(modelIndex);
  requireOnlyModel(modelIndex);
  if (horn !== undefined) return horn.model(stack.assertions, reader.declared);
  if (prover.getReasonUnknown() === undefined) return prover.getModel(settings.limits);
  return (await prover.getCandidateModel(settings.limits)) ?? noCandidate();
}

function noCandidate(): never {
  throw new ProverStateError('The last check gave unknown, and the solver has no candidate model.');
}

const modelWriter = ({ settings }: ScriptState) => (settings.has('model.v2') ? modelAsTable : modelText);

/** The response to `get-model` under the names of now, which later commands may change before the model is there. */
export async function modelAhead(script: ScriptState, check: CheckAhead): Promise<string> {
  const { declared, terms } = script.reader;
  const [write, symbols, taken] = [modelWriter(script), declared.slice(), terms.symbols.names()];
  const style = { ...script.style, isTaken: (name: string) => taken.has(name) };
  return write((await check.model()) ?? noCandidate(), symbols, style);
}

export async function modelReply(script: ScriptState, modelIndex = 0): Promise<string> {
  const write = modelWriter(script);
  const [model, { declared }] = [await modelOrCandidate(script, modelIndex), script.reader];
  if (!script.options.direct) return write(model, declared, script.style);
  const isDeclared = new Set(declared);
  const listed = model.asList().flatMap(({ formula }) => (isDeclared.has(formula) ? [formula] : []));
  return write(model, [...listed, ...declared], { ...script.style, breaksDefinitions: true });
}

/** `modelIndex` picks the model of one objective, under the priority `box`. */
export async function valuesOf(
  script: ScriptState,
  terms: readonly Term[],
  modelIndex = 0,
): Promise<(Value | OpaqueValue)[]> {
  const { prover, horn, optimization, settings } = script;
  if (optimization !== undefined) return optimization.valuesOf(terms, settings.limits, modelIndex);
  requireOnlyModel(modelIndex);
  if (horn === undefined && prover.getReasonUnknown() === undefined) return prover.evaluateAny(terms, settings.limits);
  // A variable's value can be shown even where it cannot be computed with.
  const model = await modelOrCandidate(script);
  const isShown = (term: Term): term is Variable => isVariable(term) && term.type.kind !== 'regex';
  return terms.map((term) => (isShown(term) ? model.shownValues.of(term) : model.evaluate(term)));
}

export async function valuesText(script: ScriptState, asked: readonly Quoted[], modelIndex = 0): Promise<string> {
  const terms = asked.map(({ term }) => term);
  const [values, writer] = [await valuesOf(script, terms, modelIndex), new ValueWriter(script.style)];
  return `(${asked.map(({ term, text }, at) => `(${text} ${writer.value(term, values[at])})`).join('\n ')})`;
}

async function inCore<Item extends Quoted>(script: ScriptState, candidates: readonly Item[]): Promise<Item[]> {
  if (script.horn !== undefined) throw new UnsupportedError('Horn clauses have no unsat cores.');
  if (script.optimization?.hasEndedFront)
    throw new ProverStateError(
      'There is no unsat core: the last check only found no further point of the Pareto front.',
    );
  const core = new Set<Term>(await script.prover.getUnsatCore(script.settings.limits));
  return candidates.filter(({ term }) => core.delete(term));
}

export const coreText = async (script: ScriptState, candidates: readonly Quoted[]): Promise<string> =>
  `(${(await inCore(script, candidates)).map(({ text }) => text).join(' ')})`;

export const evidenceOf = (script: ScriptState): Evidence => ({
  reasonUnknown: script.checks.reasonUnknown,
  optima: script.optimization?.optima,
  model: () => modelOrCandidate(script),
  core: async () =>
    script.horn !== undefined || script.optimization?.hasEndedFront
      ? undefined
      : inCore(script, [...script.stack.assertions, ...script.checks.assumptions]),
});

export async function labelsText({ prover, settings }: ScriptState): Promise<string> {
  return `(${['labels', ...(await prover.getLabels(settings.limits)).map(symbolLiteral)].join(' ')})`;
}

export type Counters = Readonly<Record<string, number | string>>;

export function statisticsText({ dialect }: ScriptState, ofSolver: Counters): string {
  const statistics = { ...ofSolver, ...dialect.statistics?.() };
  const counters = Object.entries(statistics).map(
    ([name, value]) => `:${name.replace(/[^\w.-]+/g, '-')} ${typeof value === 'number' ? value : quoted(value)}`,
  );
  return `(${counters.join('\n ')})`;
}
