/// # Scaling out
///
/// A portfolio puts every solver on one query, a batch puts every core on many, and a queue adds machines.
///
/// ## The portfolio
///
/// `portfolio` is a solver like any other. It races the installed solvers that have a query's theories, takes the
/// first `sat` or `unsat`, and stops the rest.
import { createSolverContext, solveBatch } from 'polysmt';

const context = await createSolverContext({ solver: 'portfolio' });
const { bv } = context.formulaManager;
const x = bv.makeVariable(16, 'x');
const prover = context.newProverEnvironment();
prover.addConstraint(bv.equal(bv.multiply(x, 3), 1));
console.log(await prover.check(), await prover.evaluate([x]));
/// One solver starts alone, chosen by the query's theories and by who has lately won in this context. When the others
/// join and outnumber the cores, they take turns, and the favourite gets as much time as the rest together. A solver
/// is frozen while it waits and loses no work. The embedded Z3, and every solver on Windows, cannot be frozen and runs
/// all the time.
///
/// | Option | Default | Meaning |
/// |---|---|---|
/// | `solver.portfolio.solvers` | All installed, but one Z3 | The members, your own backends included |
/// | `solver.portfolio.delay` | `100ms` | How long the first solver is alone |
/// | `solver.portfolio.cores` | The machine's | How many solvers run at one time |
///
/// A member that crashes or says `unknown` drops out of that race. When the winner cannot give a model or a core, the
/// others race for it. Which model you get can differ between runs. `prover.getStatistics()` names the last
/// `portfolio.winner`, and `polysmt solve --stats` counts the wins.
///
/// ## Batches
///
/// `solveBatch` takes an iterable or async iterable of independent problems, and yields results as they finish.
const problems = [
  '(declare-const n Int) (assert (= (* 2 n) 7)) (check-sat)',
  { id: 'inverse', formulas: [bv.equal(bv.multiply(x, 5), 1)], timeout: 5000 },
  { id: 'typo', script: '(assert n)' },
];
const lines = [];
for await (const { index, id, answer, model, error } of solveBatch(problems, { jobs: 2, timeout: '10s' })) {
  lines[index] = [id ?? index, answer ?? error?.message, model ?? ''];
}
for (const line of lines) console.log(...line);
await context.close();
/// At most `jobs` problems are under way or waiting to be taken, so the input may be endless. Leaving the loop, or
/// aborting `signal`, stops the solvers. A timeout holds for each check. Other options, such as `solver`, go to the
/// context that each problem gets.
///
/// ```sh
/// polysmt solve queries/*.smt2 --jobs 8 --timeout 1min --json
/// ```
///
/// JSON lines come as files finish, and plain output keeps the files' order. Standard error gets a summary, and a
/// progress bar when it is a terminal.
///
/// ## Many machines
///
/// Install [BullMQ](https://bullmq.io) beside polysmt, give Redis `--appendonly yes`, and start a worker on each machine.
///
/// ```sh
/// npm install bullmq@5
/// export REDISCLI_AUTH=…   # or put the password in the URL; rediss:// is TLS
/// polysmt worker --queue redis://redis.example:6379 --solver portfolio
/// polysmt solve queries/*.smt2 --queue redis://redis.example:6379 --json
/// ```
///
/// ```ts
/// import { redisQueue } from 'polysmt/cluster';
///
/// const queue = redisQueue('redis://redis.example:6379', { password });
/// for await (const result of solveBatch(problems, { queue })) console.log(result.answer);
/// ```
///
/// A batch keeps 256 jobs in the queue. Raise `jobs` when your workers run more than that at a time.
/// `--queue-name` keeps several queues apart in one Redis.
///
/// A job is SMT-LIB text and a timeout. It cannot choose a solver or touch a file, and runs in a process apart from
/// the worker, under the worker's limits:
///
/// | Flag | Default | Limits |
/// |---|---|---|
/// | `--jobs` | The number of cores | Jobs at a time |
/// | `--timeout` | None | Each check, which then gives `unknown` |
/// | `--max-time` | `10min` | A whole job, which then fails |
/// | `--max-memory` | 2048 MiB | A job's solver, and again its terms |
/// | `--max-size` | 64 MiB | A job's script, and its result |
///
/// Each problem is reported exactly once, though it may be solved twice.
///
/// | When | Then |
/// |---|---|
/// | A job ends its solver, or runs out of memory | It is tried three times in all, and then fails alone |
/// | A worker is killed | Its jobs go to others within about 15 s. A job that loses three workers fails |
/// | A worker gets SIGINT or SIGTERM | It finishes the jobs that it has begun, unless a second signal comes |
/// | Redis restarts | Everyone reconnects, and the batch sends again any job that was lost |
/// | Redis cannot be reached | A `QueueError`: within 5 s at the start, and after `patience` (a minute) later on |
/// | A batch is aborted | Its waiting jobs are removed, and those that have begun run to their end |
///
/// ### Redis in cluster mode
///
/// Give the URL of any node. polysmt sees that it is a cluster, finds the queue's node, and waits for it when it
/// restarts. All keys of one queue lie on one node, under `{NAME}:NAME:`, so spread load by `--queue-name`. On any
/// other Redis the keys start with `bull:NAME:`.
///
/// ### What stays in Redis
///
/// | What | Is removed |
/// |---|---|
/// | A job with its script and result | When its batch reads the result |
/// | The copy of a result in BullMQ's event stream | At the same time. If the batch misses the event, as any other event |
/// | A job whose batch has ended or died | By the first job that ends a day or more after it |
/// | Any other event | By a running worker within two minutes, from Redis 6.2 on. The stream never holds much over 2,000 |
///
/// ### How many workers one Redis feeds
///
/// With persistence on, a job costs Redis about 1 ms of processor time for a script of 1 kB, and about 2 ms for one of
/// 100 kB (`npx tsx bench/cluster.ts`, with Redis 7.0 on a two-core machine). Redis runs commands on one core. Half of
/// that core thus passes 250 to 500 jobs a second, which keeps as many solvers busy when a job takes a second: 30 to 60
/// workers of eight cores. Jobs of ten seconds allow ten times as many. This is an estimate from one worker.
