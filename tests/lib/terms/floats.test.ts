// The hardware is the reference for rounding to nearest. The contract suite checks the other modes against solvers.
import fc from 'fast-check';
import { FormulaError, FormulaType, Rational, UnsupportedError } from '../../../index';
import { open } from '../../support/open';
import { rounds } from '../../support/rounds';

const { float16, float32, float64 } = FormulaType;
const settings = { seed: 1, numRuns: rounds(375) };

it.each([
  ['float64', float64, fc.double(), (x) => x],
  ['float32', float32, fc.float(), Math.fround],
])('computes %s as the hardware does', async (_, type, numbers, round) => {
  const { fp, manager } = await open();
  const value = (formula) => manager.evaluate(formula).toNumber();
  const property = fc.property(numbers, numbers, fc.boolean(), (a, other, isClose) => {
    const b = isClose ? round(a * 0.7) : other;
    const [x, y] = [a, b].map((number) => fp.makeNumber(number, type));
    expect([fp.add(x, y), fp.subtract(x, y), fp.multiply(x, y), fp.divide(x, y), fp.sqrt(x)].map(value)).toEqual(
      [a + b, a - b, a * b, a / b, Math.sqrt(a)].map(round),
    );
    expect(['RTZ', 'RTP', 'RTN'].map((mode) => value(fp.round(x, mode)))).toEqual([
      Math.trunc(a),
      Math.ceil(a),
      Math.floor(a),
    ]);
    expect([fp.lessThan(x, y), fp.equalWithFPSemantics(x, y)].map((f) => manager.evaluate(f))).toEqual([
      a < b,
      a === b,
    ]);
    expect(value(fp.castTo(x, true, float32))).toBe(Math.fround(a));
  });
  fc.assert(property, settings);
});

it('reads decimals as JavaScript does', async () => {
  const { fp, manager } = await open();
  const property = fc.property(
    fc.bigInt(-(10n ** 25n), 10n ** 25n),
    fc.integer({ min: -350, max: 310 }),
    (digits, exponent) => {
      const text = `${digits}e${exponent}`;
      expect(manager.evaluate(fp.makeNumber(text, float64)).toNumber()).toBe(Number(text));
    },
  );
  fc.assert(property, settings);
});

it('rounds once, from the exact value', async () => {
  const { fp, manager } = await open();
  // Just above a tie of float32, but the tie itself once rounded to float64.
  const justAbove = Rational.of(2n ** 80n + 2n ** 56n + 1n, 2n ** 80n);
  expect(manager.evaluate(fp.makeNumber(justAbove, float32)).toNumber()).toBe(1 + 2 ** -23);
  expect(manager.evaluate(fp.makeNumber('-0.0', float32)).toNumber()).toBe(-0);
  expect(['RNE', 'RTZ'].map((mode) => manager.evaluate(fp.makeNumber(1e6, float16, mode)).toNumber())).toEqual([
    Infinity,
    65504,
  ]);
  expect(() => fp.add(fp.makeVariable('x', float16), 1e6)).toThrow(FormulaError);
});

it('takes the default mode from the options', async () => {
  const { fp, manager } = await open('z3', { floatingPointRoundingMode: 'toward_positive' });
  expect(manager.evaluate(fp.add(fp.makeNumber(1, float32), 1e-30)).toNumber()).toBe(1 + 2 ** -23);
});

it('computes in a format whose exponents are too far apart to align', async () => {
  const { fp } = await open();
  const type = FormulaType.floatingPoint(32, 8);
  const [huge, tiny] = [2 ** 32 - 2, 1].map((exponent) => fp.makeNumber({ sign: 0, exponent, significand: 0 }, type));
  expect(fp.add(huge, tiny, 'RTP')).toBe(fp.makeNumber({ sign: 0, exponent: 2 ** 32 - 2, significand: 1 }, type));
  expect(fp.remainder(huge, tiny)).toBe(fp.makeNumber(0, type));
});

it('never folds what SMT-LIB leaves open', async () => {
  const { fp, int, rational, manager } = await open();
  const [zero, nan] = [0, NaN].map((number) => fp.makeNumber(number, float32));
  const byte = FormulaType.bitvector(8);
  const opens = [
    fp.min(zero, -0),
    fp.toIeeeBitvector(nan),
    fp.castTo(nan, true, byte),
    fp.castTo(fp.makeNumber(256, float32), false, byte),
    int.divide(1, 0),
    int.modulo(1, 0),
    rational.divide(1, 0),
  ];
  for (const formula of opens) expect(() => manager.evaluate(formula)).toThrow(UnsupportedError);
});
