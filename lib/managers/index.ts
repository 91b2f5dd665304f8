export { AbstractArrayFormulaManager } from './theories/array';
export { AbstractBitsFormulaManager, type DefinedOperator, type OperatorDefinition } from './theories/bits';
export { AbstractBitvectorFormulaManager } from './theories/bitvector';
export { AbstractBooleanFormulaManager, type BooleanOperand } from './theories/boolean';
export { AbstractDatatypeFormulaManager, type Constructors, type Fields } from './theories/datatype';
export { AbstractEnumerationFormulaManager } from './theories/enumeration';
export { AbstractFloatingPointFormulaManager } from './theories/floating-point';
export type {
  FloatOperand,
  NumericType,
  RoundingModeOperand,
  SpecialPatterns,
  TiedBitvector,
} from './theories/floating-point';
export { FormulaCreator, type TheoryManager } from './formula-creator';
export type { FormulaManager } from './formula-manager';
export type { COptions, InspectingManager } from './inspection';
export { AbstractIntegerFormulaManager, AbstractRationalFormulaManager } from './theories/numeral';
export type { AbstractNumeralFormulaManager, IntegerOperand, RationalOperand } from './theories/numeral';
export type { BitvectorOperand, FloatSource, Many, OneForEach, Operand, PlainValue } from '../terms/operands';
export { AbstractQuantifiedFormulaManager, type Patterns, type QuantifierAttributes } from './theories/quantifier';
export { AbstractSeparationLogicFormulaManager } from './theories/separation';
export { AbstractStringFormulaManager, type StringOperand } from './theories/string';
export {
  AbstractUFManager,
  type BodiesOf,
  type DeclarationsOf,
  type FormulasOf,
  type FunctionSignature,
} from './theories/uf';
export type { WidthBetween, WidthSum } from '../terms/widths';
export type { ManagersByTheory } from './theory-managers';
export type { RewritingManager } from './rewriting';
export type { Tactic } from '../rewriting/tactics';
export { AbstractSequenceFormulaManager, type SequenceOperand } from './theories/sequence';
export { AbstractSetFormulaManager, type SetOperand } from './theories/set';
export { AbstractExtensionFormulaManager, type ExtensionName, type ExtensionOperator } from './theories/extension';
