import { UnsupportedError } from '../../errors';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import { EngineWrapper, sameAnswer, type Answer, type AnswerOf, type Engine } from '../engine';
import { Assignment, openOperatorKey } from '../../terms/evaluation/assignment';
import { Feature } from '../../terms/features';
import type { Variable } from '../../terms/formula';
import type { FormulaType } from '../../terms/types';
import type { Value } from '../../terms/values/value';
import { forEachNode } from '../../terms/walkers/walk';
import type { Digests } from './digests';
import type { EntryStore } from './store';
import { valueFromJson, valueToJson, type ValueJson } from './value-json';

interface StoredModel {
  /** A name, the digest of a type, and a value. */
  readonly values: readonly (readonly [string, string, ValueJson])[];
  /** The results that SMT-LIB leaves open, by their keys. */
  readonly open: readonly (readonly [string, ValueJson])[];
  readonly openPointsAreFree: boolean;
}

type Entry =
  | { readonly status: 'sat'; readonly model?: StoredModel }
  /** The core is a list of positions in the query. */
  | { readonly status: 'unsat'; readonly core?: readonly number[] };

/** Answers from a store on disk what any run has asked before. `unknown` is never stored. */
export class CachingEngine extends EngineWrapper {
  constructor(
    inner: Engine,
    private readonly store: EntryStore,
    private readonly digests: Digests,
  ) {
    super(inner);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const key = this.digests.ofQuery(query);
    const entry = this.store.read(key) as Entry | undefined;
    if (entry === undefined) return this.solve(query, key, control);
    const again = async <Status extends Entry['status']>(status: Status, later: Control): Promise<AnswerOf<Status>> =>
      sameAnswer('The result cache', status, await this.solve(query, key, later));
    if (entry.status === 'sat') {
      const { model } = entry;
      return {
        status: 'sat',
        model: async (later) => (model ? this.restored(model, query) : (await again('sat', later)).model(later)),
      };
    }
    return {
      status: 'unsat',
      async core(later) {
        const terms = query.terms();
        return entry.core?.map((at) => terms[at]) ?? (await again('unsat', later)).core(later);
      },
    };
  }

  private async solve(query: Assertions, key: string, control: Control): Promise<Answer> {
    const answer = await this.inner.check(query, control);
    if (answer.status === 'unknown') return answer;
    const save = (entry: Entry): void => this.store.write(key, entry);
    if (answer.status === 'unsat') {
      save({ status: 'unsat' });
      return {
        status: 'unsat',
        async core(later) {
          const core = await answer.core(later);
          const positions = new Map(query.terms().map((term, at) => [term, at]));
          save({ status: 'unsat', core: core.map((term) => positions.get(term)!) });
          return core;
        },
      };
    }
    // The model is fetched now, so that a later run that wants it needs no solver.
    const model = await answer.model(control);
    save({ status: 'sat', model: this.stored(model) });
    return { status: 'sat', model: async () => model };
  }

  private stored({ values, openPoints, openPointsAreFree }: Assignment): StoredModel | undefined {
    try {
      return {
        values: Array.from(values, ([{ name, type }, value]) => [name, this.digests.ofType(type), valueToJson(value)]),
        open: Array.from(openPoints, ([point, value]) => [point, valueToJson(value)]),
        openPointsAreFree,
      };
    } catch (error) {
      if (error instanceof UnsupportedError) return undefined;
      throw error;
    }
  }

  private restored({ values, open, openPointsAreFree }: StoredModel, query: Assertions): Assignment {
    const assigned = new Map<Variable, Value>();
    for (const [name, typeDigest, json] of values) {
      const variable = query.last?.table
        .variablesNamed(name)
        .find(({ type }) => this.digests.ofType(type) === typeDigest);
      if (variable !== undefined) assigned.set(variable, valueFromJson(json, variable.type));
    }
    const points = new Map<string, Value>();
    if (open.length > 0) {
      const applications = new Map<string, FormulaType>();
      forEachNode(
        query.terms(),
        (term) => applications.set(openOperatorKey(term), term.type),
        (term) => (term.features & Feature.open) !== 0,
      );
      for (const [point, json] of open) {
        const type = applications.get(point.slice(0, point.indexOf('\n')));
        if (type !== undefined) points.set(point, valueFromJson(json, type));
      }
    }
    return new Assignment(assigned, points, openPointsAreFree);
  }
}
