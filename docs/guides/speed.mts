/// # Speed
///
/// This page says what polysmt does by itself to save time, and gives measurements. To find why one query is slow, see
/// [Debugging](delegates.md).
///
/// ## Query reduction
///
/// A verifier asks many small, similar queries, and most need no solver. polysmt:
///
/// - splits the constraints into groups that share no variable, sends only those that changed, and merges the models;
/// - tries recent models on a group;
/// - **repairs** a model that nearly fits, by the propagation-based local search of Niemetz, Preiner and Biere;
/// - remembers answers and the optimum of a single objective, and knows that a superset of unsatisfiable constraints is
///   unsatisfiable.
///
/// It accepts a model only after evaluating every constraint. Repair covers Booleans, bit-vectors, linear integers and array
/// reads. It starts after the solver's first `sat`, makes at most 32 moves, and follows `solver.randomSeed`. When it fails,
/// the constraints that it could not satisfy may go to the solver alone, except with the portfolio or the result cache.
///
/// Some queries go to the solver whole: those with labels, a resource limit, quantifiers, uninterpreted sorts, separation
/// logic, extensions, or results that SMT-LIB leaves open. These can tie constraints together without a shared variable.
/// `unknown` is never remembered. A context keeps at most 4,096 answers of each kind and 128 models.
///
/// Reduction switches itself off for a while when a prover's first 8 queries gain nothing, or later 24 in a row, or when it
/// causes more work than it saves. Queries that go whole get no second try if the first 8 gained nothing. Work is counted
/// and not timed, so two runs ask the same things. `solver.cache = false` switches it off for good.
///
/// ## Reusing solvers
///
/// - A closed prover's solver is kept for three seconds, so that a new prover can reuse it. Z3 and cvc5 first try a small
///   query there without a reset, so their own counters may include earlier work.
/// - Once three provers of a context each keep a solver, polysmt starts the next one early.
/// - Z3 stops at a timeout by itself, and keeps its constraints. Sending them does not count. polysmt ends Z3 if it overruns
///   by a quarter of a second plus the time for sending, at most a second in all. A prover with `solverOptions` waits for all
///   the sending.
/// - A timeout ends any other solver, and an abort ends every one. During a long check, polysmt starts a replacement.
///
/// ## Assumptions
///
/// In a loop, use assumptions: the solver keeps its constraints and what it has learnt. From a prover's second check on, they
/// go as `check-sat-assuming`, with one definition for each formula. Prefer `unsatCoreOverAssumptions` to `getUnsatCore`,
/// which must name every constraint and is much slower.
///
/// A definition stays in the solver and can slow later checks. So polysmt pushes and pops an assumption instead:
///
/// - if it multiplies, divides, has floats or has over 500 nodes, and the first time that it has other arithmetic, unless its
///   core is wanted;
/// - in a query with quantifiers, strings, collections or non-linear arithmetic, and on `generic`.
///
/// When thousands of definitions were used only once, polysmt resets the solver and sends its stack again.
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
/// ### Beside other SDKs
///
/// Times are in milliseconds. The factor in brackets is the peer's time over polysmt's.
///
/// | Work | polysmt | z3-solver | pySMT | JavaSMT |
/// |---|--:|--:|--:|--:|
/// | 300,000 term-building calls | 239 | 1,674 (7.0) | 3,064 (13) | 469 (2.0) |
/// | The same, and two full garbage collections | 553 | 2,473 (4.5) | | |
/// | Parsing two files that verifiers wrote | 170 | | 593 (3.5) | |
/// | Parsing one generated file of 20 MB | 1,448 | | 22,029 (15) | |
/// | 1,000 rounds of push, check, value, pop, on embedded Z3 | 259 | 4,127 (16) | | |
/// | The same with reduction off | 1,978 | 4,127 (2.1) | | |
/// | The same rounds on native Z3 | 290 | | 816 (2.8) | 411 (1.4) |
/// | The same with reduction off | 924 | | 816 (0.88) | 411 (0.44) |
/// | From process start to the first answer | 429 | 399 (0.93) | | |
///
/// Symbolic execution explores every path of a routine, on embedded Z3. Model repair was not tuned on the sort or on
/// Euclid's algorithm.
///
/// | Routine | polysmt | Reduction off | z3-solver |
/// |---|--:|--:|--:|
/// | A tokenizer over 6 bytes | 572 | 8,450 | 23,990 (42) |
/// | An insertion sort of 6 numbers | 232 | 3,176 | 7,004 (30) |
/// | A parser of a header with lengths and a checksum | 617 | 13,496 | 16,978 (28) |
/// | A machine with its memory in an array, for 5 steps | 3,940 | 8,894 | 27,537 (7.0) |
/// | Euclid's algorithm, for 6 steps | 1,554 | 1,997 | 2,369 (1.5) |
///
/// The routine with an array spends its time on hard unsatisfiable queries, which repair cannot answer. In Euclid's algorithm
/// both inputs must change at once, and repair seldom finds that.
///
/// Of 47 public z3-solver programs, 45 print the same on `polysmt/z3-solver`, and two print another valid model. They take 1.01
/// times z3-solver's time by the median, and 1.11 times its CPU time.
///
/// ### A model checker's loop
///
/// Each query adds a lemma, assumes 20 bits of a transition system, and reads the core or the registers. The table gives
/// polysmt's time, with its defaults, over that of a driver written by hand for `check-sat-assuming`.
///
/// | Queries | Frames | z3-native | yices2 | cvc5 | bitwuzla |
/// |--:|--:|--:|--:|--:|--:|
/// | 1,000 | 1 | 1.99 | 1.68 | 2.04 | 1.42 |
/// | 1,000 | 12 | 1.45 | 1.97 | 2.16 | 1.28 |
/// | 10,000 | 1 | 1.33 | 1.15 | | |
/// | 10,000 | 12 | 1.36 | 0.93 | | |
///
/// | Seconds for 1,000 queries | polysmt on z3-native | pySMT | JavaSMT | polysmt on z3 | z3-solver |
/// |---|--:|--:|--:|--:|--:|
/// | 1 frame | 0.86 | 11 | 0.64 | 1.3 | 39 |
/// | 12 frames | 1.5 | 3.0 | 0.88 | 2.7 | 7.6 |
///
/// ### Optimisation
///
/// polysmt's time includes confirming the optimum.
///
/// | Time to the optimum, over z3-solver's | z3-solver | z3 | z3-native | cvc5 | bitwuzla | yices2 | portfolio |
/// |---|--:|--:|--:|--:|--:|--:|--:|
/// | 3 job shops, 7 jobs on 5 machines | 1.9 s | 0.92 | 0.25 | 0.87 | | 0.10 | 0.11 |
/// | 3 sets of 150 weighted clauses | 0.9 s | 1.41 | 0.74 | 4.67 | 0.82 | 0.51 | 0.47 |
/// | 180 small integer programs | 1.4 s | 0.64 | 0.29 | 0.61 | | 0.17 | 0.19 |
/// | Speck32's best trail in 3 rounds | 0.4 s | 0.63 | 0.21 | 0.46 | 0.11 | 0.16 | 0.14 |
///
/// | Least value found in 3 s | z3-solver | z3 | z3-native | cvc5 | bitwuzla | yices2 | portfolio |
/// |---|--:|--:|--:|--:|--:|--:|--:|
/// | A job shop, 12 jobs on 8 machines | 531 | 421 | 439 | 604 | | 421 | 405 |
/// | 900 weighted clauses | 1,680 | 1,530 | 1,530 | 1,374 | 1,431 | 1,385 | 1,385 |
/// | A trail of Speck32 in 8 rounds | 81 | 67 | 60 | 57 | 40 | 43 | 42 |
///
/// ### Where polysmt is slower
///
/// - **Small queries that need a native solver.** JavaSMT and pySMT call Z3 in their own process. polysmt speaks to it
///   through a pipe, so that a solver which hangs or crashes can be ended.
/// - **The first answer.** Both SDKs compile the same WebAssembly, and polysmt starts a worker for it.
///
/// ### What polysmt adds
///
/// | Work | polysmt, ms | Beside | Ratio |
/// |---|--:|---|--:|
/// | 240 SMT-LIB files in one process | 13,179 | The same text sent to embedded Z3 | 1.3 |
/// | 1,000 rounds on `z3-native`, reduction off | 555 | The same commands by hand, in one round trip each | 1.8 |
/// | 1,000 queries that reduction cannot help | 1,071 | Reduction off | 1.06 |
/// | CrossHair's conversation, the worst case for reduction that we know | 640 | Reduction off | 1.08 |
/// | 1,000 rounds that fetch a model, reduction off | 1,607 | The same without checking the models | 1.05 |
/// | A new prover for each of 500 small queries, on `z3` | 1,154 | One kept prover | 1.1 |
/// | The same on `z3-native` | 564 | One kept prover | 1.1 |
/// | The next answer of embedded Z3 after an abort | 11 | After a stop that gave no warning | 0.1 |
/// | `polysmt solve --solver yices2` on a trivial file | 149 | `node -e 0` | 1.8 |
///
/// The 240 files pay for parsing and for a context each, and Z3 searches differently on the printed form. The 1,000
/// rounds end before V8 has optimised polysmt's code, and its compiler shares the two cores with the solver. With a warm
/// result cache, neither the tokenizer nor the queries that reduction cannot help start a solver.
///
/// A live term takes 160 bytes. Over 100,000 queries whose terms are let go, memory stays at 26 to 27 MiB. At ten times
/// the terms, depth, assertions or stack levels, time outside the solver grows 5 to 10 times and memory 9 to 11 times.
///
/// ### Verifiers' conversations
///
/// `npm run bench -- streams` replays 15 recorded conversations on plain Z3 5.5.0, and on `polysmt-z3` over the same Z3.
/// `npx tsx bench/streams.ts FOLDER` replays your own. Of plain Z3's 4,663 answers, none was lost and none came out wrong.
///
/// | Over plain Z3 | Geometric mean | Best | Worst |
/// |---|--:|--:|--:|
/// | Wall time | 1.6 | 1.0 | 3.2 |
/// | CPU time, with the solver's | 2.1 | 1.1 | 4.6 |
/// | Wall time of a second run with the result cache | 0.40 | 0.16 | 0.94 |
/// | Wall time in step | 2.1 | 1.3 | 4.8 |
///
/// In step, each check and question is sent only when the last has its answer, as by a live tool, so no check can
/// [go ahead](command-line.md#polysmt-z3). Plain Z3 needs 0.16 to 0.9 seconds for each conversation, and about as long for
/// the commands that polysmt sends it. A Node program that only starts Z3 already takes 1.2 times as long here. The rest
/// is loading polysmt, and reading and printing in code that V8 has not yet optimised. The worst is yosys-smtbmc, whose
/// 3,000 checks take Z3 under a tenth of a millisecond each. This machine sets `NODE_EXTRA_CA_CERTS`, which slows Node's
/// start. Without it the wall times are about a tenth lower.
///
/// ### Delegates
///
/// Beside a bare manager, building 100,000 terms takes 2.2 times as long with statistics and 1.8 times with a trace.
/// Debug mode costs about 12 µs a call. With all delegates off, nothing is wrapped (`npx tsx bench/delegates.ts`).
///
/// ### The simplifier
///
/// On the 46 bit-vector files among the 240, `simplify` halves a script's size by geometric mean, though the total
/// grows by 8%. It does not make a typical file faster on any solver, since solvers rewrite too
/// (`npx tsx bench/simplify.ts`).
///
/// | With `solver.simplify`, over without | z3 | z3-native | cvc5 | bitwuzla | yices2 |
/// |---|---|---|---|---|---|
/// | Time for a file, by geometric mean | 1.03 | 1.18 | 1.04 | 1.09 | 1.51 |
/// | Time in total | 0.99 | 1.07 | 1.09 | 1.30 | 0.78 |
///
/// ### The portfolio and batches
///
/// | Ten mixed files, 20 s for each | portfolio | z3 | z3-native | cvc5 | bitwuzla | yices2 | The best for each file |
/// |---|---|---|---|---|---|---|---|
/// | Solved | 10 | 7 | 9 | 9 | 2 | 7 | 10 |
/// | Seconds, with 20 for each unsolved | 2.5 | 68 | 23 | 32 | 161 | 64 | 1.5 |
///
/// That is 1.7 times the best, from one run. On 1,000 rounds of small queries the portfolio takes 1.1 times as long as
/// the best single solver, by the median of nine (`npx tsx bench/portfolio.ts`). On solver-bound files `--jobs 2` is
/// 1.7 times as fast as `--jobs 1` (`npx tsx bench/batch.ts`).
///
/// ### A server under load
///
/// A server gets 500 queries at once over one connection, and makes a context for each. A fifth are aborted within four
/// seconds, and all the others get their right answer. Memory is the peak of the server and its solvers together.
/// Each row is one run of `npx tsx bench/server.ts --checks N`.
///
/// | Solver | `solver.maxConcurrentChecks` | Seconds | Most solvers | Memory | Longest delay of the event loop |
/// |---|--:|--:|--:|--:|--:|
/// | z3 | 2 | 10 | 4 | 478 MiB | 72 ms |
/// | z3-native | 2 | 10 | 4 | 429 MiB | 48 ms |
/// | z3 | 8, the default | 12 | 11 | 823 MiB | 209 ms |
/// | z3-native | 8, the default | 9 | 11 | 761 MiB | 58 ms |
///
/// With more solvers than cores, your own thread waits for a core too. Set the option to the number of cores where
/// delays matter.
///
/// ### The method
///
/// All figures are from two shared cores of an AMD EPYC, with Linux and Node 20.20. The peers are z3-solver 5.2.0
/// (the same embedded Z3), pySMT 0.9.6 on Z3 5.5.0 (the same as `z3-native`), and JavaSMT 5.0.1 on Z3 4.13.4.
///
/// ```sh
/// npm run bench:peers   # installs pySMT and JavaSMT; needs Python, a JDK and Maven
/// npm run bench         # or name some: npm run bench -- building parsing
/// ```
///
/// The sides take turns, their answers must agree, and the median counts. `POLYSMT_TEST_BENCH_ROUNDS` sets the rounds, by
/// default five. Building, the first answer, the command line, the pipe, checking models and the queries that reduction cannot
/// help had 15 or more. The z3-solver programs had three, as had the loop on z3-native and Yices. Optimisation and
/// the other loops had one. Runs spread by about a fifth either way, so compare times only within a row.
///
/// Each run beside a peer is a fresh process. Its clock starts after one query has been answered, except for start-up.
/// For building and parsing it stops after the event loop has turned, so that deferred work counts. Every run is also a
/// line of `output/bench.jsonl`.
///
/// The workloads are in `bench/`, but for four sets of public files. To use files of your own, put them in the folders
/// below, and name the parent of `corpus/` in `POLYSMT_SHARED`. Without that variable, those benchmarks are skipped.
///
/// | Folder | The files that were used |
/// |---|---|
/// | `corpus/quick/`, with a folder for each logic | 240 SMT-LIB benchmarks and regression files that take seconds at most, from the GitHub repositories formalsec/smt-comp, pysmt/pysmt, cvc5/cvc5 and bitwuzla/bitwuzla |
/// | `corpus/large/` | `manyRegReads.smt2`, written by Dartagnan, and `SMT2_UF_and_Array.smt2`, written by CPAchecker, from sosy-lab/java-smt |
/// | `corpus/streams/` | Conversations of Silicon, Gobra, Prusti, F*, Boogie, Dafny, yosys-smtbmc, JKind, KLEE, angr and CrossHair, as `.smt2.gz` |
/// | `corpus/mixed/` | From bitwuzla/bitwuzla: `binarysearch32s016`, `fifo32in04k05`. From formalsec/smt-comp: `ex7560_2400_100`, `Sz32_455`, `pigeon-hole-17`, `tightrhombus-283-245-9`, `01_track_63`. From pysmt/pysmt: `simple_startup_8nodes.synchro.induct`, `uart-26.induction.cvc`. From cvc5/cvc5: `quad-028-2-2-unsat` |
