export type { Theory } from './features';
export type {
  ArrayFormula,
  BitvectorFormula,
  BooleanFormula,
  DatatypeFormula,
  EnumerationFormula,
  FloatingPointFormula,
  Formula,
  FunctionDeclaration,
  IntegerFormula,
  RationalFormula,
  RegexFormula,
  RoundingModeFormula,
  StringFormula,
  Variable,
} from './formula';
export type { Operation, OperationKind } from './operation';
export { FormulaType } from './types';
export type {
  ArrayType,
  BitvectorType,
  BooleanType,
  DatatypeConstructor,
  DatatypeField,
  DatatypeType,
  EnumerationType,
  FloatingPointType,
  FunctionType,
  IntegerType,
  RationalType,
  RegexType,
  RoundingModeType,
  StringType,
  TypeOfKind,
  UninterpretedType,
} from './types';
export { FloatingPointNumber } from './values/floating-point-number';
export { Rational } from './values/rational';
export type { RoundingMode } from './values/rounding';
export {
  ArrayValue,
  DatatypeValue,
  FunctionValue,
  OpaqueValue,
  UninterpretedValue,
  type Definition,
  type Value,
  type ValueOf,
} from './values/value';
export type {
  FormulaTransformer,
  FormulaVisitor,
  Quantifier,
  RecursiveVisitor,
  TraversalProcess,
} from './walkers/visitors';
