import { UnsupportedError } from '../../errors';
import { datatypeGroup, recursiveGroup } from '../../terms/declared-types';
import type { Operator } from '../../terms/operator';
import { constantArray } from '../../terms/operators/array';
import { datatypeOperators, type DatatypeMember } from '../../terms/operators/datatype';
import { emptyHeap, nil } from '../../terms/operators/separation';
import * as sequence from '../../terms/operators/sequence';
import * as set from '../../terms/operators/set';
import {
  collectionType,
  FormulaType,
  functionType,
  isCollection,
  type CollectionType,
  type DatatypeType,
} from '../../terms/types';
import { Feature } from '../../terms/features';
import { collectionValue } from '../../terms/values/collections';
import type { FunctionValue, Value } from '../../terms/values/value';
import { withPartsRestored } from './restoring';

/** The families whose detail is a type. */
const typedFamilies: readonly unknown[] = [constantArray, sequence.empty, set.empty, emptyHeap, nil];

/** Replaces the types of one theory, wherever in a type they stand. */
export class Retyping {
  private readonly known = new WeakMap<FormulaType, FormulaType>();

  constructor(
    private readonly feature: number,
    /** Gives nothing for a type that is not of the theory. `of` retypes a part. */
    private readonly replace: (type: FormulaType, of: (part: FormulaType) => FormulaType) => FormulaType | undefined,
  ) {}

  of(type: FormulaType): FormulaType {
    if (!(type.features & this.feature)) return type;
    if (!this.known.has(type)) this.known.set(type, this.retyped(type));
    return this.known.get(type)!;
  }

  /** The operator that does to the new types what this one does to the old. */
  operatorFor(op: Operator): Operator {
    if (typedFamilies.includes(op.family))
      return (op.family as (type: FormulaType) => Operator)(this.of(op.detail as FormulaType));
    if (op.family !== datatypeOperators) return op;
    const { role, name, type } = op.detail as DatatypeMember;
    return [...datatypeOperators(this.of(type) as DatatypeType).values()]
      .flatMap(({ construct, test, selectors }) => [construct, test, ...selectors])
      .find(({ detail }) => (detail as DatatypeMember).role === role && (detail as DatatypeMember).name === name)!;
  }

  /** `pending` has the datatypes of a group that is being declared, whose features are not yet known. */
  private retyped(type: FormulaType, pending?: ReadonlyMap<FormulaType, FormulaType>): FormulaType {
    const of = (part: FormulaType): FormulaType =>
      pending && part.features & Feature.datatypes ? this.retyped(part, pending) : this.of(part);
    const replacement = this.replace(type, of);
    if (replacement !== undefined) return replacement;
    if (isCollection(type)) return collectionType(type.family, of(type.elementType));
    if (type.kind === 'array') return FormulaType.array(of(type.indexType), of(type.elementType));
    if (type.kind === 'function') return functionType(type.argumentTypes.map(of), of(type.resultType));
    if (type.kind !== 'datatype') return type;
    if (pending !== undefined) return pending.get(type) ?? this.of(type);
    const group = recursiveGroup(type);
    return this.retypedGroup(group)[group.indexOf(type)];
  }

  private retypedGroup(group: readonly DatatypeType[]): DatatypeType[] {
    const retyped = datatypeGroup(
      group.map(({ name }) => name),
      (types) => {
        const pending = new Map(group.map((member, at) => [member, types[at]]));
        return group.map(({ constructors }) =>
          constructors.map(({ name, fields }) => ({
            name,
            fields: fields.map((field) => ({ name: field.name, type: this.retyped(field.type, pending) })),
          })),
        );
      },
    );
    group.forEach((member, at) => this.known.set(member, retyped[at]));
    return retyped;
  }
}

/**
 * The value of `type` that a value of its retyped form stands for. `elementsOf` gives the restored elements of a
 * sequence or a set. Arrays and functions must be tables.
 */
export function retypedValue(
  value: Value,
  type: FormulaType,
  elementsOf: (value: Value, type: CollectionType) => readonly Value[],
): Value {
  if (!(type.features & (Feature.sets | Feature.sequences))) return value;
  if (isCollection(type)) return collectionValue(type, elementsOf(value, type));
  const isTable = type.kind === 'function' && (value as FunctionValue).defaultValue !== undefined;
  if (type.kind !== 'array' && type.kind !== 'datatype' && !isTable)
    throw new UnsupportedError(`The solver's value ${value} cannot be read as one of type ${type}.`);
  return withPartsRestored(value, type, { restore: (part, partType) => retypedValue(part, partType, elementsOf) });
}
