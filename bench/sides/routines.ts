// Symbolic execution: every path of a routine is explored, and at each branch both sides are asked about.
import type { Sdk } from './workloads';

type Rest = () => Promise<void>;

interface Explorer<Bool> {
  branch(condition: Bool, then: Rest, otherwise: Rest): Promise<void>;
  finish: Rest;
  summary(): string;
}

function explorer<Bits, Bool>(sdk: Sdk<Bits, Bool>): Explorer<Bool> {
  let [paths, queries] = [0, 0];
  return {
    async branch(condition, then, otherwise) {
      for (const [side, rest] of [
        [condition, then],
        [sdk.not(condition), otherwise],
      ] as const) {
        sdk.push(side);
        queries++;
        if (await sdk.isSat()) await rest();
        sdk.pop();
      }
    },
    finish: async () => void paths++,
    summary: () => `${paths} paths, ${queries} queries`,
  };
}

/** A tokenizer of blanks, names, quoted strings with escapes, and numbers whose value it checks against a limit. */
export async function tokenizer<Bits, Bool>(sdk: Sdk<Bits, Bool>, length: number): Promise<string> {
  const input = Array.from({ length }, (_, at) => sdk.variable(`byte${at}`, 8));
  const byte = (character: string): Bits => sdk.constant(character.charCodeAt(0), 8);
  const is = (at: number, character: string): Bool => sdk.equal(input[at], byte(character));
  const within = (at: number, [low, high]: string): Bool =>
    sdk.and(sdk.not(sdk.less(input[at], byte(low))), sdk.not(sdk.less(byte(high), input[at])));
  const digit = (at: number): Bits => sdk.widen(sdk.subtract(input[at], byte('0')), 8);
  const { branch, finish, summary } = explorer(sdk);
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
  return summary();
}

/**
 * A parser of a binary header: a magic number, a version, a total length, records of a kind, a length and a payload,
 * and after the last record a checksum of all that came before.
 */
export async function header<Bits, Bool>(sdk: Sdk<Bits, Bool>, size: number): Promise<string> {
  const { branch, finish, summary } = explorer(sdk);
  const input = Array.from({ length: size }, (_, at) => sdk.variable(`byte${at}`, 8));
  const [byte, word] = [8, 16].map((width) => (value: number) => sdk.constant(value, width));
  const wordAt = (at: number): Bits => sdk.concat(input[at + 1], input[at]);
  const total = wordAt(3);
  const ensure = (condition: Bool, then: Rest): Promise<void> => branch(condition, then, finish);

  function checksum(at: number): Promise<void> {
    const sum = input.slice(0, at).reduce((all, each) => sdk.add(all, sdk.widen(each, 8)), word(0));
    return ensure(sdk.equal(total, word(at + 2)), () => ensure(sdk.equal(sum, wordAt(at)), finish));
  }
  function payload(at: number, length: number): Promise<void> {
    const next = at + 2 + length;
    if (next + 3 > size) return finish();
    const isCompressed = sdk.equal(sdk.bitAnd(input[at], byte(0x80)), byte(0x80));
    const expand: Rest = () =>
      ensure(sdk.less(sdk.multiply(sdk.widen(input[next - 1], 8), word(3)), total), () => record(next));
    return branch(
      sdk.equal(input[at + 1], byte(length)),
      () => branch(isCompressed, expand, () => record(next)),
      () => payload(at, length + 1),
    );
  }
  function record(at: number): Promise<void> {
    const end = sdk.add(word(at + 2), sdk.widen(input[at + 1], 8));
    return branch(
      sdk.equal(input[at], byte(0)),
      () => checksum(at + 1),
      () => ensure(sdk.less(end, total), () => payload(at, 0)),
    );
  }
  await ensure(sdk.equal(wordAt(0), word(0x4d5a)), () =>
    ensure(sdk.less(sdk.extract(input[2], 7, 4), sdk.constant(3, 4)), () =>
      ensure(sdk.not(sdk.less(word(size), total)), () => record(5)),
    ),
  );
  return summary();
}

/** A machine with an accumulator, whose program and data share one memory. It loads, stores, adds and skips. */
export async function machine<Bits, Bool, Memory>(sdk: Sdk<Bits, Bool, Memory>, steps: number): Promise<string> {
  const { branch, finish, summary } = explorer(sdk);
  const byte = (value: number): Bits => sdk.constant(value, 8);
  const dataStart = byte(0x80);

  function run(memory: Memory, accumulator: Bits, counter: number, left: number): Promise<void> {
    if (left === 0) return finish();
    const operation = sdk.extract(sdk.read(memory, byte(counter)), 1, 0);
    const operand = sdk.read(memory, byte(counter + 1));
    const is = (code: number): Bool => sdk.equal(operation, sdk.constant(code, 2));
    const go =
      (after: Memory, value: Bits, distance = 2): Rest =>
      () =>
        run(after, value, counter + distance, left - 1);
    const store: Rest = () =>
      branch(sdk.less(operand, dataStart), finish, go(sdk.write(memory, operand, accumulator), accumulator));
    const add: Rest = () => {
      const sum = sdk.add(accumulator, operand);
      return branch(sdk.less(sum, accumulator), finish, go(memory, sum));
    };
    const skip: Rest = () =>
      branch(sdk.equal(accumulator, byte(0)), go(memory, accumulator, 4), go(memory, accumulator));
    return branch(is(0), go(memory, sdk.read(memory, operand)), () =>
      branch(is(1), store, () => branch(is(2), add, skip)),
    );
  }
  await run(sdk.memory('memory'), sdk.variable('accumulator', 8), 0, steps);
  return summary();
}

/** Insertion sort of 32-bit numbers. */
export async function sort<Bits, Bool>(sdk: Sdk<Bits, Bool>, length: number): Promise<string> {
  const { branch, finish, summary } = explorer(sdk);
  function insert(items: Bits[], next: number, at: number): Promise<void> {
    if (next === length) return finish();
    const goOn: Rest = () => insert(items, next + 1, next + 1);
    if (at === 0) return goOn();
    const swap: Rest = () => insert(items.with(at, items[at - 1]).with(at - 1, items[at]), next, at - 1);
    return branch(sdk.less(items[at], items[at - 1]), swap, goOn);
  }
  await insert(
    Array.from({ length }, (_, at) => sdk.variable(`item${at}`, 32)),
    1,
    1,
  );
  return summary();
}

/** Euclid's algorithm by subtraction. Each step narrows the ratio of the two inputs, so both must change at once. */
export async function euclid<Bits, Bool>(sdk: Sdk<Bits, Bool>, steps: number): Promise<string> {
  const { branch, finish, summary } = explorer(sdk);
  const run = (a: Bits, b: Bits, left: number): Promise<void> =>
    left === 0
      ? finish()
      : branch(sdk.equal(a, b), finish, () =>
          branch(
            sdk.less(a, b),
            () => run(a, sdk.subtract(b, a), left - 1),
            () => run(sdk.subtract(a, b), b, left - 1),
          ),
        );
  await run(sdk.variable('a', 16), sdk.variable('b', 16), steps);
  return summary();
}
