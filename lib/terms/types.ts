import { FormulaError } from '../errors';
import { limits } from '../limits';
import { Feature } from './features';
import { textOfType, typeOfText } from './type-text';

/** What every type has. Equal types are the same object, so `===` compares them. */
export interface TypeOfKind<Kind extends string> {
  /** Tells the types apart. */
  readonly kind: Kind;
  /** The type as SMT-LIB writes it. */
  toString(): string;
  /** @internal */
  readonly id: number;
  /** @internal */
  readonly features: number;
  /** @internal The sort and the arguments that a script made it from, as in `(List Int)`. */
  readonly application?: SortApplication;
}

/** @internal */
export interface SortApplication {
  readonly head: string;
  readonly args: readonly FormulaType[];
}

/** True or false. */
export type BooleanType = TypeOfKind<'boolean'>;
/** Mathematical integers. */
export type IntegerType = TypeOfKind<'integer'>;
/** The reals of SMT-LIB. Constants are exact rationals. */
export type RationalType = TypeOfKind<'rational'>;
/** Sequences of code points from 0 to 0x2FFFF. */
export type StringType = TypeOfKind<'string'>;
/** Regular expressions over strings. */
export type RegexType = TypeOfKind<'regex'>;
/** The five rounding modes of IEEE 754. */
export type RoundingModeType = TypeOfKind<'roundingMode'>;

/** Bit-vectors of one width. */
export interface BitvectorType<Width extends number = number> extends TypeOfKind<'bitvector'> {
  /** The number of bits. */
  readonly width: Width;
  /** @internal */
  readonly allOnes: bigint;
}

/** IEEE 754 floats of one format. */
export interface FloatingPointType<
  Exponent extends number = number,
  Significand extends number = number,
> extends TypeOfKind<'floatingPoint'> {
  /** The bits of the exponent: 8 for `float32`. */
  readonly exponentBits: Exponent;
  /** The bits of the significand, with the sign: 24 for `float32`. */
  readonly significandBits: Significand;
}

/** Total maps from one type to another. */
export interface ArrayType<
  Index extends FormulaType = FormulaType,
  Element extends FormulaType = FormulaType,
> extends TypeOfKind<'array'> {
  /** The type of the indices. */
  readonly indexType: Index;
  /** The type of the elements. */
  readonly elementType: Element;
}

/**
 * A non-empty set of which nothing else is known. Sequences, finite sets and a solver's own sorts have this `kind` too,
 * so that a switch over the kinds is complete without them. Their `family` tells them apart.
 */
export interface UninterpretedType extends TypeOfKind<'uninterpreted'> {
  /** Its name. */
  readonly name: string;
  /** What else is known of it, if anything. */
  readonly family?: 'sequence' | 'set' | 'extension';
}

/** Finite lists. */
export interface SequenceType<Element extends FormulaType = FormulaType> extends UninterpretedType {
  /** Tells it from other types of its `kind`. */
  readonly family: 'sequence';
  /** The type of the elements. */
  readonly elementType: Element;
}

/** Finite sets. */
export interface SetType<Element extends FormulaType = FormulaType> extends UninterpretedType {
  /** Tells it from other types of its `kind`. */
  readonly family: 'set';
  /** The type of the elements. */
  readonly elementType: Element;
}

/** A solver's own sort, from `extension.declareSort`. */
export interface ExtensionType extends UninterpretedType {
  /** Tells it from other types of its `kind`. */
  readonly family: 'extension';
  /** The solvers that have it. */
  readonly solvers: readonly string[];
}

/** @internal */
export type CollectionType = SequenceType | SetType;

/** @internal */
export const familyOf = (type: FormulaType): UninterpretedType['family'] => (type as UninterpretedType).family;

/** @internal */
export const isCollection = (type: FormulaType): type is CollectionType =>
  familyOf(type) === 'sequence' || familyOf(type) === 'set';

/** A finite set of named elements. */
export interface EnumerationType<Element extends string = string> extends TypeOfKind<'enumeration'> {
  /** Its name. */
  readonly name: string;
  /** Its elements, in the order of their declaration. */
  readonly elements: readonly Element[];
}

/** A field of a datatype's constructor. */
export interface DatatypeField {
  /** Its name, which is also that of its selector. */
  readonly name: string;
  /** Its type. */
  readonly type: FormulaType;
}

