import { FormulaError } from '../../errors';
import { datatypeGroup } from '../../terms/declared-types';
import type { BooleanFormula, DatatypeFormula, Formula } from '../../terms/formula';
import { equal } from '../../terms/operators/core';
import { type ConstructorOperators, datatypeOperators, withField } from '../../terms/operators/datatype';
import { requireCount } from '../../terms/type-rules';
import {
  requireName,
  requireValueType,
  typeOfKind,
  withApplication,
  type DatatypeConstructor,
  type DatatypeType,
  type FormulaType,
  type RecordType,
} from '../../terms/types';
import { TheoryManager } from '../formula-creator';
import { spread, type Many, type Operand } from '../../terms/operands';

/** Fields by name. A string in place of a type names a datatype of the same declaration. */
export type Fields = Readonly<Record<string, FormulaType | string>>;

/** Constructors by name, each with its fields. */
export type Constructors = Readonly<Record<string, Fields>>;

const datatype = (type: DatatypeType): DatatypeType => typeOfKind(type, 'datatype', 'a datatype');

function operatorsOf(type: DatatypeType, constructorName: string): ConstructorOperators {
  const operators = datatypeOperators(datatype(type));
  const found = operators.get(constructorName);
  if (found !== undefined) return found;
  throw new FormulaError(
    `${type.name} has no constructor ${constructorName}. It has ${[...operators.keys()].join(', ')}.`,
  );
}

function resolved(
  constructors: Constructors,
  group: readonly DatatypeType[],
  names = group.map(({ name }) => name),
): DatatypeConstructor[] {
  const typeOf = (type: FormulaType | string): FormulaType => {
    const found = typeof type === 'string' ? group[names.indexOf(type)] : type;
    if (found === undefined) throw new FormulaError(`${type} is not one of the datatypes being declared.`);
    return found;
  };
  return Object.entries(constructors).map(([name, fields]) => ({
    name,
    fields: Object.entries(fields).map(([field, type]) => ({ name: field, type: typeOf(type) })),
  }));
}

/**
 * Records, variants and recursive types. Equal declarations give the same type. It is `formulaManager.datatype`.
 *
 * @example
 * ```ts
 * const Point = datatype.defineRecord('Point', { x: FormulaType.integer, y: FormulaType.integer });
 * const point = formulaManager.makeVariable(Point, 'point');
 * const moved = point.with('x', point.field('x').add(1));
 * console.log((await context.prove(moved.field('y').eq(point.field('y')))).status); // proved
 * ```
 */
export abstract class AbstractDatatypeFormulaManager extends TheoryManager {
  /**
   * A datatype with these constructors.
   * @example
   * ```ts
   * datatype.declareDatatype('List', { nil: {}, cons: { head: FormulaType.integer, tail: 'List' } });
   * ```
   */
  declareDatatype(name: string, constructors: Constructors): DatatypeType {
    return this.#declare('datatype.declareDatatype', [[name, constructors]])[0];
  }

  /** A datatype with one constructor, which has the datatype's own name. */
  declareRecord(name: string, fields: Fields): DatatypeType {
    return this.#declare('datatype.declareRecord', [[name, { [name]: fields }]])[0];
  }

  /** `declareRecord` for a record whose fields the compiler knows, in `makeRecord` and in a formula's `field` and `with`. */
  defineRecord<const Types extends Readonly<Record<string, FormulaType>>>(
    name: string,
    fields: Types,
  ): RecordType<Types> {
    const type = this.declareRecord(name, fields);
    const known = Object.fromEntries(type.constructors[0].fields.map((field) => [field.name, field.type]));
    return (
      'fields' in type ? type : Object.defineProperty(type, 'fields', { value: Object.freeze(known) })
    ) as RecordType<Types>;
  }

  /** The record with these fields. */
  makeRecord<Types extends Readonly<Record<string, FormulaType>>>(
    type: RecordType<Types>,
    fields: NoInfer<{ readonly [Name in keyof Types]: Operand<Types[Name]> }>,
  ): Formula<RecordType<Types>> {
    const [{ name, fields: declared }] = this.creator.within('datatype.makeRecord', () => {
      const names = datatype(type).constructors[0].fields.map((field) => field.name);
      const given = Object.keys(fields ?? {});
      if (
        type.constructors.length === 1 &&
        given.length === names.length &&
        names.every((each) => given.includes(each))
      )
        return type.constructors;
      throw new FormulaError(
        `${type.name} is no record of just the fields ${given.join(', ')}. It has ${names.join(', ')}.`,
      );
    });
    return this.construct(
      type,
      name,
      declared.map((field) => fields[field.name] as Operand<FormulaType>),
    ) as Formula<RecordType<Types>>;
  }

