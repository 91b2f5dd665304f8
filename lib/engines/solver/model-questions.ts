import { SolverError } from '../../errors';
import { Assignment } from '../../terms/evaluation/assignment';
import { allTheories, Feature, featuresOf } from '../../terms/features';
import { isVariable, type Term, type Variable } from '../../terms/formula';
import { hasLiterals } from '../../terms/types';
import { OpaqueValue, type Value } from '../../terms/values/value';
import { freeSymbols } from '../../terms/walkers/walk';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import { FalseModel, withSolver, type FoundModel } from '../engine';
import type { Conversation } from './conversation';
import type { KeptModel } from './kept-model';
import { ModelChecker } from './model-checker';
import { askValues, readModel } from './read-model';
import type { StackMirror, Target } from './stack-mirror';
import type { Verdict } from './time-limit';

/** A model completes these in its own way, so the solver's value for them could contradict it. */
const decidedByModel =
  Feature.open |
  Feature.labels |
  Feature.binders |
  Feature.separation |
  Feature.arrays |
  Feature.functions |
  Feature.enumerations |
  Feature.datatypes |
  Feature.irrationals |
  Feature.sequences |
  Feature.sets |
  Feature.uninterpretedSorts;

/** With a field of another constructor in the query, the single values of cvc5 need not fit together. */
const openFields = Feature.open | Feature.datatypes;

const everyTheory = featuresOf(allTheories) | Feature.extensions;

/** One `check-sat`. The same query asked again is another, whose model may differ. */
export interface Solved extends Verdict {
  readonly query: Assertions;
  readonly target: Target;
  readonly model?: KeptModel;
}

/** What the questions need of the engine whose solver they ask. */
export interface AskedEngine {
  readonly conversation: Conversation;
  readonly mirror: StackMirror;
  readonly last?: Solved;
  isAt(solved: Solved | undefined): boolean;
  solve(query: Assertions, control: Control, manner?: 'pushed'): Promise<Solved>;
  returnTo(query: Assertions, expected: 'sat', control: Control): Promise<void>;
  replaceSolver(): Promise<void>;
  working<Result>(task: () => Promise<Result>): Promise<Result>;
}

/** What can be asked after `sat` or `unknown`: the model, some values, the candidate and the labels. */
export class ModelQuestions {
  private readonly checker = new ModelChecker();

  constructor(private readonly engine: AskedEngine) {}

  async model(solved: Solved, control: Control): Promise<FoundModel> {
    const kept = solved.model && (await this.keptModel(solved, control));
    return kept ?? this.askedModel(solved.query, control);
  }

  /** The model that came with the answer, where the solver has gone on and that one is whole and true. */
  private async keptModel(solved: Solved, control: Control): Promise<FoundModel | undefined> {
    const { model: kept, query } = solved;
    if (kept === undefined || this.engine.isAt(solved)) return undefined;
    const read = await kept.read(query, control);
    const model = read && withoutSymbols(read, kept.idleSymbols);
    return model !== undefined && this.checker.falsified(model, query) === undefined ? model : undefined;
  }

  /** A false model is asked for once more, of a new solver that is set up for this query alone. */
  private async askedModel(query: Assertions, control: Control, isRetry = false): Promise<FoundModel> {
    await this.engine.returnTo(query, 'sat', control);
    const read = await readModel(this.engine.conversation, query, control);
    const model = withoutSymbols(read, this.engine.mirror.assumptions.idleSymbols());
    const falsified = this.checker.falsified(model, query);
    if (falsified === undefined) return this.askable(model, query);
    if (isRetry)
      throw new FalseModel(
        `${this.engine.conversation.link.title} gave a model that makes ${falsified} false, twice.`,
        () => model,
      );
    await this.engine.replaceSolver();
    return this.askedModel(query, control, true);
  }

  private askable(model: Assignment, { features }: Assertions): FoundModel {
    // The way back keeps this engine in memory, and a model that has every value needs none.
    const hasOpaque = [...model.values.values()].some((value) => value instanceof OpaqueValue);
    if (model.openPointsAreFree && !hasOpaque && !(features & Feature.extensions)) return model;
    const [solved, { conversation }] = [this.engine.last, this.engine];
    const ask = async (term: Term, control: Control): Promise<Value | OpaqueValue | undefined> => {
      const isKnown = (term.features & ~this.engine.mirror.features & everyTheory & ~Feature.nonlinearArithmetic) === 0;
      if (!this.engine.isAt(solved) || !isKnown || !conversation.writer.canSpeakOf(term)) return undefined;
      return (await askValues(conversation, [term], control))[0];
    };
    return withSolver(model, (term, control) => this.engine.working(() => ask(term, control)));
  }

  /** Z3 keeps a candidate only once it has had a `push`, so a query that had none is asked again with one. */
  async candidate(solved: Solved, control: Control): Promise<Assignment | undefined> {
    const read = (): Promise<Assignment | undefined> =>
      readModel(this.engine.conversation, solved.query, control).catch((error) => {
        control.throwIfStopped();
        return error instanceof SolverError ? undefined : Promise.reject(error);
      });
    const isThere = this.engine.isAt(solved);
    const hadPush = isThere ? this.engine.mirror.hasPushed : solved.model?.hadPush;
    const candidate = await (isThere ? read() : solved.model?.read(solved.query, control));
    if (candidate !== undefined || hadPush || solved.query.count === 0) return candidate;
    const { earlier, last, level } = solved.query;
    const { status } = await this.engine.solve(earlier.with(last, level + 1), control, 'pushed');
    return status === 'unsat' ? undefined : read();
  }

  async labels(solved: Solved, control: Control): Promise<string[]> {
    if (!this.engine.isAt(solved) && (await this.engine.solve(solved.query, control)).status === 'unsat') {
      throw new SolverError(
        `${this.engine.conversation.link.title} answered ${solved.status}, and then the same query gave unsat.`,
      );
    }
    const { labels } = this.engine.conversation.writer;
    return this.engine.conversation.ask('(labels)\n', control, ([reply]) =>
      reply?.items[0]?.word === 'labels' ? reply.items.slice(1).map(({ text }) => labels.get(text) ?? text) : undefined,
    );
  }

  async values(solved: Solved, terms: readonly Term[], control: Control): Promise<Value[] | undefined> {
    const { conversation } = this.engine;
    const isUnreliable =
      this.engine.mirror.features & featuresOf(this.engine.conversation.link.traits.unreliableWith ?? []) ||
      (~solved.query.features & openFields) === 0;
    if (!this.engine.isAt(solved) || isUnreliable || terms.length === 0) return undefined;
    const isPlain = ({ type, features }: Term): boolean =>
      hasLiterals(type) && (features & (decidedByModel | (~this.engine.mirror.features & ~Feature.derived))) === 0;
    const idle = this.engine.mirror.assumptions.idleSymbols();
    const isInQuery = (symbol: Variable): boolean => conversation.writer.isDeclared(symbol) && !idle.has(symbol);
    if (!terms.every(isPlain) || !(terms.every(isVariable) ? terms : freeSymbols(terms)).every(isInQuery))
      return undefined;
    const values = await askValues(conversation, terms, control);
    return values.some((value) => value instanceof OpaqueValue) ? undefined : (values as Value[]);
  }
}

function withoutSymbols(model: Assignment, idle: ReadonlySet<Variable>): Assignment {
  if (idle.size === 0) return model;
  const values = new Map([...model.values].filter(([symbol]) => !idle.has(symbol)));
  return new Assignment(values, model.openPoints, model.openPointsAreFree);
}
