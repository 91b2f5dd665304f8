import { FormulaError } from '../errors';
import { escapeName, isPortable, unescapeName } from '../smtlib/names';
import { dumpAssertions, dumpDefinition, dumpTerm } from '../smtlib/writer/dump';
import { parseAssertions, parseTerm } from '../smtlib/reader/parse';
import { Evaluator, strictInterpretation, valueOfFormula } from '../terms/evaluation/evaluator';
import { type BooleanFormula, Formula, isVariable, type Term, type Variable } from '../terms/formula';
import { and, distinct, equal } from '../terms/operators/core';
import { FormulaType, isCollection, requireName, requireValueType } from '../terms/types';
import { shown, valueOfPlain } from '../terms/values/plain';
import type { Value, ValueOf } from '../terms/values/value';
import { type Many, type OneForEach, type Operand, spread } from '../terms/operands';
import { RewritingManager } from './rewriting';

/**
 * The managers of all theories, and what works on formulas of any theory.
 *
 * A plain value stands for a constant wherever another operand fixes its type. An extra operand, as in
 * `int.lessThan(a, b, c)`, is an error, but the index and the array that `xs.map(bool.not)` passes are ignored.
 *
 * @example
 * ```ts
 * const { bool, int } = context.formulaManager;
 * const n = int.makeVariable('n');
 * const inRange = bool.and(n.ge(0), n.lt(10));
 * console.log(formulaManager.evaluate(inRange, new Map([[n, 7]]))); // true
 * console.log(formulaManager.parse(formulaManager.dumpFormula(inRange)) === inRange); // true
 * ```
 */
export class FormulaManager extends RewritingManager {
  /** The variable of that type and name. Any string is a name, but one name has one type. */
  makeVariable<T extends FormulaType>(type: T, name: string): Formula<T> {
    return this.creator.variable('makeVariable', name, () => type);
  }

  /** A variable for each name. */
  makeVariables<T extends FormulaType, const Names extends readonly string[]>(
    type: T,
    ...names: Names
  ): OneForEach<Names, Formula<T>> {
    return names.map((name) => this.makeVariable(type, name)) as OneForEach<Names, Formula<T>>;
  }

  /** A variable that differs from every other, of any context and whatever that is named. The prefix is for people. */
  makeFreshVariable<T extends FormulaType>(type: T, prefix = 'fresh'): Variable<T> {
    return this.creator.build('makeFreshVariable', () => {
      requireValueType(type);
      requireName(prefix);
      this.creator.table.types.add(type);
      return this.creator.table.freshVariable(prefix, type);
    });
  }

  /** True when both are the same value. For floats that is identity, so NaN equals NaN. */
  makeEqual<T extends FormulaType>(a: Operand<T>, b: Operand<T>): BooleanFormula {
    return this.creator.apply('makeEqual', equal, [a, b]);
  }

  /** True when no two are the same value. */
  makeDistinct<T extends FormulaType>(...operands: Many<Operand<T>>): BooleanFormula {
    return this.creator.apply('makeDistinct', distinct, spread<unknown>(operands));
  }

  /** The formula's type. */
  getFormulaType<T extends FormulaType>(formula: Formula<T>): T {
    return this.creator.within('getFormulaType', () => this.creator.formula(formula).type as T);
  }

  /**
   * The exact value of a formula under values for its variables, without a solver. It throws when the value depends
   * on a variable that has none, on a quantifier, or on a result that SMT-LIB leaves open.
   */
  evaluate<T extends FormulaType>(
    formula: Formula<T>,
    assignment: ReadonlyMap<Formula, Operand<FormulaType>> = new Map(),
  ): ValueOf<T> {
    const creator = this.creator;
    return creator.within('evaluate', () => {
      if (!(Symbol.iterator in Object(assignment)))
        throw new FormulaError('the assignment must be a Map from variables to values.');
      const values = new Map<Term, Value>();
      const evaluator = new Evaluator(strictInterpretation(values));
      for (const [variable, given] of assignment) {
        if (!isVariable(creator.formula(variable)))
          throw new FormulaError(`${variable} is not a variable, so it cannot be given a value.`);
        const read = (): Value =>
          given instanceof Formula || isCollection(variable.type)
            ? evaluator.evaluate(creator.typed(given, variable.type))
            : valueOfPlain(given, variable.type, creator.defaultRoundingMode);
        values.set(variable, creator.within(String(variable), read));
      }
      return valueOfFormula(evaluator, creator.formula(formula)) as ValueOf<T>;
    });
  }

