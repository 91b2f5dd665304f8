import { FormulaError, UnsupportedError } from '../../errors';
import { recursiveGroup } from '../../terms/declared-types';
import { declaredSorts, Feature } from '../../terms/features';
import { isVariable, type Term, type Variable } from '../../terms/formula';
import { and, not, or } from '../../terms/operators/core';
import { requireExtensions } from '../../terms/operators/extension';
import {
  equationsOf,
  groupOf,
  recursiveFunctionsIn,
  requireUncaptured,
} from '../../terms/operators/recursive-function';
import { heapTypeOf } from '../../terms/operators/separation';
import { distinctName, helperIdentity, localIdentity } from '../../terms/table';
import {
  type ArrayType,
  componentTypes,
  type DatatypeType,
  familyOf,
  type FormulaType,
  reachableTypes,
} from '../../terms/types';
import { forEachNode, freeSymbols } from '../../terms/walkers/walk';
import { symbolLiteral } from '../literals';
import type { SymbolSource } from '../names';
import { partsOf, type Part } from './parts';
import { recursiveDefinition } from './recursive-definition';
import { Template } from './template';
import { printParts, printTerm, type TermNaming } from './term-printer';

/** A part of an earlier assertion gets a name of its own once repeating it would cost this many nodes. */
const nodesWorthAName = 64;

/** What a solver's reply may speak of. */
export type SymbolsInScope = Pick<ScriptWriter, 'variables' | 'sorts' | 'members' | 'knows' | 'definedTerms'>;

/** Writes declarations, assertions and levels, and knows what the reader of that text has in scope. */
export class ScriptWriter implements TermNaming {
  /** The constants and functions that are declared, by their symbols. */
  readonly variables = new Map<string, Variable>();
  /** The sorts that are declared, by their symbols. */
  readonly sorts = new Map<string, FormulaType>();
  /** The constructors and selectors that are declared, by their symbols. */
  readonly members = new Map<string, { type: FormulaType; role: 'constructor' | 'field'; name: string }>();
  /** The names of the labels that a solver was given, by their symbols. */
  readonly labels = new Map<string, string>();
  private readonly symbols = new Map<Variable | FormulaType | string, string>();
  private readonly definitions = new Map<Term, string>();
  private readonly printedBefore = new Map<Term, true>();
  private readonly literals = new Map<Term, string>();
  private readonly atoms = new Map<Term, string>();
  private readonly heaps = new Map<'heap', ArrayType>();
  /** The entries that the levels have added to the maps above, each as its key and its map, and where each level starts. */
  private readonly added: unknown[] = [];
  private readonly levels: number[] = [];
  private text = '';
  /** Whether the text since the last `take` has a `pop`. */
  hasPopped = false;

  /**
   * With `definesRepeats`, what several assertions share is written once, as a `define-fun`. `knows` tells whether
   * the reader of the text has an attribute or a form that not every solver has, such as `:weight` or `lambda`.
   * `solverNames` are its names, if it is a solver. Writers that know the same may share `templates`.
   */
  constructor(
    private readonly source: SymbolSource,
    private readonly definesRepeats: boolean,
    readonly knows: (extension: string) => boolean = (extension) => extension !== 'map',
    private readonly solverNames?: readonly string[],
    private readonly templates?: WeakMap<Term, Template>,
  ) {}

  /** How many characters have been written since the last `take`. */
  get length(): number {
    return this.text.length;
  }

  /** The text written since the last call. */
  take(): string {
    const { text } = this;
    [this.text, this.hasPopped] = ['', false];
    return text;
  }

  push(): void {
    this.levels.push(this.added.length);
    this.text += '(push 1)\n';
  }

  pop(count: number): void {
    const { added } = this;
    const [start = added.length] = this.levels.splice(-count);
    while (added.length > start) (added.pop() as Map<unknown, unknown>).delete(added.pop());
    this.text += `(pop ${count})\n`;
    this.hasPopped = true;
  }

