import { FormulaError } from '../../errors';
import { isConstant, type Term } from '../../terms/formula';
import { floor, toRational } from '../../terms/operators/arithmetic';
import { equal, ifThenElse } from '../../terms/operators/core';
import * as fp from '../../terms/operators/float';
import { formatOf } from '../../terms/type-rules';
import { FormulaType, requireValueType } from '../../terms/types';
import type { FloatingPointNumber } from '../../terms/values/floating-point-number';
import { roundingModes, type RoundingMode } from '../../terms/values/rounding';
import { bySign } from '../formula-creator';

/** A constant that depends on a rounding mode, which may itself be a formula. */
export function roundedConstant(mode: Term, constantFor: (mode: RoundingMode) => Term): Term {
  if (isConstant(mode)) return constantFor(mode.value as RoundingMode);
  const { table } = mode;
  return roundingModes.slice(1).reduce((otherwise, name) => {
    const constant = constantFor(name);
    const isChosen = table.make(equal, mode, table.constant(FormulaType.roundingMode, name));
    return constant === otherwise ? constant : table.make(ifThenElse, isChosen, constant, otherwise);
  }, constantFor(roundingModes[0]));
}

/** Converts by value. One of the two types is a float. */
export function cast(x: Term, signed: boolean, target: FormulaType, mode: Term): Term {
  const { table } = x;
  requireValueType(target);
  switch (target.kind) {
    case 'floatingPoint': {
      const family =
        x.type.kind === 'bitvector' ? bySign('from a bit-vector', signed, fp.convert, fp.fromUnsigned) : fp.convert;
      const source = x.type.kind === 'integer' ? table.make(toRational, x) : x;
      return table.make(family(target.exponentBits, target.significandBits), mode, source);
    }
    case 'bitvector':
      return table.make(bySign('to a bit-vector', signed, fp.toSigned, fp.toUnsigned)(target.width), mode, x);
    case 'rational':
      return table.make(fp.toRational, x);
    case 'integer':
      return table.make(
        floor,
        table.make(fp.toRational, table.make(fp.roundToIntegral, mode, widenedForRounding(x, mode))),
      );
    default:
      throw new FormulaError(`a float cannot be cast to ${target}.`);
  }
}

/** In a format whose largest value has a fraction, rounding up to an integer would overflow. */
function widenedForRounding(x: Term, mode: Term): Term {
  const { exponentBits, significandBits } = formatOf(x);
  if (2 ** (exponentBits - 1) >= significandBits) return x;
  return x.table.make(fp.convert(exponentBits + 1, significandBits), mode, x);
}

/** The constraint that `bits` are those of `x`, with the given pairs of a special value and its pattern. */
export function tiedToBits(x: Term, bits: Term, specials: readonly Term[][]): Term {
  const { table } = x;
  const { exponentBits, significandBits } = formatOf(x);
  const ordinary = table.make(equal, table.make(fp.fromBits(exponentBits, significandBits), bits), x);
  return specials.reduce<Term>((otherwise, [special, pattern]) => {
    if (!isConstant(special) || (special.value as FloatingPointNumber).isFinite()) {
      throw new FormulaError(`only NaN and the infinities can be given a pattern, not ${special}.`);
    }
    return table.make(ifThenElse, table.make(equal, x, special), table.make(equal, bits, pattern), otherwise);
  }, ordinary);
}
