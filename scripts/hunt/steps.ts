// Each kind of step: how it is drawn, which calls it makes, and what the judge must say of their results.
import { isFunction, isVariable, partsOf, toJs, toSmt, type Expression } from './expression';
import type { Maker } from './generate';
import { optimizationSteps } from './optimization';
import type { Step } from './plan';
import { Fault, shown } from './program';
import { claimsOf, having, slotsOf, type Built, type Checked, type Trial } from './trial';

export interface StepKind {
  /** A plan is rounds of some changes, one call that solves, and some that read. */
  readonly role: 'change' | 'solve' | 'read';
  readonly weight: number;
  make?(maker: Maker): Partial<Step>;
  run(trial: Trial, step: Step): Promise<void>;
}

const mostRows = 8;

const listOf = (terms: readonly Expression[]): string => `[${terms.map((term) => toJs(term)).join(', ')}]`;
const constraints = (least: number, most: number) => (maker: Maker) => ({
  constraints: maker.some(least, most, maker.constraint),
});
const terms = (maker: Maker) => ({ terms: maker.some(1, 3, () => maker.term(maker.sorts)) });

async function add(trial: Trial, { constraints }: Pick<Step, 'constraints'>): Promise<void> {
  for (const built of await trial.build(constraints)) {
    await trial.program.run(`prover.addConstraint(f[${built.slot}])`);
    trial.levels.at(-1)!.push(built);
    trial.checked = undefined;
  }
}

async function push(trial: Trial, step: Pick<Step, 'constraints'>): Promise<void> {
  await trial.program.run('prover.push()');
  trial.levels.push([]);
  trial.checked = undefined;
  await add(trial, step);
}

async function check(trial: Trial, { constraints }: Pick<Step, 'constraints'>): Promise<void> {
  const assumptions = await trial.build(constraints);
  trial.checked = undefined;
  const options = assumptions.length > 0 ? `{ assumptions: ${slotsOf(assumptions)} }` : '';
  await trial.settle(await trial.program.ask(`await prover.check(${options})`), assumptions);
}

/** The variables of a query and its calls of functions, whose values make its model. */
function unknownsOf({ query }: Checked): Expression[] {
  const parts = query.flatMap(({ constraint }) => partsOf(constraint.expression));
  const isPlain = (part: Expression): boolean =>
    partsOf(part).every((each) => isVariable(each) || !each.operator.binds);
  const unknowns = parts.filter((part) =>
    isVariable(part) ? !isFunction(part.sort) : part.operator.operands.some(isFunction) && isPlain(part),
  );
  return [...new Map(unknowns.map((part) => [toSmt(part), part])).values()];
}

/** Without terms it reads half of the query's unknowns, and at the next call the other half. */
async function evaluate(trial: Trial, terms?: readonly Expression[]): Promise<void> {
  const { checked } = trial;
  if (checked?.answer !== 'sat') return;
  const asked = terms ?? unknownsOf(checked).filter((_, at) => (at + checked.values.length) % 2 === 0);
  await trial.observe(checked, asked, await trial.program.ask(`await prover.evaluate(${listOf(asked)})`));
}

async function allSat(trial: Trial, terms: readonly Expression[]): Promise<void> {
  if (terms.length === 0) return;
  const loop = `for await (const row of prover.allSat(${listOf(terms)})) if (rows.push(row) === ${mostRows}) break;`;
  const rows = await trial.program.ask<unknown[][]>(`await (async (rows) => { ${loop} return rows; })([])`);
  if (new Set(rows.map(shown)).size < rows.length) throw new Fault('repeated row', 'allSat gave one row twice.');
  const stack = claimsOf(trial.stack);
  for (const row of rows) {
    await trial.expect('sat', [...stack, having(terms, row)], 'false row', `allSat gave ${shown(row)}.`);
  }
  if (rows.length === mostRows) return;
  const others = rows.map((row) => ({ smt: `(not ${having(terms, row).smt})`, about: terms }));
  await trial.expect('unsat', [...stack, ...others], 'missing row', 'allSat found no further row.');
}

async function readModel(trial: Trial, terms: readonly Expression[]): Promise<void> {
  if (trial.modelled === undefined) return;
  const values = await trial.program.ask<unknown[]>(`${listOf(terms)}.map((term) => model.evaluate(term))`);
  await trial.observe(trial.modelled, terms, values);
}

/** `positions` are places in `candidates`, and `given` is what holds beside the core. */
async function judgeCore(
  trial: Trial,
  positions: number[],
  candidates: readonly Built[],
  given: Built[],
  minimal: boolean,
) {
  if (positions.includes(-1)) throw new Fault('wrong core', 'The core has a formula that was not asked about.');
  const core = positions.map((at) => candidates[at]);
  await trial.expect('unsat', claimsOf([...given, ...core]), 'wrong core', 'The core is to be unsatisfiable.');
  for (const spared of minimal ? core : []) {
    const rest = claimsOf([...given, ...core.filter((each) => each !== spared)]);
    await trial.expect('sat', rest, 'core not minimal', `The core is to need f[${spared.slot}].`);
  }
}

