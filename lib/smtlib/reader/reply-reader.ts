import { FormulaError, UnsupportedError } from '../../errors';
import { evaluateClosed } from '../../terms/evaluation/evaluator';
import type { Term, Variable } from '../../terms/formula';
import { substitute } from '../../terms/walkers/substitute';
import type { TermTable } from '../../terms/table';
import { arrayOf, functionOf } from '../../terms/evaluation/tabulate';
import { FormulaType, functionType, type ArrayType } from '../../terms/types';
import { termOfValue } from '../../terms/value-terms';
import { OpaqueValue, UninterpretedValue, type Value } from '../../terms/values/value';
import { construct, selectField } from './datatype-members';
import { itemsOf, Misread, type SExpression, symbolOf, type Source } from '../s-expression';
import type { ScriptWriter } from '../writer/script-writer';
import { fixedSort } from './sort-reader';
import { TermReader } from './term-reader';

interface Lambda {
  readonly parameters: readonly Term[];
  readonly result: Term;
}

/** Reads the terms, values and models in a solver's reply, under the symbols that a writer gave that solver. */
export class ReplyReader {
  private readonly terms: TermReader;
  /** The model's definitions, which may refer to each other and to the solver's own, such as Z3's `k!0`. */
  private readonly auxiliaries = new Map<string, SExpression>();
  private readonly lambdas = new Map<string, Lambda>();
  private readonly reading = new Set<string>();

  constructor(
    private readonly table: TermTable,
    private readonly writer: ScriptWriter,
    private readonly source: Source,
  ) {
    const terms = (this.terms = new TermReader(table));
    for (const [symbol, type] of writer.sorts) terms.sorts.scope.bind(symbol, fixedSort(type));
    for (const [symbol, { type, role, name }] of writer.members) {
      terms.symbols.bind(symbol, (args) =>
        role === 'constructor'
          ? construct(table, type, name, args)
          : (args[0] && selectField(args[0], name)) || unreadable(symbol),
      );
    }
    terms.originalName = (symbol) => writer.members.get(symbol)?.name ?? symbol;
    terms.undeclared = (symbol, sort) => this.element(symbol, sort);
    terms.arrayLiteral = (expression) => this.arrayLiteral(expression);
  }

  /** A term over the symbols that the solver was given. */
  term(expression: SExpression, type?: FormulaType): Term {
    return this.terms.read(expression, type, [...this.writer.variables, ...this.writer.definedTerms()]);
  }

  /** A value of a type. What is no value that polysmt can compute with is kept as text. */
  value(expression: SExpression, type: FormulaType): Value | OpaqueValue {
    if (type.kind === 'uninterpreted' && expression.kind === 'symbol') return uninterpreted(expression.text, type);
    return this.orOpaque(expression, () => evaluateClosed(this.terms.read(expression, type)));
  }

  /** The values in a reply to `get-model`. */
  model(reply: SExpression): Map<Variable, Value | OpaqueValue> {
    const entries = itemsOf(reply, 'a model').filter((entry, at) => at > 0 || entry.word !== 'model');
    const definitions = entries.filter((entry) => itemsOf(entry, 'a definition', 1)[0].word === 'define-fun');
    for (const definition of definitions) {
      const symbol = symbolOf(itemsOf(definition, '(define-fun name parameters sort term)', 5, 5)[1]);
      this.auxiliaries.set(symbol, definition);
      if (definition.items[2].items.length > 0) this.terms.symbols.bind(symbol, (args) => this.inlined(symbol, args));
    }
    const values = new Map<Variable, Value | OpaqueValue>();
    for (const [symbol, definition] of this.auxiliaries) {
      const variable = this.writer.variables.get(symbol);
      if (variable !== undefined) values.set(variable, this.definedValue(definition, variable.type));
    }
    return values;
  }

