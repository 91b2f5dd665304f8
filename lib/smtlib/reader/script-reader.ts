import { FormulaError } from '../../errors';
import { limits } from '../../limits';
import type { Term, Variable } from '../../terms/formula';
import type { TermTable } from '../../terms/table';
import { requireCount, requireType } from '../../terms/type-rules';
import { appliedSort, FormulaType, functionType } from '../../terms/types';
import { coercedArguments } from './builders';
import { memberOfContext, sortOfContext, symbolOfContext } from './context-names';
import { DatatypeReader } from './datatype-reader';
import { argumentsOf, itemsOf, numberOf, type SExpression, Source, symbolOf } from '../s-expression';
import { expander } from './macro';
import { overloaded, withSignatures } from './overloads';
import { RecursionReader } from './recursion-reader';
import { Repeats } from './repeats';
import type { SortConstructor } from './sort-reader';
import { TermReader } from './term-reader';
import type { Meaning } from './term-walk';

const logicWithoutIntegers = /^(QF_)?(UF|FP|BVFP|ABVFP)?([LN]RA|RDL)(FS|T)?$/;

/** The commands that declare, define and assert, and the scopes that hold their names. */
export class ScriptReader {
  readonly terms: TermReader;
  /** The declared constants and functions, in order. */
  readonly declared: Variable[] = [];
  /** The terms that were given a name with `:named`, in order. */
  readonly labels: [name: string, term: Term][] = [];
  /** The recursive functions, in order. */
  readonly defined: Variable[] = [];
  private readonly recursion = new RecursionReader(this);
  private readonly datatypes: DatatypeReader;
  /** For each variable, the symbol of the script that stands for it. */
  private readonly claimed = new Map<Term, string>();
  private readonly repeats?: Repeats;
  private readonly forgetAll: () => void;
  private expansionsInCommand = 0;
  /** It has the datatypes of vocabularies that the script has used without declaring them. */
  private predeclared?: TermReader;

  /** With `sharesSymbols`, the script's symbols are those of the context, so one name cannot have two types. */
  constructor(
    private readonly table: TermTable,
    readonly sharesSymbols: boolean,
  ) {
    this.terms = new TermReader(table);
    this.datatypes = new DatatypeReader(this.terms);
    this.terms.sorts.predeclared = (name) => this.predeclaredSort(name);
    this.terms.predeclared = (name) => this.predeclared?.symbols.get(name);
    if (sharesSymbols) this.shareContext();
    else this.repeats = new Repeats(this.terms, this.declared, (name, command) => this.readAnew(name, command));
    this.forgetAll = this.checkpoint();
  }

  /** Returns to the start of a script. */
  reset(): void {
    this.forgetAll();
    Object.assign(this.terms, { numeralsAreReal: false, heap: undefined });
    this.terms.sorts.setsAreArrays = false;
  }

  /** A function that forgets all that is declared from now on. */
  checkpoint(): () => void {
    const { symbols, sorts } = this.terms;
    const { declared, labels, defined } = this;
    const marks = [symbols.mark, sorts.scope.mark, declared.length, labels.length, defined.length];
    return () => {
      symbols.undoTo(marks[0]);
      sorts.scope.undoTo(marks[1]);
      if (declared.length !== marks[2]) declared.length = marks[2];
      if (labels.length !== marks[3]) labels.length = marks[3];
      if (defined.length !== marks[4]) defined.length = marks[4];
    };
  }

  /** Reads a term, and declares the names that it gives. */
  readTerm(expression: SExpression, type?: FormulaType, locals?: Iterable<readonly [string, Term]>): Term {
    this.expansionsInCommand = 0;
    const term = this.terms.read(expression, type, locals);
    if (this.terms.labels.size === 0) return term;
    for (const [symbol, named] of this.terms.labels.values()) {
      this.terms.symbols.declare(symbol, named);
      this.labels.push([symbol.text, named]);
    }
    return term;
  }

  /** The name that the last command gave to a term with `:named`. */
  labelOf(term: Term): string | undefined {
    const { labels } = this.terms;
    return labels.size === 0 ? undefined : [...labels.values()].findLast(([, named]) => named === term)?.[0].text;
  }

  /** Carries out a command and gives what it asserts, or `undefined` when the command is of another kind. */
  read(command: SExpression): Term[] | undefined {
    const name = command.name || symbolOf(itemsOf(command, 'a command in parentheses', 1)[0]);
    return this.repeats === undefined ? this.readAnew(name, command) : this.repeats.read(name, command);
  }