/** One way to make a value of a datatype. */
export interface DatatypeConstructor {
  /** Its name. */
  readonly name: string;
  /** Its fields, in order. */
  readonly fields: readonly DatatypeField[];
}

/** An algebraic datatype: a record, a variant or a recursive type. */
export interface DatatypeType extends TypeOfKind<'datatype'> {
  /** Its name. */
  readonly name: string;
  /** Its constructors, in order. */
  readonly constructors: readonly DatatypeConstructor[];
  /** @internal The datatypes that were declared with it, and may refer to it. */
  readonly group: readonly DatatypeType[];
}

/** The signature of an uninterpreted function. Only a `FunctionDeclaration` has this type. */
export interface FunctionType<Result extends FormulaType = FormulaType> extends TypeOfKind<'function'> {
  /** The types of the arguments. */
  readonly argumentTypes: readonly FormulaType[];
  /** The type of the result. */
  readonly resultType: Result;
}

/** The signature of a function whose arguments the compiler knows. */
export interface SignatureType<
  Arguments extends readonly FormulaType[] = readonly FormulaType[],
  Result extends FormulaType = FormulaType,
> extends FunctionType<Result> {
  /** The types of the arguments. */
  readonly argumentTypes: Arguments;
}

/** A record whose fields the compiler knows. */
export interface RecordType<
  Fields extends Readonly<Record<string, FormulaType>> = Readonly<Record<string, FormulaType>>,
> extends DatatypeType {
  /** The type of each field. */
  readonly fields: Fields;
}

/** The type of a formula. Switch on `kind` to tell which. */
export type FormulaType =
  | BooleanType
  | IntegerType
  | RationalType
  | StringType
  | RegexType
  | RoundingModeType
  | BitvectorType
  | FloatingPointType
  | ArrayType
  | UninterpretedType
  | EnumerationType
  | DatatypeType
  | FunctionType;

/** The type of each `kind` and of each `family`. */
export type TypesByKind = { [T in FormulaType as T['kind']]: T } & {
  /** Sequences. */
  sequence: SequenceType;
  /** Finite sets. */
  set: SetType;
  /** A solver's own sorts. */
  extension: ExtensionType;
};

let typesMade = 0;
const everyType = new WeakSet<object>();
const interned = new Map<string | number, FormulaType>();

export function newType<T extends FormulaType>(
  text: string,
  features: number,
  fields: Omit<T, 'id' | 'features' | 'toString'>,
): T {
  if (text.length > limits.typeLength) {
    throw new FormulaError(`a type takes more than ${limits.typeLength} characters to write, which is the limit.`);
  }
  const type = Object.defineProperties(fields, {
    id: { value: ++typesMade },
    features: { value: features, writable: true },
    toString: { value: () => text },
  }) as T;
  everyType.add(type);
  return type;
}

export function internType<T extends FormulaType>(key: string | number, make: () => T): T {
  let type = interned.get(key) as T | undefined;
  if (type === undefined) interned.set(key, (type = make()));
  return type;
}

export const isType = (value: unknown): value is FormulaType => everyType.has(value as object);

/** Checks that a user gave a type that a variable, an element or a field can have. */
export function requireValueType(type: unknown): asserts type is FormulaType {
  if (!everyType.has(type as object)) throw new FormulaError(`${String(type)} is not a FormulaType.`);
  if ((type as FormulaType).kind === 'function') throw new FormulaError(`${String(type)} is the type of a function.`);
}

/** @internal A user's type, which must be of that kind. */
export function typeOfKind<T extends FormulaType>(type: T, kind: T['kind'], described: string): T {
  requireValueType(type);
  if (type.kind !== kind) throw new FormulaError(`${type} is not ${described}.`);
  return type;
}

export function requireName(name: unknown): asserts name is string {
  if (typeof name !== 'string') throw new FormulaError(`a name must be a string, not ${String(name)}.`);
}

export function requireWholeNumber(what: string, value: unknown, least: number, most: number): void {
  if (!Number.isInteger(value) || (value as number) < least || (value as number) > most) {
    throw new FormulaError(`${what} must be a whole number from ${least} to ${most}, not ${String(value)}.`);
  }
}

