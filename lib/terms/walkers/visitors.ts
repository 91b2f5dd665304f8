import type { BooleanFormula, Formula, Variable } from '../formula';
import type { Operation } from '../operation';
import type { Value } from '../values/value';

/** Which of the two quantifiers a formula has at its top. */
export type Quantifier = 'forall' | 'exists';

/** One method for each shape that a formula can have. */
export interface FormulaVisitor<Result> {
  /** A variable. Seen by itself, a variable from a quantifier's body is free. */
  visitFreeVariable(formula: Variable, name: string): Result;
  /** A literal. Arrays, datatypes and regular expressions have none: they are built by operations. */
  visitConstant(formula: Formula, value: Value): Result;
  /** An operator or an uninterpreted function with its arguments. */
  visitFunction(formula: Formula, args: readonly Formula[], operation: Operation): Result;
  /** A quantifier. Its patterns are not shown. */
  visitQuantifier(
    formula: BooleanFormula,
    quantifier: Quantifier,
    variables: readonly Variable[],
    body: BooleanFormula,
  ): Result;
}

/** A visitor with one method for every shape that it has no other for. */
export interface DefaultVisitor<Result> {
  /** Any formula for which the visitor has no other method. */
  visitDefault(formula: Formula): Result;
}

/** One method for each connective at the top of a Boolean formula, as in JavaSMT. */
export interface BooleanFormulaVisitor<Result> {
  /** True or false. */
  visitConstant(value: boolean): Result;
  /** A negation. */
  visitNot(operand: BooleanFormula): Result;
  /** A conjunction. */
  visitAnd(operands: readonly BooleanFormula[]): Result;
  /** A disjunction. */
  visitOr(operands: readonly BooleanFormula[]): Result;
  /** An exclusive or. Of more than two operands, `a` is that of all but the last. */
  visitXor(a: BooleanFormula, b: BooleanFormula): Result;
  /** An equation of two Boolean formulas. */
  visitEquivalence(a: BooleanFormula, b: BooleanFormula): Result;
  /** An implication. */
  visitImplication(premise: BooleanFormula, conclusion: BooleanFormula): Result;
  /** A choice between two Boolean formulas. */
  visitIfThenElse(condition: BooleanFormula, then: BooleanFormula, otherwise: BooleanFormula): Result;
  /** A quantifier. */
  visitQuantifier(
    quantifier: Quantifier,
    formula: BooleanFormula,
    variables: readonly Variable[],
    body: BooleanFormula,
  ): Result;
  /** Anything else: a variable, a comparison, a call. A variable has no operation. */
  visitAtom(atom: BooleanFormula, operation: Operation | undefined): Result;
}

/** How a traversal goes on: into the formula's parts, past them, or not at all. Returning nothing continues. */
export type TraversalProcess = 'continue' | 'skip' | 'abort';

/** The visitor of `visitRecursively`. Each method is optional. */
export interface RecursiveVisitor {
  /** A variable that is free somewhere in the formula. */
  visitFreeVariable?: FormulaVisitor<TraversalProcess | void>['visitFreeVariable'];
  /** A constant. */
  visitConstant?: FormulaVisitor<TraversalProcess | void>['visitConstant'];
  /** An operator or an uninterpreted function, applied to its arguments. */
  visitFunction?: FormulaVisitor<TraversalProcess | void>['visitFunction'];
  /** A quantified formula. */
  visitQuantifier?: FormulaVisitor<TraversalProcess | void>['visitQuantifier'];
  /** A variable that occurs only under quantifiers that bind it. */
  visitBoundVariable?(formula: Variable, name: string): TraversalProcess | void;
  /** Any formula for which the visitor has no other method. */
  visitDefault?(formula: Formula): TraversalProcess | void;
}

/**
 * The visitor of `transformRecursively`. A method gets the old formula with its new parts, and gives the new formula.
 * Where it is missing or gives nothing, the formula is rebuilt from the new parts.
 */
export type FormulaTransformer = Partial<FormulaVisitor<Formula | undefined | void>>;
