// The values of functions and arrays as formulas, and formulas with such values put in.
import { UnsupportedError } from '../../errors';
import type { Term, Variable } from '../formula';
import { and, call, equal, ifThenElse } from '../operators/core';
import type { TermTable } from '../table';
import type { FormulaType } from '../types';
import { termOfValue } from '../value-terms';
import { ArrayValue, FunctionValue, type Definition, type Value } from '../values/value';
import { substitute } from '../walkers/substitute';
import { translate } from '../walkers/translate';
import { foldTerm, freeSymbols } from '../walkers/walk';

type Row = readonly [args: readonly Value[], result: Value];

function withCases({ parameters, body }: Definition, rows: readonly Row[]): Definition {
  const { table } = body;
  const term = (value: Value, type: FormulaType): Term => termOfValue(table, type, value);
  const cases = rows.reduceRight((otherwise, [args, result]) => {
    const tests = parameters.map((parameter, at) => table.make(equal, parameter, term(args[at], parameter.type)));
    return table.make(ifThenElse, table.apply(and, tests), term(result, body.type), otherwise);
  }, body);
  return { parameters, body: cases };
}

/** A function or an array as a formula of a table. */
export function definitionOf(table: TermTable, value: FunctionValue | ArrayValue): Definition {
  const constant = (types: readonly FormulaType[], resultType: FormulaType, result: Value): Definition => ({
    parameters: types.map((type) => table.freshVariable('x', type)),
    body: termOfValue(table, resultType, result),
  });
  if (value instanceof ArrayValue) {
    const { indexType, elementType } = value.type;
    const [parameter, body] = value.base ? translate(value.base.lambda, table).args : [];
    const rest = body
      ? { parameters: [parameter as Variable], body }
      : constant([indexType], elementType, value.defaultValue);
    return withCases(
      rest,
      value.writes().map(([index, element]) => [[index], element]),
    );
  }
  const { type, definition, defaultValue, entries } = value;
  if (defaultValue !== undefined)
    return withCases(constant(type.argumentTypes, type.resultType, defaultValue), entries);
  if (definition === undefined) throw new UnsupportedError(`The function ${value} can be called, but has no formula.`);
  return {
    parameters: definition.parameters.map((parameter) => translate(parameter, table) as Variable),
    body: translate(definition.body, table),
  };
}

/** The body of a definition for some arguments. */
export const applied = ({ parameters, body }: Definition, args: readonly Term[]): Term =>
  substitute(body, new Map(parameters.map((parameter, at) => [parameter, args[at]])));

/** The term with a value in the place of each free symbol that has one. */
export function withValues(root: Term, valueOf: (symbol: Variable) => Value | undefined): Term {
  const { table } = root;
  const constants = new Map<Term, Term>();
  const functions = new Map<Term, Definition>();
  for (const symbol of freeSymbols([root])) {
    const value = valueOf(symbol);
    if (value instanceof FunctionValue) functions.set(symbol, definitionOf(table, value));
    else if (value !== undefined) constants.set(symbol, termOfValue(table, symbol.type, value));
  }
  const inlined = (term: Term, args: Term[]): Term =>
    term.op === call && functions.has(args[0])
      ? applied(functions.get(args[0])!, args.slice(1))
      : table.rebuild(term, args);
  const closed = substitute(root, constants);
  return functions.size === 0 ? closed : foldTerm(closed, inlined);
}
