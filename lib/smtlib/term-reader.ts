import { FormulaError } from '../errors';
import { Formula, type Term, type Variable } from '../terms/formula';
import { constantArray } from '../terms/operators/array';
import { call, exists, forall, ifThenElse, pattern } from '../terms/operators/core';
import { emptyHeap, nil } from '../terms/operators/separation';
import { runRecursion, type Recursion } from '../terms/recursion';
import { substitute } from '../terms/substitute';
import type { TermTable } from '../terms/table';
import { requireKind, requireType } from '../terms/type-rules';
import { FormulaType, type ArrayType } from '../terms/types';
import { Rational } from '../terms/values/rational';
import { freeSymbols } from '../terms/walk';
import { didYouMean } from '../text/suggest';
import { builtInFunctions, coerced, indexedBuilder } from './builtins';
import { constructorsOf, readMembership } from './datatype-members';
import { readStringLiteral } from './literals';
import { abbreviated, fail, itemsOf, placed, symbolOf, type SExpression } from './s-expression';
import { Scope } from './scope';
import { SortReader } from './sort-reader';

/** What a symbol stands for: a term, or a way to make one from arguments and perhaps the sort of an `as`. */
export type Meaning = Term | ((args: Term[], sort?: FormulaType) => Term);

const noArguments: Term[] = [];

/** Turns S-expressions into terms, under the names that are in scope. */
export class TermReader {
  readonly symbols = new Scope<Meaning>();
  readonly sorts = new SortReader();
  /** In a logic without integers, `1` is a real. */
  numeralsAreReal = false;
  heap?: ArrayType;
  /** The `:named` annotations of the last term that was read. */
  labels: [SExpression, Term][] = [];
  /** Gives a meaning to a symbol that is not declared, as solvers write them in models. */
  undeclared?: (name: string, sort?: FormulaType) => Term | undefined;
  /** Reads the `lambda` and `(_ as-array f)` that solvers write in models. */
  arrayLiteral?: (expression: SExpression) => Term;
  /** The name that a symbol stands for, when polysmt wrote the text and had to rename it. */
  originalName = (name: string): string => name;

  constructor(readonly table: TermTable) {}

  /** Reads a term, which must have `type` when that is given. `locals` are in scope for it alone. */
  read(expression: SExpression, type?: FormulaType, locals: Iterable<readonly [string, Term]> = []): Term {
    const { mark } = this.symbols;
    this.labels = [];
    try {
      for (const [name, term] of locals) this.symbols.bind(name, term);
      const term = coerced(
        expression.kind === 'list' ? runRecursion(this.list(expression)) : this.atom(expression),
        type,
      );
      if (type !== undefined) requireType(term, type);
      return term;
    } catch (error) {
      throw placed(error, expression);
    } finally {
      this.symbols.undoTo(mark);
    }
  }

