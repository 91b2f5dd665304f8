import { refusingSurplus } from './surplus';
import { AbstractArrayFormulaManager } from './theories/array';
import { AbstractBitsFormulaManager } from './theories/bits';
import { AbstractBitvectorFormulaManager } from './theories/bitvector';
import { AbstractBooleanFormulaManager } from './theories/boolean';
import { AbstractDatatypeFormulaManager } from './theories/datatype';
import { AbstractEnumerationFormulaManager } from './theories/enumeration';
import { AbstractExtensionFormulaManager } from './theories/extension';
import { AbstractFloatingPointFormulaManager } from './theories/floating-point';
import type { FormulaCreator } from './formula-creator';
import { AbstractIntegerFormulaManager, AbstractRationalFormulaManager } from './theories/numeral';
import { AbstractQuantifiedFormulaManager } from './theories/quantifier';
import { AbstractSeparationLogicFormulaManager } from './theories/separation';
import { AbstractSequenceFormulaManager } from './theories/sequence';
import { AbstractSetFormulaManager } from './theories/set';
import { AbstractStringFormulaManager } from './theories/string';
import { AbstractUFManager } from './theories/uf';

/** @internal The abstract class of each theory's manager, by its name on `formulaManager`. */
export const theoryManagers = {
  bool: AbstractBooleanFormulaManager,
  bv: AbstractBitvectorFormulaManager,
  bits: AbstractBitsFormulaManager,
  fp: AbstractFloatingPointFormulaManager,
  int: AbstractIntegerFormulaManager,
  rational: AbstractRationalFormulaManager,
  array: AbstractArrayFormulaManager,
  uf: AbstractUFManager,
  quantifier: AbstractQuantifiedFormulaManager,
  string: AbstractStringFormulaManager,
  enumeration: AbstractEnumerationFormulaManager,
  datatype: AbstractDatatypeFormulaManager,
  separation: AbstractSeparationLogicFormulaManager,
  sequence: AbstractSequenceFormulaManager,
  set: AbstractSetFormulaManager,
  extension: AbstractExtensionFormulaManager,
};

/** @internal */
export type TheoryManagers = {
  readonly [Name in keyof typeof theoryManagers]: (typeof theoryManagers)[Name]['prototype'];
};

/** The part of `FormulaManager` that holds the manager of each theory. */
export abstract class ManagersByTheory {
  /** Boolean connectives, if-then-else and cardinality constraints. */
  readonly bool!: AbstractBooleanFormulaManager;
  /** Bit-vectors. */
  readonly bv!: AbstractBitvectorFormulaManager;
  /** Bit-vector operators for cryptanalysis. */
  readonly bits!: AbstractBitsFormulaManager;
  /** IEEE 754 floats. */
  readonly fp!: AbstractFloatingPointFormulaManager;
  /** Integers. */
  readonly int!: AbstractIntegerFormulaManager;
  /** Rationals. */
  readonly rational!: AbstractRationalFormulaManager;
  /** Arrays. */
  readonly array!: AbstractArrayFormulaManager;
  /** Uninterpreted functions. */
  readonly uf!: AbstractUFManager;
  /** Quantifiers. */
  readonly quantifier!: AbstractQuantifiedFormulaManager;
  /** Strings and regular expressions. */
  readonly string!: AbstractStringFormulaManager;
  /** Enumerations. */
  readonly enumeration!: AbstractEnumerationFormulaManager;
  /** Algebraic datatypes. */
  readonly datatype!: AbstractDatatypeFormulaManager;
  /** Separation logic. */
  readonly separation!: AbstractSeparationLogicFormulaManager;
  /** Sequences. */
  readonly sequence!: AbstractSequenceFormulaManager;
  /** Finite sets. */
  readonly set!: AbstractSetFormulaManager;
  /** A solver's own operators and sorts. */
  readonly extension!: AbstractExtensionFormulaManager;
  /** @internal */
  readonly creator: FormulaCreator;

  /** @internal */
  constructor(creator: FormulaCreator, managers: TheoryManagers) {
    this.creator = creator;
    Object.assign(this, managers);
  }
}

/** What the table of calls says of the parameters of each method that has optional or rest ones. */
type Arities = ReadonlyMap<string, { readonly takesMore?: boolean; readonly options?: object }>;

/** The name on `formulaManager` of a method that takes a fixed number of operands. A user's own methods have none. */
function fixedMethodName(
  theory: keyof TheoryManagers | undefined,
  key: string,
  method: unknown,
  calls: Arities,
): string | undefined {
  if (theory === undefined) return key === 'makeEqual' ? key : undefined;
  const name = `${theory}.${key}`;
  const { takesMore, options } = calls.get(name) ?? {};
  return takesMore || options || Reflect.get(theoryManagers[theory].prototype, key) !== method ? undefined : name;
}

/** @internal Every member that the object has or inherits, short of those that all objects have. */
export function membersOf(object: object): Map<string | symbol, PropertyDescriptor> {
  const members = new Map<string | symbol, PropertyDescriptor>();
  for (let holder = object; Object.getPrototypeOf(holder) !== null; holder = Object.getPrototypeOf(holder)) {
    for (const key of Reflect.ownKeys(holder)) {
      if (key !== 'constructor' && !members.has(key)) members.set(key, Object.getOwnPropertyDescriptor(holder, key)!);
    }
  }
  return members;
}

/** @internal Gives a manager methods that also work when they are taken off it: `const { and, not } = bool`. */
export function withBoundMethods<Manager extends object>(manager: Manager, calls: Arities): Manager {
  const names = Object.keys(theoryManagers) as (keyof TheoryManagers)[];
  const theory = names.find((name) => manager instanceof theoryManagers[name]);
  for (const [key, { value }] of membersOf(manager)) {
    if (typeof value !== 'function' || typeof key !== 'string' || Object.hasOwn(manager, key)) continue;
    const name = value.length === 0 ? undefined : fixedMethodName(theory, key, value, calls);
    const bound = name === undefined ? value.bind(manager) : refusingSurplus(name, value, manager);
    Object.defineProperty(manager, key, { value: bound, writable: true, configurable: true });
  }
  return manager;
}
