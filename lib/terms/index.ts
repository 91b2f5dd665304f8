export type { CollectionTheory, Theory } from './features';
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
  SequenceFormula,
  SetFormula,
  StringFormula,
  Variable,
} from './formula';
export type { ArithmeticOperands, Beside, FormulaMethods, SignedType } from './formula-methods';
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
  ExtensionType,
  FloatingPointType,
  FunctionType,
  IntegerType,
  RationalType,
  RecordType,
  RegexType,
  RoundingModeType,
  SequenceType,
  SetType,
  SignatureType,
  StringType,
  TypeOfKind,
  TypesByKind,
  UninterpretedType,
} from './types';
export { AlgebraicNumber } from './values/algebraic-number';
export type { SequenceValue, SetValue } from './values/collections';
export { FloatingPointNumber } from './values/floating-point-number';
export type { JsonValue } from './values/json';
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
export type * from './walkers/visitors';
