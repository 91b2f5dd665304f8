import { unlessUnsupported } from '../errors';
import type { Assignment } from '../terms/evaluation/assignment';
import { asItIs, type Completion, type Translation } from '../rewriting/lowering/translation';
import { and } from '../terms/operators/core';
import { junctionParts } from '../terms/walkers/logic';
import type { Assertions } from './assertions';
import type { Control, SentAhead } from './control';
import {
  coreThrough,
  EngineWrapper,
  FalseModel,
  featuresIn,
  withSolver,
  type AheadOptions,
  type Answer,
  type Engine,
  type FoundModel,
  type Question,
} from './engine';
import { withinSteps } from './pacing';
import type { SolverSettings } from './solver/backend';
import { nativeTheories, type SolverCreator } from './solver/creator';

/** The engine behind each translation that the creator asks for. */
export function withLowerings(engine: Engine, { lowerings, traits }: SolverCreator, settings?: SolverSettings): Engine {
  return lowerings.reduce((inner, lowering) => {
    if ('around' in lowering) return lowering.around(inner, settings);
    const { open, provides } = lowering;
    const isNeeded = provides !== undefined && !nativeTheories(traits).includes(provides);
    return new TranslatingEngine(inner, open(), isNeeded, traits.resourceLimitOption !== undefined);
  }, engine);
}

const approximated = 'the solver was given an approximation, and its model does not satisfy the query';

/** One way to put a query to the solver. */
interface Attempt {
  readonly query: Assertions;
  readonly translated: Assertions;
  readonly completion: Completion;
  /** It has a counterpart of each assertion, and `asked` has the axioms too. */
  readonly image: Assertions;
  readonly asked: Assertions;
}

function attemptWith(query: Assertions, translated: Assertions, completion: Completion): Attempt {
  const { axioms, rewrite } = completion;
  const image = rewrite ? translated.mapped(new WeakMap(), (terms) => terms.map(rewrite)) : translated;
  return { query, translated, completion, image, asked: axioms === undefined ? image : image.assuming([axioms]) };
}

/** Whether the solver's answer stands, whatever it is. */
const isFinal = ({ unsureOf, needsRestoring, losesModels, steps, afterUnknown }: Completion): boolean =>
  unsureOf === 0 && !needsRestoring && !losesModels && steps === undefined && afterUnknown === undefined;

/** Puts queries to a solver that lacks one of their theories, and reads its answers back. */
export class TranslatingEngine extends EngineWrapper {
  private readonly translated = new WeakMap<Assertions, Assertions>();
  private readonly sent = new WeakMap<SentAhead, Attempt>();

  constructor(
    inner: Engine,
    private readonly translation: Translation,
    /** Whether the solver lacks the theory. Else this is a work-around, which a mere proposal can do without. */
    private readonly isNeeded: boolean,
    private readonly canCountSteps: boolean,
  ) {
    super(inner);
  }

  check(query: Assertions, control: Control): Promise<Answer> {
    if ((~query.features & this.translation.trigger) !== 0) return this.inner.check(query, control);
    const sent = control.sentAhead && this.sent.get(control.sentAhead);
    return this.solve(sent ?? this.firstAttempt(query), control);
  }

  sendAhead(query: Assertions, options: AheadOptions): SentAhead | undefined {
    if (~query.features & this.translation.trigger) return this.inner.sendAhead?.(query, options);
    const attempt = this.firstAttempt(query);
    const sent = isFinal(attempt.completion) ? this.inner.sendAhead?.(attempt.asked, options) : undefined;
    if (sent !== undefined) this.sent.set(sent, attempt);
    return sent;
  }

  override async ask<Result>(question: Question<Result>, control: Control): Promise<Result | undefined> {
    const { translation, inner } = this;
    if (~featuresIn(question) & translation.trigger) return inner.ask(question, control);
    if (translation.complete !== undefined) return this.isNeeded ? undefined : inner.ask(question, control);
    const [assertions, operands] = [question.assertions, question.operands ?? []].map((terms) =>
      terms.map((term) => translation.translate(term)),
    );
    return inner.ask({ ...question, assertions, operands }, control);
  }

