import { UnsupportedError } from '../../errors';
import { foundingConstructors } from '../declared-types';
import { isCollection, type FormulaType } from '../types';
import { collectionValue } from './collections';
import { zero } from './float-arithmetic';
import { Rational } from './rational';
import { ArrayValue, DatatypeValue, FunctionValue, UninterpretedValue, type Value } from './value';

/** The value that a model gives to a symbol on which nothing depends. */
export function defaultValueOf(type: FormulaType): Value {
  switch (type.kind) {
    case 'boolean':
      return false;
    case 'integer':
    case 'bitvector':
      return 0n;
    case 'rational':
      return Rational.of(0n);
    case 'string':
      return '';
    case 'roundingMode':
      return 'RNE';
    case 'floatingPoint':
      return zero(type, false);
    case 'enumeration':
      return type.elements[0];
    case 'uninterpreted':
      if (isCollection(type)) return collectionValue(type, []);
      if (type.family !== undefined) throw new UnsupportedError(`Only a solver knows the values of ${type}.`);
      return new UninterpretedValue(type, `${type.name}!0`);
    case 'array':
      return new ArrayValue(type, defaultValueOf(type.elementType));
    case 'function':
      return new FunctionValue(type, [], defaultValueOf(type.resultType));
    case 'datatype': {
      const { name, fields } = foundingConstructors(type.group).get(type)!;
      return new DatatypeValue(
        type,
        name,
        fields.map((field) => defaultValueOf(field.type)),
      );
    }
    case 'regex':
      throw new UnsupportedError('A variable that stands for a regular expression has no value.');
  }
}
