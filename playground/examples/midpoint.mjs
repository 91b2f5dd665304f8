// Binary search takes (low + high) / 2 as the middle.
// With 32-bit integers, can that fall below low?
import { createSolverContext } from 'polysmt';

const context = await createSolverContext();
const { bv } = context.formulaManager;
const signed = true;
const low = bv.makeVariable(32, 'low');
const high = bv.makeVariable(32, 'high');

const prover = context.newProverEnvironment();
prover.addConstraint(bv.lessOrEquals(0, low, signed));
prover.addConstraint(bv.lessOrEquals(low, high, signed));

async function findBug(middle) {
  prover.push(bv.lessThan(middle, low, signed));
  if ((await prover.check()) === 'sat') await prover.getModel();
  prover.pop();
}

console.log('(low + high) / 2');
await findBug(bv.divide(bv.add(low, high), 2, signed));

console.log('low + (high - low) / 2');
const half = bv.divide(bv.subtract(high, low), 2, signed);
await findBug(bv.add(low, half));
