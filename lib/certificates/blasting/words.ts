// Arithmetic on rows of wires. What takes time in the square of the width yields after each row.
import { FALSE, not, TRUE, type Bits, type Graph, type Wire } from './graph';

export const filled = (width: number, wire: Wire): Wire[] => new Array<Wire>(width).fill(wire);
export const signOf = (a: Bits): Wire => a[a.length - 1];
export const isFixed = (a: Bits): boolean => a.every((wire) => wire <= TRUE);

export function constantBits(value: bigint, width: number): Bits {
  return Array.from(value.toString(2).padStart(width, '0'), Number).reverse();
}

export function equal(graph: Graph, a: Bits, b: Bits): Wire {
  if (a.some((wire, at) => wire === not(b[at]))) return FALSE;
  return graph.all(a.map((wire, at) => not(graph.xor(wire, b[at]))));
}

export function choose(graph: Graph, condition: Wire, ifTrue: Bits, ifFalse: Bits): Bits {
  return ifTrue.map((wire, at) => graph.choose(condition, wire, ifFalse[at]));
}

/** The sum, with the last carry as one more bit. */
function sumWithCarry(graph: Graph, a: Bits, b: Bits, carry: Wire): Wire[] {
  const sum = a.map((wire, at) => {
    const bit = graph.xor(graph.xor(wire, b[at]), carry);
    carry = graph.majority(wire, b[at], carry);
    return bit;
  });
  sum.push(carry);
  return sum;
}

export const add = (graph: Graph, a: Bits, b: Bits, carry = FALSE): Bits =>
  sumWithCarry(graph, a, b, carry).slice(0, -1);

export function negateIf(graph: Graph, condition: Wire, a: Bits): Bits {
  const flipped = a.map((wire) => graph.xor(wire, condition));
  return add(graph, flipped, filled(a.length, FALSE), condition);
}

/** Unsigned: a is less than b exactly when b + ~a has a carry. */
export function less(graph: Graph, a: Bits, b: Bits): Wire {
  return a.reduce((carry, wire, at) => graph.majority(not(wire), b[at], carry), FALSE);
}

export function* multiply(graph: Graph, a: Bits, b: Bits): Generator<void, Bits> {
  // The operand with more zeros picks the rows. A tie is broken by the wires, so that a * b and b * a are one circuit.
  const zeros = (bits: Bits): number => bits.filter((wire) => wire === FALSE).length;
  const differing = a.findIndex((wire, at) => wire !== b[at]);
  if ((zeros(a) - zeros(b) || (differing < 0 ? 0 : b[differing] - a[differing])) > 0) [a, b] = [b, a];
  const product = filled(a.length, FALSE);
  for (const [shift, factor] of b.entries()) {
    if (factor === FALSE) continue;
    const row = a.slice(0, a.length - shift).map((wire) => graph.and(wire, factor));
    add(graph, product.slice(shift), row).forEach((wire, at) => (product[shift + at] = wire));
    yield;
  }
  return product;
}

export interface Division {
  readonly quotient: Bits;
  readonly remainder: Bits;
}

/** Long division, unsigned. Zero fits at every step, which gives SMT-LIB's all ones and the dividend. */
export function* divide(graph: Graph, a: Bits, b: Bits): Generator<void, Division> {
  const quotient = filled(a.length, FALSE);
  // After n steps the remainder has n bits, so the divisor can fit only when it has no bit set from n upward.
  const isBelow = filled(a.length + 1, TRUE);
  for (let at = a.length - 1; at > 0; at--) isBelow[at] = graph.and(isBelow[at + 1], not(b[at]));
  let remainder: Bits = [];
  for (let at = a.length - 1; at >= 0; at--) {
    remainder = [a[at]].concat(remainder);
    const difference = sumWithCarry(graph, remainder, b.slice(0, remainder.length).map(not), TRUE);
    quotient[at] = graph.and(difference.pop()!, isBelow[remainder.length]);
    remainder = choose(graph, quotient[at], difference, remainder);
    yield;
  }
  return { quotient, remainder };
}

/** Rounds toward zero, so the remainder has the sign of the dividend. */
export function* divideSigned(graph: Graph, a: Bits, b: Bits): Generator<void, Division> {
  const { quotient, remainder } = yield* divide(graph, negateIf(graph, signOf(a), a), negateIf(graph, signOf(b), b));
  return {
    quotient: negateIf(graph, graph.xor(signOf(a), signOf(b)), quotient),
    remainder: negateIf(graph, signOf(a), remainder),
  };
}

/** A barrel shifter toward the least significant bit. */
export function shiftRight(graph: Graph, a: Bits, distance: Bits, fill: Wire): Bits {
  const stages = Math.ceil(Math.log2(a.length));
  for (let stage = 0; stage < stages; stage++) {
    a = choose(graph, distance[stage], a.slice(2 ** stage).concat(filled(2 ** stage, fill)), a);
  }
  return choose(graph, graph.all(distance.slice(stages).map(not)), a, filled(a.length, fill));
}
