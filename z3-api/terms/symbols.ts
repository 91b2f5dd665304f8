import {
  type AlgebraicNumber,
  type Formula,
  FormulaError,
  type FormulaManager,
  type FormulaType,
  type FunctionDeclaration,
  type Variable,
} from '../../index';

/** The symbols of all contexts of one `init`, which share one formula manager. A symbol is its name and its sort. */
export class Symbols {
  /** The names that polysmt's symbols cannot have themselves. */
  private readonly labels = new WeakMap<Formula, string | number>();
  private readonly functions = new Map<string, FunctionDeclaration[]>();
  /** The value of each root that a model or `simplify` gave. */
  readonly roots = new WeakMap<Formula, AlgebraicNumber>();
  /** How many functions stand under another name, because theirs was taken. */
  private overloads = 0;
  private hidden = 0;

  constructor(readonly manager: FormulaManager) {}

  nameOf(symbol: Variable): string | number {
    return this.labels.get(symbol) ?? symbol.name;
  }

  constant(name: string | number, type: FormulaType): Formula {
    if (typeof name !== 'number') return this.manager.makeBoundVariable(type, name);
    return this.labelled(this.manager.makeBoundVariable(type, `\0${name}`), name);
  }

  fresh(name: string, type: FormulaType): Formula {
    return this.labelled(this.manager.makeFreshVariable(type, name.replace(/!\d+$/, '')), name);
  }

  function(name: string | number, result: FormulaType, domain: readonly FormulaType[]): FunctionDeclaration {
    const key = JSON.stringify(name);
    const namesakes = this.functions.get(key) ?? [];
    const isWanted = ({ type }: FunctionDeclaration): boolean =>
      type.resultType === result &&
      type.argumentTypes.length === domain.length &&
      type.argumentTypes.every((each, at) => each === domain[at]);
    let symbol = namesakes.find(isWanted);
    if (symbol !== undefined) return symbol;
    try {
      symbol = this.manager.uf.declareUF(name as string, result, domain);
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      symbol = this.freshFunction(name, result, domain);
      this.overloads++;
    }
    this.functions.set(key, [...namesakes, symbol]);
    return symbol;
  }

  freshFunction(name: string | number, result: FormulaType, domain: readonly FormulaType[]): FunctionDeclaration {
    return this.labelled(this.manager.uf.declareUF(this.unusedName(name), result, domain), name);
  }

  unusedName(name: string | number): string {
    return `${name} #${++this.hidden}`;
  }

  labelled<Symbol extends Formula>(symbol: Symbol, name: string | number): Symbol {
    this.labels.set(symbol, name);
    return symbol;
  }

  /** Text declares a function under its own name, even where `function` had to take another. */
  unified(formula: Formula): Formula {
    if (this.overloads === 0) return formula;
    const pairs = this.freeIn(formula).flatMap((symbol): [Formula, Formula][] => {
      const same = this.functions.get(JSON.stringify(symbol.name))?.find(({ type }) => type === symbol.type);
      return same === undefined || same === symbol ? [] : [[symbol, same]];
    });
    return pairs.length === 0 ? formula : this.manager.substitute(formula, pairs);
  }

  /** Its variables and uninterpreted functions. Two of them may have one name. */
  freeIn(formula: Formula): Variable[] {
    if (formula.isVariable()) return [formula];
    const named = this.manager.extractVariablesAndUFs(formula);
    const found = new Set<Variable>();
    const note = (symbol: Variable | undefined): void => {
      if (symbol !== undefined && (symbol.type.kind !== 'function' || named.has(symbol.name))) found.add(symbol);
    };
    this.manager.visitRecursively(formula, {
      visitFreeVariable: note,
      visitFunction: (_, __, { declaration }) => note(declaration),
    });
    return [...found];
  }

  /** A term without symbols that only text can make, such as a root of a polynomial. */
  closedTerm(text: string): Formula {
    return this.read('(result Real)', text);
  }

  /** Applies an operator that no manager has, and that a script passes to the solver by its name. */
  ofSolver(name: string, operands: readonly Formula[]): Formula {
    const sorts = operands.map(({ type }, at) => `(a${at} ${type})`).join(' ');
    const call = `(${name} ${operands.map((_, at) => `a${at}`).join(' ')})`;
    return this.manager.makeApplication(this.manager.getOperation(this.read(sorts, call, call))!, operands);
  }

  /** Bound variables keep the text from declaring a name. */
  private read(variables: string, text: string, beside = 'result'): Formula {
    const [quantifier] = this.manager.parseAll(`(assert (forall (${variables}) (= ${beside} ${text})))`);
    return this.manager.getOperands(this.manager.getOperands(quantifier)[0])[1];
  }
}
