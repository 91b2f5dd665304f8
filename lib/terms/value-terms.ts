import type { Term } from './formula';
import { constantArray, store } from './operators/array';
import { datatypeOperators } from './operators/datatype';
import * as sequence from './operators/sequence';
import * as set from './operators/set';
import type { TermTable } from './table';
import type { CollectionType, FormulaType } from './types';
import { isCollectionValue } from './values/collections';
import { ArrayValue, DatatypeValue, type Value } from './values/value';
import { runRecursion, type Recursion } from './walkers/recursion';
import { translate } from './walkers/translate';

/** The sequence or the set of some terms. */
export function collectionOf(table: TermTable, type: CollectionType, elements: readonly Term[]): Term {
  if (type.family === 'sequence') {
    const units = elements.map((element) => table.make(sequence.unit, element));
    return units.length === 0 ? table.make(sequence.empty(type)) : table.apply(sequence.concat, units);
  }
  // Joining in pairs keeps the term shallow.
  const parts = elements.map((element) => table.make(set.singleton, element));
  for (let at = 0; at + 1 < parts.length; at += 2) parts.push(table.make(set.union, parts[at], parts[at + 1]));
  return parts.at(-1) ?? table.make(set.empty(type));
}

/** The term that stands for a value. */
export function termOfValue(table: TermTable, type: FormulaType, value: Value): Term {
  function* build(part: Value, partType: FormulaType): Recursion<Term> {
    if (part instanceof ArrayValue) {
      const { indexType, elementType } = part.type;
      let array = part.base
        ? translate(part.base.lambda, table)
        : table.make(constantArray(part.type), yield build(part.defaultValue, elementType));
      for (const [index, element] of part.base ? part.writes() : part.entries) {
        array = table.make(store, array, yield build(index, indexType), yield build(element, elementType));
      }
      return array;
    }
    if (part instanceof DatatypeValue) {
      const { fields } = part.type.constructors.find(({ name }) => name === part.constructorName)!;
      const args: Term[] = [];
      for (const [at, field] of fields.entries()) args.push(yield build(part.fields[at], field.type));
      return table.apply(datatypeOperators(part.type).get(part.constructorName)!.construct, args);
    }
    if (isCollectionValue(part)) {
      const elements: Term[] = [];
      for (const element of part) elements.push(yield build(element, part.type.elementType));
      return collectionOf(table, part.type, elements);
    }
    return table.constant(partType, part);
  }
  return value instanceof ArrayValue || value instanceof DatatypeValue || isCollectionValue(value)
    ? runRecursion(build(value, type))
    : table.constant(type, value);
}
