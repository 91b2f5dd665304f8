import { createSolverContext, FormulaType } from 'polysmt';

const context = await createSolverContext();
const { array, bv, int, quantifier } = context.formulaManager;
const { forall } = quantifier;
const { integer } = FormulaType;

async function binarySearch() {
  const [low, high, key, i, j] = int.makeVariables('low', 'high', 'key', 'i', 'j');
  const a = array.makeArray('a', integer, integer);
  const middle = low.add(high).div(2);
  const solver = context.newProverEnvironment();
  solver.addConstraints(forall([i, j], i.le(j).implies(a.select(i).le(a.select(j)))));
  solver.addConstraints(low.le(high), a.select(middle).lt(key), i.le(middle), a.select(i).eq(key));
  return solver.check();
}

async function midpointOverflow() {
  const [low, high] = bv.makeVariables(32, 'l', 'h');
  const solver = context.newProverEnvironment();
  solver.addConstraints(low.sge(0), low.sle(high), low.add(high).sdiv(2).slt(low));
  return solver.check();
}

async function coins() {
  const [small, large] = int.makeVariables('small', 'large');
  const solver = context.newProverEnvironment();
  solver.addConstraints(small.add(large).eq(30), small.mul(5).add(large.mul(20)).eq(330));
  await solver.check();
  return String(await solver.evaluate([large]));
}

console.log(await binarySearch(), await midpointOverflow(), await coins());