  /** The conjunction of an SMT-LIB script's assertions. See `parseAll`. */
  parse(script: string): BooleanFormula {
    return this.creator.table.apply(and, this.#parse('parse', script)) as BooleanFormula;
  }

  /**
   * The assertions that are in force at the end of an SMT-LIB script. Its symbols are this context's variables of the
   * same names, and it may use those without declaring them. Commands that ask something are ignored.
   * A recursive function that it defines keeps its definition, and its name then stands for it in this context.
   *
   * It may also use the enumerations and datatypes that this context has declared, with their constructors and fields,
   * and each uninterpreted sort that one of those, a variable or a function has. A variable, a built-in operator and
   * the script's own declarations hide a constructor or field of the same name. Where several types have a
   * constructor, write `(as name sort)`. Where several have one name, the script must declare the one it means.
   */
  parseAll(script: string): BooleanFormula[] {
    return this.#parse('parseAll', script) as BooleanFormula[];
  }

  /**
   * A script of standard SMT-LIB that declares the formula's symbols and asserts it, with shared parts written once.
   * A name that some solver would refuse is replaced, and a comment lets `parse` restore it. Another comment keeps
   * a fresh variable apart from all others.
   */
  dumpFormula(formula: BooleanFormula): string;
  /**
   * A term that is not Boolean cannot be asserted. Its script ends in `(define-fun term () Sort …)`, and `parseTerm`
   * reads it back.
   */
  dumpFormula(formula: Formula): string;
  dumpFormula(formula: Formula): string {
    const { creator } = this;
    return creator.within('dumpFormula', () =>
      formula instanceof Formula && formula.type.kind !== 'boolean'
        ? dumpDefinition(this.#term(formula))
        : dumpAssertions([creator.typed(formula, FormulaType.boolean)]),
    );
  }

  /**
   * The SMT-LIB text of a term of any type, without declarations, and with a `let` for each shared part. The comments
   * of `dumpFormula` on replaced names and fresh variables stand before it. The bits of a float are Z3's
   * `fp.to_ieee_bv`, since standard SMT-LIB has no term for them.
   *
   * @example
   * ```ts
   * const next = bv.makeVariable(8, 'x').add(1);
   * console.log(formulaManager.dumpTerm(next)); // (bvadd x #x01)
   * console.log(formulaManager.parseTerm('(bvadd x #x01)') === next); // true
   * ```
   */
  dumpTerm(formula: Formula): string {
    return this.creator.within('dumpTerm', () => dumpTerm(this.#term(formula)));
  }

  /**
   * Reads one SMT-LIB term over the symbols and types of this context, as `parseAll` knows them. Declarations and
   * definitions may stand before it. With `type`, a term of another type is a `ParseError`.
   */
  parseTerm<T extends FormulaType = FormulaType>(text: string, type?: T): Formula<T> {
    return this.creator.build('parseTerm', () => {
      if (typeof text !== 'string') throw new FormulaError(`expected the text of a term, not ${shown(text)}.`);
      if (type !== undefined) requireValueType(type);
      return parseTerm(this.creator.table, text, type);
    });
  }

  /**
   * Whether every solver takes the name in SMT-LIB text, so that `dumpFormula` writes it as it is. That excludes
   * keywords, the names of operators, `|`, backslashes and all but printable ASCII. polysmt itself takes any name.
   */
  isValidName(name: string): boolean {
    return isPortable(this.#name('isValidName', name));
  }

  /** A name that `isValidName` accepts, and from which `unescape` gives this one back. A valid name without `%` stays. */
  escape(name: string): string {
    return escapeName(this.#name('escape', name));
  }

  /** The name that `escape` was given. */
  unescape(name: string): string {
    return unescapeName(this.#name('unescape', name));
  }

  #name(method: string, name: string): string {
    this.creator.within(method, () => requireName(name));
    return name;
  }

  #term(formula: Formula): Term {
    const term = this.creator.formula(formula);
    if (term.type.kind === 'function') throw new FormulaError(`${term} is a function. Apply it to get a term.`);
    return term;
  }

  #parse(method: string, script: string): Term[] {
    if (typeof script !== 'string')
      throw new FormulaError(`${method}: expected the text of a script, not ${shown(script)}.`);
    const assertions = parseAssertions(this.creator.table, script, '<script>');
    for (const { features } of assertions) this.creator.requireSupport(features);
    return assertions;
  }
}
