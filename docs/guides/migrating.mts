/// # Coming from JavaSMT or z3-solver
///
/// ## From JavaSMT
///
/// Method names, argument order, option keys and the configuration file are JavaSMT's, so most lines port as they are.
///
/// | JavaSMT | polysmt |
/// |---|---|
/// | `SolverContextFactory.createSolverContext(config, …)` | `await createSolverContext(config)` |
/// | `fmgr.getBitvectorFormulaManager()` | `context.formulaManager.bv` |
/// | `bvmgr.add(x, bvmgr.makeBitvector(32, 1))` | The same, or `bv.add(x, 1)` |
/// | `newProverEnvironment(GENERATE_MODELS, …)` | `newProverEnvironment()`. No feature needs a flag |
/// | `newProverEnvironmentWithInterpolation()`, `newOptimizationProverEnvironment()` | The same prover |
/// | `prover.isUnsat()` | `await prover.isUnsat()`, or `check()` to get `'unknown'` as a value |
/// | Handles from `addConstraint`, for interpolation | The formulas themselves |
/// | `allSat(callback, fs)` | `for await (const values of prover.allSat(fs))` |
/// | `ShutdownNotifier` | `check({ signal, timeout })` |
/// | `try (…)` | `await using`, or `await close()` |
///
/// Three things differ in meaning. A model gives a value to every symbol, where JavaSMT may give `null`. The size of a
/// significand always counts the sign bit, so `float32` is `floatingPoint(8, 24)`. And with
/// `solver.nonLinearArithmetic` set to approximate, a `sat` that the exact meaning does not confirm is `unknown`.
///
/// ## From z3-solver
///
/// | z3-solver | polysmt |
/// |---|---|
/// | `(await init()).Context('main')` | `await createSolverContext()` |
/// | `BitVec.const('x', 32)`, `Int.const('n')` | `bv.makeVariable(32, 'x')`, `int.makeVariable('n')` |
/// | `x.add(1).ult(y)` | `bv.lessThan(bv.add(x, 1), y, false)` |
/// | `new Solver()`, `solver.add(f)` | `context.newProverEnvironment()`, `prover.addConstraint(f)` |
/// | `solver.check(a, b)` | `prover.check({ assumptions: [a, b] })` |
/// | `solver.model().eval(x).value()` | `(await prover.getModel()).evaluate(x)` |
/// | `new Optimize()` | `prover.maximize(t)`, `prover.minimize(t)` |
/// | `em.PThread.terminateAllThreads()` | Nothing. An idle solver never keeps Node alive |
///
/// Z3's tactics, fixed-point engine, sequences and sets have no counterpart. To move a formula across, pass SMT-LIB text.
import { createSolverContext } from 'polysmt';

await using context = await createSolverContext();
const fromZ3 = '(declare-fun x () (_ BitVec 8)) (assert (= (bvudiv_i (ext_rotate_left x #x01) #x02) #x03))';
console.log(String(context.formulaManager.parse(fromZ3)));
