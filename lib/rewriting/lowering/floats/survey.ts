// What a query does with floats, as far as that decides whether and how they are lowered.
import type { Term } from '../../../terms/formula';
import { extension } from '../../../terms/operators/extension';
import * as fp from '../../../terms/operators/float';
import { lambda } from '../../../terms/operators/lambda';
import { heapTypeOf } from '../../../terms/operators/separation';
import { reachableTypes, type FloatingPointType, type FormulaType } from '../../../terms/types';
import { foldTerm } from '../../../terms/walkers/walk';
import { isArrayWithFloats } from './arrays';
import { isScalar } from './scalars';
import { hasFloats } from './size';

export const FloatUse = {
  /** A format that is not one of the solver's. */
  foreignFormat: 1,
  /** Something that would show two NaNs to be two: a function, a container or an open result. */
  identity: 2,
  /** A container in which words are not exact. */
  boxes: 4,
  bits: 8,
  /** The bits of a float, under a binder. */
  boundBits: 16,
  /** A solver's own operator. */
  extension: 32,
  /** A conversion to or from a real. */
  reals: 64,
  extremes: 128,
  /** `fp.min` or `fp.max` under a binder. */
  boundExtremes: 256,
} as const;

const needsBoxes = (type: FormulaType): boolean =>
  type.kind === 'function'
    ? type.argumentTypes.some(isArrayWithFloats)
    : type.kind === 'array'
      ? isArrayWithFloats(type.indexType)
      : !isScalar(type) && hasFloats(type);

export class FloatSurvey {
  private readonly ofTerms = new WeakMap<Term, number>();
  private readonly ofTypes = new WeakMap<FormulaType, number>();

  constructor(private readonly isNative: (format: FloatingPointType) => boolean) {}

  /** The `FloatUse` bits of some terms. */
  of(terms: readonly Term[]): number {
    const combine = (term: Term, operands: number[]): number => {
      const uses = operands.reduce((all, each) => all | each, this.ofType(term.type) | this.ofOperator(term));
      if (term.op.binds === 0) return uses;
      return uses | (uses & FloatUse.bits && FloatUse.boundBits) | (uses & FloatUse.extremes && FloatUse.boundExtremes);
    };
    const without = (term: Term): number | undefined => (hasFloats(term) ? undefined : 0);
    return terms.reduce((all, term) => all | foldTerm(term, combine, this.ofTerms, without), 0);
  }

  private ofOperator(term: Term): number {
    const { op, type, args } = term;
    if (op === fp.toBits) return FloatUse.bits | FloatUse.identity;
    if (op === fp.minimum || op === fp.maximum) return FloatUse.extremes;
    if (op === fp.toRational) return FloatUse.reals | FloatUse.identity;
    if (op.family === fp.convert) return args[1].type.kind === 'rational' ? FloatUse.reals : 0;
    if (op.family === fp.toSigned || op.family === fp.toUnsigned) return FloatUse.identity;
    if (op.family === extension) return [term, ...args].some((each) => hasFloats(each.type)) ? FloatUse.extension : 0;
    const container = op === lambda ? type : heapTypeOf(term);
    return container !== undefined && hasFloats(container) ? FloatUse.boxes | this.ofType(container) : 0;
  }

  private ofType(type: FormulaType): number {
    if (!this.ofTypes.has(type)) {
      const parts = hasFloats(type) ? reachableTypes(type) : [];
      const isForeign = parts.some((each) => each.kind === 'floatingPoint' && !this.isNative(each));
      const uses =
        (isForeign ? FloatUse.foreignFormat : 0) |
        (parts.length > 1 ? FloatUse.identity : 0) |
        (parts.some(needsBoxes) ? FloatUse.boxes : 0);
      this.ofTypes.set(type, uses);
    }
    return this.ofTypes.get(type)!;
  }
}
