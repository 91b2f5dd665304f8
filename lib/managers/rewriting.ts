import { FormulaError } from '../errors';
import { Formula, type BooleanFormula, type FunctionDeclaration, type Term, type Variable } from '../terms/formula';
import { Operation, operationOf } from '../terms/operation';
import { call, isQuantifier } from '../terms/operators/core';
import { distinctName } from '../terms/table';
import { shown } from '../terms/values/plain';
import { substitute } from '../terms/walkers/substitute';
import { applyTactic, type Tactic } from '../rewriting/tactics';
import { translate } from '../terms/walkers/translate';
import { partsOf, transformRecursively, visit, visitRecursively } from '../terms/walkers/traversal';
import { FormulaType } from '../terms/types';
import type { DefaultVisitor, FormulaTransformer, FormulaVisitor, RecursiveVisitor } from '../terms/walkers/visitors';
import { freeSymbols } from '../terms/walkers/walk';
import { InspectingManager } from './inspection';
import { spread, type Many, type Operand } from '../terms/operands';

/** The part of `FormulaManager` that takes formulas apart and rewrites them. None of it calls a solver. */
export abstract class RewritingManager extends InspectingManager {
  /**
   * Calls the one method of the visitor that fits the top of the formula, and gives its result. A `visitDefault` stands
   * in for each method that the visitor lacks.
   */
  visit<Result>(
    formula: Formula,
    visitor: FormulaVisitor<Result> | (Partial<FormulaVisitor<Result>> & DefaultVisitor<Result>),
  ): Result {
    return visit(this.#visited('visit', formula, visitor), visitor) as Result;
  }

  /** What a formula applies to its operands. A constant, a variable and a quantifier have none. */
  getOperation(formula: Formula): Operation | undefined {
    const term = this.creator.within('getOperation', () => this.creator.formula(formula));
    return term.isConstant() || term.isVariable() || isQuantifier(term) ? undefined : operationOf(term);
  }

  /** What a formula's operation is applied to, or a quantifier's body. */
  getOperands(formula: Formula): readonly Formula[] {
    return partsOf(this.creator.within('getOperands', () => this.creator.formula(formula)));
  }

  /** Visits each distinct part of the formula once, a formula before its arguments, and those from left to right. */
  visitRecursively(formula: Formula, visitor: RecursiveVisitor): void {
    visitRecursively(this.#visited('visitRecursively', formula, visitor), visitor);
  }

  /**
   * Rebuilds the formula from its leaves up, and asks the transformer about each distinct part once. Bound variables
   * are left alone, and are renamed where they would capture what replaces a free variable.
   */
  transformRecursively<T extends FormulaType>(formula: Formula<T>, transformer: FormulaTransformer): Formula<T> {
    const term = this.#visited('transformRecursively', formula, transformer);
    return this.creator.build('transformRecursively', () =>
      transformRecursively(term, transformer, (result) => this.creator.formula(result)),
    );
  }

  /**
   * Replaces formulas by others of their type, all at once and from the outside in. A key may be any formula, or an
   * uninterpreted function. A bound variable is never replaced, and is renamed where it would capture a variable.
   */
  substitute<T extends FormulaType>(
    formula: Formula<T>,
    replacements: Iterable<readonly [Formula, Operand<FormulaType>]>,
  ): Formula<T> {
    const { creator } = this;
    return creator.build('substitute', () => {
      if (!(Symbol.iterator in Object(replacements))) {
        throw new FormulaError(`expected a Map from formulas to formulas, not ${shown(replacements)}.`);
      }
      const checked = new Map<Term, Term>();
      for (const pair of replacements) {
        if (!Array.isArray(pair)) throw new FormulaError(`${shown(pair)} is not a pair of formulas.`);
        checked.set(creator.formula(pair[0]), creator.typed(pair[1], pair[0].type));
      }
      return substitute(creator.formula(formula), checked);
    });
  }

  /** The free variables by name, in the order of their first use. */
  extractVariables(formula: Formula): Map<string, Variable> {
    return byName(this.#symbols('extractVariables', formula).filter(({ type }) => type.kind !== 'function'));
  }

  /** The free variables and the declarations of the uninterpreted functions, by name. */
  extractVariablesAndUFs(formula: Formula): Map<string, Variable> {
    return byName(this.#symbols('extractVariablesAndUFs', formula));
  }

  /** A formula of another context as one of this context. Variables and functions are matched by name, and fresh variables stay apart from all others. */
  translateFrom<T extends FormulaType>(formula: Formula<T>, otherManager: RewritingManager): Formula<T> {
    return this.creator.build('translateFrom', () => {
      const source = otherManager?.creator?.table;
      if (source === undefined) throw new FormulaError(`${shown(otherManager)} is not a formula manager.`);
      if (!(formula instanceof Formula) || formula.table !== source) {
        throw new FormulaError(`${shown(formula)} is not a formula of the manager that was given.`);
      }
      this.creator.requireSupport(formula.features);
      return translate(formula, this.creator.table);
    });
  }

  /** Applies an uninterpreted function. */
  makeApplication<T extends FormulaType>(
    declaration: FunctionDeclaration<T>,
    ...args: Many<Operand<FormulaType>>
  ): Formula<T>;
  /** Applies an operation that a visitor was given to other arguments. */
  makeApplication(operation: Operation, ...args: Many<Formula>): Formula;
  makeApplication(callee: Operation | FunctionDeclaration, ...args: Many<Operand<FormulaType>>): Formula {
    const { creator } = this;
    const given = spread(args);
    return creator.build('makeApplication', () => {
      if (callee instanceof Operation && callee.declaration === undefined) {
        return creator.table.apply(
          callee.op,
          given.map((arg) => creator.formula(arg)),
        );
      }
      const symbol = creator.formula(callee instanceof Operation ? callee.declaration : callee, 'function');
      const { argumentTypes } = (symbol as FunctionDeclaration).type;
      const operands = given.map((arg, at) =>
        at < argumentTypes.length ? creator.operand(arg, argumentTypes[at]) : creator.formula(arg),
      );
      return creator.table.apply(call, [symbol].concat(operands));
    });
  }

  /**
   * Rewrites a formula. `nnf` and `qe-light` give an equivalent one. `cnf` and `ackermann` add variables: their
   * result is satisfiable just when the formula is, so assert it, and do not negate it.
   */
  async applyTactic(formula: BooleanFormula, tactic: Tactic): Promise<BooleanFormula> {
    const { creator } = this;
    return creator.build('applyTactic', () => applyTactic(creator.typed(formula, FormulaType.boolean), tactic));
  }

  #visited(method: string, formula: unknown, visitor: unknown): Term {
    return this.creator.within(method, () => {
      if (typeof visitor !== 'object' || visitor === null) {
        throw new FormulaError('the visitor must be an object with methods such as visitFunction.');
      }
      return this.creator.formula(formula);
    });
  }

  #symbols(method: string, formula: unknown): Variable[] {
    return this.creator.within(method, () => freeSymbols([this.creator.formula(formula)]));
  }
}

const byName = (symbols: readonly Variable[]): Map<string, Variable> =>
  new Map(symbols.map((symbol) => [distinctName(symbol), symbol]));
