import { FormulaError } from '../../errors';
import { writtenMap } from '../../terms/array-forms';
import { Formula, isConstant, type Term, type Variable } from '../../terms/formula';
import { constructorsOf } from '../../terms/known-types';
import { call } from '../../terms/operators/core';
import { withField } from '../../terms/operators/datatype';
import { lambda } from '../../terms/operators/lambda';
import { emptyHeap, nil } from '../../terms/operators/separation';
import type { TermTable } from '../../terms/table';
import { requireType } from '../../terms/type-rules';
import { FormulaType, type ArrayType, type FunctionType } from '../../terms/types';
import { Rational } from '../../terms/values/rational';
import { freeSymbols } from '../../terms/walkers/walk';
import { didYouMean } from '../../text/suggest';
import { readAnnotation, readLambda, readMatch, readQuantifier, type Steps } from './binding-forms';
import { type Builder, coerced, coercedArguments } from './builders';
import { builtInFunctions, constantOf, indexedBuilder } from './builtins';
import { readMembership, selectField } from './datatype-members';
import { readStringLiteral } from '../literals';
import { abbreviated, fail, itemsOf, placed, SExpression, symbolOf } from '../s-expression';
import { TokenKind, type Tokens } from '../tokens';
import { extensionBuilder, notSupported } from './extensions';
import { readRoot } from './root';
import { Scope } from './scope';
import { SortReader } from './sort-reader';
import { type Meaning, nameIn, walkList } from './term-walk';

const noArguments: Term[] = [];

const higherOrder = 'seq.map seq.mapi seq.foldl seq.foldli set.map set.filter set.fold bag.map bag.filter'.split(' ');
const forms = new Set([...'let forall exists ! match lambda _ as root-obj seq.unit'.split(' '), ...higherOrder]);

/** Keeps what a spelling gave, among the latest few. */
function remembered<T>(known: Map<string, T>, spelling: string, meaning: T): T {
  if (known.size >= 10_000) known.clear();
  known.set(spelling, meaning);
  return meaning;
}

function numeralOf(index: SExpression): string {
  if (index.kind === 'bits') return `0${index.text.slice(1)}`;
  return index.kind === 'numeral' || /^-\d+$/.test(index.word ?? '')
    ? index.text
    : fail(index, 'expected a numeral here.');
}

/** Reads terms under the names that are in scope. It says what each part means, and `walkList` finds the parts. */
export class TermReader {
  readonly symbols = new Scope<Meaning>();
  readonly sorts: SortReader;
  readonly forms: ReadonlySet<string> = forms;
  /** In a logic without integers, `1` is a real. */
  numeralsAreReal = false;
  heap?: ArrayType;
  /** The `:named` annotations of the last term that was read. */
  readonly labels = new Map<string, [SExpression, Term]>();
  readonly bound: Term[] = [];
  readonly hints = new Map<number, Term[]>();
  renamesVariables = false;
  /** Gives a meaning to a symbol that is not declared, as solvers write them in models. */
  undeclared?: (name: string, sort?: FormulaType) => Term | undefined;
  /** The same for a constructor or a field. It is asked last. */
  undeclaredMember?: (name: string, args: Term[], sort?: FormulaType) => Term | undefined;
  /** The array that `(_ as-array f)` stands for, when `f` is no symbol of a function. */
  asArray?: (name: string) => Term;
  /** Changes each `lambda` once it is read. */
  onLambda = (term: Term): Term => term;
  /** The name that a symbol stands for, when polysmt wrote the text and had to rename it. */
  originalName = (name: string): string => name;
  /** The identity of the fresh variable that a symbol stands for, when polysmt wrote the text. */
  identityOf?: (symbol: string) => string | undefined;

  /** The builders of indexed identifiers, which scripts repeat many times. */
  private readonly indexed = new Map<string, Builder>();
  /** The same for those that are literals, such as `(_ bv1 8)`. */
  private readonly literals = new Map<string, Term>();

