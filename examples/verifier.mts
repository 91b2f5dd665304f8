// Finds two classic bugs with a solver, and confirms each counterexample in plain JavaScript.
import assert from 'node:assert/strict';
import { createSolverContext, FormulaType, type BitvectorFormula } from 'polysmt';

const context = await createSolverContext();
const manager = context.formulaManager;
const { bool, bv, fp } = manager;

type Int32 = BitvectorFormula<32>;

/** Bounds 0 <= low <= high whose midpoint lies outside them, if there are any. */
async function boundsThatBreak(midpoint: (low: Int32, high: Int32) => Int32): Promise<[number, number] | undefined> {
  const [low, high] = bv.makeVariables(32, 'low', 'high');
  const middle = midpoint(low, high);
  const areOrdered = low.sge(0).and(low.sle(high));
  const result = await context.prove(areOrdered.implies(low.sle(middle).and(middle.sle(high))));
  assert(result.status !== 'unknown');
  if (result.status === 'proved') return undefined;
  return [Number(result.model.evaluate(low)), Number(result.model.evaluate(high))];
}

console.log('Binary search with 32-bit integers: is (low + high) / 2 always between low and high?');
const bounds = await boundsThatBreak((low, high) => low.add(high).sdiv(2));
assert(bounds !== undefined);
const [low, high] = bounds;
const middle = Math.trunc(((low + high) | 0) / 2);
assert(middle < low || middle > high);
console.log(`  No. Counterexample: low = ${low}, high = ${high}. Confirmed: JavaScript overflows to ${middle}.`);

console.log('And low + (high - low) / 2?');
assert.equal(await boundsThatBreak((low, high) => low.add(high.sub(low).sdiv(2))), undefined);
console.log('  Yes. Proved for all 0 <= low <= high.');

console.log('Single-precision floats between 1 and 100: is (a + b) + c always a + (b + c)?');
const [x, y, z] = manager.makeVariables(FormulaType.float32, 'a', 'b', 'c');
const areInRange = bool.and([x, y, z].map((float) => float.ge(1).and(float.le(100))));
const sums = await context.prove(areInRange.implies(fp.equalWithFPSemantics(x.add(y).add(z), x.add(y.add(z)))));
assert(sums.status === 'counterexample');
const valueOf = (float: typeof x) => sums.model.evaluate(float).toNumber();
const [a, b, c] = [valueOf(x), valueOf(y), valueOf(z)];
const [left, right] = [Math.fround(Math.fround(a + b) + c), Math.fround(a + Math.fround(b + c))];
assert.notEqual(left, right);
console.log(`  No. Counterexample: a = ${a}, b = ${b}, c = ${c}.`);
console.log(`  Confirmed: JavaScript gives ${left} and ${right}, so addition is not associative.`);

await context.close();
