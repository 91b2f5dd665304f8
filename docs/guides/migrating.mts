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
/// | `bmgr.visit(f, booleanVisitor)` | `bool.visit(f, visitor)`, with the same methods |
/// | `DefaultFormulaVisitor`, `DefaultBooleanFormulaVisitor` | A visitor with `visitDefault` |
/// | `solver.cvc5.furtherOptions` and the like | The same key. It is another name for `solver.NAME.options` |
/// | `ShutdownNotifier` | `check({ signal, timeout })` |
/// | `try (…)` | `await using`, or `await close()` |
///
/// Three things differ in meaning:
///
/// - A model gives a value to every symbol, where JavaSMT may give `null`.
/// - The size of a significand always counts the sign bit, so `float32` is `floatingPoint(8, 24)`.
/// - When `solver.nonLinearArithmetic` approximates, a `sat` that the exact meaning does not confirm is `unknown`.
///
/// A visitor is a plain object. A manager's methods also work when they are taken off it.
import { createSolverContext, type BooleanFormula } from 'polysmt';

await using context = await createSolverContext();
const { bool, int } = context.formulaManager;
const { and, not, makeVariables } = bool;
const [p, q] = makeVariables('p', 'q');
const inWords = (formula: BooleanFormula): string =>
  bool.visit(formula, {
    visitAnd: (operands) => operands.map(inWords).join(' and '),
    visitNot: (operand) => `not ${inWords(operand)}`,
    visitDefault: String,
  });
console.log(inWords(and(p, not(q))));
/// ## From z3-solver
///
/// A formula's methods have z3-solver's names, so `x.add(1).ult(y)` and `a.select(i).le(7)` port as they are. What
/// z3-solver has on its context is on a manager or a prover.
///
/// | z3-solver | polysmt |
/// |---|---|
/// | `(await init()).Context('main')` | `await createSolverContext()` |
/// | `BitVec.const('x', 32)`, `Int.consts('m n')` | `bv.makeVariable(32, 'x')`, `int.makeVariables('m', 'n')` |
/// | `BitVec.val(7, 32)`, `Int.val(7)` | `bv.makeBitvector(32, 7)`, `int.makeNumber(7)` |
/// | `And(p, q)`, `Not(p)`, `If(c, a, b)` | `bool.and(p, q)`, `p.not()`, `c.ite(a, b)` |
/// | `Distinct(a, b, c)`, `Sum(a, b, c)` | `formulaManager.makeDistinct(a, b, c)`, `int.sum(a, b, c)` |
/// | `PbLe(ps, weights, k)` | `bool.weightedAtMost(k, ps, weights)` |
/// | `ForAll([i], f)`, `Lambda(i, t)` | `quantifier.forall([i], f)`, `array.lambda(i, t)` |
/// | `Function.declare('f', Int.sort(), Bool.sort())` | `uf.declareFunction('f', FormulaType.boolean, [FormulaType.integer])` |
/// | `isBitVec(f)`, `isIntVal(f)` | `f.hasKind('bitvector')`, `f.hasKind('integer') && f.isConstant()` |
/// | `new Solver()`, `solver.add(f, g)` | `context.newProverEnvironment()`, `prover.addConstraints(f, g)` |
/// | `solver.check(a, b)` | `prover.check({ assumptions: [a, b] })` |
/// | `solver.model().eval(x).value()` | `(await prover.getModel()).evaluate(x)` |
/// | `new Optimize()` | `prover.maximize(t)`, `prover.minimize(t)`, `prover.optimize(objectives)` |
/// | `new Fixedpoint()` | [`context.newHornProver()`](deductive.md#horn-clauses) |
/// | `em.PThread.terminateAllThreads()` | Nothing. An idle solver never keeps Node alive |
const [small, large] = int.makeVariables('small', 'large');
const solver = context.newProverEnvironment();
solver.addConstraints(small.add(large).eq(30), small.mul(5).add(large.mul(20)).eq(330));
console.log(await solver.check(), await solver.evaluate([small, large]));
/// These differ:
///
/// - A number that does not fit its bit-vector is an error, where z3-solver wraps it around.
/// - A set is finite. For Z3's sets, which may be infinite, use an array of Booleans.
/// - Z3's tactics and probes have no counterpart. polysmt has [four tactics](verification.md#tactics-and-quantifier-elimination)
///   of its own.
///
/// To move a formula across, pass its SMT-LIB text. Z3's own spellings are read.
const fromZ3 = '(declare-fun x () (_ BitVec 8)) (assert (= (bvudiv_i (ext_rotate_left x #x01) #x02) #x03))';
console.log(context.formulaManager.parse(fromZ3));
