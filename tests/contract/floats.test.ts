// How floats reach each solver. float-theories.slow.test.ts and float-formats.slow.test.ts have what they mean there.
import { FormulaType, UnsupportedError } from '../../index';
import { open } from '../support/open';
import { installedSolvers, solversWith } from '../support/solvers';
import { openTapped } from '../support/tapped';
import { expectAnswer, floatCases } from './float-cases';

const { bfloat16, float16, float32 } = FormulaType;
const sent = ({ exchanges }) => exchanges.map(({ commands }) => commands).join('');

describe.each(solversWith('floats'))('%s', (solver) => {
  it('answers in formats of 6 and 8 bits, where a cast and a rounding were once found impossible', async () => {
    const { manager, check } = await open(solver, { cache: false });
    const script = `(declare-const x (_ FloatingPoint 5 3)) (declare-const y (_ FloatingPoint 2 4))
      (assert (and (fp.isNormal x) (fp.isZero ((_ to_fp 4 4) RNE x))))
      (assert (and (fp.gt y ((_ to_fp 2 4) RNE 3.0)) (= (fp.roundToIntegral RTZ y) ((_ to_fp 2 4) RNE 3.0))))`;
    expect(await check(manager.parseAll(script))).toBe('sat');
  });

  it('gives a core that has the equations which were put into it', async () => {
    const { fp, proverWith } = await open(solver, { cache: false });
    const [x, y, z] = ['x', 'y', 'z'].map((name) => fp.makeVariable(name, bfloat16));
    const needed = [fp.assignment(x, 1.5), fp.assignment(y, fp.add(x, x)), fp.lessThan(y, 3)];
    const prover = proverWith(fp.assignment(z, 7), needed, fp.lessThan(x, z));
    expect(await prover.check()).toBe('unsat');
    expect(await prover.getUnsatCore()).toEqual(needed);
  });

  it('forgets such an equation with its level', async () => {
    const { fp, proverWith } = await open(solver, { cache: false });
    const x = fp.makeVariable('x', bfloat16);
    const [prover, isLarge] = [proverWith(), fp.greaterThan(fp.add(x, x), 5)];
    prover.push(fp.assignment(x, 2));
    expect(await prover.check({ assumptions: [isLarge] })).toBe('unsat');
    prover.pop();
    expect(await prover.check({ assumptions: [isLarge] })).toBe('sat');
  });
});

it.each(
  [
    ['z3', 'AUTO', float32, false],
    ['z3', 'NATIVE', bfloat16, true],
    ['cvc5', 'NATIVE', float32, true],
    ['cvc5', 'AUTO', float16, false],
    ['bitwuzla', 'BITVECTORS', float32, false],
    ['bitwuzla', 'AUTO', float16, true],
    ['bitwuzla', 'AUTO', bfloat16, false],
  ]
    .filter(([solver]) => installedSolvers(solver).length > 0)
    .map(([solver, encoding, type, isNative]) => [solver, encoding, String(type), isNative, type]),
)('%s under %s gets %s natively: %s', async (solver, floatEncoding, _, isNative, type) => {
  const opened = await openTapped(solver, undefined, { floatEncoding });
  expect(await opened.check(opened.fp.isSubnormal(opened.fp.makeVariable('x', type)))).toBe('sat');
  expect([/FloatingPoint/.test(sent(opened)), /fp-exp/.test(sent(opened))]).toEqual([isNative, false]);
});

describe.each(installedSolvers('cvc5'))('%s', (solver) => {
  it('gets every format natively only when the user sets fp-exp', async () => {
    const isPositive = ({ fp, check }) => check(fp.isPositive(fp.makeVariable('x', bfloat16)));
    await expect(isPositive(await open(solver, { floatEncoding: 'NATIVE', cache: false }))).rejects.toThrow(
      /NATIVE.*cvc5.*fp-exp/,
    );
    const opened = await openTapped(solver, undefined, { cvc5: { options: ['fp-exp'] } });
    expect(await isPositive(opened)).toBe('sat');
    expect(sent(opened)).toMatch(/:fp-exp true[^]*FloatingPoint 8 8/);
  });
});

describe.each(installedSolvers('z3-native'))('%s', (solver) => {
  it.each(['min', 'max'])('keeps a quantified formula with %s after a pop, which Z3 4.8.12 forgets', async (name) => {
    const { fp, quantifier, proverWith } = await open(solver, { cache: false });
    const x = fp.makeVariable('x', float16);
    const always = quantifier.forall(x, fp.isZero(fp[name](x, x)));
    const prover = proverWith(always);
    for (let round = 0; round < 2; round++) {
      prover.push(always.not());
      expect(await prover.check()).toBe('unsat');
      prover.pop();
      expect(await prover.check()).toBe('unsat');
    }
    expect(await proverWith(quantifier.forall(x, fp.isZero(fp[name](x, x)).eq(fp.isZero(x)))).check()).toBe('sat');
  });
});

it('keeps Z3 from telling two NaNs apart', async () => {
  const query = floatCases
    .flatMap(({ cases }) => cases)
    .find(({ name }) => name === 'a function has one result for NaN');
  await expectAnswer(await open('z3'), query, '8 24');
});

it('refuses a circuit past the limit at once, and names its operator and format', async () => {
  const { fp, check } = await open('z3', { cache: false, floatEncoding: 'BITVECTORS' });
  const [x, y] = ['x', 'y'].map((name) => fp.makeVariable(name, FormulaType.floatingPoint(30, 5000)));
  const refused = check(fp.lessThan(fp.add(fp.remainder(x, y), y), x));
  await expect(refused).rejects.toThrow(UnsupportedError);
  await expect(refused).rejects.toThrow(
    /limit is 20000000\. Of those, fp\.rem in the format \(_ FloatingPoint 30 5000\)/,
  );
});
