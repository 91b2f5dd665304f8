import { UnsupportedError } from '../errors';
import type { Assignment } from '../terms/evaluation/assignment';
import type { Completion, Translation } from '../rewriting/lowering/translation';
import { and } from '../terms/operators/core';
import { junctionParts } from '../terms/walkers/logic';
import type { Assertions } from './assertions';
import type { Control } from './control';
import { EngineWrapper, type Answer, type Engine } from './engine';
import { oracles } from './model-notes';

/** Puts queries to a solver that lacks one of their theories, and reads its answers back. */
export class TranslatingEngine extends EngineWrapper {
  private readonly translated = new WeakMap<Assertions, Assertions>();

  constructor(
    inner: Engine,
    private readonly translation: Translation,
  ) {
    super(inner);
  }

  check(query: Assertions, control: Control): Promise<Answer> {
    if ((~query.features & this.translation.trigger) !== 0) return this.inner.check(query, control);
    const translated = query.mapped(this.translated, (terms) => terms.map((term) => this.translation.translate(term)));
    return this.solve(query, translated, this.translation.complete(translated.terms()), control);
  }

  private async solve(
    query: Assertions,
    translated: Assertions,
    completion: Completion,
    control: Control,
  ): Promise<Answer> {
    const { axioms, unsureOf, exactly } = completion;
    const answer = await this.inner.check(axioms === undefined ? translated : translated.assuming([axioms]), control);
    if (answer.status === 'unsat') {
      return {
        status: 'unsat',
        async core(later) {
          const [core, translations] = [new Set(await answer.core(later)), translated.terms()];
          return query.terms().filter((_, at) => core.has(translations[at]));
        },
      };
    }
    const { labels } = answer;
    const restore = (given: Assignment): Assignment => {
      const [model, oracle] = [completion.restore(given), oracles.get(given)];
      // The solver knows the other formulas only in their translation.
      if (model !== given)
        oracles.set(model, async (term, later) =>
          term.features & (unsureOf | this.translation.trigger) ? undefined : oracle?.(term, later),
        );
      else if (unsureOf !== 0) oracles.delete(model);
      return model;
    };
    const ifRestorable = async (fetching?: Promise<Assignment | undefined>): Promise<Assignment | undefined> => {
      try {
        const given = await fetching;
        return given && restore(given);
      } catch (error) {
        if (error instanceof UnsupportedError) return undefined;
        throw error;
      }
    };
    if (answer.status === 'unknown')
      return { ...answer, candidate: (later) => ifRestorable(answer.candidate?.(later)) };
    if (unsureOf === 0 && !completion.needsRestoring)
      return { status: 'sat', labels, model: async (later) => restore(await answer.model(later)) };
    const model = await ifRestorable(answer.model(control));
    const doubtful = junctionParts(query.terms(), and).filter(({ features }) => features & unsureOf);
    if (model?.satisfies(doubtful)) return { status: 'sat', labels, model: async () => model };
    const exact = exactly?.();
    if (exact !== undefined) return this.solve(query, translated, exact, control);
    const reason = 'the solver was given an approximation, and its model does not satisfy the query';
    return { status: 'unknown', reason, labels, candidate: async () => model };
  }
}