  assert(term: Term, label?: string): void {
    const text = this.print(term);
    this.text += label === undefined ? `(assert ${text})\n` : `(assert (! ${text} :named ${label}))\n`;
  }

  /** Declares a Boolean constant that equals the atom, and stands for it from now on. It says whether that is new. */
  nameAtom(atom: Term): boolean {
    if (this.atoms.has(atom)) return false;
    const [text, name] = [this.print(atom), this.auxiliary()];
    this.text += `(declare-fun ${name} () Bool)\n(assert (= ${name} ${text}))\n`;
    this.remember(this.atoms, atom, name);
    this.remember(this.definitions, atom, name);
    return true;
  }

  /** The literal that `defineLiteral` gave a formula, while that is in scope. */
  literalOf(formula: Term): string | undefined {
    return this.literals.get(formula);
  }

  /** Gives a formula a literal, whose assumption makes the solver take it as true in its `lowered` form. */
  defineLiteral(formula: Term, lowered: Term): string {
    let literal = this.print(lowered);
    const atom = lowered.op === not ? lowered.args[0] : lowered;
    if (!isVariable(atom) && !this.atoms.has(atom)) {
      const name = this.auxiliary();
      this.text += `(declare-fun ${name} () Bool)\n(assert (=> ${name} ${literal}))\n`;
      literal = name;
    }
    this.remember(this.literals, formula, literal);
    return literal;
  }

  /** The text of a term, after writing whatever declarations it needs. */
  print(term: Term): string {
    const clause = this.atoms.size > 0 ? this.overNamedAtoms(term) : undefined;
    if (clause !== undefined) return clause;
    if (term.features & Feature.separation) this.declareHeap([term]);
    if (term.features & Feature.extensions && this.solverNames !== undefined) requireExtensions(term, this.solverNames);
    if (term.features & Feature.lambdas && !this.knows('lambda'))
      throw new UnsupportedError(`${term} holds a lambda, which the solver does not take.`);
    if (this.templates !== undefined && (term.features & (Feature.binders | Feature.recursion)) === Feature.binders)
      return this.printByTemplate(term, this.templates);
    if (!(term.features & Feature.binders)) return printParts(this.declareAndDefine(term), this);
    for (const symbol of freeSymbols([term])) this.declare(symbol);
    if (term.features & Feature.recursion) this.defineFunctionsIn(term);
    return printTerm(term, this);
  }

  /** Whether the reader has every symbol and definition of a term, so that `get-value` can ask about it. */
  canSpeakOf(term: Term): boolean {
    const isUndefined = recursiveFunctionsIn(term, (each) => this.definitions.has(each)).length > 0;
    return !isUndefined && freeSymbols([term]).every((symbol) => this.isDeclared(symbol));
  }

  isDeclared(variable: Variable): boolean {
    return this.variables.has(this.symbols.get(variable) ?? '');
  }

  variable(variable: Variable): string {
    const known = this.symbols.get(variable);
    if (known !== undefined) return known;
    const { name, identity } = variable;
    // The reader of a definition makes its variables local again, so they need no comment.
    if (identity === localIdentity) return this.newSymbol(variable, name);
    return this.newSymbol(variable, identity === helperIdentity ? name : distinctName(variable), identity);
  }

  auxiliary(): string {
    return this.source.auxiliary();
  }

  definition(term: Term): string | undefined {
    return this.definitions.get(term);
  }

  /** The terms that were given a name, by that name. */
  definedTerms(): [string, Term][] {
    return Array.from(this.definitions, ([term, name]) => [name, term]);
  }

  /** Those of now, for a model that is read after later commands. A model has no defined terms. */
  snapshot(): SymbolsInScope {
    const { variables, sorts, members, knows } = this;
    return {
      variables: new Map(variables),
      sorts: new Map(sorts),
      members: new Map(members),
      knows,
      definedTerms: () => [],
    };
  }

