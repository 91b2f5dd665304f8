import { inspect } from 'node:util';
import { FormulaError, FormulaType, Rational, UnsupportedError } from '../../../index';
import { open } from '../../support/open';
import { greatDepth } from '../../support/rounds';
import { runProgram } from '../../support/run';
import { installedSolvers } from '../../support/solvers';

it('makes equal structure the same object, and folds constants', async () => {
  const { bv, int, rational, string, array, bool } = await open();
  const x = bv.makeVariable(8, 'x');
  expect(bv.add(x, -1)).toBe(bv.add(bv.makeVariable(8, 'x'), 255n));
  expect(bv.divide(bv.makeBitvector(8, -7), 2, true)).toBe(bv.makeBitvector(8, -3));
  expect([int.divide(-7, 2), int.modulo(-7, -2)]).toEqual([int.makeNumber(-4), int.makeNumber(1)]);
  expect(rational.add(0.1, '1/5')).toBe(rational.makeNumber(Rational.of(3, 10)));
  expect(string.length('a😀')).toBe(int.makeNumber(2));
  expect(string.length(string.concat('\ud83d', '\ude00'))).toBe(int.makeNumber(2));
  expect(string.in('abab', string.closure(string.makeRegex('ab')))).toBe(bool.makeTrue());
  expect([bool.and(), bool.or([]), bool.xor()].map(bool.isTrue, bool)).toEqual([true, false, false]);
  const [zeros, ones] = [0, 1].map((n) => array.makeConstant(FormulaType.boolean, int.makeNumber(n)));
  expect(array.equivalence(array.store(array.store(zeros, true, 1), false, 1), ones)).toBe(bool.makeTrue());
});

it('refuses bad operands at the call, and names them', async () => {
  const { bv, int, bool, string, uf, array, quantifier, manager } = await open();
  const [x, y, n] = [bv.makeVariable(32, 'x'), bv.makeVariable(8, 'y'), int.makeVariable('n')];
  const foreign = (await open()).bv.makeVariable(32, 'x');
  const refusals = [
    [() => bv.add(x, y), 'bv.add: widths differ: x has 32 bits and y has 8. Widen y with bv.extend(y, 24, signed).'],
    [() => bv.add(x, foreign), 'bv.add: x belongs to another context'],
    [() => bv.add(y, 256), '256 does not fit in 8 bits'],
    [() => bv.add(y, -129), '-129 does not fit in 8 bits'],
    [() => bv.add(1, 2), 'no operand is a formula'],
    [() => bv.equal(n, n), 'n has type Int, but must be a bit-vector'],
    [() => bv.lessThan(x, x), 'signed must be true or false'],
    [() => bv.extract(y, 8, 0), 'y has 8 bits, so it has no bit 8'],
    [() => bv.extract(y, 1, 2), 'least significant bit'],
    [() => bv.makeVariable(0, 'z'), 'a width must be'],
    [() => bv.makeVariable(8, 'x'), 'x is already declared with type (_ BitVec 32)'],
    [() => uf.declareUF('n', FormulaType.integer, [FormulaType.integer]), 'n is already declared'],
    [() => int.add(n, 0.5), '0.5 is not an integer'],
    [() => int.add(n, 2 ** 60), 'not a safe integer'],
    [() => int.makeNumber('1.5'), '3/2 is not an integer'],
    [() => bool.and(n, true), 'n has type Int'],
    [() => bool.not(Promise.resolve(true)), 'await'],
    [() => bool.makeVariable(5), 'a name must be a string'],
    [() => string.makeString('\u{e0067}'), 'above U+2FFFF'],
    [() => array.select(array.makeArray('a', FormulaType.integer, FormulaType.integer), x), 'x has type (_ BitVec 32)'],
    [
      () => uf.callUF(uf.declareUF('f', FormulaType.integer, [FormulaType.integer]), n, n),
      'f: it takes 1 operand, not 2',
    ],
    [() => quantifier.forall([int.add(n, 1)], bool.makeVariable('p')), 'n + 1 is not a variable'],
    [() => manager.evaluate(int.add(n, 1)), 'n has no value'],
    [() => manager.makeVariable('Int', 'm'), 'not a FormulaType'],
  ];
  for (const [call, message] of refusals) {
    expect(call).toThrow(FormulaError);
    expect(call).toThrow(message);
  }
});

describe.each(installedSolvers('bitwuzla'))('%s', (solver) => {
  it('refuses a theory that it lacks, and names the solvers that have it', async () => {
    const { int, manager } = await open(solver);
    expect(() => int.makeVariable('n')).toThrow(
      new UnsupportedError('Bitwuzla has no integers. These solvers do: z3, z3-native, cvc5, yices2.'),
    );
    expect(() => manager.parse('(declare-const s String) (assert (= s "a"))')).toThrow(UnsupportedError);
  });
});

it('evaluates under an assignment, without entering a branch that is not taken', async () => {
  const { int, bool, manager } = await open();
  const [a, b] = ['a', 'b'].map(int.makeVariable, int);
  const guarded = bool.ifThenElse(int.equal(b, 0), a, int.divide(a, b));
  expect(
    [0, 2n, int.makeNumber(3)].map((divisor) =>
      manager.evaluate(
        guarded,
        new Map([
          [a, 7],
          [b, divisor],
        ]),
      ),
    ),
  ).toEqual([7n, 3n, 2n]);
});