  private firstAttempt(query: Assertions): Attempt {
    const translated = query.mapped(this.translated, (terms) => terms.map((term) => this.translation.translate(term)));
    return attemptWith(query, translated, this.translation.complete?.(translated.terms(), query.terms()) ?? asItIs);
  }

  /** `unsettled` is the answer of an earlier attempt, which stands when no later one does better. */
  private async solve(attempt: Attempt, control: Control, unsettled?: Answer): Promise<Answer> {
    const { query, translated, completion, image, asked } = attempt;
    const goOn = (next: Completion | undefined, otherwise: Answer): Answer | Promise<Answer> =>
      next === undefined ? otherwise : this.solve(attemptWith(query, translated, next), control, otherwise);
    const { unsureOf, losesModels, steps } = completion;
    const check = (limited: Control): Promise<Answer> => this.inner.check(asked, limited);
    if (steps !== undefined && !this.canCountSteps) return unsettled!;
    const answer = await (steps === undefined ? check(control) : withinSteps(control, check, steps));
    const { by } = answer;
    if (losesModels && answer.status !== 'sat')
      return goOn(completion.next?.(), unsettled ?? { status: 'unknown', by, reason: approximated });
    if (answer.status === 'unsat')
      return { ...answer, core: (later, wanted) => coreThrough(answer, query, image, later, wanted) };
    const restore = (given: FoundModel): FoundModel => this.restored(given, completion);
    const ifRestorable = (given?: Assignment): Promise<Assignment | undefined> =>
      Promise.resolve(given)
        .then((model) => model && restore(model))
        .catch(unlessUnsupported);
    if (answer.status === 'unknown') {
      const candidate = async (later: Control) =>
        ifRestorable(await answer.candidate?.(later).catch(unlessUnsupported));
      // An unknown that a limit has caused is what the caller asked for.
      return goOn(control.resourceLimit ? undefined : completion.afterUnknown?.(), { ...answer, candidate });
    }
    if (completion.restore === asItIs.restore && !completion.needsRestoring) return answer;
    const { labels } = answer;
    if (unsureOf === 0 && !completion.needsRestoring)
      return { status: 'sat', by, labels, model: async (later) => restore(await answer.model(later)) };
    // Another attempt may get a model that is true.
    const isRetried = (error: unknown): boolean =>
      error instanceof FalseModel && (completion.next ?? unsettled) !== undefined;
    const given = await answer
      .model(control)
      .catch((error) => (isRetried(error) ? undefined : unlessUnsupported(error)));
    const model = await ifRestorable(given);
    if (model !== undefined && this.confirms(model, query, completion))
      return { status: 'sat', by, labels, model: async () => model };
    const unconfirmed = { status: 'unknown', by, reason: approximated, labels, candidate: async () => model } as const;
    return goOn(completion.next?.(given), unconfirmed);
  }

  private restored(given: FoundModel, { restore, unsureOf }: Completion): FoundModel {
    const [model, { askSolver }] = [restore(given), given];
    // The solver knows the other formulas only in their translation.
    const isUnknownToSolver = unsureOf | (model === given && unsureOf === 0 ? 0 : this.translation.trigger);
    if (askSolver === undefined) return model;
    return withSolver(model, async (term, later) =>
      term.features & isUnknownToSolver ? undefined : askSolver(term, later),
    );
  }

  /** What is in doubt must be true under the model, and nothing else that was translated may be false. */
  private confirms(model: Assignment, query: Assertions, { unsureOf }: Completion): boolean {
    const parts = junctionParts(query.terms(), and);
    const others = parts.filter(({ features }) => features & this.translation.trigger && !(features & unsureOf));
    const doubtful = parts.filter(({ features }) => features & unsureOf);
    return model.satisfies(doubtful) === true && model.satisfies(others) !== false;
  }
}
