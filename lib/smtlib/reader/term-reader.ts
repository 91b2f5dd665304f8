import { FormulaError } from '../../errors';
import { mapped } from '../../terms/array-forms';
import { Formula, type Term, type Variable } from '../../terms/formula';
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
import { type Builder, coerced, coercedArgument } from './builders';
import { builtInFunctions, constantOf, indexedBuilder } from './builtins';
import { constructorsOf, readMembership, selectField } from './datatype-members';
import { readStringLiteral } from '../literals';
import { abbreviated, fail, itemsOf, placed, symbolOf, type SExpression } from '../s-expression';
import { extensionBuilder, notSupported } from './extensions';
import { Scope } from './scope';
import { SortReader } from './sort-reader';
import { characterIn, readRoot, z3Functions } from './z3-forms';

/** What a symbol stands for: a term, or a way to make one from arguments and perhaps the sort of an `as`. */
export type Meaning = Term | ((args: Term[], sort?: FormulaType) => Term);

/** A list that is being read. */
interface Frame {
  readonly list: SExpression;
  readonly word: string | undefined;
  readonly steps: Steps | undefined;
  /** The terms of its parts so far. */
  readonly terms: Term[];
  /** For a let, the scope before its names. */
  mark: number;
}

const noArguments: Term[] = [];

const higherOrder = new Set(
  'seq.map seq.mapi seq.foldl seq.foldli set.map set.filter set.fold bag.map bag.filter'.split(' '),
);
const takesFunction = (word: string | undefined): boolean =>
  word !== undefined && word.length > 6 && higherOrder.has(word);

function requireDistinctNames(pairs: readonly SExpression[]): void {
  const seen = new Set<string>();
  for (const { items } of pairs) {
    if (seen.has(symbolOf(items[0]))) fail(items[0], `${items[0].text} is bound twice.`);
    seen.add(items[0].text);
  }
}

function numeralOf(index: SExpression): string {
  if (index.kind === 'bits') return `0${index.text.slice(1)}`;
  return index.kind === 'numeral' || /^-\d+$/.test(index.word ?? '')
    ? index.text
    : fail(index, 'expected a numeral here.');
}

function spellingOfIndexed(items: readonly SExpression[]): string | undefined {
  const isPlain = items[0]?.word === '_' && items[2]?.kind === 'numeral' && items.at(-1)!.kind === 'numeral';
  return isPlain && items[1].word !== undefined ? `${items[1].text} ${items[2].text} ${items[3]?.text}` : undefined;
}

/** Turns S-expressions into terms, under the names that are in scope. */
export class TermReader {
  readonly symbols = new Scope<Meaning>();
  readonly sorts: SortReader;
  /** In a logic without integers, `1` is a real. */
  numeralsAreReal = false;
  heap?: ArrayType;
  /** The `:named` annotations of the last term that was read. */
  readonly labels = new Map<string, [SExpression, Term]>();
  readonly bound: Term[] = [];
  readonly hints = new Map<SExpression, Term[]>();
  renamesVariables = false;
  /** Gives a meaning to a symbol that is not declared, as solvers write them in models. */
  undeclared?: (name: string, sort?: FormulaType) => Term | undefined;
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

  /** Gives the meaning of a symbol that is there without a declaration, as the members of Z3's `List` are. */
  predeclared?: (name: string) => Meaning | undefined;

  constructor(readonly table: TermTable) {
    this.sorts = new SortReader(table.extensions.sorts);
  }

