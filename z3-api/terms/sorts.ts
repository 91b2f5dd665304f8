import { type BitvectorType, type FloatingPointType, FormulaType, Rational, type SequenceType } from '../../index';
import { Z3_sort_kind as Kind } from '../enums';
import { noCharacters, refuse, reject, Z3Error } from '../errors';
import { unescaped } from '../text/literals';
import type { Arith, Bool, IntNum, RatNum } from './arithmetic';
import { Ast } from './ast';
import type { BitVec } from './bit-vector';
import { Expr } from './expr';
import type { FP } from './float';
import { operators } from './operators';
import type { Scope } from './scope';
import type { Re, Seq } from './sequence';
import type { CoercibleRational, CoercibleToExpr, NonEmptySortArray } from './types';

const kindsAndNames: Record<FormulaType['kind'], readonly [Kind, string?]> = {
  boolean: [Kind.Z3_BOOL_SORT],
  integer: [Kind.Z3_INT_SORT],
  rational: [Kind.Z3_REAL_SORT],
  bitvector: [Kind.Z3_BV_SORT, 'bv'],
  floatingPoint: [Kind.Z3_FLOATING_POINT_SORT, 'FloatingPoint'],
  roundingMode: [Kind.Z3_ROUNDING_MODE_SORT],
  string: [Kind.Z3_SEQ_SORT],
  regex: [Kind.Z3_RE_SORT, 'RegEx'],
  array: [Kind.Z3_ARRAY_SORT, 'Array'],
  datatype: [Kind.Z3_DATATYPE_SORT],
  enumeration: [Kind.Z3_DATATYPE_SORT],
  uninterpreted: [Kind.Z3_UNINTERPRETED_SORT],
  function: [Kind.Z3_UNKNOWN_SORT],
};

/** A sort. */
export class Sort<out Name extends string = 'main'> extends Ast<Name> {
  /** Only the compiler sees this, and tells the sorts apart by it. */
  declare readonly __typename: string;
  readonly #type: FormulaType;

  /** @internal */
  constructor(scope: Scope, type: FormulaType) {
    super(scope);
    this.#type = type;
  }

  /** @internal */
  get type(): FormulaType {
    return this.#type;
  }

  id(): number {
    return this.scope.idOf(this.type, this.sexpr());
  }

  override eqIdentity(other: Ast<Name>): boolean {
    return other instanceof Sort && this.scope.sort(other).type === this.type && other.sexpr() === this.sexpr();
  }

  sexpr(): string {
    return String(this.type);
  }

  kind(): Kind {
    return kindsAndNames[this.type.kind][0];
  }

  name(): string | number {
    return kindsAndNames[this.type.kind][1] ?? ('name' in this.type ? this.type.name : this.sexpr());
  }

  /** Whether its terms count as the other sort's, as a Boolean counts as a number. */
  subsort(other: Sort<Name>): boolean {
    return this.type.kind === 'boolean' && other instanceof ArithSort;
  }

  /** The term of this sort that a value stands for. */
  cast(value: CoercibleToExpr<Name>): Expr<Name> {
    const term = this.scope.term(value);
    return term.formula.type === this.type ? (term as never) : reject(`a term of the sort ${this}`, value);
  }
}

/** The sort of truth values. */
export class BoolSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'BoolSort';

  override cast(value: CoercibleToExpr<Name>): Bool<Name> {
    return typeof value === 'boolean' ? this.scope.literal(value, this) : (super.cast(value) as never);
  }
}

/** @internal */
export const isFraction = (value: unknown): value is CoercibleRational =>
  ['numerator', 'denominator'].every((part) => ['number', 'bigint'].includes(typeof Object(value)[part]));

/** @internal A number stands for its decimal, so 0.1 is exactly a tenth. */
export function fractionOf(value: unknown): Rational {
  if (isFraction(value)) return Rational.of(value.numerator, value.denominator);
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'string')
    return Rational.parse(String(value).trim());
  return reject('a number', value);
}

/** The sort of the integers, or that of the reals. */
export class ArithSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'ArithSort';

  /** @internal */
  get isInt(): boolean {
    return this.type.kind === 'integer';
  }

  /** An integer becomes a real, and a Boolean term 1 or 0. */
  override cast(value: bigint | number | string): IntNum<Name> | RatNum<Name>;
  override cast(value: CoercibleRational): RatNum<Name>;
  override cast<Given extends IntNum<Name> | RatNum<Name>>(value: Given): Given;
  override cast(value: CoercibleToExpr<Name>): Arith<Name>;
  override cast(value: unknown): unknown {
    const { scope } = this;
    if (!(value instanceof Expr)) return scope.literal(this.isInt ? wholeNumber(value) : fractionOf(value), this);
    let term = scope.term(value);
    if (term.formula.type.kind === 'boolean') term = scope.apply(operators.ite, [term, scope.from(1), scope.from(0)]);
    if (term.formula.type === this.type) return term;
    if (term.formula.type.kind === 'integer') return scope.apply(operators.to_real, [term]);
    return reject(`a term that has the sort ${this} without loss`, value);
  }
}

function wholeNumber(value: unknown): bigint {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value !== 'string') return reject('a safe integer, a bigint or an Int term', value);
  const { numerator, denominator } = fractionOf(value);
  if (denominator !== 1n) throw new Z3Error(`${value} is not an integer.`);
  return numerator;
}