function bitvector<Width extends number>(width: Width): BitvectorType<Width> {
  const known = typeof width === 'number' ? interned.get(width) : undefined;
  if (known !== undefined) return known as BitvectorType<Width>;
  requireWholeNumber('a width', width, 1, limits.bitWidth);
  return internType(width, () => {
    const fields = { kind: 'bitvector', width } as BitvectorType<Width>;
    const allOnes = (): bigint => (1n << BigInt(width)) - 1n;
    // Types are kept for good, so a wide one does not store its mask.
    Object.defineProperty(fields, 'allOnes', width <= 1024 ? { value: allOnes() } : { get: allOnes });
    return newType<BitvectorType<Width>>(`(_ BitVec ${width})`, Feature.bitvectors, fields);
  });
}

function floatingPoint<E extends number, S extends number>(
  exponentBits: E,
  significandBits: S,
): FloatingPointType<E, S> {
  requireWholeNumber("an exponent's width", exponentBits, 2, limits.exponentBits);
  requireWholeNumber("a significand's width", significandBits, 2, limits.bitWidth - exponentBits);
  const format = `${exponentBits} ${significandBits}`;
  const custom = ['5 11', '8 24', '11 53', '15 113'].includes(format) ? 0 : Feature.customFloatFormats;
  return internType(`float ${format}`, () =>
    newType<FloatingPointType<E, S>>(`(_ FloatingPoint ${format})`, Feature.floats | custom, {
      kind: 'floatingPoint',
      exponentBits,
      significandBits,
    }),
  );
}

function array<I extends FormulaType, E extends FormulaType>(indexType: I, elementType: E): ArrayType<I, E> {
  requireValueType(indexType);
  requireValueType(elementType);
  return internType(`array ${indexType.id} ${elementType.id}`, () =>
    newType<ArrayType<I, E>>(
      `(Array ${indexType} ${elementType})`,
      Feature.arrays | indexType.features | elementType.features,
      { kind: 'array', indexType, elementType },
    ),
  );
}

function uninterpreted(name: string): UninterpretedType {
  requireName(name);
  return internType(`sort ${name}`, () =>
    newType<UninterpretedType>(name, Feature.uninterpretedSorts, { kind: 'uninterpreted', name }),
  );
}

/** @internal */
export function collectionType<T extends CollectionType>(family: T['family'], elementType: T['elementType']): T {
  requireValueType(elementType);
  if (elementType.kind === 'regex') throw new FormulaError(`a ${family} cannot hold regular expressions.`);
  const [head, feature] = family === 'set' ? ['Set', Feature.sets] : ['Seq', Feature.sequences];
  const name = `(${head} ${elementType})`;
  return internType(`${family} ${elementType.id}`, () => {
    const fields = { kind: 'uninterpreted', name, family, elementType } as T;
    return withApplication(newType<T>(name, feature | elementType.features, fields), { head, args: [elementType] });
  });
}

/** @internal The caller vouches that the head is one symbol. */
export function extensionType(head: string, args: readonly FormulaType[], solvers: readonly string[]): ExtensionType {
  args.forEach(requireValueType);
  const name = args.length === 0 ? head : `(${head} ${args.join(' ')})`;
  return internType(`extension ${JSON.stringify([head, solvers, args.map(({ id }) => id)])}`, () => {
    const features = args.reduce<number>((all, arg) => all | arg.features, Feature.extensions);
    const type = newType<ExtensionType>(name, features, { kind: 'uninterpreted', name, family: 'extension', solvers });
    return args.length === 0 ? type : withApplication(type, { head, args });
  });
}

/** @internal An uninterpreted sort with parameters, at some arguments. It is no sort that only has the same name. */
export function appliedSort(application: SortApplication): UninterpretedType {
  const name = `(${application.head} ${application.args.join(' ')})`;
  return internType(`applied ${JSON.stringify([application.head, ...application.args.map(({ id }) => id)])}`, () =>
    withApplication(
      newType<UninterpretedType>(name, Feature.uninterpretedSorts, { kind: 'uninterpreted', name }),
      application,
    ),
  );
}

/** @internal */
export const withApplication = <T extends FormulaType>(type: T, application: SortApplication): T =>
  type.application ? type : Object.defineProperty(type, 'application', { value: application });

export function functionType<R extends FormulaType>(
  argumentTypes: readonly FormulaType[],
  resultType: R,
): FunctionType<R> {
  const parts = [...argumentTypes, resultType];
  parts.forEach(requireValueType);
  return internType(`function ${parts.map((type) => type.id).join(' ')}`, () =>
    newType<FunctionType<R>>(
      `(${argumentTypes.join(' ')}) ${resultType}`,
      parts.reduce((features, type) => features | type.features, argumentTypes.length > 0 ? Feature.functions : 0),
      { kind: 'function', argumentTypes: Object.freeze([...argumentTypes]), resultType },
    ),
  );
}

