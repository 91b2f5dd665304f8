import { FormulaError, UnsupportedError } from '../../errors';
import { evaluateClosed } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import { algebraic } from '../../terms/operators/algebraic';
import { lambda } from '../../terms/operators/lambda';
import type { AlgebraicNumber } from '../../terms/values/algebraic-number';
import { substitute } from '../../terms/walkers/substitute';
import type { TermTable } from '../../terms/table';
import { functionOf } from '../../terms/evaluation/tabulate';
import { FormulaType, functionType, hasLiterals } from '../../terms/types';
import { termOfValue } from '../../terms/value-terms';
import { OpaqueValue, UninterpretedValue, type Value } from '../../terms/values/value';
import { freeSymbols } from '../../terms/walkers/walk';
import { sortLiteral, symbolLiteral } from '../literals';
import { construct, selectField } from './datatype-members';
import { itemsOf, Misread, type SExpression, symbolOf, type Source } from '../s-expression';
import { Cell, TokenKind, type Tokens } from '../tokens';
import type { SymbolsInScope } from '../writer/script-writer';
import { fixedSort } from './sort-reader';
import { TermReader } from './term-reader';

interface Lambda {
  readonly parameters: readonly Term[];
  readonly result: Term;
}

const elementSymbol = /(?<=declare-fun )(v\d+)!val!\d+|(?<=rep: \(as )@(v\d+)_\d+/g;

const { after, count, perToken } = Cell;

/** The commonest values, when they are written as their type asks. */
function plainValue(tokens: Tokens, token: number, type: FormulaType): Value | undefined {
  const { cells } = tokens;
  const kind = cells[token];
  if (kind === TokenKind.list) {
    const isNegative =
      type.kind === 'integer' && cells[token + count] === 2 && tokens.spelling(token + perToken) === '-';
    const size =
      isNegative && cells[token + 2 * perToken] === TokenKind.numeral && plainValue(tokens, token + 2 * perToken, type);
    return typeof size === 'bigint' ? -size : undefined;
  }
  const text = tokens.spelling(token);
  if (type.kind === 'boolean') return text === 'true' ? true : text === 'false' ? false : undefined;
  if (type.kind === 'integer') return kind === TokenKind.numeral && text.length < 100 ? BigInt(text) : undefined;
  if (type.kind !== 'bitvector' || kind !== TokenKind.bits) return undefined;
  return (text.length - 2) * (text[1] === 'b' ? 1 : 4) === type.width ? BigInt(`0${text.slice(1)}`) : undefined;
}

/** Reads the terms, values and models in a solver's reply, under the symbols that a writer gave that solver. */
export class ReplyReader {
  private termReader?: TermReader;
  /** The model's definitions, which may refer to each other and to the solver's own, such as Z3's `k!0`. */
  private readonly auxiliaries = new Map<string, SExpression>();
  private readonly lambdas = new Map<string, Lambda>();
  private readonly reading = new Set<string>();

  constructor(
    private readonly table: TermTable,
    private readonly writer: SymbolsInScope,
    private readonly source: Source,
  ) {}

  /** Most replies hold only literals, and need none. */
  private get terms(): TermReader {
    if (this.termReader !== undefined) return this.termReader;
    const { table, writer } = this;
    const terms = (this.termReader = new TermReader(table));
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
    terms.renamesVariables = true;
    // Z3 writes the sort of any array of Booleans as a Set.
    terms.sorts.setsAreArrays = writer.knows('map');
    terms.asArray = (symbol) => this.arrayOf(this.auxiliary(symbol));
    terms.onLambda = tabulated;
    return terms;
  }

  /** Whether some string in the reply may have been read as a shorter one. */
  get hasEscapes(): boolean {
    return this.source.text.includes('\\u');
  }

  /** A term over the symbols that the solver was given. */
  term(expression: SExpression, type?: FormulaType): Term {
    return this.terms.read(expression, type, [...this.writer.variables, ...this.writer.definedTerms()]);
  }

  /** A value of a type. What is no value that polysmt can compute with is kept as text. */
  value(expression: SExpression, type: FormulaType): Value | OpaqueValue {
    const literal = plainValue(expression.tokens, expression.token, type);
    if (literal !== undefined) return literal;
    if (type.features & Feature.extensions) return new OpaqueValue(this.underUsersNames(expression));
    if (type.kind === 'uninterpreted' && hasLiterals(type) && expression.kind === 'symbol')
      return uninterpreted(expression.text, type);
    let term: Term | undefined;
    const value = this.orOpaque(expression, () => evaluateClosed((term = this.terms.read(expression, type))));
    if (term?.op.family === algebraic) return term.op.detail as AlgebraicNumber;
    if (value instanceof OpaqueValue && term !== undefined) this.openValues.set(value, term);
    return value;
  }

  /** The terms of the values that could not be evaluated because SMT-LIB leaves a part of them open. */
  readonly openValues = new Map<OpaqueValue, Term>();

  /** The values in a reply to `get-model`. */
  model(reply: SExpression): Map<Variable, Value | OpaqueValue> {
    return this.plainModel(reply) ?? this.anyModel(reply);
  }

  /** One in which each entry gives a constant a plain value. It is read from the tokens, as a large script is. */
  private plainModel({ tokens, token, kind }: SExpression): Map<Variable, Value> | undefined {
    const { cells } = tokens;
    const values = new Map<Variable, Value>();
    if (kind !== 'list' || this.writer.sorts.size > 0) return undefined;
    for (let left = cells[token + count], entry = token + perToken; left-- > 0; entry = cells[entry + after]) {
      if (cells[entry + count] !== 5 || tokens.spelling(entry + perToken) !== 'define-fun') return undefined;
      const name = entry + 2 * perToken;
      const parameters = name + perToken;
      if (cells[name] !== TokenKind.word || tokens.spelling(parameters) !== '()') return undefined;
      const variable = this.writer.variables.get(tokens.spelling(name));
      if (variable === undefined) continue;
      const value = plainValue(tokens, cells[parameters + perToken + after], variable.type);
      if (value === undefined) return undefined;
      values.set(variable, value);
    }
    return values;
  }

  private anyModel(reply: SExpression): Map<Variable, Value | OpaqueValue> {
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
    // A quantifier may call for elements that no value has. Z3 declares them, and cvc5 names them in comments.
    for (const [symbol, declared, commented] of this.writer.sorts.size > 0
      ? this.source.text.matchAll(elementSymbol)
      : []) {
      const type = this.writer.sorts.get(declared ?? commented);
      if (type?.kind === 'uninterpreted') values.set(this.table.helper(symbol, type), uninterpreted(symbol, type));
    }
    return values;
  }

  private definedValue(definition: SExpression, type: FormulaType): Value | OpaqueValue {
    const [, , parameterList, sort, body] = definition.items;
    if (parameterList.items.length === 0) return this.value(body, type);
    return this.orOpaque(definition, () => {
      const { parameters, result } = this.lambda(parameterList, body, sort);
      // Yices writes an array as a function.
      if (type.kind === 'array') return evaluateClosed(this.arrayOf({ parameters, result }));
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
        return new OpaqueValue(this.underUsersNames(expression));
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

  private arrayOf({ parameters, result }: Lambda): Term {
    return tabulated(parameters.reduceRight((body, parameter) => this.table.make(lambda, parameter, body), result));
  }

  /** The text of an expression, with the names of the query in the place of those that the solver was given. */
  private underUsersNames(expression: SExpression): string {
    const { members, sorts, variables } = this.writer;
    return expression.spelling.replace(/"[^"]*"|[^\s()]+/g, (word) => {
      const named = members.get(word) ?? variables.get(word);
      if (named !== undefined) return symbolLiteral(named.name);
      return sorts.has(word) ? sortLiteral(sorts.get(word)!) : word;
    });
  }

  private element(symbol: string, sort?: FormulaType): Term | undefined {
    if (this.auxiliaries.has(symbol)) return this.inlined(symbol, []);
    const type = sort ?? this.writer.sorts.get(/^(.*)!val!\d+$/.exec(symbol)?.[1] ?? '');
    return type?.kind === 'uninterpreted' && hasLiterals(type)
      ? this.table.constant(type, uninterpreted(symbol, type))
      : undefined;
  }
}

/** A lambda as a table of writes, where it has no free symbols and a table says the same. */
const tabulated = (term: Term): Term =>
  freeSymbols([term]).length > 0 ? term : termOfValue(term.table, term.type, evaluateClosed(term));

/** Solvers number the elements of a sort in their own spellings. The number is what tells them apart. */
function uninterpreted(symbol: string, type: FormulaType & { kind: 'uninterpreted' }): UninterpretedValue {
  return new UninterpretedValue(type, `${type.name}!${/(?:!val!|^@\w+_)(\d+)$/.exec(symbol)?.[1] ?? symbol}`);
}

function unreadable(what: string): never {
  throw new UnsupportedError(`polysmt cannot read ${what} in the solver's reply.`);
}
