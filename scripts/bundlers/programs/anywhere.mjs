// What a user's program does on any platform. Each function gives what it saw, as JSON, and expected.mjs judges it.
import { Configuration, createSolverContext, PolysmtError, solveBatch } from 'polysmt';

export async function withProver(options, body) {
  const context = await createSolverContext(options);
  try {
    return await body(context.newProverEnvironment(), context.formulaManager, context);
  } finally {
    await context.close();
  }
}

export async function failureOf(body) {
  try {
    await body();
    return 'no error';
  } catch (error) {
    return `${error instanceof PolysmtError ? '' : 'foreign '}${error.name}: ${error.message}`;
  }
}

export const inverse = (options) =>
  withProver(options, async (prover, { bv }) => {
    const x = bv.makeVariable(16, 'x');
    prover.addConstraint(bv.equal(bv.multiply(x, 3), 1));
    return `${await prover.check()} ${await prover.evaluate([x])}`;
  });

/** Stops a search for the factors of a product of two primes of 61 bits, once by a signal and once by a timeout. */
export const stopping = (options) =>
  withProver(options, async (prover, { bv, bool }) => {
    const [p, q] = ['p', 'q'].map((name) => bv.extend(bv.makeVariable(62, name), 62, false));
    const hard = bool.makeVariable('hard');
    prover.addConstraint(
      bool.implication(hard, bv.equal(bv.multiply(p, q), 2173937923560241519n * 2011961657940750067n)),
    );
    const before = await prover.check();
    let ticks = 0;
    const ticking = setInterval(() => ticks++, 20);
    const signal = AbortSignal.timeout(1000);
    const aborted = await prover.check({ assumptions: [hard], signal }).catch((error) => error === signal.reason);
    clearInterval(ticking);
    const timedOut = [await prover.check({ assumptions: [hard], timeout: 200 }), prover.getReasonUnknown()];
    // A thread that the solver held would get one of the 50 ticks.
    return { before, aborted, isResponsive: ticks >= 10, timedOut, after: await prover.check() };
  });

export const algorithms = () =>
  withProver({}, async (prover, { int }) => {
    const x = int.makeVariable('x');
    const [low, high, tooHigh] = [int.greaterThan(x, 2), int.lessThan(x, 6), int.greaterThan(x, 9)];
    prover.addConstraint(low);
    prover.addConstraint(high);
    const all = [];
    for await (const [value] of prover.allSat([x])) all.push(Number(value));
    const greatest = Number((await prover.maximize(x)).value);
    prover.push(tooHigh);
    await prover.check();
    const core = await prover.getUnsatCore();
    prover.pop();
    // Z3 puts timers on non-linear queries, for which it wants threads.
    prover.addConstraint(int.equal(int.multiply(x, x, x), 64));
    const root = `${await prover.check()} ${await prover.evaluate([x])}`;
    return { all: all.sort(), greatest, coreIsRight: core.includes(high) && core.includes(tooHigh), root };
  });

export async function batch() {
  const answers = [];
  const problems = ['(assert false) (check-sat)', '(declare-const p Bool) (assert p) (check-sat)'];
  for await (const { index, answer } of solveBatch(problems, { jobs: 2 })) answers[index] = answer;
  return answers;
}

export function delegates() {
  const lines = [];
  const log = (line) => lines.push(line);
  const solver = { useDebugMode: true, collectStatistics: true, useLogger: true, validateModels: true };
  const options = { ...solver, logger: { debug: log, info: log, warn: log } };
  return withProver(options, async (prover, { bv }, context) => {
    const x = bv.makeVariable(8, 'x');
    prover.addConstraint(bv.equal(bv.add(x, 1), 8));
    await prover.check();
    const { calls, answers } = context.getStatistics();
    const misuse = await failureOf(() => bv.add(x, bv.makeVariable(4, 'y')));
    const isLogged = lines.some((line) => line.includes('bv.add'));
    return { adds: calls['bv.add'].count, sat: answers.sat, isLogged, misuse: misuse.split(':')[0] };
  });
}

export const configured = () =>
  inverse(
    Configuration.builder()
      .setOptions({ solver: { solver: 'portfolio', timeout: '1min', simplify: true, portfolio: { solvers: 'z3' } } })
      .build(),
  );

export const certified = (options) =>
  withProver({ ...options, certify: true, collectStatistics: true }, async (prover, { bv, bool }, context) => {
    const [x, y] = [bv.makeVariable(6, 'x'), bv.makeVariable(6, 'y')];
    prover.addConstraint(bool.not(bv.equal(bv.add(bv.and(x, y), bv.or(x, y)), bv.add(x, y))));
    return `${await prover.check()} ${context.getStatistics().certification.certified}`;
  });

export async function errorNames() {
  const failures = [
    await failureOf(() => createSolverContext({ timeout: 'soon' })),
    await failureOf(() => withProver({}, (_, manager) => manager.parse('(assert'))),
    await failureOf(() => withProver({}, (prover) => prover.getModel())),
  ];
  return failures.map((failure) => failure.split(':')[0]);
}

export const onEmbeddedZ3 = async () => ({
  stopping: await stopping({}),
  algorithms: await algorithms(),
  batch: await batch(),
  delegates: await delegates(),
  configured: await configured(),
  certified: await certified({}),
  errorNames: await errorNames(),
});
