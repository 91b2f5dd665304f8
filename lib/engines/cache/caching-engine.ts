import { ifSupported, SolverError } from '../../errors';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import {
  EngineWrapper,
  sameAnswer,
  type Answer,
  type AnswerOf,
  type Engine,
  type EngineHints,
  type FoundModel,
} from '../engine';
import { Assignment, openOperatorKey } from '../../terms/evaluation/assignment';
import { Feature } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import type { Value } from '../../terms/values/value';
import { freeSymbols, having, nodesUnder } from '../../terms/walkers/walk';
import { sha256, storedName, type Digests } from './digests';
import { isSuspect, revision } from './known-faults';
import type { EntryStore } from './store';
import { valueFromJson, valueToJson, type ValueJson } from './value-json';

interface StoredModel {
  /** A name, the digest of a type, and a value. */
  readonly values: readonly (readonly [ReturnType<typeof storedName>, string, ValueJson])[];
  /** The results that SMT-LIB leaves open, by their keys. */
  readonly open: readonly (readonly [string, ValueJson])[];
  readonly openPointsAreFree: boolean;
}

type Entry =
  | { readonly status: 'sat'; readonly model?: StoredModel }
  /** The core is a list of positions in the query. */
  | { readonly status: 'unsat'; readonly core?: readonly number[] };

const [assertionsForEachCheck, mostAllowance] = [32, 10_000];

/** Answers from a store on disk what any run has asked before. `unknown` is never stored. */
export class CachingEngine extends EngineWrapper {
  /** For how many more assertions a model is fetched that nobody has asked for. */
  private allowance = mostAllowance;

  constructor(
    inner: Engine,
    private readonly store: EntryStore,
    private readonly digests: Digests,
    /** The prover's own options. */
    private readonly options?: EngineHints['options'],
  ) {
    super(inner);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const [digest, { options }, { resourceLimit }] = [this.digests.ofQuery(query), this, control];
    const key = options === undefined && resourceLimit === undefined ? digest : sha256(digest, options, resourceLimit);
    const entry = this.store.read(key) as Entry | undefined;
    if (entry === undefined || isSuspect(entry, query) || (entry.status === 'sat' && this.needsSolverAfterSat(query)))
      return this.solve(query, key, control);
    const again = async <Status extends Entry['status']>(status: Status, later: Control): Promise<AnswerOf<Status>> =>
      sameAnswer('The result cache', status, await this.solve(query, key, later));
    if (entry.status === 'sat') {
      const { model } = entry;
      return {
        status: 'sat',
        by: 'resultCache',
        model: async (later) => (model && this.restored(model, query)) ?? (await again('sat', later)).model(later),
      };
    }
    return {
      status: 'unsat',
      by: 'resultCache',
      async core(later) {
        const terms = query.terms();
        return entry.core?.map((at) => terms[at]) ?? (await again('unsat', later)).core(later);
      },
    };
  }

  /** Its client goes on to ask which labels the solver has set. */
  private needsSolverAfterSat({ features }: Assertions): boolean {
    return (features & Feature.labels) !== 0;
  }

  private async solve(query: Assertions, key: string, control: Control): Promise<Answer> {
    const answer = await this.inner.check(query, control);
    if (answer.status === 'unknown') return answer;
    const save = (entry: Entry): void =>
      this.store.write(key, isSuspect(entry, query) ? { ...entry, revision } : entry);
    if (answer.status === 'unsat') {
      save({ status: 'unsat' });
      return {
        ...answer,
        async core(later) {
          const core = await answer.core(later);
          const positions = new Map(query.terms().map((term, at) => [term, at]));
          save({ status: 'unsat', core: core.map((term) => positions.get(term)!) });
          return core;
        },
      };
    }
    if (this.needsSolverAfterSat(query)) return answer;
    // A growing stack would make fetching every model quadratic. Past its allowance, only one that is asked for is stored.
    this.allowance += assertionsForEachCheck;
    if (this.allowance < 0) {
      save({ status: 'sat' });
      const keep = (model: FoundModel): FoundModel => (
        save({ status: 'sat', model: this.stored(model, query) }),
        model
      );
      return { ...answer, model: (later) => answer.model(later).then(keep) };
    }
    this.allowance = Math.min(this.allowance, mostAllowance) - query.count;
    // The model is fetched now, so that a later run that wants it needs no solver.
    const model = await answer
      .model(control)
      .catch((error) => (error instanceof SolverError ? undefined : Promise.reject(error)));
    // Nobody has asked for it yet, so a solver that cannot give it fails no query.
    if (model === undefined) return answer;
    save({ status: 'sat', model: this.stored(model, query) });
    return { status: 'sat', by: answer.by, model: async () => model };
  }

  private stored({ values, openPoints, openPointsAreFree }: Assignment, query: Assertions): StoredModel | undefined {
    // An entry has no room for the elements of a sort that only a quantifier calls for, nor for what an extension is.
    if (!(~query.features & (Feature.quantifiers | Feature.uninterpretedSorts)) || query.features & Feature.extensions)
      return undefined;
    return ifSupported(() => ({
      values: freeSymbols(query.terms())
        .filter((symbol) => values.has(symbol))
        .map((symbol) => [storedName(symbol), this.digests.ofType(symbol.type), valueToJson(values.get(symbol)!)]),
      open: Array.from(openPoints, ([point, value]) => [point, valueToJson(value)]),
      openPointsAreFree,
    }));
  }

  /** Nothing for an entry that does not satisfy the query. Older ones hold helper variables too, under plain names. */
  private restored({ values, open, openPointsAreFree }: StoredModel, query: Assertions): Assignment | undefined {
    const keyOf = (name: unknown, typeDigest: string): string => JSON.stringify([name, typeDigest]);
    const symbols = new Map(
      freeSymbols(query.terms()).map((symbol) => [keyOf(storedName(symbol), this.digests.ofType(symbol.type)), symbol]),
    );
    const assigned = new Map<Variable, Value>();
    for (const [name, typeDigest, json] of values) {
      const variable = symbols.get(keyOf(name, typeDigest));
      if (variable === undefined) continue;
      if (assigned.has(variable)) return undefined;
      assigned.set(variable, valueFromJson(json, variable.type));
    }
    const points = new Map<string, Value>();
    if (open.length > 0) {
      const applications = new Map<string, Term>();
      // Older entries know a type by its name alone.
      for (const term of nodesUnder(query.terms(), having(Feature.open)))
        applications.set(openOperatorKey(term, String), term).set(openOperatorKey(term), term);
      for (const [point, json] of open) {
        const end = point.indexOf('\n');
        const term = applications.get(point.slice(0, end));
        if (term !== undefined) points.set(openOperatorKey(term) + point.slice(end), valueFromJson(json, term.type));
      }
    }
    const model = new Assignment(assigned, points, openPointsAreFree);
    return model.satisfies(query.terms()) === false ? undefined : model;
  }
}
