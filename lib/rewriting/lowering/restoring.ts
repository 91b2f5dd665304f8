// What the lowerings share in reading a solver's values back.
import { isCollection, type FormulaType } from '../../terms/types';
import { collectionValue, type SequenceValue } from '../../terms/values/collections';
import {
  ArrayValue,
  DatatypeValue,
  FunctionValue,
  keyOfList,
  type Definition,
  type Value,
} from '../../terms/values/value';

/** How one lowering reads the parts of a value. Each method gets the type that the part has in the query. */
export interface Restorer {
  restore(part: Value, type: FormulaType): Value;
  /** Whether a query can name this index or argument. Without this method it can name all. */
  isReachable?(part: Value, type: FormulaType): boolean;
  /** The way there, for the arguments of a function that is a formula. Without this method they stay as they are. */
  lower?(part: Value, type: FormulaType): Value;
}

/** The value of `type` with the same shape, and each part restored. `definition` is for a function that is a formula. */
export function withPartsRestored(value: Value, type: FormulaType, by: Restorer, definition?: Definition): Value {
  const isReachable = (part: Value, of: FormulaType): boolean => by.isReachable?.(part, of) ?? true;
  if (isCollection(type)) {
    const elements = Array.from(value as SequenceValue, (element) => by.restore(element, type.elementType));
    return collectionValue(type, elements);
  }
  if (type.kind === 'array') {
    const [{ entries, defaultValue }, { indexType, elementType }] = [value as ArrayValue, type];
    let array = new ArrayValue(type, by.restore(defaultValue, elementType));
    for (const [index, element] of entries.filter(([index]) => isReachable(index, indexType)))
      array = array.written(by.restore(index, indexType), by.restore(element, elementType));
    return array;
  }
  if (type.kind === 'datatype') {
    const { constructorName, fields } = value as DatatypeValue;
    const declared = type.constructors.find(({ name }) => name === constructorName)!.fields;
    const restored = fields.map((field, at) => by.restore(field, declared[at].type));
    return new DatatypeValue(type, constructorName, restored);
  }
  if (type.kind !== 'function') return value;
  const [table, { argumentTypes, resultType }] = [value as FunctionValue, type];
  const rows = new Map<string, readonly [Value[], Value]>();
  for (const [args, result] of table.entries) {
    if (!args.every((arg, at) => isReachable(arg, argumentTypes[at]))) continue;
    const restored = args.map((arg, at) => by.restore(arg, argumentTypes[at]));
    rows.set(keyOfList(restored), [restored, by.restore(result, resultType)]);
  }
  const byFormula = (args: readonly Value[]): Value =>
    by.restore(table.at(args.map((arg, at) => by.lower?.(arg, argumentTypes[at]) ?? arg)), resultType);
  const otherwise = table.defaultValue === undefined ? byFormula : by.restore(table.defaultValue, resultType);
  return new FunctionValue(type, [...rows.values()], otherwise, definition);
}
