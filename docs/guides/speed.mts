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
/// ## Measurements
///
/// All figures are from two shared cores of an AMD EPYC, with Linux and Node 20.20. The peers are z3-solver 5.2.0
/// (the same embedded Z3), pySMT 0.9.6 on Z3 5.5.0 (the same as `z3-native`), and JavaSMT 5.0.1 on Z3 4.13.4.
///
/// ```sh
/// npm run bench:peers                         # installs pySMT and JavaSMT; needs Python, a JDK and Maven
/// POLYSMT_SHARED=../shared npm run bench      # or name some: npm run bench -- building parsing
/// ```
///
/// The sides take turns for five rounds, their answers must agree, and the median counts. Runs on this machine
/// spread by about a fifth either way. Each run of a peer comparison is a fresh process, whose clock starts after one
/// query has been answered. Every run is also a line of `output/bench.jsonl`.
///
/// | Work | polysmt | Beside it | Result | Target |
/// |---|---|---|---|---|
/// | 300,000 term-building calls | 277 ms | z3-solver 1,537 ms | 5.5 times as fast | 8: **missed** |
/// | | | pySMT 2,356 ms, JavaSMT 426 ms | 8.5 and 1.5 times | Ahead: met |
/// | 1,000 rounds of push, check, value, pop, reduction off | 1,176 ms | z3-solver 3,159 ms | 2.7 times as fast | 2: met |
/// | The same on `z3-native` | 594 ms | pySMT 507 ms, JavaSMT 216 ms | 1.17 times pySMT's time | Ahead: **missed** |
/// | Symbolic execution of a tokenizer over 6 bytes | 712 ms | z3-solver 18,196 ms, reduction off 5,578 ms | 26 times as fast | 10: met |
/// | 1,000 queries that reduction cannot help | 1,489 ms | Reduction off 1,434 ms | 1.04 times the time | 1.1: met |
/// | Either of those two with a warm result cache | | | No solver is started | Met |
/// | Parsing `corpus/large` | 159 ms | pySMT 411 ms | 2.6 times as fast | 10: **missed** |
/// | `corpus/quick` in one process | 12.9 s | The files fed to Z3 10.6 s | 1.22 times the time | 1.15: **missed** |
/// | From process start to the first answer | 500 ms | z3-solver 412 ms | 1.21 times the time | 1: **missed** |
/// | Memory for each live term | 160 bytes | | | 200: met |
/// | Memory over 100,000 queries whose terms are let go | 14 to 17 MiB | | No trend | Flat: met |
///
/// At ten times the terms, depth, assertions or stack levels, time outside the solver grows 7 to 12 times and memory
/// 9.5 to 11 times. The tokenizer's lead grows with its input, since more of its queries repeat.
///
/// Where the targets are missed:
///
/// - **Building** spends its time in the hash table and the garbage collector. The figure leaves out about 180 ms
///   that follow when the event loop next turns, in which those terms become weakly held.
/// - **`z3-native`** is another process, and its peers call Z3 in their own. The same commands over a bare pipe
///   already take 360 to 480 ms.
/// - **Parsing** is timed once in a fresh process, before the JIT has warmed up, and includes type checks and sharing.
/// - **The corpus** pays about 6% for parsing and 6% for making a context for each file. The rest is Z3 searching
///   differently on the printed form, which is faster on some files and slower on others.
/// - **Start-up** loads polysmt's modules and inversify, about 200 ms in all, and starts a worker.
///
/// ### Delegates
///
/// Beside a bare manager, building 100,000 terms takes 1.07 times as long with delegates off, where nothing is wrapped
/// and the difference is noise, 1.8 times with statistics, and 1.5 times with a trace. Debug mode costs about 9 µs a
/// call (`npx tsx bench/delegates.ts`).
///
/// ### The simplifier
///
/// On the 46 bit-vector files of `corpus/quick`, `simplify` halves a script's size by geometric mean, though the total
/// grows by 8%. It does not make a typical file faster on any solver, since solvers rewrite too
/// (`npx tsx bench/simplify.ts`).
///
/// | With `solver.simplify` | z3 | z3-native | cvc5 | bitwuzla | yices2 |
/// |---|---|---|---|---|---|
/// | Time for a file, by geometric mean | 1.03 | 1.09 | 1.01 | 1.03 | 1.34 |
/// | Time in total | 0.96 | 1.02 | 1.06 | 1.19 | 0.79 |
///
/// ### The portfolio and batches
///
/// | `corpus/mixed`, 20 s for each file | portfolio | z3 | z3-native | cvc5 | bitwuzla | yices2 | The best for each file |
/// |---|---|---|---|---|---|---|---|
/// | Solved, of 10 | 10 | 7 | 9 | 9 | 2 | 7 | 10 |
/// | Seconds, with 20 for each unsolved | 2.2 | 67 | 23 | 33 | 161 | 64 | 1.3 |
///
/// That is 1.7 times the best, from one run. On 1,000 rounds of small queries the portfolio takes 1.2 times as long as
/// the best single solver, by the median of nine (`npx tsx bench/portfolio.ts`). On solver-bound files `--jobs 2` is
/// 1.8 times as fast as `--jobs 1` (`npx tsx bench/batch.ts`).