  /** Gives the meaning of a symbol that is there without a declaration. */
  predeclared?: (name: string) => Meaning | undefined;

  constructor(readonly table: TermTable) {
    this.sorts = new SortReader(table);
  }

  /** Reads a term, which must have `type` when that is given. `locals` are in scope for it alone. */
  read(expression: SExpression, type?: FormulaType, locals?: Iterable<readonly [string, Term]>): Term {
    const { mark } = this.symbols;
    if (this.labels.size > 0) this.labels.clear();
    if (this.hints.size > 0) this.hints.clear();
    if (this.bound.length > 0) this.bound.length = 0;
    try {
      if (locals !== undefined) this.bindLocals(locals);
      const { tokens, token } = expression;
      const term = coerced(expression.kind === 'list' ? walkList(this, tokens, token) : this.atom(tokens, token), type);
      if (type !== undefined) requireType(term, type);
      return term;
    } catch (error) {
      throw placed(error, expression);
    } finally {
      this.symbols.undoTo(mark);
    }
  }

  private bindLocals(locals: Iterable<readonly [string, Term]>): void {
    for (const [name, term] of locals) {
      this.symbols.bind(name, term);
      this.bound.push(term);
    }
  }

  /** The variable that a symbol stands for where nothing is in its way. */
  variableFor(symbol: string, type: FormulaType, declared = false): Variable {
    return this.table.counterpart(this.originalName(symbol), type, this.identityOf?.(symbol), declared);
  }

  /** Gives a term a name, which the rest of the command can use. */
  name(symbol: SExpression, term: Term): void {
    if (this.labels.has(symbolOf(symbol))) fail(symbol, `${symbol.text} is already declared.`);
    const loose = this.bound.length > 0 && freeSymbols([term]).find((each) => this.bound.includes(each));
    if (loose) fail(symbol, `${symbol.text} cannot name a term in which ${loose} is bound from outside.`);
    this.labels.set(symbol.text, [symbol, term]);
  }

  /** The names and sorts of `((x Int) (y Bool))`. */
  sortedNames(list: SExpression): [string, FormulaType][] {
    const pairs = itemsOf(list, 'a list of (name sort) pairs');
    for (const pair of pairs) itemsOf(pair, '(name sort)', 2, 2);
    const seen = new Set<string>();
    for (const { tokens, token } of pairs) nameIn(tokens, token, seen);
    return pairs.map(({ items: [name, sort] }) => [name.text, this.sorts.read(sort)]);
  }

  atom(tokens: Tokens, atom: number): Term {
    const kind = tokens.cells[atom];
    const text = tokens.content(atom);
    try {
      if (kind === TokenKind.word || kind === TokenKind.barred) return this.applyName(tokens, atom, text, noArguments);
      if (kind === TokenKind.bits)
        return this.table.bitvector((text.length - 2) * (text[1] === 'x' ? 4 : 1), BigInt(`0${text.slice(1)}`));
      if (kind === TokenKind.string) return this.table.constant(FormulaType.string, readStringLiteral(text));
      if (kind !== TokenKind.keyword) return this.number(text);
      return fail(new SExpression(tokens, atom), `expected a term, not ${abbreviated(text)}.`);
    } catch (error) {
      throw placed(error, new SExpression(tokens, atom), abbreviated(text));
    }
  }

  private number(text: string): Term {
    if (this.numeralsAreReal || /[.eE]/.test(text))
      return this.table.constant(FormulaType.rational, Rational.parse(text));
    return this.table.constant(FormulaType.integer, text.length < 30 ? BigInt(text) : Rational.parse(text).numerator);
  }

