// A constant array becomes a variable that has the right element at every index that the query can tell apart:
// those that it names, one for each comparison of arrays, and one that stands for all the others.
import { UnsupportedError } from '../../errors';
import { Assignment } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature, type Theory } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import { constantArray, select } from '../../terms/operators/array';
import { and, call, comparisonFeatures, equal, forall } from '../../terms/operators/core';
import type { TermTable } from '../../terms/table';
import { functionType, hasLiterals, type ArrayType, type FormulaType } from '../../terms/types';
import { allValuesOf } from '../../terms/values/domains';
import { ArrayValue, OpaqueValue, type Value } from '../../terms/values/value';
import { boundVariables, foldTerm, forEachNode, freeOccurrences } from '../../terms/walkers/walk';
import { collectIndices, type IndexSet } from './array-indices';
import { withPartsRestored } from './restoring';
import type { Completion, Translation } from './translation';

const hasArrays = (term: Term): boolean => (term.features & Feature.arrays) !== 0;

const constantFunction = (table: TermTable, type: ArrayType): Term =>
  table.helper('constant', functionType([type.elementType], type));

/** That a function from `constantFunction` gives the array that has its argument everywhere. */
function constantFunctionAxiom(table: TermTable, type: ArrayType): Term {
  const [element, index] = [table.helper('element', type.elementType), table.helper('index', type.indexType)];
  const array = table.make(call, constantFunction(table, type), element);
  return table.make(forall(2), element, index, table.make(equal, table.make(select, array, index), element));
}

/** An index type with no more values than this can have an axiom for each. */
const mostListedIndices = 4096;
export class ConstantArrayLowering implements Translation {
  readonly trigger: number;
  private readonly known = new WeakMap<Term, Term>();
  /** The element of each variable that stands for a constant array. */
  private readonly elements = new WeakMap<Term, Term>();

  /** Z3 has constant arrays, but can answer wrongly when it compares arrays that have few indices. */
  constructor(private readonly theories: readonly Theory[]) {
    this.trigger = Feature.constantArrays | (theories.includes('constantArrays') ? Feature.smallArrayComparison : 0);
  }

  translate(root: Term): Term {
    if (!(root.features & Feature.constantArrays)) return root;
    const loose = freeOccurrences([root], boundVariables([root]));
    const replace = (term: Term, args: Term[]): Term => {
      const isNeeded = !(this.trigger & Feature.smallArrayComparison) || comparisonFeatures([term]) !== 0;
      if (term.op.family !== constantArray || !isNeeded) return term.table.rebuild(term, args);
      // An element with a bound variable in it needs one array for each of its values.
      if (loose.has(term)) return term.table.make(call, constantFunction(term.table, term.type as ArrayType), args[0]);
      const standIn = term.table.helper(`constant ${term.id}`, term.type);
      this.elements.set(standIn, args[0]);
      return standIn;
    };
    const unchanged = (term: Term): Term | undefined => (term.features & Feature.constantArrays ? undefined : term);
    return foldTerm(root, replace, loose.size === 0 ? this.known : new Map(), unchanged);
  }

  complete(translated: readonly Term[]): Completion {
    const { table } = translated[0];
    const roots = [...translated];
    const standIns: Term[] = [];
    const seen = new Set<Term>();
    for (const root of roots) {
      const visit = (term: Term): void =>
        void (this.elements.has(term) && standIns.push(term) && roots.push(this.elements.get(term)!));
      forEachNode([root], visit, hasArrays, seen);
    }
    const holdsAt = (standIn: Term, index: Term): Term =>
      table.make(equal, table.make(select, standIn, index), this.elements.get(standIn)!);
    const hasBinders = roots.some(({ features }) => features & Feature.binders);
    const exactly = (): Completion | undefined => {
      const axioms: Term[] = [];
      for (const standIn of standIns) {
        const { indexType } = standIn.type as ArrayType;
        const most = hasBinders && this.theories.includes('quantifiers') ? 16 : mostListedIndices;
        const every = hasLiterals(indexType) ? allValuesOf(indexType, most) : undefined;
        if (every === undefined && !this.theories.includes('quantifiers')) return undefined;
        const index = table.helper('index', indexType);
        if (every === undefined) axioms.push(table.make(forall(1), index, holdsAt(standIn, index)));
        else for (const value of every) axioms.push(holdsAt(standIn, table.constant(indexType, value)));
      }
      for (const { op, args, type } of seen) {
        if (op === call && type.kind === 'array' && args[0] === constantFunction(table, type))
          axioms.push(constantFunctionAxiom(table, type));
      }
      return { axioms: table.apply(and, [...new Set(axioms)]), unsureOf: 0, restore: (model) => model };
    };
    if (hasBinders || standIns.length === 0) return exactly() ?? refuse(standIns[0].type);
    const axioms: Term[] = [];
    const indexSets = collectIndices(table, seen, new Set(standIns.map(({ type }) => type)), axioms);
    for (const standIn of standIns) {
      const { named, other } = indexSets.get(standIn.type)!;
      for (const index of other === undefined ? named : [...named, other]) axioms.push(holdsAt(standIn, index));
    }
    return {
      axioms: table.apply(and, axioms),
      unsureOf: Feature.arrays,
      restore: (model) => restored(model, indexSets),
      next: exactly,
    };
  }
}

function refuse(type: FormulaType): never {
  throw new UnsupportedError(`A constant array of ${type} beside a lambda needs a solver with quantifiers.`);
}

/** The model in which each array has, at all the indices that were not named, what it has at the `other` one. */
function restored(model: Assignment, indexSets: ReadonlyMap<FormulaType, IndexSet>): Assignment {
  const evaluator = new Evaluator(model);
  const indexValues = new Map<IndexSet, { named: Value[]; other?: Value }>();
  for (const set of indexSets.values()) {
    indexValues.set(set, {
      named: [...set.named].map((index) => evaluator.evaluate(index)),
      other: set.other && evaluator.evaluate(set.other),
    });
  }
  const evened = (value: Value): Value => {
    if (typeof value !== 'object' || !('type' in value) || !(value.type.features & Feature.arrays)) return value;
    if (!(value instanceof ArrayValue)) return withPartsRestored(value, value.type, { restore: evened });
    const { named = value.entries.map(([index]) => index), other } = indexValues.get(indexSets.get(value.type)!) ?? {};
    return named.reduce<ArrayValue>(
      (result, index) => result.written(evened(index), evened(value.at(index))),
      new ArrayValue(value.type, evened(other === undefined ? value.defaultValue : value.at(other))),
    );
  };
  const values = new Map<Variable, Value | OpaqueValue>();
  for (const [variable, value] of model.values)
    values.set(variable, value instanceof OpaqueValue ? value : evened(value));
  return new Assignment(values, model.openPoints, model.openPointsAreFree);
}
