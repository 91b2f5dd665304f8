// Models and values as a solver prints them, under the names of the script. All of it can be read back.
import type { Model } from '../prover/model';
import { constantLiteral, type LiteralNaming, sortLiteral, symbolLiteral } from '../smtlib/literals';
import { printTerm, type TermNaming } from '../smtlib/writer/term-printer';
import { definitionOf } from '../terms/evaluation/definitions';
import { evaluateClosed } from '../terms/evaluation/evaluator';
import { Feature } from '../terms/features';
import { isConstant, type Term, type Variable } from '../terms/formula';
import { isRecursiveFunction } from '../terms/operators/recursive-function';
import { termOfValue } from '../terms/value-terms';
import { AlgebraicNumber } from '../terms/values/algebraic-number';
import {
  type ArrayValue,
  type Definition,
  FunctionValue,
  OpaqueValue,
  type UninterpretedValue,
  type Value,
} from '../terms/values/value';
import { freeSymbols } from '../terms/walkers/walk';
import { type ScriptDialect, standardDialect } from './dialect';
import { formatted, type NumberFormats, rootAsDecimal } from './number-formats';

/** `isTaken` tells whether the script has given a meaning to a name, which a response must then leave to it. */
export type Spelling = ScriptDialect & {
  readonly formats?: NumberFormats;
  /** Whether the body of a `define-fun` has a line of its own, as in Z3's models. */
  readonly breaksDefinitions?: boolean;
  isTaken?(name: string): boolean;
};

/** A model checker asks for a model of the same constants again and again. */
const heads = new WeakMap<Variable, string>();

function headOf(constant: Variable): string {
  let head = heads.get(constant);
  if (head === undefined)
    heads.set(constant, (head = `(define-fun ${symbolLiteral(constant.name)} () ${sortLiteral(constant.type)}`));
  return head;
}

/** Writes the values of one response. */
export class ValueWriter {
  /** The declarations that what it has written needs, such as those of the elements of uninterpreted sorts. */
  readonly declarations = new Map<unknown, string>();
  private readonly parameters = new Map<Variable, string>();
  private auxiliaries = 0;

  private readonly naming: TermNaming & LiteralNaming = {
    literal: (constant) => this.style.formats && formatted(constant, this.style.formats),
    sort: sortLiteral,
    member: (owner, _, name) =>
      owner.application ? `(as ${symbolLiteral(name)} ${sortLiteral(owner)})` : symbolLiteral(name),
    element: (value) => this.element(value),
    variable: (variable) => this.parameter(variable),
    // Z3 gives no small term a let, and some clients cannot read one.
    longestRepeated: 80,
    auxiliary: () => this.unused(`a!${this.auxiliaries++}`),
  };

  /** With `arraysAreFunctions`, an array is `(_ as-array k!0)`, and `k!0` is among the declarations. */
  constructor(
    private readonly style: Spelling = standardDialect,
    arraysAreFunctions = false,
  ) {
    if (arraysAreFunctions) this.naming.definition = (term) => this.asArray(term);
  }

  value({ table, type }: Pick<Term, 'table' | 'type'>, value: Value | OpaqueValue): string {
    if (typeof value === 'boolean' || (type.kind === 'integer' && typeof value === 'bigint' && value >= 0n))
      return String(value);
    const decimalPlaces = this.style.formats?.decimalPlaces;
    if (value instanceof AlgebraicNumber && decimalPlaces !== undefined) return rootAsDecimal(value, decimalPlaces);
    if (value instanceof OpaqueValue) return value.text;
    const term = termOfValue(table, type, value);
    return isConstant(term) ? constantLiteral(term, this.naming) : printTerm(term, this.naming);
  }

  /** A term over the symbols of the script. */
  term(term: Term): string {
    for (const symbol of freeSymbols([term])) this.parameters.set(symbol, symbolLiteral(symbol.name));
    const definition = (part: Term): string | undefined =>
      isRecursiveFunction(part) ? symbolLiteral((part as Variable).name) : undefined;
    return printTerm(term, { ...this.naming, definition });
  }

