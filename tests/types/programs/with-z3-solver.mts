import { init } from 'z3-solver';

const { Context, em } = await init();
const { Array, BitVec, ForAll, Int, Solver } = Context('main');

async function binarySearch() {
  const [low, high, key, i, j] = Int.consts('low high key i j');
  const a = Array.const('a', Int.sort(), Int.sort());
  const middle = low.add(high).div(2);
  const solver = new Solver();
  solver.add(ForAll([i, j], i.le(j).implies(a.select(i).le(a.select(j)))));
  solver.add(low.le(high), a.select(middle).lt(key), i.le(middle), a.select(i).eq(key));
  return solver.check();
}

async function midpointOverflow() {
  const [low, high] = BitVec.consts('l h', 32);
  const solver = new Solver();
  solver.add(low.sge(0), low.sle(high), low.add(high).sdiv(2).slt(low));
  return solver.check();
}

async function coins() {
  const [small, large] = Int.consts('small large');
  const solver = new Solver();
  solver.add(small.add(large).eq(30), small.mul(5).add(large.mul(20)).eq(330));
  await solver.check();
  return String(solver.model().eval(large));
}

console.log(await binarySearch(), await midpointOverflow(), await coins());
em.PThread.terminateAllThreads();
process.exit();
