// The workloads, written once over the few operations that every SDK has. pySMT's and JavaSMT's are in bench/peers.
import { euclid, header, machine, sort, tokenizer } from './routines';

/** An SDK with one prover. `Bits`, `Bool` and `Memory` are its formulas. */
export interface Sdk<Bits, Bool, Memory = unknown> {
  variable(name: string, width: number): Bits;
  constant(value: number, width: number): Bits;
  add(a: Bits, b: Bits): Bits;
  subtract(a: Bits, b: Bits): Bits;
  multiply(a: Bits, b: Bits): Bits;
  xor(a: Bits, b: Bits): Bits;
  bitAnd(a: Bits, b: Bits): Bits;
  shiftLeft(a: Bits, b: Bits): Bits;
  widen(a: Bits, extraBits: number): Bits;
  extract(a: Bits, msb: number, lsb: number): Bits;
  concat(high: Bits, low: Bits): Bits;
  /** An array from bytes to bytes. */
  memory(name: string): Memory;
  read(memory: Memory, address: Bits): Bits;
  write(memory: Memory, address: Bits, value: Bits): Memory;
  choose(condition: Bool, a: Bits, b: Bits): Bits;
  less(a: Bits, b: Bits): Bool;
  equal(a: Bits, b: Bits): Bool;
  and(a: Bool, b: Bool): Bool;
  not(a: Bool): Bool;
  push(constraint: Bool): void;
  assert(constraint: Bool): void;
  pop(): void;
  isSat(): Promise<boolean>;
  valueOf(a: Bits): Promise<number>;
  close(): Promise<void>;
}

/** Push, check, value, pop. The assertions share a variable, and no query comes twice. */
async function rounds<Bits, Bool>(sdk: Sdk<Bits, Bool>, count: number): Promise<number> {
  const [x, y] = ['x', 'y'].map((name) => sdk.variable(name, 32));
  sdk.assert(sdk.less(x, y));
  let total = 0;
  for (let round = 0; round < count; round++) {
    sdk.push(sdk.equal(sdk.add(x, sdk.constant(round, 32)), sdk.constant(3 * round + 1, 32)));
    if (await sdk.isSat()) total += await sdk.valueOf(x);
    sdk.pop();
  }
  return total;
}

/**
 * Queries that reduction cannot help, and that are easy for a solver, so that whatever is tried in vain shows in full.
 * They share their variables, and none comes twice. Every other one is unsatisfiable, and the rest have one variable
 * on both sides of an operator, which no inverse undoes.
 */
async function tied<Bits, Bool>(sdk: Sdk<Bits, Bool>, count: number): Promise<number> {
  const number = (value: number): Bits => sdk.constant(value, 16);
  const chain = Array.from({ length: 6 }, (_, at) => sdk.variable(`x${at}`, 16));
  chain.slice(1).forEach((next, at) => sdk.assert(sdk.less(chain[at], next)));
  sdk.assert(sdk.less(chain[5], number(30_000)));
  const scrambled = sdk.xor(chain[2], sdk.shiftLeft(chain[2], number(1)));
  let satisfiable = 0;
  for (let round = 0; round < count; round++) {
    const value = 100 + ((round * 7919) % 29_000);
    sdk.push(
      round % 2 ? sdk.equal(chain[4], number(30_000 + round)) : sdk.equal(scrambled, number(value ^ (value << 1))),
    );
    if (await sdk.isSat()) satisfiable++;
    sdk.pop();
  }
  return satisfiable;
}

export const workloads = { rounds, tied, tokenizer, header, machine, sort, euclid };
