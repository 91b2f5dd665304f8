// A script's datatype whose constructors have no fields becomes an enumeration. These treat both alike.
import { FormulaError } from '../../errors';
import type { Term } from '../../terms/formula';
import { constructorsOf } from '../../terms/known-types';
import type { Operator } from '../../terms/operator';
import { equal } from '../../terms/operators/core';
import { datatypeOperators } from '../../terms/operators/datatype';
import type { TermTable } from '../../terms/table';
import { requireCount } from '../../terms/type-rules';
import type { FormulaType } from '../../terms/types';
import { coercedArgument } from './builders';

/** Whether a constructor made the value, and the fields that it then has. */
export function readMembership(value: Term, constructorName: string): { holds: Term; fields: Term[] } {
  const { table, type } = value;
  if (!constructorsOf(type).includes(constructorName)) {
    throw new FormulaError(`${value} has type ${type}, which has no constructor ${constructorName}.`);
  }
  if (type.kind !== 'datatype')
    return { holds: table.make(equal, value, table.constant(type, constructorName)), fields: [] };
  const { test, selectors } = datatypeOperators(type).get(constructorName)!;
  return { holds: table.make(test, value), fields: selectors.map((selector) => table.make(selector, value)) };
}

export function construct(table: TermTable, type: FormulaType, constructorName: string, args: readonly Term[]): Term {
  if (type.kind !== 'datatype') {
    requireCount(args, 0);
    return table.constant(type, constructorName);
  }
  const { fields } = type.constructors.find(({ name }) => name === constructorName)!;
  const op = datatypeOperators(type).get(constructorName)!.construct;
  return table.apply(
    op,
    args.map((arg, at) => coercedArgument(arg, fields[at]?.type)),
  );
}

const selectorsByName = new WeakMap<FormulaType, Map<string, Operator>>();

/** The field of that name, or nothing when the value's type has none. */
export function selectField(value: Term, field: string): Term | undefined {
  if (value.type.kind !== 'datatype') return undefined;
  let selectors = selectorsByName.get(value.type);
  if (selectors === undefined) {
    const all = [...datatypeOperators(value.type).values()].flatMap((each) => each.selectors);
    selectorsByName.set(value.type, (selectors = new Map(all.reverse().map((each) => [each.name, each]))));
  }
  const selector = selectors.get(field);
  return selector && value.table.make(selector, value);
}
