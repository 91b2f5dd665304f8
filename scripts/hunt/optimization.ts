import { sortOf, toJs, toSmt, type Expression, type Sort } from './expression';
import type { Claim } from './judge';
import { Bool, Int, Nibble, Real, written } from './sorts';
import type { StepKind } from './steps';
import { claimsOf, type Trial } from './trial';

/** A term to make as large or as small as it can be. `less` is the order of its sort. */
interface Goal {
  readonly smt: string;
  readonly about: readonly Expression[];
  readonly sort: Sort;
  readonly less: string;
  readonly upward: boolean;
}

/** Makes a call that gives an `Optimum` or `Optima`, and judges its status and value. */
async function optimize(trial: Trial, call: string, { smt, about, sort, less, upward }: Goal): Promise<void> {
  trial.checked = undefined;
  const [status, value] = await trial.program.ask<[string, unknown]>(
    `await ${call}.then(({ status, value, values }) => [status, value ?? values?.[0]])`,
  );
  if (status === 'unknown') return trial.noteUnanswered('unknown optimum');
  if (status === 'unsat') return trial.settle('unsat', []);
  const expect = (verdict: string, formula: string): Promise<void> =>
    trial.expect(verdict, [...claimsOf(trial.stack), { smt: formula, about }], 'wrong optimum', `It is ${status}.`);
  const beats = (bound: string): string => (upward ? `(${less} ${bound} ${smt})` : `(${less} ${smt} ${bound})`);
  const back = upward ? '-' : '+';
  if (status === 'unbounded') return expect('sat', beats(`(${upward ? '+' : '-'} 0 ${10n ** 30n})`));
  const reached: Claim = { smt: `(= ${smt} ${written(sort, value)})`, about };
  await expect('unsat', beats(written(sort, value)));
  await expect(status === 'optimal' ? 'sat' : 'unsat', reached.smt);
  if (status === 'approached') return expect('sat', beats(`(${back} ${written(sort, value)} 0.000000001)`));
  // The prover's model is now to be one that has the optimum.
  trial.checked = { answer: 'sat', assumptions: [], query: trial.stack, values: [reached] };
}

const extremum = (method: 'maximize' | 'minimize'): StepKind => ({
  role: 'solve',
  weight: 1,
  make(maker) {
    const ordered = maker.sorts.filter((sort) => [Int, Real, Nibble].includes(sort));
    return { terms: ordered.length > 0 ? [maker.term(ordered)] : [] };
  },
  async run(trial, { terms: [term], variant: signed }) {
    if (term === undefined) return;
    const sort = sortOf(term);
    const [less, options] = sort === Nibble ? [signed ? 'bvslt' : 'bvult', `, { signed: ${signed} }`] : ['<', ''];
    const goal = { smt: toSmt(term), about: [term], sort, less, upward: method === 'maximize' };
    await optimize(trial, `prover.${method}(${toJs(term)}${options})`, goal);
  },
});

export const optimizationSteps: Record<string, StepKind> = {
  maximize: extremum('maximize'),
  minimize: extremum('minimize'),
  softConstraints: {
    role: 'solve',
    weight: 1,
    make: (maker) => ({ terms: maker.some(2, 4, () => maker.term([Bool])) }),
    async run(trial, { terms }) {
      if (terms.length === 0) return;
      const soft = terms.map((term, at) => `{ formula: ${toJs(term)}, weight: ${at + 1} }`);
      const penalty = `(+ 0 ${terms.map((term, at) => `(ite ${toSmt(term)} 0 ${at + 1})`).join(' ')})`;
      const goal = { smt: penalty, about: terms, sort: Int, less: '<', upward: false };
      await optimize(trial, `prover.optimize([{ soft: [${soft.join(', ')}] }])`, goal);
    },
  },
};