  /** The names and sorts of `((x Int) (y Bool))`. */
  sortedNames(list: SExpression): [string, FormulaType][] {
    const seen = new Set<string>();
    return itemsOf(list, 'a list of (name sort) pairs').map((pair) => {
      const [name, sort] = itemsOf(pair, '(name sort)', 2, 2);
      if (seen.has(symbolOf(name))) fail(name, `${name.text} is bound twice.`);
      seen.add(name.text);
      return [name.text, this.sorts.read(sort)];
    });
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

  private *list(list: SExpression): Recursion<Term> {
    const { items } = list;
    const head = items[0] ?? fail(list, 'expected a term, not ().');
    try {
      switch (head.word) {
        case 'let':
          return yield* this.letBinding(list);
        case 'forall':
        case 'exists':
          return yield* this.quantifier(list);
        case '!':
          return yield* this.annotation(list);
        case 'match':
          return yield* this.match(list);
        case 'lambda':
          if (this.symbols.get('lambda') !== undefined) break;
          return this.arrayLiteral?.(list) ?? fail(list, 'polysmt does not support lambda terms.');
        case '_':
        case 'as':
          if (this.arrayLiteral !== undefined && items[1]?.word === 'as-array') return this.arrayLiteral(list);
          return this.applyIdentifier(list, noArguments);
      }
      const args = new Array<Term>(items.length - 1);
      for (let at = 1; at < items.length; at++) {
        args[at - 1] = items[at].kind === 'list' ? yield this.list(items[at]) : this.atom(items[at]);
      }
      return this.applyIdentifier(head, args);
    } catch (error) {
      const named = head.kind === 'list' ? head.items[1] : head.word === '_' ? items[1] : head;
      throw placed(error, list, abbreviated(named?.text ?? ''));
    }
  }

  private *term(expression: SExpression): Recursion<Term> {
    return expression.kind === 'list' ? yield this.list(expression) : this.atom(expression);
  }

  private applySymbol(symbol: SExpression, args: Term[], sort?: FormulaType): Term {
    const name = symbolOf(symbol);
    const meaning = this.symbols.get(name);
    if (typeof meaning === 'function') return meaning(args, sort);
    if (meaning?.type.kind === 'function') {
      const { argumentTypes } = meaning.type;
      return this.table.apply(call, [meaning].concat(args.map((arg, at) => coerced(arg, argumentTypes[at]))));
    }
    if (meaning instanceof Formula && args.length === 0) return meaning;
    const builtIn = builtInFunctions.get(name);
    if (builtIn !== undefined) return builtIn(this.table, args);
    if (meaning !== undefined) throw new FormulaError('it is not a function.');
    return this.lastResort(name, args, sort) ?? fail(symbol, this.notDeclared(name));
  }

  private lastResort(name: string, args: Term[], sort?: FormulaType): Term | undefined {
    if (name === 'const' && sort?.kind === 'array') {
      return this.table.apply(
        constantArray(sort),
        args.map((arg) => coerced(arg, sort.elementType)),
      );
    }
    if (name.startsWith('is-') && args.length === 1 && constructorsOf(args[0].type).includes(name.slice(3))) {
      return readMembership(args[0], name.slice(3)).holds;
    }
    if (args.length > 0) return undefined;
    if (name === 'sep.emp' && this.heap !== undefined) return this.table.make(emptyHeap(this.heap));
    if (name === 'sep.nil' && sort !== undefined) return this.table.make(nil(sort));
    return /^-\d+(\.\d+)?$/.test(name) ? this.number(name) : this.undeclared?.(name, sort);
  }

  private notDeclared(name: string): string {
    const near =
      name.length < 100 && didYouMean(name, [...this.symbols.names()].slice(-2000).concat(...builtInFunctions.keys()));
    return `${abbreviated(name)} is not declared.${near ? ` Did you mean ${near}?` : ''}`;
  }

  private applyIdentifier(identifier: SExpression, args: Term[]): Term {
    if (identifier.kind !== 'list') return this.applySymbol(identifier, args);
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
    const numeral = (index: SExpression): string =>
      index.kind === 'bits'
        ? `0${index.text.slice(1)}`
        : index.kind === 'numeral'
          ? index.text
          : fail(index, 'expected a numeral here.');
    return indexedBuilder(symbolOf(symbol), rest.map(numeral))(this.table, args);
  }

  private *letBinding(list: SExpression): Recursion<Term> {
    const [, bindings, body] = itemsOf(list, '(let ((name term)…) term)', 3, 3);
    const bound = new Map<string, Term>();
    for (const binding of itemsOf(bindings, 'a list of (name term) pairs')) {
      const [name, value] = itemsOf(binding, '(name term)', 2, 2);
      if (bound.has(symbolOf(name))) fail(name, `${name.text} is bound twice.`);
      bound.set(name.text, yield* this.term(value));
    }
    return yield* this.under(bound, body);
  }

  private *under(bound: Iterable<readonly [string, Term]>, body: SExpression): Recursion<Term> {
    const { mark } = this.symbols;
    for (const [name, term] of bound) this.symbols.bind(name, term);
    const result = yield* this.term(body);
    this.symbols.undoTo(mark);
    return result;
  }

  private *quantifier(list: SExpression): Recursion<Term> {
    const [keyword, binders, annotatedBody] = itemsOf(list, `(${list.items[0].text} ((name sort)…) term)`, 3, 3);
    const { table, symbols } = this;
    const { mark } = symbols;
    const shadowing = new Map<Term, Variable>();
    const variables = this.sortedNames(binders).map(([name, type]) => {
      const natural = table.variable(this.originalName(name), type);
      // A let or a definition may still bring in the variable that this one hides.
      const variable =
        symbols.get(name) === undefined && natural.name === name ? natural : table.freshVariable(name, type);
      if (variable !== natural) shadowing.set(variable, natural);
      symbols.bind(name, variable);
      return variable as Term;
    });
    const args = variables.concat(yield* this.term(annotatedBody));
    for (let inner = annotatedBody; inner.items[0]?.word === '!'; inner = inner.items[1]) {
      for (const [at, attribute] of inner.items.entries()) {
        if (attribute.kind !== 'keyword' || attribute.text !== ':pattern') continue;
        const triggers: Term[] = [];
        for (const trigger of itemsOf(inner.items[at + 1] ?? attribute, ':pattern (term…)'))
          triggers.push(yield* this.term(trigger));
        if (triggers.length > 0) args.push(table.apply(pattern, triggers));
      }
    }
    symbols.undoTo(mark);
    return table.apply(
      (keyword.text === 'forall' ? forall : exists)(variables.length),
      withNaturalNames(args, shadowing),
    );
  }

  private *annotation(list: SExpression): Recursion<Term> {
    const [, body, ...attributes] = itemsOf(list, '(! term attribute…)', 2);
    const term = yield* this.term(body);
    attributes.forEach((attribute, at) => {
      if (attribute.kind !== 'keyword' || attribute.text !== ':named') return;
      this.labels.push([attributes[at + 1] ?? fail(attribute, ':named needs a symbol.'), term]);
    });
    return term;
  }

  private *match(list: SExpression): Recursion<Term> {
    const [, subjectText, casesText] = itemsOf(list, '(match term ((pattern term)…))', 3, 3);
    const subject = yield* this.term(subjectText);
    if (subject.type.kind !== 'enumeration') requireKind(subject, 'datatype');
    const uncovered = new Set(constructorsOf(subject.type));
    const branches: [condition: Term, result: Term][] = [];
    for (const matchCase of itemsOf(casesText, 'a list of cases', 1)) {
      const [shape, body] = itemsOf(matchCase, '(pattern term)', 2, 2);
      const [name, ...fieldNames] = (shape.kind === 'list' ? itemsOf(shape, '(constructor name…)', 1) : [shape]).map(
        symbolOf,
      );
      if (shape.kind !== 'list' && !constructorsOf(subject.type).includes(name)) {
        uncovered.clear();
        branches.push([this.table.true, yield* this.under([[name, subject]], body)]);
        continue;
      }
      const { holds, fields } = readMembership(subject, name);
      if (fields.length !== fieldNames.length) fail(shape, `${name} has ${fields.length} fields.`);
      uncovered.delete(name);
      branches.push([
        holds,
        yield* this.under(
          fields.map((field, at) => [fieldNames[at], field]),
          body,
        ),
      ]);
    }
    if (uncovered.size > 0) fail(list, `no case matches ${[...uncovered].join(', ')}.`);
    const last = branches.pop()![1];
    return branches.reduceRight(
      (otherwise, [condition, result]) => this.table.make(ifThenElse, condition, result, otherwise),
      last,
    );
  }
}

/** Gives bound variables their own names back wherever that captures nothing. */
function withNaturalNames(args: Term[], shadowing: ReadonlyMap<Term, Variable>): Term[] {
  if (shadowing.size === 0) return args;
  const taken = new Set(freeSymbols(args));
  const harmless = new Map([...shadowing].filter(([, natural]) => !taken.has(natural) && taken.add(natural)));
  return args.map((arg) => substitute(arg, harmless));
}
