import {
  type ArrayFormula,
  type BitvectorFormula,
  type BitvectorType,
  type BooleanFormula,
  type ContextOptions,
  createSolverContext,
  FormulaType,
} from 'polysmt';
import type { BitVec, BitVecSort, Bool, SMTArray } from 'z3-solver';
import type { Sdk } from './workloads';

export async function polysmtSdk(
  options: ContextOptions,
): Promise<Sdk<BitvectorFormula, BooleanFormula, ArrayFormula<BitvectorType, BitvectorType>>> {
  const context = await createSolverContext(options);
  const { array, bv, bool } = context.formulaManager;
  const byte: BitvectorType = FormulaType.bitvector(8);
  const prover = context.newProverEnvironment();
  return {
    variable: (name, width) => bv.makeVariable(width, name),
    constant: (value, width) => bv.makeBitvector(width, value),
    add: (a, b) => bv.add(a, b),
    subtract: (a, b) => bv.subtract(a, b),
    multiply: (a, b) => bv.multiply(a, b),
    xor: (a, b) => bv.xor(a, b),
    bitAnd: (a, b) => bv.and(a, b),
    shiftLeft: (a, b) => bv.shiftLeft(a, b),
    widen: (a, extraBits) => bv.extend(a, extraBits, false),
    extract: (a, msb, lsb) => bv.extract(a, msb, lsb),
    concat: (high, low) => bv.concat(high, low),
    memory: (name) => array.makeArray(name, byte, byte),
    read: (memory, address) => array.select(memory, address),
    write: (memory, address, value) => array.store(memory, address, value),
    choose: (condition, a, b) => bool.ifThenElse(condition, a, b),
    less: (a, b) => bv.lessThan(a, b, false),
    equal: (a, b) => bv.equal(a, b),
    and: (a, b) => bool.and(a, b),
    not: (a) => bool.not(a),
    push: (constraint) => prover.push(constraint),
    assert: (constraint) => prover.addConstraint(constraint),
    pop: () => prover.pop(),
    isSat: async () => !(await prover.isUnsat()),
    valueOf: async (a) => Number((await prover.evaluate([a]))[0]),
    close: () => context.close(),
  };
}

/** The high-level API of z3-solver, used as its README shows. */
async function z3SolverSdk(): Promise<Sdk<BitVec, Bool, SMTArray<'main', [BitVecSort], BitVecSort>>> {
  const z3 = await (await import('z3-solver')).init();
  const { Solver, Array, BitVec, Concat, If, And, Not } = z3.Context('main');
  const solver = new Solver();
  return {
    variable: (name, width) => BitVec.const(name, width),
    constant: (value, width) => BitVec.val(value, width),
    add: (a, b) => a.add(b),
    subtract: (a, b) => a.sub(b),
    multiply: (a, b) => a.mul(b),
    xor: (a, b) => a.xor(b),
    bitAnd: (a, b) => a.and(b),
    shiftLeft: (a, b) => a.shl(b),
    widen: (a, extraBits) => a.zeroExt(extraBits),
    extract: (a, msb, lsb) => a.extract(msb, lsb),
    concat: (high, low) => Concat(high, low),
    memory: (name) => Array.const(name, BitVec.sort(8), BitVec.sort(8)),
    read: (memory, address) => memory.select(address),
    write: (memory, address, value) => memory.store(address, value),
    choose: (condition, a, b) => If(condition, a, b),
    less: (a, b) => a.ult(b),
    equal: (a, b) => a.eq(b),
    and: (a, b) => And(a, b),
    not: (a) => Not(a),
    push(constraint) {
      solver.push();
      solver.add(constraint);
    },
    assert: (constraint) => solver.add(constraint),
    pop: () => solver.pop(),
    isSat: async () => (await solver.check()) === 'sat',
    valueOf: async (a) => Number(solver.model().eval(a, true).value()),
    close: async () => z3.em.PThread.terminateAllThreads(),
  };
}

/**
 * `side` is the JSON of polysmt's options, or the word z3-solver. Start-up is a workload of its own, so every side has
 * answered one query before the clock starts.
 */
export async function warmSdk(side: string): Promise<Sdk<unknown, unknown>> {
  const sdk: Sdk<unknown, unknown> = await (side === 'z3-solver' ? z3SolverSdk() : polysmtSdk(JSON.parse(side)));
  sdk.push(sdk.less(sdk.variable('warm', 32), sdk.constant(5, 32)));
  await sdk.isSat();
  sdk.pop();
  return sdk;
}
