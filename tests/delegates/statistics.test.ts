import { readFileSync } from 'node:fs';
import { formatStatistics } from '../../index';
import { hardConstraint } from '../support/hard';
import { open } from '../support/open';
import { runProgram } from '../support/run';
import { freshPaths } from './support';

const pathFor = freshPaths();

async function workload(options) {
  const { context, bv, bool, proverWith } = await open('z3', { cache: false, ...options });
  const x = bv.makeVariable(8, 'x');
  const prover = proverWith(bv.equal(bv.add(bv.add(x, x), x), 9));
  expect(() => bv.add(x, bool.makeVariable('p'))).toThrow();
  await prover.check();
  (await prover.getModel()).evaluate(x);
  await prover.check({ assumptions: [bv.equal(x, 4)] });
  await prover.check({ assumptions: [hardConstraint({ bv, bool })], timeout: 300 });
  return context;
}

it('counts calls, theories, answers and phases, as plain JSON', async () => {
  const context = await workload({ collectStatistics: true });
  const statistics = context.getStatistics();
  const { calls, theories, answers, slowestQueries, time } = statistics;
  expect(JSON.parse(JSON.stringify(statistics))).toStrictEqual(statistics);
  expect(['bv.add', 'prover.check', 'model.evaluate'].map((name) => calls[name].count)).toEqual([3, 3, 1]);
  expect(Object.keys(theories)).toEqual(['bv', 'bool']);
  expect(theories.bool.count).toBe(2);
  expect(answers).toEqual({ sat: 1, unsat: 1, unknown: 1, error: 0 });
  expect(slowestQueries.find(({ index }) => index === 2)).toMatchObject({
    answer: 'unknown',
    assertions: 2,
    theories: ['bitvectors'],
  });
  expect(slowestQueries.map(({ ms }) => ms)).toEqual(slowestQueries.map(({ ms }) => ms).sort((a, b) => b - a));
  // The check that timed out ran for all of its 300 ms, less the timer's rounding.
  expect(calls['prover.check'].maxMs).toBeGreaterThan(290);
  expect(calls['prover.check'].totalMs).toBeGreaterThan(calls['prover.check'].maxMs);
  expect(time.buildingMs).toBeCloseTo(theories.bv.totalMs + theories.bool.totalMs);
  expect(Object.values(time).every((ms) => ms > 0)).toBe(true);

  context.formulaManager.bool.makeVariable('later');
  expect(statistics.theories.bool.count).toBe(2);
  expect(formatStatistics(statistics)).toMatch(
    /^call +count +total ms +max ms\nprover\.check +3 +\d+\.\d\d +\d+\.\d\d\n/,
  );
  expect(formatStatistics(statistics)).toMatch(/^#2 +[\d.]+ +unknown +2 +bitvectors$/m);
});

it('counts the races that each solver of a portfolio wins', async () => {
  const { answers, wins } = (
    await workload({ collectStatistics: true, solver: 'portfolio', portfolio: { solvers: ['z3'] } })
  ).getStatistics();
  expect([answers.sat + answers.unsat, wins]).toEqual([2, { z3: 2 }]);
});

it('says so when it is off', async () => {
  const statistics = (await open()).context.getStatistics();
  expect(statistics).toMatchObject({ collected: false, calls: {} });
  expect(formatStatistics(statistics)).toContain('solver.collectStatistics');
});

it('writes a timeline in which the spans of a thread never overlap', async () => {
  const timelineFile = pathFor('timeline.json');
  const context = await workload({ timelineFile });
  const { bool } = context.formulaManager;
  for (let at = 0; at < 2000; at++) bool.makeVariable(`größe ${at}`);
  await Promise.all([0, 1].map(() => context.newProverEnvironment().check()));
  await context.close();
  const spans = JSON.parse(readFileSync(timelineFile, 'utf8')).traceEvents.filter(({ ph }) => ph === 'X');
  const named = (wanted) => spans.filter(({ name }) => name === wanted);
  expect([named('prover.check').length, named('bool.makeVariable').length]).toEqual([5, 2001]);
  expect(named('query 1')[0].args.answer).toBe('unsat');
  expect(named('solving').at(-1).cat).toBe('z3');
  const busyUntil = new Map();
  const overlaps = spans.filter(({ tid, ts, dur }) => {
    const until = busyUntil.get(tid) ?? 0;
    busyUntil.set(tid, ts + dur);
    return ts < until;
  });
  expect(overlaps).toEqual([]);
});

it('finishes the timeline of a context that is never closed', async () => {
  const timelineFile = pathFor('timeline.json');
  await runProgram(
    `(await polysmt.createSolverContext(${JSON.stringify({ timelineFile })})).formulaManager.bool.makeVariable('p');`,
  );
  expect(JSON.parse(readFileSync(timelineFile, 'utf8')).traceEvents.at(-1).name).toBe('bool.makeVariable');
});

it('keeps counts exact and totals growing over very many quick calls', async () => {
  const { context, bool } = await open('z3', { collectStatistics: true });
  const p = bool.makeVariable('p');
  const after = (calls) => {
    for (let at = 0; at < calls; at++) bool.not(p);
    return context.getStatistics();
  };
  const totals = [20_000, 1, 1, 1, 1, 1, 1, 1].map((calls) => after(calls).calls['bool.not'].totalMs);
  const { calls, theories, time } = after(0);
  expect(calls['bool.not'].count).toBe(20_007);
  expect(totals.at(-1)).toBeGreaterThan(totals[0]);
  expect(time.buildingMs).toBeCloseTo(theories.bool.totalMs);
});
