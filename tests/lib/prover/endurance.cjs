const { setTimeout: sleep } = require('node:timers/promises');
const { createSolverContext, SolverError } = require('../../../output/compiled');
const { builtInBackends } = require('../../../output/compiled/solvers');

const real = builtInBackends.find(({ name }) => name === process.argv[2]);
let connections = [];
const watched = {
  ...real,
  locate(settings) {
    const installation = real.locate(settings);
    const start = () => (connections = [...connections.filter(({ alive }) => alive), installation.start()]).at(-1);
    return { ...installation, start };
  },
};
const openContext = () => createSolverContext({ solver: real.name, cache: false, backends: [watched] });
const report = { wrongAnswers: 0, interrupted: 0 };

async function askWhetherEven({ bv }, prover, n) {
  const answer = await prover.check({ assumptions: [bv.equal(bv.multiply(bv.makeVariable(16, 'x'), 2), n)] });
  if (answer !== (n % 2 === 0 ? 'sat' : 'unsat')) report.wrongAnswers++;
}

async function heapAfterCollection() {
  await sleep(10);
  global.gc();
  return process.memoryUsage().heapUsed;
}

async function main() {
  let early;
  for (let n = 0; n < 1000; n++) {
    const context = await openContext();
    await askWhetherEven(context.formulaManager, context.newProverEnvironment(), n);
    await context.close();
    if (n === 200) early = await heapAfterCollection();
  }
  const context = await openContext();
  const { bv, bool } = context.formulaManager;
  const [p, q] = ['p', 'q'].map((name) => bv.extend(bv.makeVariable(48, name), 48, false));
  const hard = bool.and(
    bv.equal(bv.multiply(p, q), 0xffffffffffc5n * 0xffffffffffbfn + 2n ** 47n + 6n),
    bv.greaterThan(p, 1, false),
  );
  const prover = context.newProverEnvironment();
  for (let n = 0; n < 200; n++) {
    const controller = new AbortController();
    const interrupt = () => (n % 2 ? controller.abort() : connections.forEach((connection) => connection.close()));
    const stopped = prover.check({ assumptions: [hard], signal: controller.signal }).catch((error) => error);
    await sleep((n * 7919) % 23).then(interrupt);
    const outcome = await stopped;
    if (outcome instanceof SolverError || outcome.name === 'AbortError') report.interrupted++;
    if (n % 3 === 0) await askWhetherEven(context.formulaManager, prover, n);
  }
  await context.close();
  await sleep(3500);
  const grew = (await heapAfterCollection()) - early > 3e6;
  const handles = process.getActiveResourcesInfo().filter((kind) => kind !== 'PipeWrap' && kind !== 'Timeout');
  console.log(
    JSON.stringify({ ...report, solversAlive: connections.filter(({ alive }) => alive).length, handles, grew }),
  );
}

main();
