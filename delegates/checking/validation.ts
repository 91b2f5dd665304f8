import { ifSupported, unlessUnsupported } from '../../lib/errors';
import type { Assertions } from '../../lib/engines/assertions';
import type { Control } from '../../lib/engines/control';
import { EngineWrapper, modelEvenIfFalse, type Answer, type Engine } from '../../lib/engines/engine';
import type { Assignment } from '../../lib/terms/evaluation/assignment';
import { Evaluator } from '../../lib/terms/evaluation/evaluator';
import { someValues, wrongAnswer } from './reproducer';
import type { CheckSetup } from './setup';

/** Fetches the model of each `sat`, and evaluates every assertion under it. */
export class ValidatingEngine extends EngineWrapper {
  constructor(
    inner: Engine,
    private readonly setup: CheckSetup,
  ) {
    super(inner);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const { answer, fault } = await this.examine(query, control);
    if (fault === undefined) return answer;
    const findFault = async (part: Assertions, within: Control): Promise<string | undefined> =>
      (await this.examine(part, within)).fault;
    throw await wrongAnswer(this.setup.reproducers, query, fault, findFault, control);
  }

  private async examine(query: Assertions, control: Control): Promise<{ answer: Answer; fault?: string }> {
    const answer = await this.inner.check(query, control);
    if (answer.status !== 'sat') return { answer };
    const model = await modelEvenIfFalse(answer, control).catch(unlessUnsupported);
    if (model === undefined) return { answer };
    return {
      answer: { status: 'sat', by: answer.by, model: async () => model, labels: answer.labels },
      fault: this.faultOf(model, query),
    };
  }

  private faultOf(model: Assignment, query: Assertions): string | undefined {
    const evaluator = new Evaluator(model);
    // Quantifiers, heaps and irrational values are beyond the evaluator, and count neither for a model nor against it.
    const falsified = query.terms().find((term) => ifSupported(() => evaluator.evaluate(term)) === false);
    if (falsified === undefined) return undefined;
    const given = someValues(model, [falsified]);
    return `Model validation failed: ${this.setup.engines.solver.name} answered sat, but its model makes ${falsified} false${given}.`;
  }
}
