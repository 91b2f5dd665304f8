import { limits } from '../../limits';
import { branchless } from '../../rewriting/lowering/floats/branchless';
import { FloatLowering } from '../../rewriting/lowering/floats/lowering';
import { Pinning } from '../../rewriting/lowering/floats/pinning';
import { hasFloats, oversized } from '../../rewriting/lowering/floats/size';
import { asBoxes, asWords } from '../../rewriting/lowering/floats/storage';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import { FalseModel, type Answer, type Engine } from '../engine';
import { TranslatingEngine } from '../translating-engine';
import type { FloatPolicy } from './policy';

/** Gives a solver the floats of a query as bit-vectors. */
export class LoweredFloats {
  private readonly withWords: Engine;
  private readonly withBoxes: Engine;
  private readonly pinned = new WeakMap<Assertions, Assertions>();

  constructor(
    inner: Engine,
    private readonly policy: FloatPolicy,
  ) {
    const finish = policy.floats.prefersMasks ? branchless() : undefined;
    this.withWords = new TranslatingEngine(inner, new FloatLowering(asWords, finish), true, false);
    this.withBoxes = new TranslatingEngine(inner, new FloatLowering(asBoxes, finish), true, false);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const terms = query.terms();
    const pinning = new Pinning(terms);
    const refusal = oversized(pinning.results, limits.floatGates);
    if (refusal !== undefined) throw refusal;
    const pinned = query.mapped(this.pinned, (added) => pinning.results.slice(terms.length - added.length));
    const answer = await (this.policy.needsBoxes(terms) ? this.withBoxes : this.withWords).check(pinned, control);
    if (answer.status === 'unsat')
      return { ...answer, core: async (later) => pinning.originsOf(await answer.core(later)) };
    if (answer.status !== 'sat') return answer;
    return {
      ...answer,
      async model(later) {
        const model = await answer.model(later);
        if (model.satisfies(terms.filter(hasFloats)) !== false) return model;
        throw new FalseModel(
          `The model of ${answer.by} for floats as bit-vectors makes an assertion false.`,
          () => model,
        );
      },
    };
  }
}
