import { messageOf } from '../../lib/errors';
import type { Assertions } from '../../lib/engines/assertions';
import { Control, TimedOut } from '../../lib/engines/control';
import { EngineWrapper, modelEvenIfFalse, type Answer, type Engine, type Solver } from '../../lib/engines/engine';
import { theoriesIn, theoryNames } from '../../lib/terms/features';
import { wrongAnswer } from './reproducer';
import type { CheckSetup } from './setup';

/** Puts each query to a second solver at the same time. Only `sat` against `unsat` is a disagreement. */
export class CrossCheckingEngine extends EngineWrapper {
  private readonly second: Engine;

  constructor(
    inner: Engine,
    private readonly solver: Solver,
    private readonly setup: CheckSetup,
  ) {
    super(inner);
    this.second = solver.newEngine();
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const { engines, reproducers, warn } = this.setup;
    const [firstName, second] = [engines.solver.name, this.solver];
    const [answer, opinion] = await this.askBoth(query, control);
    if (answer.status === 'unknown' || answer.status === opinion.status) return answer;
    if (opinion.status === 'unknown') {
      warn(`${second.name} could not cross-check an answer: ${opinion.reason}`);
      return answer;
    }
    const fault = `The solvers disagree: ${firstName} answered ${answer.status}, and ${second.name} answered ${opinion.status}.`;
    const findFault = async (part: Assertions, within: Control): Promise<string | undefined> => {
      const [one, other] = await this.askBoth(part, within);
      return one.status === answer.status && other.status === opinion.status ? fault : undefined;
    };
    const verdict = await (answer.status === 'sat'
      ? verdictOn(answer, query, control, firstName, second.name)
      : verdictOn(opinion, query, control, second.name, firstName));
    throw await wrongAnswer(reproducers, query, fault + verdict, findFault, control);
  }

  override async close(): Promise<void> {
    await Promise.all([this.inner.close(), this.second.close()]);
  }

  private async askBoth(query: Assertions, control: Control): Promise<[Answer, Answer]> {
    // Not a child of the call's control, whose clock would then pause while the second solver starts.
    const own = new Control();
    const release = control.onStop((reason) => own.stop(reason));
    const opinion = this.askSecond(query, own);
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      const answer = await this.inner.check(query, control);
      const patience = answer.status === 'unknown' ? 0 : Math.min(this.setup.options.crossCheckTimeout, 2 ** 31 - 1);
      timer = setTimeout(() => own.stop(new TimedOut('timeout')), patience);
      await opinion;
      if (!(control.stopped?.reason instanceof TimedOut)) control.throwIfStopped();
      return [answer, await opinion];
    } finally {
      clearTimeout(timer);
      release();
      if (timer === undefined) own.stop(new TimedOut('timeout'));
      await opinion;
    }
  }

  /** Never rejects: a second solver that fails has no opinion. */
  private async askSecond(query: Assertions, control: Control): Promise<Answer> {
    const missing = theoriesIn(query.features).find((theory) => !this.solver.theories.includes(theory));
    if (missing !== undefined) return { status: 'unknown', by: 'none', reason: `it has no ${theoryNames[missing]}` };
    return this.second
      .check(query, control)
      .catch((error) => ({ status: 'unknown', by: 'none', reason: messageOf(error) }));
  }
}

/** Says which solver is wrong, where the model of the one that answered sat settles it. */
async function verdictOn(
  answer: Answer,
  query: Assertions,
  control: Control,
  satSide: string,
  unsatSide: string,
): Promise<string> {
  const model = answer.status === 'sat' ? await modelEvenIfFalse(answer, control).catch(() => undefined) : undefined;
  const holds = model?.satisfies(query.terms());
  if (holds === undefined) return '';
  return holds
    ? ` The model of ${satSide} satisfies every assertion, so ${unsatSide} is wrong.`
    : ` The model of ${satSide} makes an assertion false.`;
}
