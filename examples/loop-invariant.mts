// Proves a loop with no invariant given, by Horn clauses. Then it finds a run that breaks a false claim.
// Run it with z3-native as its argument to use that in the place of the embedded Z3.
import assert from 'node:assert/strict';
import { createSolverContext, FormulaType } from 'polysmt';

await using context = await createSolverContext({ solver: process.argv[2] ?? 'z3' });
const { int } = context.formulaManager;
const [i, sum, n] = int.makeVariables('i', 'sum', 'n');

console.log('assume(n >= 0); i = 0; sum = 0; while (i < n) { i += 1; sum += 2; }');
const horn = context.newHornProver();
// loop(i, sum, n) holds of each state in which the loop's condition is tested.
const loop = horn.declarePredicate('loop', FormulaType.integer, FormulaType.integer, FormulaType.integer);
horn.addRule(loop(0, 0, n), n.ge(0));
horn.addRule(loop(i.add(1), sum.add(2), n), loop(i, sum, n), i.lt(n));
const atEnd = loop(i, sum, n).and(i.ge(n));

console.log('Is sum == 2 * n at the end?');
const proof = await horn.query(atEnd.and(sum.neq(n.mul(2))));
assert(proof.status === 'safe');
console.log(`  Yes. Proved for every n, by the invariant ${proof.interpret(loop(i, sum, n))}`);

console.log('Is sum <= n + 2 at the end?');
const run = await horn.query(atEnd.and(sum.gt(n.add(2))));
assert(run.status === 'unsafe');
console.log(`  No: ${run.derivation.map(({ fact }) => fact).join(' -> ')}`);

const bound = run.derivation.at(-1)!.model.evaluate(n);
let total = 0n;
for (let round = 1n; round <= bound; round++) total += 2n;
assert(total > bound + 2n);
console.log(`  Confirmed: for n = ${bound}, JavaScript gives sum = ${total}.`);
