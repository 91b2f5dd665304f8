// A constant array becomes a variable that has the right element at every index that the query can tell apart:
// those that it names, one for each comparison of arrays, and one that stands for all the others.
import { Assignment } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import { constantArray, select, store } from '../../terms/operators/array';
import { and, call, distinct, equal, forall, not, or } from '../../terms/operators/core';
import type { TermTable } from '../../terms/table';
import { functionType, hasLiterals, type ArrayType, type FormulaType } from '../../terms/types';
import { allValuesOf, ArrayValue, type Value } from '../../terms/values/value';
import { boundVariables, foldTerm, forEachNode, freeOccurrences } from '../../terms/walkers/walk';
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

interface IndexSet {
  readonly named: Set<Term>;
  /** An index that differs from all the named ones. There is none when `named` has every index. */
  other?: Term;
}

export class ConstantArrayLowering implements Translation {
  readonly trigger: number;
  private readonly known = new WeakMap<Term, Term>();
  /** The element of each variable that stands for a constant array. */
  private readonly elements = new WeakMap<Term, Term>();

  /** Z3 has constant arrays, but can answer wrongly when it compares arrays that have few indices. */
  constructor(solverHasThem: boolean) {
    this.trigger = Feature.constantArrays | (solverHasThem ? Feature.smallArrayComparison : 0);
  }

  translate(root: Term): Term {
    const loose = freeOccurrences([root], boundVariables([root]));
    const replace = (term: Term, args: Term[]): Term => {
      if (term.op.family !== constantArray) return term.table.rebuild(term, args);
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
    if (roots.some(({ features }) => features & Feature.quantifiers)) {
      const axioms = standIns.map((standIn) => {
        const index = table.helper('index', (standIn.type as ArrayType).indexType);
        return table.make(forall(1), index, holdsAt(standIn, index));
      });
      for (const { op, args, type } of seen) {
        if (op === call && type.kind === 'array' && args[0] === constantFunction(table, type))
          axioms.push(constantFunctionAxiom(table, type));
      }
      return { axioms: table.apply(and, [...new Set(axioms)]), isExact: true, restore: (model) => model };
    }
    const axioms: Term[] = [];
    const indexSets = collectIndices(table, seen, new Set(standIns.map(({ type }) => type)), axioms);
    for (const standIn of standIns) {
      const { named, other } = indexSets.get(standIn.type)!;
      for (const index of other === undefined ? named : [...named, other]) axioms.push(holdsAt(standIn, index));
    }
    return { axioms: table.apply(and, axioms), isExact: false, restore: (model) => restored(model, indexSets) };
  }
}

function collectIndices(
  table: TermTable,
  nodes: Iterable<Term>,
  types: ReadonlySet<FormulaType>,
  axioms: Term[],
): Map<FormulaType, IndexSet> {
  const sets = new Map<FormulaType, IndexSet>([...types].map((type) => [type, { named: new Set() }]));
  for (const { op, args } of nodes) {
    const set = sets.get(args[0]?.type);
    if (set === undefined) continue;
    if (op === select || op === store) set.named.add(args[1]);
    if (op !== equal && op !== distinct) continue;
    for (const [a, b] of args.flatMap((left, at) => args.slice(at + 1).map((right) => [left, right]))) {
      const witness = table.helper(`witness ${a.id} ${b.id}`, (a.type as ArrayType).indexType);
      const differs = table.make(
        not,
        table.make(equal, table.make(select, a, witness), table.make(select, b, witness)),
      );
      axioms.push(table.make(or, table.make(equal, a, b), differs));
      set.named.add(witness);
    }
  }
  for (const [type, set] of sets) {
    const { indexType } = type as ArrayType;
    const every = hasLiterals(indexType) ? allValuesOf(indexType, set.named.size) : undefined;
    if (every !== undefined) sets.set(type, { named: new Set(every.map((value) => table.constant(indexType, value))) });
    else {
      set.other = table.helper(`other ${type.id}`, indexType);
      // Other sorts may have too few values for one more to exist.
      if (!hasLiterals(indexType) || indexType.kind === 'uninterpreted') continue;
      for (const index of set.named) axioms.push(table.make(not, table.make(equal, set.other, index)));
    }
  }
  return sets;
}

/** The model in which each array has, at all the indices that were not named, what it has at the `other` one. */
function restored(model: Assignment, indexSets: ReadonlyMap<FormulaType, IndexSet>): Assignment {
  const evaluator = new Evaluator(model);
  const evened = (value: Value): Value => {
    if (!(value instanceof ArrayValue)) return value;
    const { named, other } = indexSets.get(value.type) ?? {};
    const indices =
      named === undefined
        ? value.entries.map(([index]) => index)
        : [...named].map((index) => evaluator.evaluate(index));
    const rest = evened(other === undefined ? value.defaultValue : value.get(evaluator.evaluate(other)));
    return indices.reduce<ArrayValue>(
      (array, index) => array.with(index, evened(value.get(index))),
      new ArrayValue(value.type, rest),
    );
  };
  const values = new Map<Variable, Value>(model.values as Map<Variable, Value>);
  for (const [variable, value] of values) values.set(variable, evened(value));
  return new Assignment(values, model.openPoints, model.openPointsAreFree);
}