  definition(symbol: Variable, value: Value | OpaqueValue): string {
    const { name, type, table } = symbol;
    if (type.kind !== 'function') return `${headOf(symbol)}${this.gap}${this.value(symbol, value)})`;
    // The solver's own definition, which polysmt could not read.
    if (!(value instanceof FunctionValue)) return String(value);
    return this.function(symbolLiteral(name), definitionOf(table, value));
  }

  /** A function as a block with one row for each entry, and any other value as it is. */
  rows(symbol: Variable, value: Value | OpaqueValue): string {
    if (!(value instanceof FunctionValue)) return this.value(symbol, value);
    const { table } = symbol;
    const { argumentTypes, resultType } = value.type;
    const result = (each: Value): string => this.value({ table, type: resultType }, each);
    const rows = value.entries.map(([args, each]) => {
      const texts = args.map((arg, at) => this.value({ table, type: argumentTypes[at] }, arg));
      return `  ${texts.join(' ')} -> ${result(each)}\n`;
    });
    const otherwise = value.defaultValue === undefined ? '#unspecified' : result(value.defaultValue);
    return `{\n${rows.join('')}  ${rows.length > 0 ? 'else -> ' : ''}${otherwise}\n}`;
  }

  private get gap(): string {
    return this.style.breaksDefinitions ? '\n    ' : ' ';
  }

  private asArray(term: Term): string | undefined {
    if (term.type.kind !== 'array' || term.features & Feature.symbols) return undefined;
    const name = this.unused(`k!${term.id}`);
    if (!this.declarations.has(term))
      this.declarations.set(term, this.function(name, definitionOf(term.table, evaluateClosed(term) as ArrayValue)));
    return `(_ as-array ${name})`;
  }

  private function(symbol: string, { parameters, body }: Definition): string {
    parameters.forEach((parameter, at) => this.parameters.set(parameter, this.unused(`x!${at}`)));
    const binders = parameters.map((parameter) => `(${this.parameter(parameter)} ${sortLiteral(parameter.type)})`);
    return `(define-fun ${symbol} (${binders.join(' ')}) ${sortLiteral(body.type)}${this.gap}${printTerm(body, this.naming)})`;
  }

  private parameter(variable: Variable): string {
    if (!this.parameters.has(variable)) this.parameters.set(variable, this.unused(`x!${this.parameters.size}`));
    return this.parameters.get(variable)!;
  }

  private element({ name, type }: UninterpretedValue): string {
    const symbol = this.unused(this.style.elementName(name));
    this.declarations.set(symbol, `(declare-fun ${symbol} () ${sortLiteral(type)})`);
    return this.style.qualifiesElements ? `(as ${symbol} ${sortLiteral(type)})` : symbol;
  }

  private unused(name: string): string {
    while (this.style.isTaken?.(name)) name += '!';
    return symbolLiteral(name);
  }
}

export const valueText = (term: Term, value: Value | OpaqueValue): string => new ValueWriter().value(term, value);

/** The text of each declared symbol, with its value in the model. */
function eachValue(
  { shownValues }: Model,
  declared: readonly Variable[],
  write: (symbol: Variable, value: Value | OpaqueValue) => string,
): string {
  let text = '';
  new Set(declared).forEach((symbol) => {
    if (symbol.type.kind !== 'regex') text += write(symbol, shownValues.of(symbol));
  });
  return text;
}

/** The response to `get-model`. */
export function modelText(model: Model, declared: readonly Variable[], style?: Spelling): string {
  const writer = new ValueWriter(style, style?.hasOldModels);
  const definitions = eachValue(model, declared, (symbol, value) => `  ${writer.definition(symbol, value)}\n`);
  const declarations = Array.from(writer.declarations.values(), (line) => `  ${line}\n`).join('');
  return `(${style?.hasOldModels ? 'model' : ''}\n${declarations}${definitions})`;
}

/** The response to `get-model` under Z3's option `model.v2`, from which Boogie reads its counterexamples. */
export function modelAsTable(model: Model, declared: readonly Variable[], style: Spelling): string {
  const writer = new ValueWriter(style);
  const lines = eachValue(model, declared, (symbol, value) => `${symbol.name} -> ${writer.rows(symbol, value)}\n`);
  return `"${lines.replaceAll('"', '\\"')}"`;
}
