import { FormulaType } from '../../index';
import { FormulaManager } from '../../lib/managers/formula-manager';
import { theoryManagers } from '../../lib/managers/theory-managers';
import { callName, calls } from '../../lib/prover/calls';
import { Cnf } from '../../lib/prover/certificates';
import { SolverContext } from '../../lib/prover/context';
import { HornProver } from '../../lib/prover/horn-prover';
import { Model } from '../../lib/prover/model';
import { ProverEnvironment } from '../../lib/prover/prover';
import { Session } from '../../lib/script/session';
import { open } from '../support/open';
import { keepingLogger, methodsOf } from './support';

const objects = {
  context: SolverContext,
  prover: ProverEnvironment,
  horn: HornProver,
  model: Model,
  cnf: Cnf,
  session: Session,
};
const managers = { ...theoryManagers, formulaManager: FormulaManager };

const methodsIn = (classes) =>
  Object.entries(classes).flatMap(([owner, { prototype }]) =>
    methodsOf(Object.create(prototype))
      .filter((key) => key !== Symbol.asyncDispose)
      .map((key) => ({ name: callName(owner, key), method: prototype[key] })),
  );

describe('the table of calls', () => {
  it('has a row for each method of a context and of what it hands out', () => {
    expect(methodsIn(objects).filter(({ name }) => !calls.has(name))).toEqual([]);
  });

  it("has a row for each manager's method whose length is not its number of parameters", () => {
    const hasMore = ({ method }) => method.length > 0 && /\.\.\.|=/.test(/\((.*?)\)\s*\{/s.exec(String(method))[1]);
    const open = methodsIn(managers).filter(hasMore);
    expect(open.map(({ name }) => name)).toContain('bool.atMost');
    expect(open.filter(({ name }) => !calls.get(name)?.takesMore && !calls.get(name)?.options)).toEqual([]);
    const fixed = methodsIn(managers).filter((each) => !hasMore(each));
    expect(fixed.filter(({ name }) => calls.get(name)?.takesMore).map(({ name }) => name)).toEqual([]);
  });

  it('lets a manager refuse an operand after an optional one, and take any number where it has a rest', async () => {
    const { bool, fp, string } = await open('z3');
    const [p, x] = [bool.makeVariable('p'), fp.makeVariable('x', FormulaType.float32)];
    expect(() => fp.add(x, x, 'RNE', x)).toThrow('fp.add: it takes 3 arguments, not 4.');
    expect(() => string.indexOf('a', 'b', 0, 1)).toThrow('string.indexOf: it takes 3 arguments, not 4.');
    expect(bool.atMost(1, p, p, p, p, p, p).operands()).toHaveLength(6);
    expect(bool.xor(p, p, p, p, p, p).operands()).toHaveLength(6);
  });

  it('has no row without a method', () => {
    const names = new Set(methodsIn({ ...objects, ...managers }).map(({ name }) => name));
    expect([...calls.keys()].filter((name) => !names.has(name))).toEqual([]);
  });
});

async function watched(options = {}) {
  const names = [];
  const delegates = [(call, proceed) => (names.push(call.name), proceed())];
  const seenIn = (use) => ((names.length = 0), use(), [...names]);
  return { ...(await open('z3', { delegates, ...options })), seenIn };
}

function counting({ context, int }) {
  const [horn, i] = [context.newHornProver(), int.makeVariable('i')];
  const loop = horn.declarePredicate('loop', FormulaType.integer);
  horn.addRule(loop(0));
  horn.addRule(loop(i.add(1)), loop(i), i.lt(3));
  return { horn, i, loop };
}

describe('a delegate', () => {
  it('sees the calls on all that a Horn prover hands out', async () => {
    const { seenIn, ...opened } = await watched();
    const { horn, i, loop } = counting(opened);
    expect(seenIn(() => loop(i))).toEqual(['horn.declarePredicate()']);
    expect(loop.symbol.name).toBe('loop');
    const { derivation } = await horn.query(loop(i).and(i.eq(2)));
    expect(derivation[2].premises[0]).toBe(derivation[1]);
    expect(seenIn(() => derivation[2].premises[0].model.evaluate(i))).toEqual(['model.evaluate']);
    const { interpret } = await horn.query(loop(i).and(i.gt(3)));
    const fact = loop(i);
    expect(seenIn(() => interpret(fact))).toEqual(['horn.interpret']);
  });

  it('sees the calls on a CNF, and on the model of every kind of result', async () => {
    const { context, bool, bv, proverWith, seenIn } = await watched();
    const [p, x] = [bool.makeVariable('p'), bv.makeVariable(2, 'x')];
    const prover = proverWith(p);
    const cnf = await prover.getCnf();
    const literals = Array.from({ length: cnf.variableCount }, (_, at) => at + 1);
    expect(seenIn(() => cnf.readModel(literals).evaluate(p))).toEqual(['cnf.readModel', 'model.evaluate']);
    expect(cnf.readModel('s UNSATISFIABLE')).toBeUndefined();
    const results = [
      await context.prove(p),
      await prover.prove(x.eq(0)),
      await prover.minimize(x),
      await prover.optimize([{ maximize: x }]),
      ...(await prover.optimizeEach([{ maximize: x }, { minimize: x }])),
    ];
    for await (const point of prover.paretoFront([{ maximize: x }])) results.push(point);
    expect(results.map(({ model }) => seenIn(() => model.evaluate(x)))).toEqual(Array(7).fill(['model.evaluate']));
  });

  it('sees the calls of the functions that managers give, and leaves those of a visitor alone', async () => {
    const { manager, bool, seenIn } = await watched();
    const Box = manager.datatype.declareGeneric('Box', (item) => ({ box: { item } }));
    const Bag = manager.extension.declareSort({ name: 'Bag', solvers: ['z3'] });
    const used = () => [Box(FormulaType.integer), Bag(FormulaType.integer)];
    expect(seenIn(used)).toEqual(['datatype.declareGeneric()', 'extension.declareSort()']);
    expect(manager.visit(bool.makeTrue(), { visitDefault: () => used })).toBe(used);
  });

  it('sees the end of an `await using` block as a close', async () => {
    const { context, seenIn } = await watched();
    const closing = [];
    const all = [context.newProverEnvironment(), context.newHornProver(), context];
    const seen = seenIn(() => closing.push(...all.map((each) => each[Symbol.asyncDispose]())));
    await Promise.all(closing);
    expect(seen).toEqual(['prover.close', 'horn.close', 'context.close']);
  });
});

it('counts the calls of a Horn prover under no theory', async () => {
  const opened = await open('z3', { collectStatistics: true });
  counting(opened);
  const { calls, theories } = opened.context.getStatistics();
  expect([calls['horn.addRule'].count, Object.keys(theories)]).toEqual([2, ['int']]);
});

it('warns in debug mode of a Horn prover that was left open', async () => {
  const { logger, warn } = keepingLogger();
  const { context } = await open('z3', { useDebugMode: true, logger });
  context.newHornProver();
  await context.close();
  expect(warn).toEqual([expect.stringMatching(/prover created at .*calls.test.ts.* was left open/)]);
});
