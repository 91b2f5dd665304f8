/// # Speed
///
/// ## Query reduction
///
/// A verifier asks many small, similar queries, and most need no solver. For every backend polysmt:
///
/// - splits the assertions into groups that share no symbol, sends only those that changed, and merges the models;
/// - tries recent models on a group, and takes one only after evaluating every assertion under it;
/// - remembers answers, and knows that a superset of an unsatisfiable set is unsatisfiable.
///
/// Quantifiers, uninterpreted sorts, separation logic and results that SMT-LIB leaves open tie assertions together
/// without a shared symbol. A query with any of them is not split, and no model is tried on it. `unknown` is never
/// remembered. A context keeps at most 4,096 answers of each kind and 128 models, and fewer when they are large.
/// After 24 queries without gain a prover rests from reduction, for longer each time. `solver.cache = false` switches
/// it off.
///
/// ## The result cache
///
/// With `solver.cacheDirectory`, answers, models and cores are kept on disk, so a second run asks only what changed.
/// The key is a SHA-256 of the assertions, the solver's build and its options. Processes can share the folder, a
/// damaged entry is a miss, and past `solver.cacheSize` the entries used longest ago go. Whoever can write to the
/// folder can choose your answers, so share it only with those you trust.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSolverContext } from 'polysmt';

const cacheDirectory = mkdtempSync(join(tmpdir(), 'polysmt-'));
for (const run of ['first', 'second']) {
  await using context = await createSolverContext({ cacheDirectory, collectStatistics: true });
  const { int } = context.formulaManager;
  const prover = context.newProverEnvironment();
  prover.addConstraint(int.equal(int.multiply(int.makeVariable('n'), 3), 21));
  const answer = await prover.check();
  console.log(run, answer, String(await prover.getModel()), { asked: context.getStatistics().time.solvingMs > 0 });
}
rmSync(cacheDirectory, { recursive: true });
