import { FormulaError } from '../errors';
import { isConstant, type FunctionDeclaration, type Term, type Variable } from './formula';
import { lessOrEqual, multiply, subtract } from './operators/arithmetic';
import { call, ifThenElse } from './operators/core';
import { defineRecursively } from './operators/recursive-function';
import { FormulaType, functionType } from './types';
import { Rational } from './values/rational';

/** A power in operators on which all solvers agree, as they do not on `^`. */
export function power(base: Term, exponent: Term): Term {
  const { table, type } = base;
  const one = table.constant(type, type.kind === 'integer' ? 1n : Rational.of(1n));
  if (isConstant(exponent)) {
    if ((exponent.value as bigint) < 0n) throw new FormulaError(`the exponent ${exponent} is negative.`);
    const square = (x: Term): Term => (x === one ? x : table.make(multiply, x, x));
    const timesBase = (x: Term): Term => (x === one ? base : table.make(multiply, x, base));
    return [...exponent.value.toString(2)].reduce(
      (result, bit) => (bit === '1' ? timesBase(square(result)) : square(result)),
      one,
    );
  }
  const { integer } = FormulaType;
  const symbol = table.freshVariable('power', functionType([type, integer], type)) as FunctionDeclaration;
  const [x, n] = [table.freshVariable('x', type), table.freshVariable('n', integer)];
  const fewer = table.make(call, symbol, x, table.make(subtract, n, table.constant(integer, 1n)));
  const body = table.make(
    ifThenElse,
    table.make(lessOrEqual, n, table.constant(integer, 0n)),
    one,
    table.make(multiply, x, fewer),
  );
  const nameOf = (variable: Variable): string =>
    variable === symbol ? `${type.kind} power` : variable === x ? 'x' : 'n';
  return table.make(call, defineRecursively([{ symbol, parameters: [x, n], body }], nameOf)[0], base, exponent);
}