  sort(type: FormulaType): string {
    if ((type.features & declaredSorts) === 0) return String(type);
    if (type.kind === 'array') return `(Array ${this.sort(type.indexType)} ${this.sort(type.elementType)})`;
    if (familyOf(type) !== undefined)
      return `(${type.application!.head} ${componentTypes(type)
        .map((each) => this.sort(each))
        .join(' ')})`;
    if (!this.symbols.has(type)) this.declareSort(type);
    return this.symbols.get(type)!;
  }

  member(type: FormulaType, role: 'constructor' | 'field', name: string): string {
    const key = `${type.id} ${role} ${name}`;
    const known = this.symbols.get(key);
    if (known !== undefined) return known;
    this.sort(type);
    if (!this.symbols.has(key)) this.remember(this.members, this.newSymbol(key, name), { type, role, name });
    return this.symbols.get(key)!;
  }

  /** Z3 reports a label without the bars that it may need, so a solver gets a plain symbol for it. */
  label(name: string): string {
    if (this.solverNames === undefined) return symbolLiteral(name);
    const key = `label ${name}`;
    if (!this.symbols.has(key)) this.remember(this.labels, this.newSymbol(key, name), name);
    return this.symbols.get(key)!;
  }

  /** Declares the heap that the terms speak of. It must come before the first of them. */
  declareHeap(terms: readonly Term[]): void {
    const visit = (term: Term): void => {
      const [heap, known] = [heapTypeOf(term), this.heaps.get('heap')];
      if (heap === undefined || heap === known) return;
      if (known !== undefined) throw new FormulaError(`${term} needs another type of heap than the rest of the query.`);
      const declaration = `(declare-heap (${this.sort(heap.indexType)} ${this.sort(heap.elementType)}))\n`;
      this.text += declaration;
      this.remember(this.heaps, 'heap', heap);
    };
    forEachNode(terms, visit, (term) => (term.features & Feature.separation) !== 0);
  }

  /** The text of a literal, a clause or a cube whose atoms all have names. A model checker has these in each query, so they take no walk. */
  private overNamedAtoms(term: Term): string | undefined {
    const { op, args } = term.op === not ? term.args[0] : term;
    if (op !== and && op !== or) return this.namedLiteral(term);
    let text = `(${op.name}`;
    for (const literal of args) {
      const named = this.namedLiteral(literal);
      if (named === undefined) return undefined;
      text += ` ${named}`;
    }
    return term.op === not ? `(not ${text}))` : `${text})`;
  }

  private namedLiteral(literal: Term): string | undefined {
    const name = this.atoms.get(literal.op === not ? literal.args[0] : literal);
    return name !== undefined && literal.op === not ? `(not ${name})` : name;
  }

  private printByTemplate(term: Term, templates: WeakMap<Term, Template>): string {
    let template = templates.get(term);
    if (template === undefined) templates.set(term, (template = new Template(term, this.knows)));
    const { symbols } = template;
    for (let at = 0; at < symbols.length; at++) this.declare(symbols[at]);
    return template.filledBy(this);
  }