  /** Datatypes that may refer to each other. */
  declareDatatypes<Name extends string>(datatypes: Readonly<Record<Name, Constructors>>): Record<Name, DatatypeType> {
    const group = this.#declare('datatype.declareDatatypes', Object.entries(datatypes));
    return Object.fromEntries(group.map((type) => [type.name, type])) as Record<Name, DatatypeType>;
  }

  /**
   * A datatype with parameters: a function from types to the datatype for those. `constructors` gets the same types.
   * @example
   * ```ts
   * const List = datatype.declareGeneric('List', (item) => ({ nil: {}, cons: { head: item, tail: 'List' } }));
   * datatype.construct(List(FormulaType.integer), 'nil');
   * ```
   */
  declareGeneric<Parameters extends [FormulaType, ...FormulaType[]]>(
    name: string,
    constructors: (...parameters: Parameters) => Constructors,
  ): (...parameters: Parameters) => DatatypeType {
    const { creator } = this;
    creator.within('datatype.declareGeneric', () => {
      requireName(name);
      if (typeof constructors !== 'function') throw new FormulaError('expected a function from types to constructors.');
    });
    const instance = (...args: Parameters): DatatypeType => {
      const [type] = creator.within(name, () => {
        requireCount(args, Math.max(1, constructors.length), constructors.length || Infinity);
        args.forEach(requireValueType);
        return datatypeGroup([`(${name} ${args.join(' ')})`], (types) => [
          resolved(constructors(...args), types, [name]),
        ]);
      });
      creator.requireSupport(type.features);
      creator.table.types.add(withApplication(type, { head: name, args }));
      return type;
    };
    const make = (args: readonly FormulaType[]): FormulaType => instance(...(args as Parameters));
    creator.table.types.generics.set(name, { arity: constructors.length || -1, make });
    return instance;
  }

  /** The variable of that name. */
  makeVariable(name: string, type: DatatypeType): DatatypeFormula {
    return this.creator.variable('datatype.makeVariable', name, () => datatype(type));
  }

  /** The value that a constructor makes from its fields, given in their order. */
  construct(type: DatatypeType, constructorName: string, ...fields: Many<Operand<FormulaType>>): DatatypeFormula {
    const { creator } = this;
    return creator.build('datatype.construct', () => {
      const { construct } = operatorsOf(type, constructorName);
      const declared = type.constructors.find(({ name }) => name === constructorName)!.fields;
      creator.within(constructorName, () => requireCount(spread(fields), declared.length));
      return creator.table.apply(
        construct,
        declared.map((field, at) => creator.operand(spread(fields)[at], field.type)),
      );
    });
  }

  /**
   * A field of a value. When another constructor made the value, the model decides.
   * Pass the field's type to have it checked, and known to the compiler.
   */
  select<T extends FormulaType = FormulaType>(value: DatatypeFormula, field: string, type?: T): Formula<T> {
    const { creator } = this;
    return creator.build('datatype.select', () => {
      const owner = creator.formula(value, 'datatype');
      const selectors = [...datatypeOperators(value.type).values()].flatMap((each) => each.selectors);
      const selector = selectors.find(({ name }) => name === field);
      if (selector === undefined) throw new FormulaError(`${value.type.name} has no field ${field}.`);
      const selected = creator.table.make(selector, owner);
      return creator.typed(selected, type ?? selected.type);
    });
  }

  /** A copy with another value in one field. A value that another constructor made stays as it is. */
  update<T extends DatatypeType>(value: Formula<T>, field: string, replacement: Operand<FormulaType>): Formula<T> {
    const { creator } = this;
    return creator.build('datatype.update', () => {
      const { constructors, name } = creator.formula(value, 'datatype').type as DatatypeType;
      const declared = constructors.flatMap(({ fields }) => fields).find((each) => each.name === field);
      if (declared === undefined) throw new FormulaError(`${name} has no field ${field}.`);
      return withField(value, field, creator.typed(replacement, declared.type));
    });
  }

  /** True when that constructor made the value. */
  is(value: DatatypeFormula, constructorName: string): BooleanFormula {
    const { creator } = this;
    return creator.build('datatype.is', () => {
      const tested = creator.formula(value, 'datatype');
      return creator.table.make(operatorsOf(value.type, constructorName).test, tested);
    });
  }

  /** True when the same constructor made both from equal fields. */
  equivalence(a: DatatypeFormula, b: DatatypeFormula): BooleanFormula {
    return this.creator.apply('datatype.equivalence', equal, [a, b], 'datatype');
  }

  #declare(method: string, datatypes: readonly (readonly [string, Constructors])[]): DatatypeType[] {
    const group = this.creator.within(method, () =>
      datatypeGroup(
        datatypes.map(([name]) => name),
        (types) => datatypes.map(([, constructors]) => resolved(constructors, types)),
      ),
    );
    for (const type of group) this.creator.requireSupport(type.features);
    for (const type of group) this.creator.table.types.add(type);
    return group;
  }
}
