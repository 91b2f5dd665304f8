// Reads sets back from the arrays that stood for them.
import { UnsupportedError } from '../../../errors';
import type { Evaluator } from '../../../terms/evaluation/evaluator';
import { Feature } from '../../../terms/features';
import type { Term } from '../../../terms/formula';
import { hasLiterals, isCollection, type FormulaType, type SetType } from '../../../terms/types';
import { collectionValue, type SequenceValue } from '../../../terms/values/collections';
import { allValuesOf } from '../../../terms/values/domains';
import { Rational } from '../../../terms/values/rational';
import {
  ArrayValue,
  DatatypeValue,
  FunctionValue,
  keyOf,
  keyOfList,
  UninterpretedValue,
  type Value,
} from '../../../terms/values/value';
import { defaultValueOf } from '../../../terms/values/defaults';
import type { Region } from './sizes';
import { loweredType } from './types';

/** The elements that the query can tell apart, for one type of array. */
export interface Elements {
  readonly named: readonly Term[];
  readonly regions: readonly Region[];
}

const mostMadeUp = 1_000_000n;

/** The values of a type, each once. It need not give all of them. */
function* someValuesOf(type: FormulaType): Generator<Value> {
  if (type.kind === 'datatype') {
    for (const { name, fields } of type.constructors) {
      const defaults = fields.map((field) => defaultValueOf(field.type));
      const varied = fields.findIndex((field) => hasLiterals(field.type) && field.type.kind !== 'boolean');
      if (varied < 0) yield new DatatypeValue(type, name, defaults);
      else
        for (const value of someValuesOf(fields[varied].type))
          yield new DatatypeValue(type, name, defaults.with(varied, value));
    }
  } else if (isCollection(type)) {
    for (const element of someValuesOf(type.elementType)) yield collectionValue(type, [element]);
  } else if (type.kind === 'uninterpreted') {
    for (let at = 0; type.family === undefined; at++) yield new UninterpretedValue(type, `${type.name}!${at}`);
  } else if (
    type.kind === 'integer' ||
    type.kind === 'rational' ||
    type.kind === 'string' ||
    type.kind === 'bitvector'
  ) {
    for (let at = 0n; type.kind !== 'bitvector' || at <= type.allOnes; at++)
      yield type.kind === 'rational' ? Rational.of(at) : type.kind === 'string' ? String(at) : at;
  } else if (hasLiterals(type)) yield* allValuesOf(type, 2 ** 16) ?? [];
}

export class SetRestorer {
  /** For each type of set, every element that a set can have, with the index at which its array tells. */
  private readonly candidates = new Map<FormulaType, (readonly [element: Value, index: Value])[]>();

  /** Without `elements`, an array must be finite as it stands. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly elements?: ReadonlyMap<FormulaType, Elements>,
  ) {}

  /** The value of `type` that a value of the lowered type stands for. */
  restore(value: Value, type: FormulaType): Value {
    if (!(type.features & Feature.sets)) return value;
    if (isCollection(type)) {
      const restored = (element: Value): Value => this.restore(element, type.elementType);
      return collectionValue(
        type,
        type.family === 'set' ? this.members(value as ArrayValue, type) : (value as SequenceValue).map(restored),
      );
    }
    if (type.kind === 'array') {
      const { entries, defaultValue } = value as ArrayValue;
      return entries.reduce<ArrayValue>(
        (array, [index, element]) =>
          array.written(this.restore(index, type.indexType), this.restore(element, type.elementType)),
        new ArrayValue(type, this.restore(defaultValue, type.elementType)),
      );
    }
    if (type.kind === 'datatype') {
      const { constructorName, fields } = value as DatatypeValue;
      const declared = type.constructors.find(({ name }) => name === constructorName)!.fields;
      return new DatatypeValue(
        type,
        constructorName,
        fields.map((field, at) => this.restore(field, declared[at].type)),
      );
    }
    const { entries, defaultValue } = value as FunctionValue;
    if (type.kind !== 'function' || defaultValue === undefined)
      throw new UnsupportedError(`The solver's value ${value} cannot be read as one with finite sets.`);
    const rows = entries.map(([args, result]) => {
      const restored = args.map((arg, at) => this.restore(arg, type.argumentTypes[at]));
      return [keyOfList(restored), [restored, this.restore(result, type.resultType)]] as const;
    });
    return new FunctionValue(type, [...new Map(rows).values()], this.restore(defaultValue, type.resultType));
  }

  private members(array: ArrayValue, type: SetType): Value[] {
    if (this.elements !== undefined)
      return this.candidatesFor(type).flatMap(([element, index]) => (array.at(index) ? [element] : []));
    const { indexType } = array.type;
    const isFinite = array.isTable && array.defaultValue === false;
    const indices = isFinite
      ? array.entries.map(([index]) => index)
      : hasLiterals(indexType) && allValuesOf(indexType, 2 ** 16);
    if (!indices) throw new UnsupportedError(`The solver's set ${array} is not known to be finite.`);
    return indices.filter((index) => array.at(index)).map((index) => this.restore(index, type.elementType));
  }

  private candidatesFor(type: SetType): (readonly [Value, Value])[] {
    if (this.candidates.has(type)) return this.candidates.get(type)!;
    const { named = [], regions = [] } = this.elements!.get(loweredType(type)) ?? {};
    const indices = named.map((term) => this.evaluator.evaluate(term));
    const found = indices.map((index) => [this.restore(index, type.elementType), index] as const);
    const taken = new Set(found.map(([element]) => keyOf(element)));
    const unused = someValuesOf(type.elementType);
    for (const { sample, count } of regions) {
      const index = this.evaluator.evaluate(sample);
      for (let left = this.evaluator.evaluate(count) as bigint; left > 0n;) {
        const { value: element, done } = unused.next();
        if (done || left > mostMadeUp)
          throw new UnsupportedError(`polysmt cannot make up ${left} elements of ${type.elementType}.`);
        if (taken.has(keyOf(element))) continue;
        found.push([element, index]);
        left--;
      }
    }
    return this.candidates.set(type, found).get(type)!;
  }
}