/** The types that formulas can have. Enumerations and datatypes are declared through their managers. */
export const FormulaType = Object.freeze({
  /** True or false. */
  boolean: newType<BooleanType>('Bool', 0, { kind: 'boolean' }),
  /** Mathematical integers. */
  integer: newType<IntegerType>('Int', Feature.integers, { kind: 'integer' }),
  /** The reals of SMT-LIB. */
  rational: newType<RationalType>('Real', Feature.rationals, { kind: 'rational' }),
  /** Strings of code points. */
  string: newType<StringType>('String', Feature.strings, { kind: 'string' }),
  /** Regular expressions. */
  regex: newType<RegexType>('RegLan', Feature.strings, { kind: 'regex' }),
  /** Rounding modes. */
  roundingMode: newType<RoundingModeType>('RoundingMode', Feature.floats, { kind: 'roundingMode' }),
  /** Bit-vectors of the given width. */
  bitvector: bitvector as <Width extends number>(width: Width) => BitvectorType<Width>,
  /** Floats with the given bits of exponent, and of significand with the sign. */
  floatingPoint: floatingPoint as <E extends number, S extends number>(
    exponentBits: E,
    significandBitsWithSign: S,
  ) => FloatingPointType<E, S>,
  /** IEEE half precision. */
  float16: floatingPoint(5, 11),
  /** The top 16 bits of a `float32`: its range, with 8 bits of precision. */
  bfloat16: floatingPoint(8, 8),
  /** IEEE single precision. */
  float32: floatingPoint(8, 24),
  /** IEEE double precision, the format of a JavaScript number. */
  float64: floatingPoint(11, 53),
  /** IEEE quadruple precision. */
  float128: floatingPoint(15, 113),
  /** Arrays from the index type to the element type. */
  array: array as <I extends FormulaType, E extends FormulaType>(indexType: I, elementType: E) => ArrayType<I, E>,
  /** Finite lists of the element type. */
  sequence: <E extends FormulaType>(elementType: E): SequenceType<E> => collectionType('sequence', elementType),
  /** Finite sets of the element type. */
  set: <E extends FormulaType>(elementType: E): SetType<E> => collectionType('set', elementType),
  /** The uninterpreted sort of that name. */
  uninterpreted: uninterpreted as (name: string) => UninterpretedType,
  /**
   * The type that SMT-LIB text names, such as `(Array Int (_ BitVec 8))`. The text may also name the `declared` types:
   * uninterpreted sorts, enumerations and datatypes. Any other name is a `FormulaError`.
   */
  fromSMTLIBString: (text: string, declared: readonly FormulaType[] = []): FormulaType => {
    const own = [declared].flat();
    own.forEach(requireValueType);
    return typeOfText(text, own, FormulaType);
  },
  /**
   * The type's `toString`, with bars around each name that needs them, for `fromSMTLIBString` or a script. It is a
   * `FormulaError` for a name that SMT-LIB cannot write: one with `|` or a backslash, or that of a built-in sort.
   */
  toSMTLIBString: (type: FormulaType): string => {
    requireValueType(type);
    return textOfType(type);
  },
});

/** The types that a type is directly made of. */
export function componentTypes(type: FormulaType): readonly FormulaType[] {
  switch (type.kind) {
    case 'array':
      return [type.indexType, type.elementType];
    case 'function':
      return [...type.argumentTypes, type.resultType];
    case 'datatype':
      return type.constructors.flatMap(({ fields }) => fields.map((field) => field.type));
    default:
      return familyOf(type) === undefined ? [] : (type.application?.args ?? []);
  }
}

/** A type and all that it is made of, each once. */
export function reachableTypes(root: FormulaType): FormulaType[] {
  const reached = new Set([root]);
  for (const type of reached) for (const part of componentTypes(type)) reached.add(part);
  return [...reached];
}

/** Whether each value of the type is a single constant term. */
export function hasLiterals(type: FormulaType): boolean {
  const { kind } = type;
  if (kind === 'uninterpreted') return type.family === undefined;
  return kind !== 'array' && kind !== 'regex' && kind !== 'datatype' && kind !== 'function';
}