const positionsIn = (built: readonly Built[]): string => `map((each) => ${slotsOf(built)}.indexOf(each))`;

export const stepKinds: Record<string, StepKind> = {
  add: { role: 'change', weight: 5, make: constraints(1, 2), run: add },
  push: { role: 'change', weight: 8, make: constraints(0, 2), run: push },
  pop: {
    role: 'change',
    weight: 7,
    async run(trial) {
      if (trial.levels.length === 1) return;
      await trial.program.run('prover.pop()');
      trial.levels.pop();
      trial.checked = undefined;
    },
  },
  newProver: {
    role: 'change',
    weight: 1,
    async run(trial, { variant }) {
      if (variant) await trial.program.run('await prover.close()');
      await trial.openProver();
    },
  },

  check: { role: 'solve', weight: 12, make: constraints(0, 2), run: check },
  coreOverAssumptions: {
    role: 'solve',
    weight: 1,
    make: constraints(2, 4),
    async run(trial, { constraints, variant: minimal }) {
      const assumptions = await trial.build(constraints);
      trial.checked = undefined;
      const call = `prover.unsatCoreOverAssumptions(${slotsOf(assumptions)}, { minimal: ${minimal} })`;
      const core = await trial.program.ask<number[] | undefined>(`(await ${call})?.${positionsIn(assumptions)}`);
      await trial.settle(core ? 'unsat' : 'sat', assumptions);
      if (core) await judgeCore(trial, core, assumptions, trial.stack, minimal);
    },
  },
  ...optimizationSteps,

  evaluate: {
    role: 'read',
    weight: 14,
    make: terms,
    run: (trial, { terms, variant }) => evaluate(trial, variant ? undefined : terms),
  },
  getModel: {
    role: 'read',
    weight: 7,
    async run(trial) {
      if (trial.checked?.answer !== 'sat') return;
      await trial.program.run('model = await prover.getModel()');
      trial.modelled = trial.checked;
      await readModel(trial, unknownsOf(trial.checked));
    },
  },
  // The model may be that of a check long past.
  evaluateInModel: { role: 'read', weight: 4, make: terms, run: (trial, { terms }) => readModel(trial, terms) },
  getUnsatCore: {
    role: 'read',
    weight: 6,
    async run(trial, { variant: minimal }) {
      if (trial.checked?.answer !== 'unsat') return;
      const { query } = trial.checked;
      const call = `(await prover.getUnsatCore({ minimal: ${minimal} })).${positionsIn(query)}`;
      await judgeCore(trial, await trial.program.ask(call), query, [], minimal);
    },
  },
  allSat: {
    role: 'read',
    weight: 6,
    make: (maker) => ({ terms: maker.some(1, 3, () => maker.term(maker.sorts.filter(({ listable }) => listable))) }),
    // Listing moves the solver on, which must not change the values of the check before it.
    async run(trial, { terms, variant: amidValues }) {
      if (amidValues) await evaluate(trial);
      await allSat(trial, terms);
      if (amidValues) await evaluate(trial);
    },
  },
  collectTerms: {
    role: 'read',
    weight: 1,
    async run(trial) {
      const held = (trial.checked?.query ?? trial.stack).map(({ slot }) => slot);
      await trial.program.run(`f = f.map((each, at) => ([${held}].includes(at) ? each : undefined))`);
      // A context lets go of no term until it has made a batch of them and the engine has collected once.
      await trial.program.run('for (let n = 0; n < 20000; n++) m.bv.makeBitvector(61, n)');
      // A weak reference holds its target to the end of the turn, and finalizers run in a later one.
      const turn = 'await new Promise((resolve) => setTimeout(resolve, 2))';
      const expose = "require('node:v8').setFlagsFromString('--expose-gc')";
      const collect = `require('node:vm').runInNewContext('gc')(); ${turn}`;
      await trial.program.run(`${turn}; ${expose}; ${collect}; ${collect}`);
    },
  },
  // The last check is asked again in a new context, which shares nothing with the old but the disk cache.
  askAgain: {
    role: 'read',
    weight: 3,
    async run(trial) {
      const { levels, checked } = trial;
      if (!trial.plan.diskCache || checked === undefined) return;
      const again = (built: readonly Built[]) => ({ constraints: built.map(({ constraint }) => constraint) });
      await trial.program.run('await context.close()');
      trial.modelled = undefined;
      await trial.openContext();
      for (const [depth, level] of levels.entries()) await (depth === 0 ? add : push)(trial, again(level));
      await check(trial, again(checked.assumptions));
      await stepKinds.getModel.run(trial, { kind: 'getModel', constraints: [], terms: [], variant: false });
    },
  },
};