  *stepsOf(word: string, list: SExpression): Steps {
    if (word === 'forall' || word === 'exists') return yield* readQuantifier(this, list);
    if (word === '!') return yield* readAnnotation(this, list);
    if (word === 'match') return yield* readMatch(this, list);
    if (word === 'lambda' && this.symbols.get(word) === undefined) return this.onLambda(yield* readLambda(this, list));
    if (word === 'root-obj') return readRoot(this.table, list);
    const [head, ...operands] = list.items;
    // `(seq.unit (_ Char 65))` is a string of one character.
    const [underscore, name, point] = word === 'seq.unit' ? (operands[0]?.items ?? []) : [];
    if (underscore?.word === '_' && point !== undefined && /^[Cc]har$/.test(name.text))
      return indexedBuilder(this.table, 'char', [numeralOf(point)])(this.table, []);
    const args: Term[] = [];
    for (const operand of operands) {
      const isFunction = args.length === 0 && operand.kind !== 'list' && higherOrder.includes(word);
      args.push((isFunction && this.mappedFunction(word, operand)) || (yield operand));
    }
    return this.applySymbol(head, args);
  }

  /** `(_ name index…)` or `(as name sort)` with no arguments. */
  constant(tokens: Tokens, list: number): Term {
    const spelling = tokens.spelling(list);
    const known = this.literals.get(spelling);
    if (known !== undefined) return known;
    const expression = new SExpression(tokens, list);
    const { items } = expression;
    const isIndexed = items[0].word === '_';
    if (isIndexed && items[1]?.word === 'as-array')
      return this.functionAsArray(itemsOf(expression, '(_ as-array name)', 3, 3)[2]);
    const term = this.applyCompound(expression, noArguments);
    return isIndexed && isConstant(term) ? remembered(this.literals, spelling, term) : term;
  }

  /** Z3's `seq.map` takes a function for an array. The other operators that take one are higher-order logic. */
  private mappedFunction(word: string, atom: SExpression): Term | undefined {
    if (word !== 'seq.map') fail(atom, `polysmt does not support ${word}.`);
    const meaning = this.symbols.get(atom.text);
    return meaning instanceof Formula && meaning.type.kind === 'function' ? this.functionAsArray(atom) : undefined;
  }

  private functionAsArray(symbol: SExpression): Term {
    const callee = this.symbols.get(symbolOf(symbol));
    if (!(callee instanceof Formula && callee.type.kind === 'function'))
      return this.asArray?.(symbol.text) ?? fail(symbol, `${abbreviated(symbol.text)} is not a declared function.`);
    const indices = callee.type.argumentTypes.map((type): Term => this.table.freshVariable('index', type));
    return indices.reduceRight((body, index) => this.table.make(lambda, index, body), this.called(callee, indices));
  }

  private called(callee: Term, args: readonly Term[]): Term {
    const { argumentTypes } = callee.type as FunctionType;
    return this.table.apply(call, [callee].concat(coercedArguments(args, argumentTypes)));
  }

  private applySymbol(symbol: SExpression, args: Term[], sort?: FormulaType): Term {
    return this.applyName(symbol.tokens, symbol.token, symbolOf(symbol), args, sort);
  }

  applyName(tokens: Tokens, symbol: number, name: string, args: Term[], sort?: FormulaType): Term {
    const meaning = this.symbols.get(name) ?? (this.labels.size > 0 ? this.labels.get(name)?.[1] : undefined);
    if (typeof meaning === 'function') return meaning(args, sort);
    if (meaning?.type.kind === 'function') return this.called(meaning, args);
    if (meaning !== undefined && args.length === 0) return meaning;
    const builtIn = builtInFunctions.get(name);
    if (builtIn !== undefined) return builtIn(this.table, args, sort);
    if (meaning !== undefined) throw new FormulaError('it is not a function.');
    return (
      this.lastResort(name, args, sort) ??
      this.solversOwn(name, args, sort) ??
      this.undeclaredMember?.(name, args, sort) ??
      fail(new SExpression(tokens, symbol), this.notDeclared(name))
    );
  }

