// What compiled against 0.1.0, and a wider union or a narrower result would break.
import {
  ArrayValue,
  createSolverContext,
  DatatypeValue,
  FloatingPointNumber,
  FormulaType,
  FunctionValue,
  Rational,
  UninterpretedValue,
} from 'polysmt';
import type {
  BackendOptions,
  CallOptions,
  DatatypeType,
  Formula,
  Optima,
  Optimum,
  OperationKind,
  SoftConstraint,
  Theory,
  Value,
} from 'polysmt';

const isNothing = (rest: never): never => rest;

export const kinds: Record<FormulaType['kind'], 0> = {
  ...{ boolean: 0, integer: 0, rational: 0, string: 0, regex: 0, roundingMode: 0, bitvector: 0, floatingPoint: 0 },
  ...{ array: 0, uninterpreted: 0, enumeration: 0, datatype: 0, function: 0 },
} as const;

export const theories: Record<Theory, 0> = {
  ...{ bitvectors: 0, floats: 0, customFloatFormats: 0, integers: 0, rationals: 0, nonlinearArithmetic: 0, arrays: 0 },
  ...{ constantArrays: 0, functions: 0, uninterpretedSorts: 0, quantifiers: 0, strings: 0, enumerations: 0 },
  ...{ datatypes: 0, separation: 0 },
} as const;

export const newOperations = (kind: Extract<OperationKind, `${'SEQ' | 'SET' | 'PB' | 'LAMBDA'}${string}`>) =>
  isNothing(kind);

export function text(value: Value): string {
  if (typeof value !== 'object' || value instanceof Rational || value instanceof FloatingPointNumber)
    return String(value);
  if (value instanceof ArrayValue || value instanceof FunctionValue || value instanceof DatatypeValue)
    return String(value);
  return value instanceof UninterpretedValue ? value.name : isNothing(value);
}

export const milliseconds = (options: CallOptions): number | undefined => options.timeout;
export const weightOf = ({ weight }: SoftConstraint): number | bigint | undefined => weight;
export const valuesOf = ({ values }: Optima): (bigint | Rational)[] => values;
export const backend: BackendOptions = { arguments: [], options: [] };

export interface Labelled extends Optimum {
  readonly label: string;
}
export const made: Labelled = { status: 'optimal', label: 'x' };

const context = await createSolverContext();
const { datatype, int, uf } = context.formulaManager;
const types = [datatype.declareRecord('Point', { x: FormulaType.integer })];
types.push(datatype.declareDatatype('Unit', { unit: {} }) as DatatypeType);
export const call: Formula = uf.callUF(
  uf.declareUF('f', FormulaType.integer, FormulaType.integer),
  ...([] as Formula[]),
);
export const optima: Optima = await context.newProverEnvironment().optimize([{ maximize: int.makeVariable('n') }]);
