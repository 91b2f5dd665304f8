import { UnsupportedError } from '../errors';
import type { Assignment } from '../terms/evaluation/assignment';
import type { Translation } from '../rewriting/lowering/translation';
import type { Assertions } from './assertions';
import type { Control } from './control';
import { EngineWrapper, type Answer, type Engine } from './engine';

/** Puts queries to a solver that lacks one of their theories, and reads its answers back. */
export class TranslatingEngine extends EngineWrapper {
  private readonly translated = new WeakMap<Assertions, Assertions>();

  constructor(
    inner: Engine,
    private readonly translation: Translation,
  ) {
    super(inner);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    if ((~query.features & this.translation.trigger) !== 0) return this.inner.check(query, control);
    const translated = query.mapped(this.translated, (terms) => terms.map((term) => this.translation.translate(term)));
    const [originals, translations] = [query.terms(), translated.terms()];
    const { axioms, isExact, restore } = this.translation.complete(translations);
    const answer = await this.inner.check(axioms === undefined ? translated : translated.assuming([axioms]), control);
    if (answer.status === 'unknown') return answer;
    if (answer.status === 'unsat') {
      return {
        status: 'unsat',
        async core(later) {
          const core = new Set(await answer.core(later));
          return originals.filter((_, at) => core.has(translations[at]));
        },
      };
    }
    if (isExact) return { status: 'sat', model: async (later) => restore(await answer.model(later)) };
    let model: Assignment | undefined;
    try {
      model = restore(await answer.model(control));
    } catch (error) {
      if (!(error instanceof UnsupportedError)) throw error;
    }
    if (model?.satisfies(originals)) return { status: 'sat', model: async () => model };
    return {
      status: 'unknown',
      reason: 'the solver was given an approximation, and its model does not satisfy the query',
    };
  }
}
