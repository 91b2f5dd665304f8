import { SolverError, unless, UnsupportedError } from '../../errors';
import { Feature } from '../../terms/features';
import { having } from '../../terms/walkers/walk';
import type { Assertions } from '../assertions';
import type { Control, SentAhead } from '../control';
import { EngineWrapper, type AheadOptions, type Answer, type Engine, type Question } from '../engine';
import type { SolverSettings } from '../solver/backend';
import type { LoweredFloats } from './lowered-floats';
import type { FloatPolicy, Route } from './policy';

const hasFloats = having(Feature.floats);

/** Gives a solver the floats of each query as they are or as bit-vectors. */
export class FloatEngine extends EngineWrapper {
  private lowered?: LoweredFloats;
  private lastRoute?: { readonly list: Assertions; readonly route: Route };

  constructor(
    inner: Engine,
    private readonly policy: FloatPolicy,
    private readonly settings?: SolverSettings,
  ) {
    super(inner);
  }

  override check(query: Assertions, control: Control): Promise<Answer> {
    return hasFloats(query) ? this.checkFloats(query, control) : this.inner.check(query, control);
  }

  sendAhead(query: Assertions, options: AheadOptions): SentAhead | undefined {
    const route = hasFloats(query) ? this.routeOf(query) : 'native';
    // A `sat` would have to be confirmed, but with quantifiers that answer is rare.
    const isFinal = route === 'native' || (route === 'confirmed' && query.features & Feature.quantifiers);
    return isFinal ? this.inner.sendAhead?.(query, options) : undefined;
  }

  /** Beside binders only the assertions with floats decide it, and a verifier has those in its prelude. */
  private routeOf(query: Assertions): Route {
    if (!(query.features & Feature.binders)) return this.policy.routeOf(query.terms(), this.settings);
    let list = query;
    while (!hasFloats(list.last)) list = list.earlier;
    if (this.lastRoute?.list !== list)
      this.lastRoute = { list, route: this.policy.routeOf(query.terms(), this.settings) };
    return this.lastRoute.route;
  }

  private async checkFloats(query: Assertions, control: Control): Promise<Answer> {
    const route = this.routeOf(query);
    if (route === 'lowered') return this.checkLowered(query, control);
    const answer = await this.inner.check(query, control).catch((error: unknown) => {
      // Z3 can fail on its own translation of floats under a binder.
      const mayDoBetter = error instanceof SolverError && query.features & Feature.binders && this.policy.mayLower;
      if (!mayDoBetter || control.stopped) throw error;
    });
    if (answer === undefined) return this.checkLowered(query, control);
    return route === 'confirmed' && answer.status === 'sat' ? this.confirmed(answer, query, control) : answer;
  }

  /** What comes of a question is only a proposal, so the solver's own floats will do wherever it has them. */
  override async ask<Result>(question: Question<Result>, control: Control): Promise<Result | undefined> {
    const terms = question.assertions.concat(question.operands ?? []).filter(hasFloats);
    return terms.length === 0 || this.policy.canTake(terms, this.settings)
      ? this.inner.ask(question, control)
      : undefined;
  }

  private async checkLowered(query: Assertions, control: Control): Promise<Answer> {
    // Loaded late, since the circuits are large and most programs have no floats.
    const { LoweredFloats } = require('./lowered-floats') as typeof import('./lowered-floats');
    this.lowered ??= new LoweredFloats(this.inner, this.policy);
    return this.lowered.check(query, control);
  }

  private async confirmed(answer: Answer & { status: 'sat' }, query: Assertions, control: Control): Promise<Answer> {
    // A wrong sat shows in a false model, or in another answer when the solver is asked for the model.
    const model = await answer.model(control).catch(unless(SolverError));
    if (model?.satisfies(query.terms().filter(hasFloats))) return { ...answer, model: async () => model };
    return this.checkLowered(query, control).catch((error) => {
      if (!(error instanceof UnsupportedError)) throw error;
      const reason = `the solver can be wrong about such floats, and its model could not be confirmed. ${error.message}`;
      return { status: 'unknown', by: answer.by, reason, candidate: async () => model };
    });
  }
}
