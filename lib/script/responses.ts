// Models and values as a solver prints them, under the names of the script.
import type { Model } from '../prover/model';
import type { Term, Variable } from '../terms/formula';
import type { TermTable } from '../terms/table';
import type { FormulaType } from '../terms/types';
import { termOfValue } from '../terms/value-terms';
import { FunctionValue, OpaqueValue, type Value } from '../terms/values/value';
import { symbolLiteral } from '../smtlib/literals';
import { printTerm, type TermNaming } from '../smtlib/writer/term-printer';
import { UnsupportedError } from '../errors';

function sortText(type: FormulaType): string {
  if (type.kind === 'array') return `(Array ${sortText(type.indexType)} ${sortText(type.elementType)})`;
  return 'name' in type && !type.name.startsWith('(') ? symbolLiteral(type.name) : String(type);
}

function textOf(table: TermTable, type: FormulaType, value: Value | OpaqueValue): string {
  if (value instanceof OpaqueValue) return value.text;
  let auxiliaries = 0;
  const naming: TermNaming = {
    sort: sortText,
    member(owner, _, name) {
      const isAmbiguous = String(owner).startsWith('(');
      return isAmbiguous ? `(as ${symbolLiteral(name)} ${owner})` : symbolLiteral(name);
    },
    variable: ({ name }) => symbolLiteral(name),
    auxiliary: () => `a!${auxiliaries++}`,
  };
  return printTerm(termOfValue(table, type, value), naming);
}

export const valueText = ({ table, type }: Term, value: Value | OpaqueValue): string => textOf(table, type, value);

function definition({ name, type, table }: Variable, value: Value | OpaqueValue): string {
  const head = `(define-fun ${symbolLiteral(name)}`;
  if (type.kind !== 'function') return `${head} () ${sortText(type)} ${textOf(table, type, value)})`;
  if (!(value instanceof FunctionValue) || value.defaultValue === undefined) {
    throw new UnsupportedError(`The solver gave ${name} as a formula, not a table. Ask for its values with get-value.`);
  }
  const { argumentTypes, resultType } = type;
  const cases = value.entries.map(([args, result]) => {
    const tests = args.map((arg, at) => `(= x!${at} ${textOf(table, argumentTypes[at], arg)})`);
    return `(ite ${tests.length === 1 ? tests[0] : `(and ${tests.join(' ')})`} ${textOf(table, resultType, result)} `;
  });
  const parameters = argumentTypes.map((each, at) => `(x!${at} ${sortText(each)})`).join(' ');
  const body = cases.join('') + textOf(table, resultType, value.defaultValue) + ')'.repeat(cases.length);
  return `${head} (${parameters}) ${sortText(resultType)} ${body})`;
}

/** The response to `get-model`. */
export function modelText(model: Model, declared: readonly Variable[]): string {
  const values = new Map(model.asList().map(({ formula, value }) => [formula, value]));
  const shown = [...new Set(declared)].filter(({ type }) => type.kind !== 'regex');
  return `(\n${shown.map((symbol) => `  ${definition(symbol, values.get(symbol) ?? model.evaluate(symbol))}\n`).join('')})`;
}