it('takes the operands of an n-ary method spread or as one array', async () => {
  const { bv, int } = await open();
  const [ten, three] = [10, 3].map((value) => bv.makeBitvector(4, value));
  expect([bv.add([ten, three, 1]), bv.subtract(ten, three, 1), bv.concat([ten, three])].map(String)).toEqual([
    '0xe',
    '0x6',
    '0xa3',
  ]);
  expect([int.add([1, 2, 3]), int.subtract(10, 3, 1), int.multiply([2, 3])].map(String)).toEqual(['6', '6', '6']);
});

it('splits conjunctions and disjunctions', async () => {
  const { bool } = await open();
  const [p, q, r] = ['p', 'q', 'r'].map(bool.makeVariable, bool);
  expect(bool.toConjunctionArgs(bool.and(p, bool.and(q, r)))).toEqual([p, bool.and(q, r)]);
  expect(bool.toConjunctionArgs(bool.and(p, bool.and(q, r, p)), true)).toEqual([p, q, r]);
  expect([bool.toDisjunctionArgs(p), bool.toDisjunctionArgs(bool.makeFalse())]).toEqual([[p], []]);
});

it('shows short infix text', async () => {
  const { bv } = await open();
  const x = bv.makeVariable(8, 'x');
  expect(inspect(bv.lessThan(bv.multiply(bv.add(x, 1), bv.not(x)), 16, false))).toBe('((x + 0x01) * ~x) < 0x10');
});

it.each([
  [`${greatDepth} deep`, greatDepth, (bv, term, x) => bv.xor(bv.not(term), x), 5n],
  ['doubled 200 times', 200, (bv, term) => bv.add(term, term), (5n << 200n) % 2n ** 256n],
])('builds, prints, evaluates and sends a term %s', async (_, steps, grow, expected) => {
  const { bv, manager, proverWith } = await open();
  const x = bv.makeVariable(steps === 200 ? 256 : 8, 'x');
  let term = x;
  for (let step = 0; step < steps; step++) term = grow(bv, term, x);
  expect(String(term).length).toBeLessThan(300);
  expect(manager.evaluate(term, new Map([[x, 5]]))).toBe(expected);
  const claim = bv.distinct(term, expected);
  expect(manager.parse(manager.dumpFormula(claim))).toBe(claim);
  expect(await proverWith(bv.equal(x, 5), claim).check()).toBe('unsat');
});

it('lets go of terms that nobody holds, and keeps those that somebody does', async () => {
  const { stdout } = await runProgram(
    `const { bv } = (await polysmt.createSolverContext()).formulaManager;
     const x = bv.makeVariable(32, 'x'), held = bv.add(x, 1), dropped = new WeakRef(bv.add(x, 2));
     const heaps = [];
     for (let round = 0; round < 20; round++) {
       for (let n = 0; n < 20000; n++) bv.multiply(x, round * 20000 + n);
       for (const _ of [1, 2]) await new Promise((resolve) => setTimeout(resolve, 2));
       gc();
       heaps.push(process.memoryUsage().heapUsed);
     }
     console.log(held === bv.add(x, 1), dropped.deref(), heaps[19] - heaps[3] < 8e6);`,
    ['--expose-gc'],
  );
  expect(stdout).toBe('true undefined true\n');
});

it('pays for no weak reference until the engine collects, and then lets go without a further call', async () => {
  const { stdout } = await runProgram(
    `const { bv } = (await polysmt.createSolverContext()).formulaManager;
     const turn = () => new Promise((resolve) => setTimeout(resolve, 5));
     const x = bv.makeVariable(32, 'x'), dropped = new WeakRef(bv.add(x, 2));
     let references = 0;
     globalThis.WeakRef = class extends WeakRef { constructor(target) { super(target); references++; } };
     gc();
     const held = Array.from({ length: 15000 }, (_, n) => bv.multiply(x, n + 3));
     await turn();
     const early = references;
     for (const _ of [1, 2, 3]) await turn(gc());
     console.log(early, dropped.deref(), held.every((term, n) => term === bv.multiply(x, n + 3)));`,
    ['--expose-gc'],
  );
  expect(stdout).toBe('0 undefined true\n');
});

it('finds each term that is held after those between them were dropped', async () => {
  const { stdout } = await runProgram(
    `const { bv } = (await polysmt.createSolverContext()).formulaManager;
     const make = (n) => bv.add(bv.makeVariable(32, 'x' + n), n), held = new Map();
     for (let n = 0; n < 120000; n++) {
       const term = make(n);
       if (n % 97 === 0) held.set(n, term);
       if (n % 10000 === 0) await new Promise((resolve) => setTimeout(resolve, 5)).then(() => gc());
     }
     console.log([...held].every(([n, term]) => term === make(n)));`,
    ['--expose-gc'],
  );
  expect(stdout).toBe('true\n');
});