  private lastResort(name: string, args: Term[], sort?: FormulaType): Term | undefined {
    if (name === 'const' && sort?.kind === 'array') return constantOf(this.table, sort, args);
    if (name.startsWith('is-') && args.length === 1 && constructorsOf(args[0].type).includes(name.slice(3))) {
      return readMembership(args[0], name.slice(3)).holds;
    }
    if (args.length > 0) {
      const callee = this.undeclared?.(name, sort);
      return callee?.type.kind === 'function' ? this.called(callee, args) : undefined;
    }
    if (name === 'sep.emp' && this.heap !== undefined) return this.table.make(emptyHeap(this.heap));
    if (name === 'sep.nil' && sort !== undefined) return this.table.make(nil(sort));
    return /^-\d+(\.\d+)?$/.test(name) ? this.number(name) : this.undeclared?.(name, sort);
  }

  private solversOwn(name: string, args: Term[], sort?: FormulaType): Term | undefined {
    const member = this.predeclared?.(name);
    if (typeof member === 'function') return member(args, sort);
    const own = this.table.vocabularies.find(({ functions }) => functions?.has(name))?.functions!.get(name);
    const builder = extensionBuilder(this.table, name) ?? (typeof own === 'string' ? builtInFunctions.get(own) : own);
    return builder?.(this.table, args, sort);
  }

  /** Z3's `(_ map f)`, where `f` may come with its signature. */
  private mapping(callee: SExpression, arrays: readonly Term[]): Term {
    const [name, sorts] = callee.kind === 'list' ? itemsOf(callee, '(name (sort…) sort)', 3, 3) : [callee];
    const declared = this.symbols.get(symbolOf(name));
    const takes =
      sorts?.items.map((sort) => this.sorts.read(sort)) ??
      (declared instanceof Formula && declared.type.kind === 'function'
        ? declared.type.argumentTypes
        : [FormulaType.boolean]);
    return writtenMap(arrays, (elements) => this.applySymbol(name, elements), takes);
  }

  private notDeclared(name: string): string {
    const near =
      name.length < 100 && didYouMean(name, [...this.symbols.names()].slice(-2000).concat(...builtInFunctions.keys()));
    return `${notSupported(abbreviated(name)) ?? `${abbreviated(name)} is not declared.`}${near ? ` Did you mean ${near}?` : ''}`;
  }

  applyIdentifier(tokens: Tokens, identifier: number, args: Term[]): Term {
    if (tokens.cells[identifier] === TokenKind.barred)
      return this.applyName(tokens, identifier, tokens.content(identifier), args);
    if (tokens.cells[identifier] !== TokenKind.list) return this.applySymbol(new SExpression(tokens, identifier), args);
    const known = this.indexed.get(tokens.spelling(identifier));
    return known?.(this.table, args) ?? this.applyCompound(new SExpression(tokens, identifier), args);
  }

  private applyCompound(identifier: SExpression, args: Term[]): Term {
    const [keyword, symbol, ...rest] = itemsOf(identifier, '(_ name index…) or (as name sort)', 3);
    if (keyword.word === 'as' && rest.length === 1) {
      const sort = this.sorts.read(rest[0]);
      const term = coerced(this.applySymbol(symbol, args, sort), sort);
      requireType(term, sort);
      return term;
    }
    if (keyword.word !== '_') fail(identifier, 'expected (_ name index…) or (as name sort).');
    if (symbol.text === 'is' && args.length === 1) {
      // Z3 writes the constructor with its signature.
      const constructor = rest[0].items[rest[0].items[0]?.word === 'as' ? 1 : 0] ?? rest[0];
      return readMembership(args[0], this.originalName(symbolOf(constructor))).holds;
    }
    if (symbol.text === 'map' && rest.length === 1) return this.mapping(rest[0], args);
    if ((symbol.text === 'update-field' || symbol.text === 'update') && args.length === 2) {
      const field = this.originalName(symbolOf(rest[0].items[0] ?? rest[0]));
      return withField(args[0], field, coerced(args[1], selectField(args[0], field)?.type));
    }
    const builder = indexedBuilder(this.table, symbolOf(symbol), rest.map(numeralOf));
    if (args.length > 0) remembered(this.indexed, identifier.spelling, builder);
    return builder(this.table, args);
  }
}