  private readAnew(name: string, command: SExpression): Term[] | undefined {
    const form = (text: string, least: number, most = least): SExpression[] => argumentsOf(command, text, least, most);
    const { sorts, symbols } = this.terms;
    switch (name) {
      case 'assert':
        return [this.readTerm(form('term', 1)[0], FormulaType.boolean)];
      case 'set-logic':
        this.terms.numeralsAreReal = logicWithoutIntegers.test(symbolOf(form('name', 1)[0]));
        return [];
      case 'declare-const': {
        const [symbol, sort] = form('name sort', 2);
        this.declare(symbol, [], sorts.read(sort));
        return [];
      }
      case 'declare-fun': {
        const parts = form('name (sort…) sort', 3);
        const parameters = itemsOf(parts[1], 'a list of sorts').map((each) => sorts.read(each));
        this.declare(parts[0], parameters, sorts.read(parts[2]));
        return [];
      }
      case 'define-const': {
        const [symbol, sort, body] = form('name sort term', 3);
        symbols.declare(symbol, this.readTerm(body, sorts.read(sort)), overloaded);
        return [];
      }
      case 'define-fun': {
        const [symbol, parameters, sort, body] = form('name ((name sort)…) sort term', 4);
        const locals = this.parameters(parameters);
        symbols.declare(
          symbol,
          this.macro([...locals.values()], this.readTerm(body, sorts.read(sort), locals)),
          overloaded,
        );
        return [];
      }
      case 'define-fun-rec': {
        const parts = form('name ((name sort)…) sort term', 4);
        return this.recursion.define([parts], [parts[3]]);
      }
      case 'define-funs-rec': {
        const [heads, bodies] = form('((name ((name sort)…) sort)…) (term…)', 2);
        const signatures = itemsOf(heads, 'a list of signatures').map((head) =>
          itemsOf(head, '(name ((name sort)…) sort)', 3, 3),
        );
        return this.recursion.define(
          signatures,
          itemsOf(bodies, 'one body for each function', signatures.length, signatures.length),
        );
      }
      case 'declare-sort': {
        const [symbol, arity] = form('name arity', 1, 2);
        const sortName = this.terms.originalName(symbol.text);
        sorts.scope.declare(symbol, {
          arity: arity === undefined ? 0 : numberOf(arity),
          make: (args) =>
            args.length === 0 ? FormulaType.uninterpreted(sortName) : appliedSort({ head: sortName, args }),
        });
        return [];
      }
      case 'define-sort': {
        const [symbol, parameters, body] = form('name (name…) sort', 3);
        sorts.scope.declare(symbol, sorts.template(itemsOf(parameters, 'a list of names'), body));
        return [];
      }
      case 'declare-datatype':
      case 'declare-datatypes':
        this.datatypes.declare(command);
        return [];
      case 'declare-heap': {
        const [address, value] = itemsOf(form('(sort sort)', 1)[0], '(sort sort)', 2, 2).map((each) =>
          sorts.read(each),
        );
        this.terms.heap = FormulaType.array(address, value);
        return [];
      }
      default:
        return undefined;
    }
  }

  private predeclaredSort(name: string): SortConstructor | undefined {
    const text = this.table.vocabularies.find(({ datatypes }) => datatypes?.has(name))?.datatypes!.get(name);
    if (text === undefined) return undefined;
    const reader = (this.predeclared ??= new TermReader(this.table));
    if (!reader.sorts.scope.get(name)) new DatatypeReader(reader).declare(new Source(text).read()!);
    return reader.sorts.scope.get(name);
  }

  private shareContext(): void {
    const { table, terms } = this;
    terms.undeclared = (symbol) => symbolOfContext(table, terms.originalName(symbol), terms.identityOf?.(symbol));
    terms.undeclaredMember = (symbol, args, sort) => memberOfContext(table, terms.originalName(symbol), args, sort);
    terms.sorts.undeclared = (symbol, arity) => sortOfContext(table, terms.originalName(symbol), arity);
  }

  declare(symbol: SExpression, argumentTypes: readonly FormulaType[], result: FormulaType): Variable {
    const { table, terms, sharesSymbols } = this;
    const type = argumentTypes.length === 0 ? result : functionType(argumentTypes, result);
    const name = terms.originalName(symbolOf(symbol));
    const natural = terms.variableFor(symbol.text, type, sharesSymbols);
    // Two symbols of one script are never one variable, whatever its comments say of them.
    const isTaken = terms.renamesVariables && (this.claimed.get(natural) ?? symbol.text) !== symbol.text;
    const own = isTaken ? table.freshVariable(name, type) : natural;
    const variable = (sharesSymbols && table.definitions.get(own)) || own;
    terms.symbols.declare(symbol, variable, overloaded);
    if (terms.renamesVariables && !isTaken) this.claimed.set(natural, symbol.text);
    this.declared.push(variable);
    return variable;
  }

  parameters(list: SExpression): Map<string, Term> {
    return new Map(this.terms.sortedNames(list).map(([name, type]) => [name, this.table.freshVariable(name, type)]));
  }

  private macro(parameters: readonly Term[], body: Term): Meaning {
    if (parameters.length === 0) return body;
    const [expansions, expand] = [new Map<string | number, Term>(), expander(parameters, body)];
    const takes = parameters.map(({ type }) => type);
    const apply = (given: Term[]): Term => {
      requireCount(given, parameters.length);
      const args = coercedArguments(given, takes);
      for (let at = 0; at < args.length; at++) requireType(args[at], takes[at]);
      const key = args.length === 1 ? args[0].id : args.map(({ id }) => id).join();
      let expansion = expansions.get(key);
      if (expansion === undefined) {
        const before = this.table.made;
        expansion = expand(args);
        this.expansionsInCommand += this.table.made - before;
        if (this.expansionsInCommand > limits.expandedTerms) {
          throw new FormulaError(
            `definitions expand to more than ${limits.expandedTerms} terms in one command, which is the limit.`,
          );
        }
        expansions.set(key, expansion);
      }
      return expansion;
    };
    return withSignatures(apply, [{ takes, gives: body.type, apply }]);
  }
}
