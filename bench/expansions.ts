// Solving time with the expansion that each `bits` operator has, against other ways to write it.
// Every query is unsatisfiable, so no side wins by a lucky guess.
// One of the other ways repeats the built-in one, and so shows how much is noise.
// Usage: npx tsx bench/expansions.ts [--solver NAME]... [--operator NAME]... [--rounds 3] [--tiny]
import { parseArgs } from 'node:util';
import {
  createSolverContext,
  SolverError,
  type BitvectorFormula as Word,
  type BooleanFormula,
  type FormulaManager,
} from 'polysmt';
import { compare } from './harness';

type Way = (...operands: Word[]) => Word;

interface Workload {
  /** The built-in way comes first. */
  readonly ways: Record<string, Way>;
  query(way: Way): BooleanFormula;
}

/** A run that takes longer is stopped, and counts as this many milliseconds. */
const timeout = 2000;

const range = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

/** A fixed permutation of the numbers below `count`. */
function shuffled(count: number): number[] {
  let state = count;
  const keys = range(count).map(() => (state = (state * 48271) % 2147483647));
  return range(count).sort((a, b) => keys[a] - keys[b]);
}

async function workloadsOf(manager: FormulaManager, tiny: boolean): Promise<Record<string, Workload>> {
  const { trailModel } = await import('../examples/speck/model.mjs');
  const { bool, bv, bits } = manager;
  const bitsOf = (x: Word): Word[] => range(x.type.width).map((at) => bv.extract(x, at, at));
  const fromBits = (parts: Word[]): Word => parts.reduce((low, high) => bv.concat(high, low));
  const isSet = (bit: Word): BooleanFormula => bv.equal(bit, 1);
  const resized = (x: Word, width: number): Word =>
    x.type.width > width ? bv.extract(x, width - 1, 0) : bv.extend(x, width - x.type.width, false);
  const halves = (table: number[], width: number, [top, ...rest]: Word[]): Word =>
    top === undefined
      ? bv.makeBitvector(width, table[0])
      : bool.ifThenElse(
          isSet(top),
          halves(table.slice(table.length / 2), width, rest),
          halves(table.slice(0, table.length / 2), width, rest),
        );

  /** No short input gives a chosen 32-bit state after some rounds. */
  function noPreimage(inputBits: number, rounds: number, round: (state: Word, at: number) => Word): BooleanFormula {
    const input = bv.makeVariable(tiny ? 4 : inputBits, `input${inputBits}`);
    const mixed = range(tiny ? 2 : rounds).reduce(round, bv.xor(resized(bv.repeat(input, 8), 32), 0x6a09e667));
    return bv.equal(bv.extract(mixed, 31, 2), 0x1234567);
  }

  const hashing = (way: Way): BooleanFormula =>
    noPreimage(11, 6, (x, at) =>
      bv.add(way(bv.rotateLeft(x, 5), bv.rotateLeft(x, 14), bv.rotateLeft(x, 27)), x, 0x428a2f98 + at),
    );

  function substitution(width: number, inputBits: number, rounds: number): Workload {
    const table = shuffled(2 ** width);
    const packed = table.reduceRight((high, entry) => (high << BigInt(width)) | BigInt(entry), 0n);
    const layer = (way: Way, x: Word): Word =>
      fromBits(range(32 / width).map((at) => way(bv.extract(x, width * at + width - 1, width * at))));
    return {
      ways: {
        'built in': (x) => bits.lookup(table, width, x),
        'tree of words': (x) => halves(table, width, bitsOf(x).reverse()),
        'tree for each bit': (x) =>
          fromBits(
            range(width).map((bit) =>
              halves(
                table.map((entry) => (entry >> bit) & 1),
                1,
                bitsOf(x).reverse(),
              ),
            ),
          ),
        'chain of equations': (x) =>
          table.reduce<Word>(
            (rest, entry, at) => bool.ifThenElse(bv.equal(x, at), entry, rest),
            bv.makeBitvector(width, 0),
          ),
        'shifted constant': (x) => {
          const all = bv.makeBitvector(width * table.length, packed);
          return resized(bv.shiftRight(all, bv.multiply(resized(x, all.type.width), width), false), width);
        },
      },
      query: (way) =>
        noPreimage(inputBits, rounds, (x) => bv.xor(bv.rotateLeft(layer(way, x), 3), bv.rotateLeft(x, 13))),
    };
  }

  function fullAdders(words: Word[]): Word {
    const digits: Word[] = [];
    for (let column = words.flatMap(bitsOf); column.length > 0;) {
      const carries: Word[] = [];
      while (column.length > 1) {
        const [a, b, c = bv.makeBitvector(1, 0)] = column.splice(0, 3);
        column.push(bv.xor(a, b, c));
        carries.push(bits.majority(a, b, c));
      }
      digits.push(column[0]);
      column = carries;
    }
    return fromBits(digits);
  }

  function adderTree(parts: Word[]): Word {
    if (parts.length === 1) return parts[0];
    const sums = [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)].map(adderTree);
    const width = parts.length.toString(2).length;
    return bv.add(resized(sums[0], width), resized(sums[1], width));
  }

  const masksAndShifts = (word: Word): Word =>
    [0x5555, 0x3333, 0x0f0f, 0x00ff].reduce(
      (x, mask, at) => bv.add(bv.and(x, mask), bv.and(bv.shiftRight(x, 2 ** at, false), mask)),
      word,
    );

  const entries = shuffled(32 * 32).map((entry) => Number(entry % 4 === 0));
  const matrix = range(32).map((row) => entries.slice(32 * row, 32 * row + 32));
  const column = (at: number): number => matrix.reduceRight((high, row) => 2 * high + row[at], 0);

  return {
    majority: {
      ways: {
        'built in': (x, y, z) => bits.majority(x, y, z),
        'and of an or': (x, y, z) => bv.or(bv.and(x, y), bv.and(z, bv.or(x, y))),
        'or of three ands': (x, y, z) => bv.or(bv.and(x, y), bv.and(x, z), bv.and(y, z)),
        'xor of three ands': (x, y, z) => bv.xor(bv.and(x, y), bv.and(x, z), bv.and(y, z)),
        'and of xors': (x, y, z) => bv.xor(x, bv.and(bv.xor(x, y), bv.xor(x, z))),
      },
      query: hashing,
    },
    choose: {
      ways: {
        'built in': (x, y, z) => bits.choose(x, y, z),
        'or of two ands': (x, y, z) => bv.or(bv.and(x, y), bv.and(bv.not(x), z)),
        'xor of two ands': (x, y, z) => bv.xor(bv.and(x, y), bv.and(bv.not(x), z)),
        'masked xor': (x, y, z) => bv.xor(z, bv.and(x, bv.xor(y, z))),
      },
      query: hashing,
    },
    popCount: {
      ways: {
        'built in': (...words) => bits.popCountSum(words),
        'tree of adders': (...words) => adderTree(words.flatMap(bitsOf)),
        'full adders by column': (...words) => fullAdders(words),
        'one bit at a time': (...words) =>
          words
            .flatMap(bitsOf)
            .map((bit) => resized(bit, 7))
            .reduce((sum, bit) => bv.add(sum, bit)),
        'masks and shifts': (...words) => words.map(masksAndShifts).reduce((sum, count) => bv.add(sum, count)),
      },
      query(way) {
        const { costlyBits, isPossible } = trailModel(manager, tiny ? 2 : 5);
        return bool.and(isPossible, bv.lessThan(way(...costlyBits), tiny ? 1 : 7, false));
      },
    },
    leadingZerosMask: {
      ways: {
        'built in': (x) => bits.leadingZerosMask(x),
        'doubling shifts': (x) =>
          bv.not(range(Math.log2(x.type.width)).reduce((y, at) => bv.or(y, bv.shiftRight(y, 2 ** at, false)), x)),
        'one bit at a time': (x) => {
          let seen: Word = bv.makeBitvector(1, 0);
          return bv.not(
            fromBits(
              bitsOf(x)
                .reverse()
                .map((bit) => (seen = bv.or(seen, bit)))
                .reverse(),
            ),
          );
        },
        'reversed decrement': (x) => bits.reverse(bv.and(bv.not(bits.reverse(x)), bv.subtract(bits.reverse(x), 1))),
      },
      query(way) {
        const [x, y] = ['x', 'y'].map((name) => bv.makeVariable(tiny ? 8 : 128, name));
        const fitsInBoth = bv.and(way(x), way(y));
        return bool.not(bv.lessOrEquals(bv.shiftLeft(fitsInBoth, 1), way(bv.add(x, y)), false));
      },
    },
    lookup4: substitution(4, 11, 5),
    lookup8: substitution(8, 8, 3),
    matrixProduct: {
      ways: {
        'built in': (x) => bits.matrixProduct(matrix, x),
        'xor for each row': (x) =>
          fromBits(
            matrix.map((row) =>
              bitsOf(x)
                .filter((_, at) => row[at])
                .reduce((sum, bit) => bv.xor(sum, bit)),
            ),
          ),
        'masked columns': (x) =>
          bitsOf(x)
            .map((bit, at) => bv.and(bv.repeat(bit, 32), column(at)))
            .reduce((sum, part) => bv.xor(sum, part)),
      },
      query: (way) => noPreimage(10, 3, (x) => bv.add(way(x), x)),
    },
  };
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      solver: { type: 'string', multiple: true, default: ['bitwuzla', 'z3-native', 'yices2'] },
      operator: { type: 'string', multiple: true },
      rounds: { type: 'string', default: '3' },
      tiny: { type: 'boolean', default: false },
    },
  });
  for (const solver of values.solver) {
    await using context = await createSolverContext({ solver, cache: false }).catch((error) => {
      if (!(error instanceof SolverError)) throw error;
      console.log(`\n${solver} skipped: ${error.message}`);
      return null;
    });
    if (context === null) continue;
    for (const [operator, { ways, query }] of Object.entries(await workloadsOf(context.formulaManager, values.tiny))) {
      if (values.operator?.includes(operator) === false) continue;
      const sides = Object.entries(ways).map(([name, way]) => ({
        name,
        async run() {
          await using prover = context.newProverEnvironment();
          prover.addConstraint(query(way));
          if ((await prover.check({ timeout })) === 'sat')
            throw new Error(`${operator}, ${name}: the query has a model.`);
          return { answer: 'no model' };
        },
      }));
      await compare(`expansion of ${operator} on ${solver}`, sides, { rounds: Number(values.rounds) });
    }
  }
}

void main();
