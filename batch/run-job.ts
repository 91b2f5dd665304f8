import { ifSupported, messageOf, PolysmtError, unlessUnsupported } from '../lib/errors';
import type { SolverContext } from '../lib/prover/context';
import type { Model, ValueAssignment } from '../lib/prover/model';
import type { CheckResult } from '../lib/prover/prover';
import type { Audience } from '../lib/prover/script-session';
import { readRenamings, withOwnNames } from '../lib/smtlib/names';
import { modelText, valueText } from '../lib/script/responses';
import { Source } from '../lib/smtlib/s-expression';
import { FloatingPointNumber } from '../lib/terms/values/floating-point-number';
import { Rational } from '../lib/terms/values/rational';
import type { BatchValue, Job, Outcome } from './types';

export function failed(error: unknown, ms = 0): Outcome {
  const name = error instanceof PolysmtError ? error.name : 'Error';
  return { answers: [], output: '', ms, error: { name, message: messageOf(error) } };
}

/** Runs one job's script and closes the context. Whatever goes wrong is in the outcome. */
export async function runJob(job: Job, context: SolverContext, signal?: AbortSignal): Promise<Outcome> {
  const start = performance.now();
  const limits = { timeout: job.timeout, signal };
  const answers: CheckResult[] = [];
  let output = '';
  let reasonUnknown: string | undefined;
  let model: Model | undefined;
  const audience: Audience = {
    ...limits,
    print: (response) => void (output += `${response}\n`),
    async onAnswer(answer, evidence) {
      answers.push(answer);
      reasonUnknown = evidence.reasonUnknown;
      model = job.model && answer === 'sat' ? await evidence.model().catch(unlessUnsupported) : undefined;
    },
  };
  const session = context.newScriptSession();
  let ending: Partial<Outcome>;
  try {
    await session.play([new Source(job.script)], audience);
    ending = { answer: answers.at(-1), reasonUnknown, model: model && namedValues(model, job.script) };
  } catch (error) {
    ending = { error: failed(error).error };
  }
  await session.close();
  await context.close();
  const statistics = context.getStatistics();
  if (statistics.collected) ending = { ...ending, statistics };
  const present = Object.entries(ending).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(present), answers, output, ms: performance.now() - start };
}

function namedValues(model: Model, script: string): Record<string, BatchValue> {
  const renamings = readRenamings(script);
  const entries = model.asList().flatMap((assignment) => {
    const value = ifSupported(() => detached(assignment, model, renamings));
    return value === undefined ? [] : [[renamings.get(assignment.name) ?? assignment.name, value] as const];
  });
  return Object.fromEntries(entries);
}

/** `renamings` has the user's names for the sorts and constructors that the script had to rename. */
function detached({ formula, value }: ValueAssignment, model: Model, renamings: Map<string, string>): BatchValue {
  if (formula.type.kind === 'enumeration') return renamings.get(value as string) ?? (value as string);
  if (typeof value !== 'object' || value instanceof Rational || value instanceof FloatingPointNumber) return value;
  const text =
    formula.type.kind === 'function' ? modelText(model, [formula]).slice(1, -1).trim() : valueText(formula, value);
  return { smtlib: withOwnNames(text, renamings) };
}
