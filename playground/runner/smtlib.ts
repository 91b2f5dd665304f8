import { messageOf } from '../../lib/errors';
import type { CheckResult } from '../../lib/prover/prover';
import { Interpreter } from '../../lib/script/interpreter';
import { modelOrCandidate } from '../../lib/script/questions';
import type { ScriptState } from '../../lib/script/script-state';
import { Source } from '../../lib/smtlib/s-expression';
import type { Term } from '../../lib/terms/formula';
import type { Fault } from '../messages';
import { openCounted } from './contexts';
import { print, shortened, show } from './report';
import { showCore, showModel } from './tables';

/** An `UnsupportedError` has its place only in its message. */
function faultOf(text: string): Fault {
  const [, line, column, message] = /^(\d+):(\d+): (.*)/s.exec(shortened(text)) ?? [];
  return message === undefined ? { message: shortened(text) } : { message, line: Number(line), column: Number(column) };
}

async function showEvidence(answer: CheckResult, script: ScriptState): Promise<void> {
  if (answer === 'sat') showModel(await modelOrCandidate(script));
  if (answer !== 'unsat' || script.horn !== undefined || script.optimization !== undefined) return;
  const core = new Set<Term>(await script.prover.getUnsatCore(script.settings.limits));
  const constraints = [...script.stack.assertions, ...script.assumptions].filter(({ term }) => core.delete(term));
  showCore(constraints.map((each) => ({ ...each, text: each.text.replace(/^\(!\s+(.*?)\s+:named \S+\s*\)$/s, '$1') })));
}

/** Runs SMT-LIB commands, and shows the model or the core after each answer. */
export async function runScript(text: string): Promise<void> {
  // The interpreter prints each answer and fault after telling of it, and by then it has been shown.
  let isShown = false;
  const interpreter = new Interpreter(await openCounted(), {
    print(response) {
      if (!isShown) print(response);
      isShown = false;
    },
    async onAnswer(answer, script) {
      show({ kind: 'answer', answer, reason: answer === 'unknown' ? script.reasonUnknown : undefined });
      await showEvidence(answer, script).catch((error) => print(`There is no table: ${messageOf(error)}`));
      isShown = true;
    },
    onFault(error) {
      show({ kind: 'fault', ...faultOf(error.message) });
      isShown = true;
    },
    onWarning: print,
  });
  await interpreter.run(new Source(text));
}