  private definedValue(definition: SExpression, type: FormulaType): Value | OpaqueValue {
    const [, , parameterList, sort, body] = definition.items;
    if (parameterList.items.length === 0) return this.value(body, type);
    return this.orOpaque(definition, () => {
      const { parameters, result } = this.lambda(parameterList, body, sort);
      // Yices writes an array as a function.
      if (type.kind === 'array') return this.tabulated(parameters, result);
      const signature = functionType(
        parameters.map((parameter) => parameter.type),
        result.type,
      );
      return signature === type ? functionOf(signature, parameters, result) : unreadable('a function of another type');
    });
  }

  private orOpaque(expression: SExpression, read: () => Value): Value | OpaqueValue {
    try {
      return read();
    } catch (error) {
      if (error instanceof Misread || error instanceof UnsupportedError || error instanceof FormulaError) {
        return new OpaqueValue(this.source.textOf(expression));
      }
      throw error;
    }
  }

  private lambda(parameterList: SExpression, body: SExpression, sort?: SExpression): Lambda {
    const locals = this.terms
      .sortedNames(parameterList)
      .map(([name, type]) => [name, this.table.freshVariable('p', type)] as const);
    return {
      parameters: locals.map(([, parameter]) => parameter),
      result: this.terms.read(body, sort && this.terms.sorts.read(sort), locals),
    };
  }

  private auxiliary(symbol: string): Lambda {
    if (!this.lambdas.has(symbol)) {
      const definition = this.auxiliaries.get(symbol);
      if (definition === undefined || this.reading.has(symbol) || this.reading.size > 100) unreadable(symbol);
      const [, , parameterList, sort, body] = definition.items;
      try {
        this.reading.add(symbol);
        this.lambdas.set(symbol, this.lambda(parameterList, body, sort));
      } finally {
        this.reading.delete(symbol);
      }
    }
    return this.lambdas.get(symbol)!;
  }

  private inlined(symbol: string, args: readonly Term[]): Term {
    const { parameters, result } = this.auxiliary(symbol);
    if (args.length !== parameters.length || args.some((arg, at) => arg.type !== parameters[at].type))
      unreadable(symbol);
    return substitute(result, new Map(parameters.map((parameter, at) => [parameter, args[at]])));
  }

  private tabulated(parameters: readonly Term[], result: Term): Value {
    if (parameters.length !== 1) unreadable('an array of several indices');
    const [{ type: indexType }] = parameters;
    const type = FormulaType.array(indexType, result.type);
    return (
      arrayOf(type, functionType([indexType], result.type), parameters[0], result) ?? unreadable('an infinite table')
    );
  }

  private arrayLiteral(expression: SExpression): Term {
    const [keyword, first, second] = itemsOf(expression, 'an array', 3, 3);
    const { parameters, result } =
      keyword.word === 'lambda' ? this.lambda(first, second) : this.auxiliary(symbolOf(second));
    const value = this.tabulated(parameters, result);
    return termOfValue(this.table, (value as { type: ArrayType }).type, value);
  }

  private element(symbol: string, sort?: FormulaType): Term | undefined {
    if (this.auxiliaries.has(symbol)) return this.inlined(symbol, []);
    const type = sort ?? this.writer.sorts.get(/^(.*)!val!\d+$/.exec(symbol)?.[1] ?? '');
    return type?.kind === 'uninterpreted' ? this.table.constant(type, uninterpreted(symbol, type)) : undefined;
  }
}

/** Solvers number the elements of a sort in their own spellings. The number is what tells them apart. */
function uninterpreted(symbol: string, type: FormulaType & { kind: 'uninterpreted' }): UninterpretedValue {
  return new UninterpretedValue(type, `${type.name}!${/(?:!val!|^@\w+_)(\d+)$/.exec(symbol)?.[1] ?? symbol}`);
}

function unreadable(what: string): never {
  throw new UnsupportedError(`polysmt cannot read ${what} in the solver's reply.`);
}
