// Finds two classic bugs with a solver, and confirms each counterexample in plain JavaScript.
import assert from 'node:assert/strict';
import { createSolverContext, FormulaType, type BitvectorFormula } from 'polysmt';

const context = await createSolverContext();
const { bool, bv, fp } = context.formulaManager;

type Int32 = BitvectorFormula<32>;

/** Bounds 0 <= low <= high whose midpoint lies outside them, if there are any. */
async function boundsThatBreak(midpoint: (low: Int32, high: Int32) => Int32): Promise<number[] | undefined> {
  const low = bv.makeVariable(32, 'low');
  const high = bv.makeVariable(32, 'high');
  const middle = midpoint(low, high);
  await using prover = context.newProverEnvironment();
  prover.addConstraint(bool.and(bv.lessOrEquals(0, low, true), bv.lessOrEquals(low, high, true)));
  prover.addConstraint(bool.or(bv.lessThan(middle, low, true), bv.greaterThan(middle, high, true)));
  return (await prover.isUnsat()) ? undefined : (await prover.evaluate([low, high])).map(Number);
}

console.log('Binary search with 32-bit integers: is (low + high) / 2 always between low and high?');
const bounds = await boundsThatBreak((low, high) => bv.divide(bv.add(low, high), 2, true));
assert(bounds !== undefined);
const [low, high] = bounds;
const middle = Math.trunc(((low + high) | 0) / 2);
assert(middle < low || middle > high);
console.log(`  No. Counterexample: low = ${low}, high = ${high}. Confirmed: JavaScript overflows to ${middle}.`);

console.log('And low + (high - low) / 2?');
assert.equal(await boundsThatBreak((low, high) => bv.add(low, bv.divide(bv.subtract(high, low), 2, true))), undefined);
console.log('  Yes. Proved for all 0 <= low <= high.');

console.log('Single-precision floats between 1 and 100: is (a + b) + c always a + (b + c)?');
const floats = ['a', 'b', 'c'].map((name) => fp.makeVariable(name, FormulaType.float32));
const prover = context.newProverEnvironment();
for (const float of floats) prover.addConstraint(bool.and(fp.lessOrEquals(1, float), fp.lessOrEquals(float, 100)));
prover.addConstraint(
  bool.not(
    fp.equalWithFPSemantics(
      fp.add(fp.add(floats[0], floats[1]), floats[2]),
      fp.add(floats[0], fp.add(floats[1], floats[2])),
    ),
  ),
);
assert.equal(await prover.check(), 'sat');
const [a, b, c] = (await prover.evaluate(floats)).map((float) => float.toNumber());
const [left, right] = [Math.fround(Math.fround(a + b) + c), Math.fround(a + Math.fround(b + c))];
assert.notEqual(left, right);
console.log(`  No. Counterexample: a = ${a}, b = ${b}, c = ${c}.`);
console.log(`  Confirmed: JavaScript gives ${left} and ${right}, so addition is not associative.`);

await context.close();