  private remember<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
    map.set(key, value);
    if (this.levels.length > 0) this.added.push(key, map);
  }

  private newSymbol(owner: Variable | FormulaType | string, name: string, identity?: string): string {
    const symbol = this.source.symbolFor(name, (comment) => (this.text += comment), identity);
    this.remember(this.symbols, owner, symbol);
    return symbol;
  }

  private declare(variable: Variable): void {
    if (this.isDeclared(variable)) return;
    const sorts = (variable.type.kind === 'function' ? componentTypes(variable.type) : [variable.type]).map((type) =>
      this.sort(type),
    );
    const { name, type } = variable;
    if (this.source.keeps?.(name, type.kind === 'function') && !this.symbols.has(variable) && !this.variables.has(name))
      this.remember(this.symbols, variable, name);
    const symbol = this.variable(variable);
    this.remember(this.variables, symbol, variable);
    this.text += `(declare-fun ${symbol} (${sorts.slice(0, -1).join(' ')}) ${sorts.at(-1)})\n`;
  }

  /** Gives the parts of a term without binders, under the definitions that there then are. */
  private declareAndDefine(root: Term): Part[] {
    const parts = partsOf(root, this);
    const heavy: Term[] = [];
    let hasDefined = false;
    // Until it is printed, a part's `next` is how many nodes it would be written with.
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      const { term, operands } = part;
      if (isVariable(term)) this.declare(term);
      part.next = 1;
      for (let each = 0; each < operands.length; each++) part.next += operands[each].next;
      if (part.next < nodesWorthAName) continue;
      part.next = nodesWorthAName;
      if (!this.printedBefore.has(term)) heavy.push(term);
      else {
        this.define(term);
        hasDefined = true;
        part.next = 1;
      }
    }
    if (this.definesRepeats && !(root.features & Feature.separation))
      for (let at = 0; at < heavy.length; at++) this.remember(this.printedBefore, heavy[at], true);
    return hasDefined ? partsOf(root, this) : parts;
  }

  private define(term: Term): void {
    const name = this.auxiliary();
    const definition = `(define-fun ${name} () ${this.sort(term.type)} ${printTerm(term, this)})\n`;
    this.text += definition;
    this.remember(this.definitions, term, name);
  }

  private defineFunctionsIn(root: Term): void {
    const visit = ({ op, args }: Term): void => {
      if (op.binds > 0 && op.nameOf === undefined) requireUncaptured(args[op.binds], new Set(args.slice(0, op.binds)));
    };
    forEachNode([root], visit, ({ features }) => (features & Feature.recursion) !== 0);
    for (const defined of recursiveFunctionsIn(root, (term) => this.definitions.has(term))) {
      if (this.definitions.has(defined)) continue;
      const symbols = groupOf(defined).map((each) => {
        this.remember(this.definitions, each, this.newSymbol(each, each.name));
        return this.definitions.get(each)!;
      });
      const definition = recursiveDefinition(equationsOf(defined), symbols, this);
      this.text += definition;
    }
  }

  private declareSort(type: FormulaType): void {
    const name = (declared: FormulaType): string => {
      const symbol = this.newSymbol(declared, String(declared));
      this.remember(this.sorts, symbol, declared);
      return symbol;
    };
    let declaration: string;
    if (type.kind === 'uninterpreted') declaration = `(declare-sort ${name(type)} 0)\n`;
    else {
      const group = type.kind === 'datatype' ? this.declaredWith(type) : [type];
      const heads = group.map((each) => `(${name(each)} 0)`);
      declaration = `(declare-datatypes (${heads.join(' ')}) (${group.map((each) => this.constructors(each)).join(' ')}))\n`;
    }
    this.text += declaration;
  }

  /**
   * A group is read back as the same types only if it stays whole. But Z3 refuses an index of a sort from the same
   * declaration, so there only those that refer to each other go together.
   */
  private declaredWith(root: DatatypeType): readonly FormulaType[] {
    const group = recursiveGroup(root);
    const isIndexedByGroup = (type: FormulaType): boolean =>
      type.kind === 'array' && reachableTypes(type.indexType).some((each) => group.includes(each as DatatypeType));
    if (!group.flatMap(reachableTypes).some(isIndexedByGroup)) return group;
    return reachableTypes(root).filter((type) => type.kind === 'datatype' && reachableTypes(type).includes(root));
  }

  private constructors(type: FormulaType): string {
    const constructors =
      type.kind === 'enumeration'
        ? type.elements.map((name) => ({ name, fields: [] }))
        : (type as DatatypeType).constructors;
    const texts = constructors.map(({ name, fields }) => {
      const selectors = fields.map((field) => ` (${this.member(type, 'field', field.name)} ${this.sort(field.type)})`);
      return `(${this.member(type, 'constructor', name)}${selectors.join('')})`;
    });
    return `(${texts.join(' ')})`;
  }
}