/** The sort of the bit-vectors of one width. */
export class BitVecSort<Bits extends number = number, out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'BitVecSort';

  size(): Bits {
    return (this.type as BitvectorType<Bits>).width;
  }

  /** A number wraps around. A term stays as it is, and the operator that gets it checks its width. */
  override cast(value: CoercibleToExpr<Name>): BitVec<Bits, Name> {
    if (value instanceof Expr) return this.scope.term(value) as never;
    // Z3 reads a large number from its shortest decimal.
    const whole =
      typeof value === 'boolean' ? BigInt(value) : wholeNumber(typeof value === 'number' ? `${value}` : value);
    return this.scope.literal(BigInt.asUintN(this.size(), whole), this);
  }
}

/** The sort of the floats of one format. */
export class FPSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'FPSort';

  ebits(): number {
    return (this.type as FloatingPointType).exponentBits;
  }

  sbits(): number {
    return (this.type as FloatingPointType).significandBits;
  }

  /** A number is rounded toward zero, as in z3-solver. */
  override cast(value: CoercibleToExpr<Name>): FP<Name> {
    if (typeof value !== 'number') return this.scope.term(value) as never;
    const { fp } = this.scope.manager;
    const double = fp.makeNumber(value, FormulaType.float64);
    return this.scope.wrap(fp.castTo(double, true, this.type as FloatingPointType, 'RTZ'));
  }
}

/** The sort of the rounding modes. */
export class FPRMSort<out Name extends string = 'main'> extends Sort<Name> {
  declare readonly __typename: 'FPRMSort';
}

/** The sort of the strings, or that of the sequences of `Element`. */
export class SeqSort<out Name extends string = 'main', Element extends Sort<string> = Sort<Name>> extends Sort<Name> {
  declare readonly __typename: 'SeqSort';

  isString(): boolean {
    return this.type.kind === 'string';
  }

  basis(): Element {
    return this.isString()
      ? refuse('sort of characters', noCharacters)
      : this.scope.sortOf((this.type as SequenceType).elementType);
  }

  override kind(): Kind {
    return Kind.Z3_SEQ_SORT;
  }

  override name(): string {
    return this.isString() ? 'String' : 'Seq';
  }

  /** Text is read as Z3 reads it: an escape such as `\u{41}` is one character, and so is each byte of UTF-8. */
  override cast(value: CoercibleToExpr<Name>): Seq<Name, Element> {
    const { scope } = this;
    if (typeof value === 'string') return scope.wrap(scope.manager.string.makeString(unescaped(value)));
    if (value instanceof Expr) return scope.term(value) as never;
    throw new Z3Error(`${String(value)} is neither a string nor a sequence.`);
  }
}

/** The sort of the regular expressions. */
export class ReSort<
  out Name extends string = 'main',
  Words extends SeqSort<string> = SeqSort<Name>,
> extends Sort<Name> {
  declare readonly __typename: 'ReSort';

  basis(): Words {
    return this.scope.sortOf(FormulaType.string);
  }

  override sexpr(): string {
    return '(RegEx String)';
  }

  override cast(value: CoercibleToExpr<Name>): Re<Name, Words> {
    return super.cast(value) as never;
  }
}

/** The sort of an array. To polysmt, one with several indices is an array of arrays. */
export class SMTArraySort<
  out Name extends string = 'main',
  Domain extends NonEmptySortArray<string> = NonEmptySortArray<Name>,
  Range extends Sort<string> = Sort<Name>,
> extends Sort<Name> {
  declare readonly __typename: 'ArraySort';
  /** @internal */
  readonly indices: Domain;
  readonly #range: Range;

  /** @internal */
  constructor(scope: Scope, indices: Domain, range: Range) {
    super(
      scope,
      indices.reduceRight<FormulaType>((inner, { type }) => FormulaType.array(type, inner), range.type),
    );
    this.indices = indices;
    this.#range = range;
  }

  domain(): Domain[0] {
    return this.indices[0];
  }

  domain_n<At extends number>(at: At): Domain[At] {
    return this.indices[at] ?? reject(`an index below ${this.indices.length}`, at);
  }

  range(): Range {
    return this.#range;
  }

  override sexpr(): string {
    return `(Array ${this.indices.join(' ')} ${this.#range})`;
  }
}

/** The sort of the sets of `Element` that are arrays. */
export type SMTSetSort<Name extends string = 'main', Element extends Sort<string> = Sort<Name>> = SMTArraySort<
  Name,
  [Element],
  BoolSort<Name>
>;

/** The sort of the finite sets of `Element`. */
export class FiniteSetSort<
  out Name extends string = 'main',
  Element extends Sort<string> = Sort<Name>,
> extends Sort<Name> {
  declare readonly __typename: 'FiniteSetSort';

  elemSort(): Element {
    return this.scope.sortOf((this.type as SequenceType).elementType);
  }

  override kind(): Kind {
    return Kind.Z3_UNKNOWN_SORT;
  }

  override name(): string {
    return 'FiniteSet';
  }

  override sexpr(): string {
    return `(FiniteSet ${this.elemSort()})`;
  }
}