  /** Reads a term, which must have `type` when that is given. `locals` are in scope for it alone. */
  read(expression: SExpression, type?: FormulaType, locals: Iterable<readonly [string, Term]> = []): Term {
    const { mark } = this.symbols;
    if (this.labels.size > 0) this.labels.clear();
    if (this.hints.size > 0) this.hints.clear();
    this.bound.length = 0;
    try {
      for (const [name, term] of locals) {
        this.symbols.bind(name, term);
        this.bound.push(term);
      }
      const term = coerced(expression.kind === 'list' ? this.list(expression) : this.atom(expression), type);
      if (type !== undefined) requireType(term, type);
      return term;
    } catch (error) {
      throw placed(error, expression);
    } finally {
      this.symbols.undoTo(mark);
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
    requireDistinctNames(pairs);
    return pairs.map(({ items: [name, sort] }) => [name.text, this.sorts.read(sort)]);
  }

  private atom(atom: SExpression): Term {
    const { kind, text } = atom;
    try {
      if (kind === 'symbol') return this.applySymbol(atom, noArguments);
      if (kind === 'string') return this.table.constant(FormulaType.string, readStringLiteral(text));
      if (kind === 'bits')
        return this.table.bitvector((text.length - 2) * (text[1] === 'x' ? 4 : 1), BigInt(`0${text.slice(1)}`));
      return kind === 'keyword' ? fail(atom, `expected a term, not ${abbreviated(text)}.`) : this.number(text);
    } catch (error) {
      throw placed(error, atom, abbreviated(text));
    }
  }

  private number(text: string): Term {
    if (this.numeralsAreReal || /[.eE]/.test(text))
      return this.table.constant(FormulaType.rational, Rational.parse(text));
    return this.table.constant(FormulaType.integer, text.length < 30 ? BigInt(text) : Rational.parse(text).numerator);
  }

  /** Reads without recursion. Applications and lets are nearly all of a large script, and get no generator. */
  private list(root: SExpression): Term {
    const callers: Frame[] = [];
    let frame = this.open(root);
    let result: Term | undefined;
    try {
      for (;;) {
        const next = this.advance(frame, result);
        result = undefined;
        if (next instanceof Formula) {
          if (callers.length === 0) return next;
          frame = callers.pop()!;
          result = next;
        } else {
          callers.push(frame);
          frame = this.open(next);
        }
      }
    } catch (error) {
      const [head, second] = frame.list.items;
      const named = head.kind === 'list' ? head.items[1] : head.word === '_' ? second : head;
      throw placed(error, frame.list, abbreviated(named?.text ?? ''));
    }
  }

  private open(list: SExpression): Frame {
    const word = (list.items[0] ?? fail(list, 'expected a term, not ().')).word;
    let steps: Steps | undefined;
    if (word === 'forall' || word === 'exists') steps = readQuantifier(this, list);
    else if (word === '!') steps = readAnnotation(this, list);
    else if (word === 'match') steps = readMatch(this, list);
    else if (word === 'lambda' && this.symbols.get(word) === undefined) steps = readLambda(this, list);
    return { list, word, steps, terms: [], mark: -1 };
  }

  /** Takes the term of the list that was last asked for, and gives the next list to read or the finished term. */
  private advance(frame: Frame, received: Term | undefined): SExpression | Term {
    const { list, word, steps, terms } = frame;
    const { items } = list;
    if (steps !== undefined) {
      let step = steps.next(received!);
      while (!step.done && step.value.kind !== 'list') step = steps.next(this.atom(step.value));
      return step.done && word === 'lambda' ? this.onLambda(step.value) : step.value;
    }
    if (received !== undefined) terms.push(received);
    if (word === 'let') return this.advanceLet(frame);
    if (word === '_' && items[1]?.word === 'as-array')
      return this.functionAsArray(itemsOf(list, '(_ as-array name)', 3, 3)[2]);
    if (word === 'root-obj') return readRoot(this.table, list);
    const character = word === 'seq.unit' ? characterIn(list) : undefined;
    if (character !== undefined) return indexedBuilder(this.table, 'char', [numeralOf(character)])(this.table, []);
    if (word === '_' || word === 'as') return this.applyIdentifier(list, noArguments);
    for (let at = terms.length + 1; at < items.length; at++) {
      if (items[at].kind === 'list') return items[at];
      terms.push(at === 1 && takesFunction(word) ? this.mappingAtom(word!, items[at]) : this.atom(items[at]));
    }
    return this.applyIdentifier(items[0], terms);
  }

  private advanceLet(frame: Frame): SExpression | Term {
    const { terms } = frame;
    const parts = itemsOf(frame.list, '(let ((name term)…) term)', 3, 3);
    const bindings = itemsOf(parts[1], 'a list of (name term) pairs');
    while (terms.length < bindings.length) {
      const value = itemsOf(bindings[terms.length], '(name term)', 2, 2)[1];
      if (value.kind === 'list') return value;
      terms.push(this.atom(value));
    }
    if (terms.length === bindings.length) {
      frame.mark = this.symbols.mark;
      if (bindings.length > 1) requireDistinctNames(bindings);
      for (let at = 0; at < bindings.length; at++) this.symbols.bind(symbolOf(bindings[at].items[0]), terms[at]);
      if (parts[2].kind === 'list') return parts[2];
      terms.push(this.atom(parts[2]));
    }
    this.symbols.undoTo(frame.mark);
    return terms[bindings.length];
  }

  /** Z3's `seq.map` takes a function for an array. The other operators that take one are higher-order logic. */
  private mappingAtom(word: string, atom: SExpression): Term {
    if (word !== 'seq.map') fail(atom, `polysmt does not support ${word}.`);
    const meaning = this.symbols.get(atom.text);
    return meaning instanceof Formula && meaning.type.kind === 'function'
      ? this.functionAsArray(atom)
      : this.atom(atom);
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
    return this.table.apply(call, [callee].concat(args.map((arg, at) => coercedArgument(arg, argumentTypes[at]))));
  }

  private applySymbol(symbol: SExpression, args: Term[], sort?: FormulaType): Term {
    const name = symbolOf(symbol);
    const meaning = this.symbols.get(name) ?? this.labels.get(name)?.[1];
    if (typeof meaning === 'function') return meaning(args, sort);
    if (meaning?.type.kind === 'function') return this.called(meaning, args);
    if (meaning instanceof Formula && args.length === 0) return meaning;
    const builtIn = builtInFunctions.get(name);
    if (builtIn !== undefined) return builtIn(this.table, args, sort);
    if (meaning !== undefined) throw new FormulaError('it is not a function.');
    return (
      this.lastResort(name, args, sort) ?? this.solversOwn(name, args, sort) ?? fail(symbol, this.notDeclared(name))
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
    return (extensionBuilder(this.table, name) ?? z3Functions.get(name))?.(this.table, args, sort);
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
    return mapped(arrays, (elements) => this.applySymbol(name, elements), takes);
  }

  private notDeclared(name: string): string {
    const near =
      name.length < 100 && didYouMean(name, [...this.symbols.names()].slice(-2000).concat(...builtInFunctions.keys()));
    return `${notSupported(abbreviated(name)) ?? `${abbreviated(name)} is not declared.`}${near ? ` Did you mean ${near}?` : ''}`;
  }

  private applyIdentifier(identifier: SExpression, args: Term[]): Term {
    if (identifier.kind !== 'list') return this.applySymbol(identifier, args);
    const spelling = identifier.items.length <= 4 ? spellingOfIndexed(identifier.items) : undefined;
    const known = spelling === undefined ? undefined : this.indexed.get(spelling);
    if (known !== undefined) return known(this.table, args);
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
    if (spelling !== undefined && this.indexed.size < 10_000) this.indexed.set(spelling, builder);
    return builder(this.table, args);
  }
}
