import { UnsupportedError } from '../../errors';
import type { FormulaType, SetType } from '../types';
import { FloatingPointNumber } from './floating-point-number';
import { roundingModes } from './rounding';
import type { Value } from './value';

/** How many values a type has. */
export function cardinality(type: FormulaType, enclosing: readonly FormulaType[] = []): number {
  switch (type.kind) {
    case 'boolean':
      return 2;
    case 'roundingMode':
      return roundingModes.length;
    case 'enumeration':
      return type.elements.length;
    case 'bitvector':
      return 2 ** type.width;
    case 'floatingPoint':
      return (2 ** type.exponentBits - 1) * 2 ** type.significandBits + 3;
    case 'array': {
      const elements = cardinality(type.elementType, enclosing);
      return elements === 1 ? 1 : elements ** cardinality(type.indexType, enclosing);
    }
    case 'datatype':
      if (enclosing.includes(type)) return Infinity;
      return type.constructors
        .map(({ fields }) => fields.reduce((n, field) => n * cardinality(field.type, [...enclosing, type]), 1))
        .reduce((sum, n) => sum + n);
    case 'uninterpreted':
      return type.family === 'set' ? 2 ** cardinality((type as SetType).elementType, enclosing) : Infinity;
    default:
      return Infinity;
  }
}

/** Every value of a type, or nothing when there are more than `most`. */
export function allValuesOf(type: FormulaType, most: number): readonly Value[] | undefined {
  if (cardinality(type) > most) return undefined;
  const patterns = (width: number): bigint[] => Array.from({ length: 2 ** width }, (_, index) => BigInt(index));
  switch (type.kind) {
    case 'boolean':
      return [false, true];
    case 'roundingMode':
      return roundingModes;
    case 'enumeration':
      return type.elements;
    case 'bitvector':
      return patterns(type.width);
    case 'floatingPoint': {
      const all = patterns(type.exponentBits + type.significandBits).map((b) => FloatingPointNumber.fromBits(b, type));
      return all.filter((float, bits) => float.toBits() === BigInt(bits));
    }
    default:
      throw new UnsupportedError(`The values of ${type} cannot be listed.`);
  }
}
