// Names are no identities, and a definition goes wherever its symbol does.
import { FormulaType } from '../../index';
import { open } from '../support/open';
import { folderWith } from '../support/scale';
import { solversWith } from '../support/solvers';

const { integer } = FormulaType;
const ways = {
  translateFrom: (formula, from, to) => to.translateFrom(formula, from),
  'dump and parse': (formula, from, to) => to.parse(from.dumpFormula(formula)),
  toSource: (formula, from, to) => new Function('formulaManager', `return ${from.toSource(formula)}`)(to),
};

async function twoPairsInCnf({ manager, bool }, names) {
  const [a, b, c, d] = [...names].map((name) => bool.makeVariable(name));
  return manager.applyTactic(bool.or(bool.and(a, b), bool.and(c, d)), 'cnf');
}

describe.each(solversWith('bitvectors'))('%s', (solver) => {
  it.each(Object.keys(ways))('keeps the fresh variables of two contexts apart through %s', async (way) => {
    const [here, there] = [await open(solver), await open(solver)];
    const ours = await twoPairsInCnf(here, 'abcd');
    const theirs = ways[way](await twoPairsInCnf(there, 'pqrs'), there.manager, here.manager);
    const [notA, notC, notR] = [...'acr'].map((name) => here.bool.not(here.bool.makeVariable(name)));
    expect(await here.check(ours, theirs, notA, notR)).toBe('sat');
    expect(await here.check(ours, theirs, notA, notC)).toBe('unsat');
  });

  it('keeps a fresh variable apart from one that a user later gives its name', async () => {
    const opened = await open(solver);
    const { manager, bool, check } = opened;
    const cnf = await twoPairsInCnf(opened, 'abcd');
    const fresh = [...manager.extractVariables(cnf).keys()].filter((name) => name.length > 1);
    expect(fresh).not.toEqual([]);
    const namesakes = fresh.map((name) => bool.not(bool.makeVariable(name)));
    expect(await check(cnf, ...namesakes)).toBe('sat');
  });
});

describe.each(solversWith('constantArrays', 'bitvectors'))('the result cache on %s', (solver) => {
  it.each(['spare', 'other', 'constant', 'index'])('restores no helper onto a variable called %s', async (name) => {
    const cacheDirectory = folderWith();
    for (let run = 0; run < 2; run++) {
      const { array, bv, modelOf } = await open(solver, { cacheDirectory });
      const byte = FormulaType.bitvector(8);
      const [own, cells] = [bv.makeVariable(8, name), array.makeArray('cells', byte, byte)];
      const sevens = array.makeConstant(byte, bv.makeBitvector(8, 7));
      const model = await modelOf(array.equivalence(cells, array.store(sevens, own, 1)), bv.equal(own, 200));
      expect([own, array.select(cells, 200), array.select(cells, 3)].map((each) => model.evaluate(each))).toEqual([
        200n,
        1n,
        7n,
      ]);
    }
  });
});

const factorial = ({ uf, bool, int }, atZero = 1) =>
  uf.defineRecursive('fact', integer, [integer], (self, n) =>
    bool.ifThenElse(
      int.lessOrEquals(n, 0),
      int.makeNumber(atZero),
      int.multiply(n, uf.callUF(self, int.subtract(n, 1))),
    ),
  );

describe.each(solversWith('quantifiers', 'integers'))('a recursive function on %s', (solver) => {
  it('is solved for its argument, and keeps its definition after a pop', async () => {
    const opened = await open(solver);
    const { uf, int, proverWith } = opened;
    const [fact, k] = [factorial(opened), int.makeVariable('k')];
    const prover = proverWith();
    prover.push(int.equal(uf.callUF(fact, k), 120));
    expect([await prover.check(), ...(await prover.evaluate([k, uf.callUF(fact, 20)]))]).toEqual([
      'sat',
      5n,
      2432902008176640000n,
    ]);
    prover.pop();
    expect(await prover.check({ assumptions: [int.equal(k, 3), int.equal(uf.callUF(fact, k), 7)] })).toBe('unsat');
  });

  it('may call another that calls it', async () => {
    const { uf, bool, int, check } = await open(solver);
    const signature = (name) => ({ name, resultType: FormulaType.boolean, argumentTypes: [integer] });
    const [even, odd] = uf.defineMutuallyRecursive([signature('even'), signature('odd')], ([even, odd]) => [
      (n) => bool.ifThenElse(int.lessOrEquals(n, 0), true, uf.callUF(odd, int.subtract(n, 1))),
      (n) => bool.ifThenElse(int.lessOrEquals(n, 0), false, uf.callUF(even, int.subtract(n, 1))),
    ]);
    const k = int.makeVariable('k');
    expect(await check(int.equal(k, 7), uf.callUF(odd, k))).toBe('sat');
    expect(await check(int.equal(k, 7), uf.callUF(even, k))).toBe('unsat');
  });

  it.each(Object.keys(ways))('takes its definition along through %s', async (way) => {
    const [here, there] = [await open(solver), await open(solver)];
    const claim = there.int.equal(there.uf.callUF(factorial(there), there.int.makeVariable('k')), 7);
    const k = here.int.makeVariable('k');
    expect(await here.check(ways[way](claim, there.manager, here.manager), here.int.equal(k, 3))).toBe('unsat');
  });

  it('is keyed in the result cache by its body', async () => {
    const cacheDirectory = folderWith();
    const answers = [];
    for (const atZero of [1, 2, 1]) {
      const opened = await open(solver, { cacheDirectory });
      const { uf, int, check } = opened;
      const k = int.makeVariable('k');
      answers.push(await check(int.equal(k, 3), int.equal(uf.callUF(factorial(opened, atZero), k), 6)));
    }
    expect(answers).toEqual(['sat', 'unsat', 'sat']);
  });
});

it('the evaluator unfolds a deep recursion, and gives up on one without end', async () => {
  const { manager, uf, bool, int } = await open();
  const sum = uf.defineRecursive('sum', integer, [integer], (self, n) =>
    bool.ifThenElse(int.equal(n, 0), n, int.add(n, uf.callUF(self, int.subtract(n, 1)))),
  );
  expect(manager.evaluate(uf.callUF(sum, 20_000))).toBe(200_010_000n);
  expect(() => manager.evaluate(uf.callUF(sum, -1))).toThrow(/sum has no value after 100000 calls/);
});
