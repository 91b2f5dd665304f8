// The workloads, written once over the few operations that every SDK has. pySMT's and JavaSMT's are in bench/peers.

/** An SDK with one prover. `Bits` and `Bool` are its formulas. */
export interface Sdk<Bits, Bool> {
  variable(name: string, width: number): Bits;
  constant(value: number, width: number): Bits;
  add(a: Bits, b: Bits): Bits;
  subtract(a: Bits, b: Bits): Bits;
  multiply(a: Bits, b: Bits): Bits;
  xor(a: Bits, b: Bits): Bits;
  bitAnd(a: Bits, b: Bits): Bits;
  widen(a: Bits, extraBits: number): Bits;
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

/** Push, check, value, pop. The assertions share a variable and no query comes twice, so reduction cannot help. */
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

/** Like `rounds`, but no value is asked for, so a model that reduction fetches is pure cost. */
async function tied<Bits, Bool>(sdk: Sdk<Bits, Bool>, count: number): Promise<number> {
  const chain = Array.from({ length: 6 }, (_, at) => sdk.variable(`x${at}`, 16));
  chain.slice(1).forEach((next, at) => sdk.assert(sdk.less(chain[at], next)));
  let satisfiable = 0;
  for (let round = 0; round < count; round++) {
    sdk.push(sdk.equal(sdk.add(chain[1], chain[4]), sdk.constant(round * 37, 16)));
    if (await sdk.isSat()) satisfiable++;
    sdk.pop();
  }
  return satisfiable;
}

/**
 * Explores every path of a tokenizer over symbolic bytes, and asks at each branch which sides are feasible.
 * It reads blanks, names, quoted strings with escapes, and numbers whose value it checks against a limit.
 */
async function tokenizer<Bits, Bool>(sdk: Sdk<Bits, Bool>, length: number): Promise<string> {
  type Rest = () => Promise<void>;
  const input = Array.from({ length }, (_, at) => sdk.variable(`byte${at}`, 8));
  const byte = (character: string): Bits => sdk.constant(character.charCodeAt(0), 8);
  const is = (at: number, character: string): Bool => sdk.equal(input[at], byte(character));
  const within = (at: number, [low, high]: string): Bool =>
    sdk.and(sdk.not(sdk.less(input[at], byte(low))), sdk.not(sdk.less(byte(high), input[at])));
  const digit = (at: number): Bits => sdk.widen(sdk.subtract(input[at], byte('0')), 8);
  let [paths, queries] = [0, 0];
  const finish: Rest = async () => void paths++;

  async function branch(condition: Bool, then: Rest, otherwise: Rest): Promise<void> {
    for (const [side, rest] of [
      [condition, then],
      [sdk.not(condition), otherwise],
    ] as const) {
      sdk.push(side);
      queries++;
      if (await sdk.isSat()) await rest();
      sdk.pop();
    }
  }
  const state =
    (step: (at: number) => Promise<void>) =>
    (at: number): Rest =>
      at >= length ? finish : () => step(at);
  const token: (at: number) => Rest = state((at) =>
    branch(is(at, ' '), token(at + 1), () =>
      branch(within(at, '09'), number(digit(at))(at + 1), () =>
        branch(within(at, 'az'), name(at + 1), () => branch(is(at, '"'), quoted(at + 1), finish)),
      ),
    ),
  );
  const name: (at: number) => Rest = state((at) =>
    branch(within(at, 'az'), name(at + 1), () => branch(within(at, '09'), name(at + 1), token(at))),
  );
  const quoted: (at: number) => Rest = state((at) =>
    branch(is(at, '"'), token(at + 1), () => branch(is(at, '\\'), quoted(at + 2), quoted(at + 1))),
  );
  const number = (value: Bits): ((at: number) => Rest) =>
    state((at) => {
      const longer = sdk.add(sdk.multiply(value, sdk.constant(10, 16)), digit(at));
      return branch(
        within(at, '09'),
        () => branch(sdk.less(longer, sdk.constant(256, 16)), number(longer)(at + 1), finish),
        token(at),
      );
    });
  await token(0)();
  return `${paths} paths, ${queries} queries`;
}

export const workloads = { rounds, tied, tokenizer };
