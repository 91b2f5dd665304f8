/// # First steps
///
/// A **context** holds formulas and names the solver. Its **managers** build formulas, one manager for each theory.
/// A **prover** holds a stack of constraints and answers questions about it. Whatever needs no solver is
/// synchronous, and whatever waits for one returns a promise.
///
/// ## Build formulas
///
/// A plain value stands for a constant wherever another operand fixes its type. Constants fold, and equal structure
/// is `===`.
import { createSolverContext, PolysmtError } from 'polysmt';

const context = await createSolverContext();
const { bool, bv } = context.formulaManager;
const x = bv.makeVariable(8, 'x');
const square = bv.multiply(x, x);
console.log(String(bv.equal(square, 49)), square === bv.multiply(x, x));
/// A wrong type, width, range or context throws at the call that made the mistake. With literal widths the compiler
/// finds most of them first.
try {
  bv.add(x, 300);
} catch (error) {
  if (error instanceof PolysmtError) console.log(`${error.name}: ${error.message}`);
}
/// ## Check, and read a model
///
/// A model is a snapshot. It evaluates any formula without quantifiers, and stays good after `pop` and `close`.
const prover = context.newProverEnvironment();
prover.addConstraint(bv.equal(square, 49));
prover.push(bv.lessThan(x, 50, false));
if ((await prover.check()) === 'sat') {
  const model = await prover.getModel();
  console.log(model.evaluate(x), model.evaluate(bv.add(x, 1)));
}
/// ## Prove something
///
/// A claim holds when its negation is unsatisfiable. `isUnsat` rejects on `unknown`, so it never guesses. A core
/// lists your own formula objects, and needs no flag set beforehand.
prover.pop();
const isOdd = bv.equal(bv.extract(x, 0, 0), 1);
console.log(await prover.isUnsatWithAssumptions([bool.not(isOdd)]));
console.log((await prover.getUnsatCore()).map(String));
/// ## Bound a check
///
/// | What happens | What `check` does |
/// |---|---|
/// | `timeout` milliseconds of solving pass | Gives `'unknown'`, and `getReasonUnknown()` gives `'timeout'` |
/// | `signal` aborts | Rejects with the signal's reason |
/// | The solver crashes, or reports an error | Rejects with a `SolverError` |
///
/// The prover stays usable after each. No solver runs on your thread, and the wait for one to start is not counted.
const [p, q] = ['p', 'q'].map((name) => bv.extend(bv.makeVariable(64, name), 64, false));
const factors = [bv.equal(bv.multiply(p, q), 0xf1234567890abd1dn * 0xe987654321fedd4bn)];
console.log(await prover.check({ assumptions: factors, timeout: 100 }), prover.getReasonUnknown());
console.log(await prover.check());
/// ## Read and write SMT-LIB
///
/// `parse` gives the conjunction of a script's assertions, and `dumpFormula` a script that any solver reads.
const parsed = context.formulaManager.parse('(declare-const y (_ BitVec 8)) (assert (bvult (bvmul x x) y))');
console.log(context.formulaManager.dumpFormula(parsed));
/// Close the context when you are done, or declare it with `await using`. A program that forgets still exits.
await context.close();
/// ## Errors
///
/// All extend `PolysmtError`.
///
/// | Class | Cause |
/// |---|---|
/// | `FormulaError` | An operand's type, width, range or context |
/// | `UnsupportedError` | A theory that the solver lacks, or a result that cannot be given exactly |
/// | `ParseError`, `ConfigurationError` | Bad text or a bad option, with `file` and `line` |
/// | `ProverStateError` | A model after `unsat`, a `pop` too many, a call after `close` |
/// | `SolverError` | A solver that is missing, crashes, or gives a reply that cannot be trusted |
