// What an operator's inverse is given, and the parts that several inverses share.
import type { Term } from './formula';
import type { Value } from './values/value';

/** A wish for one element of an array. It leaves the other elements open. */
export class WantedElement {
  constructor(
    readonly index: Value,
    readonly element: Wanted,
  ) {}
}

export type Wanted = Value | WantedElement;

/** The seeded choices among inverses that are equally good. */
export interface Choices {
  flip(): boolean;
  /** A number from 0 to `most`. Small ones are likelier, and 0 the likeliest. */
  distance(most: bigint): bigint;
}

/** An application whose result should change. */
export interface Inversion<Values extends readonly unknown[] = readonly Value[], Result = Values[number]> {
  readonly term: Term;
  /** Those of its operands. */
  readonly values: Values;
  readonly result: Result;
  /** It differs from `result`. */
  readonly wanted: Result;
  readonly choices: Choices;
}

/** How far from the nearest solution an integer may be put. */
export const reachOfIntegers = 1n << 16n;

/** Another value for a Boolean or a number. */
export function otherValue(value: Value, choices: Choices): Value | undefined {
  if (typeof value === 'boolean') return !value;
  if (typeof value !== 'bigint') return undefined;
  const distance = 1n + choices.distance(reachOfIntegers);
  return choices.flip() ? value + distance : value - distance;
}

/**
 * The inverse of an order: a number from `least` to `most` that `fits`, on its side of the other operand and most often
 * next to it. When that side is empty it gives the bound itself, which leaves the other operand the most room.
 */
export function beside(
  other: bigint,
  fits: (value: bigint) => boolean,
  least: bigint,
  most: bigint,
  choices: Choices,
): bigint {
  const step = fits(other + 1n) ? 1n : -1n;
  const nearest = fits(other) ? other : other + step;
  const room = step > 0n ? most - nearest : nearest - least;
  return room < 0n ? other : nearest + step * choices.distance(room);
}

/** A value whose product with `factor` is `wanted`, or else lies just past it, as seen from `result`. */
export function quotientPast(wanted: bigint, result: bigint, factor: bigint): bigint {
  const quotient = wanted / factor;
  const fallsShort = wanted > result ? quotient * factor < wanted : quotient * factor > wanted;
  return fallsShort ? quotient + (wanted > result === factor > 0n ? 1n : -1n) : quotient;
}
