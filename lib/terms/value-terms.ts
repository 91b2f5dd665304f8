import type { Term } from './formula';
import { constantArray, store } from './operators/array';
import { datatypeOperators } from './operators/datatype';
import type { TermTable } from './table';
import type { FormulaType } from './types';
import { ArrayValue, DatatypeValue, type Value } from './values/value';
import { runRecursion, type Recursion } from './walkers/recursion';
import { translate } from './walkers/translate';

export { floatOf, shown, valueOfPlain, wholeNumberOf } from './values/plain';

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
    return table.constant(partType, part);
  }
  return value instanceof ArrayValue || value instanceof DatatypeValue
    ? runRecursion(build(value, type))
    : table.constant(type, value);
}
