/// # Verification
///
/// What a model checker needs beyond `check`. All of it works on every solver that has the formulas' theories:
/// [Solvers](solvers.md) shows where the solver does the work, and where polysmt does it on top of `check`.
/// `examples/bounded-model-checker.mts` and `examples/interpolation.mts` are two whole model checkers.
import { createSolverContext } from 'polysmt';

const context = await createSolverContext();
const manager = context.formulaManager;
const { bool, int, rational, quantifier } = manager;
const [x, y, z] = ['x', 'y', 'z'].map((name) => int.makeVariable(name));
const [p, q, r] = ['p', 'q', 'r'].map((name) => bool.makeVariable(name));

/// ## Traversal and rewriting
///
/// `visit` calls one method of a visitor for the top of a formula. `visitRecursively` goes through each distinct part
/// once, and a method may return `'skip'` or `'abort'`. `transformRecursively` rebuilds from the leaves up. An
/// operation's `kind` is a union of string literals, so the compiler can check a `switch`. Depth is no limit.
const guard = bool.implication(p, int.lessThan(int.add(x, 1), y));
const kinds: string[] = [];
manager.visitRecursively(guard, { visitFunction: (_formula, _args, { kind }) => void kinds.push(kind) });
console.log(kinds, [...manager.extractVariables(guard).keys()]);

const weakened = manager.transformRecursively(guard, {
  visitFreeVariable: (variable, name) => manager.makeVariable(variable.type, `${name}@1`),
  visitFunction: (_formula, args, operation) =>
    operation.kind === 'ADD' ? args[0] : manager.makeApplication(operation, args),
});
console.log(weakened);
console.log(manager.substitute(guard, new Map([[x, int.multiply(2, z)]])));

/// Neither replaces a bound variable, and both rename one that would capture. `translateFrom(f, otherManager)` brings
/// a formula over from another context.
///
/// ## Tactics and quantifier elimination
///
/// | Tactic | Gives | Keeps |
/// |---|---|---|
/// | `nnf` | Only `and`, `or` and quantifiers above literals | Equivalence |
/// | `cnf` | Clauses of linear size, with new variables | Satisfiability |
/// | `ackermann` | A variable for each function call, and a constraint for each pair of calls (at most a million) | Satisfiability |
/// | `qe-light` | No bound variable that is unused or that an equation defines | Equivalence |
///
/// Tactics call no solver. `eliminateQuantifiers` does, and its result has no quantifier or it throws `UnsupportedError`.
console.log(await manager.applyTactic(bool.not(guard), 'nnf'));
const between = quantifier.exists(y, bool.and(int.lessThan(x, y), int.lessThan(y, z)));
console.log(await quantifier.eliminateQuantifiers(between));

/// ## All assignments
///
/// `allSat` finds each assignment when the loop asks for it. It takes formulas of any type that has literals, and never
/// changes the stack, so the loop may use the prover and may be left early.
const prover = context.newProverEnvironment();
prover.push(bool.and(int.lessThan(0, x), int.lessThan(x, 4)));
const rows: string[] = [];
for await (const [value, isLarge] of prover.allSat([x, int.greaterThan(x, 2)])) rows.push(`${value} ${isLarge}`);
console.log(rows.sort());
prover.pop();

/// ## Unsat cores
///
/// A core holds your own formula objects. With `minimal`, none of them can be left out.
prover.push(bool.implication(p, q));
console.log(await prover.unsatCoreOverAssumptions([p, r, bool.not(q)], { minimal: true }));
prover.pop();

/// ## Interpolation
///
/// After `unsat`, `getInterpolant(a)` gives a formula that the constraints `a` imply, that contradicts the others, and
/// that has only symbols of both. `getSeqInterpolants(parts)` gives one for each cut, and each with the next part
/// implies the next. `getTreeInterpolants(parts, startOfSubTree)` takes a tree in post-order, as JavaSMT does: for two
/// leaves under a root that is `[0, 1, 0]`. Constraints in no part belong to the last.
const path = [int.equal(x, 0), int.equal(y, int.add(x, 2)), int.equal(z, int.add(y, y)), int.lessThan(z, 0)];
prover.push();
for (const step of path) prover.addConstraint(step);
await prover.check();
console.log(await prover.getSeqInterpolants(path.map((step) => [step])));
prover.pop();

/// Each interpolant is confirmed by two further checks. The solver's own command is tried first, for a limited time.
/// Otherwise polysmt covers one side with projections of its models, which is meant for Booleans, bit-vectors and
/// linear arithmetic, and often also works with functions and arrays. After 20,000 checks it throws `UnsupportedError`.
///
/// ## Optimisation
///
/// `maximize` and `minimize` take an integer, a rational or a bit-vector, which is unsigned unless `{ signed: true }`.
/// A bit-vector's value is unsigned either way, as in a model.
const share = rational.makeVariable('share');
prover.push(bool.and(int.lessOrEquals(int.add(int.multiply(3, x), y), 20), int.lessOrEquals(0, y)));
prover.addConstraint(rational.lessThan(rational.multiply(3, share), 1));
for (const { status, value } of [await prover.maximize(x), await prover.minimize(x), await prover.maximize(share)]) {
  console.log(status, String(value));
}

/// `optimize` takes several objectives in lexicographic order. The value of `soft` is the weight of its false formulas.
const soft = [
  { formula: int.greaterThan(y, 10), weight: 3 },
  { formula: int.greaterThan(x, 5), weight: 2 },
];
const { status, values } = await prover.optimize([{ soft }, { maximize: x }, { minimize: y }]);
console.log(status, values);
await context.close();

/// | Status | Rests on |
/// |---|---|
/// | `optimal` | A model with the value, and `unsat` for anything better |
/// | `approached` | `unsat` for the value, and an interval of reachable values that ends at it |
/// | `unbounded` | A linear projection of the constraints that has no bound |
/// | `unsat` | The constraints have no model |
/// | `unknown` | A timeout, or no proof, as for most non-linear objectives without a bound. `model` is the best so far |
