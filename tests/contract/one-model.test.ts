// All that is read after one check comes from one model, and that model is true.
import { FormulaError, FormulaType, SolverError } from '../../index';
import { countingBackend } from '../support/counting';
import { faulty } from '../support/faulty-backends';
import { open } from '../support/open';
import { solversWith } from '../support/solvers';

const { integer, rational } = FormulaType;

describe.each(solversWith('integers'))('%s', (solver) => {
  const interruptions = {
    allSat: async (prover, x) => {
      let rows = 0;
      for await (const row of prover.allSat([x])) if ((rows += row.length) === 5) break;
    },
    'getModel after allSat': async (prover, x) => {
      await interruptions.allSat(prover, x);
      await prover.getModel();
    },
  };

  it.each(Object.keys(interruptions).flatMap((name) => [true, false].map((cache) => [name, cache])))(
    'gives values of one model around %s, with reduction %s',
    async (name, cache) => {
      const { int, proverWith } = await open(solver, { cache });
      const [x, y] = ['x', 'y'].map((each) => int.makeVariable(each));
      const prover = proverWith(int.equal(int.add(x, y), 10), int.lessOrEquals(0, x), int.lessOrEquals(x, 10));
      expect(await prover.check({ assumptions: [int.greaterThan(x, 6)] })).toBe('sat');
      const [first] = await prover.evaluate([x]);
      await interruptions[name](prover, x);
      const [second] = await prover.evaluate([y]);
      const model = await prover.getModel();
      expect([first > 6n, first + second, model.evaluate(x), model.evaluate(y)]).toEqual([true, 10n, first, second]);
    },
  );
});

describe('a false model', () => {
  const lying = (times) => {
    let lies = 0;
    return faulty('liar', (commands) => {
      if (commands.includes('(get-value')) return '((v0 0))';
      return commands.includes('(get-model') && lies++ < times ? '((define-fun v0 () Int 0))' : undefined;
    });
  };
  async function proverOn(backend) {
    const { int, proverWith } = await open('liar', { backends: [backend], cache: false, validateModels: false });
    const x = int.makeVariable('x');
    return { x, prover: proverWith(int.greaterThan(x, 3), int.lessThan(x, 6)) };
  }

  it('is replaced by that of a fresh solver', async () => {
    const backend = lying(1);
    const { x, prover } = await proverOn(backend);
    await prover.check();
    expect([4n, 5n]).toContain((await prover.getModel()).evaluate(x));
    expect(backend.counts.started).toBe(2);
  });

  it('is an error when it comes twice, and ends allSat', async () => {
    const { x, prover } = await proverOn(lying(Infinity));
    await prover.check();
    await expect(prover.getModel()).rejects.toThrow(
      new SolverError('liar gave a model that makes x > 3 false, twice.'),
    );
    const rows = prover.allSat([x]);
    await rows.next();
    await expect(rows.next()).rejects.toThrow(/false, twice/);
  });

  it('is found when only an older assertion has become false', async () => {
    let lies = false;
    const model = '((define-fun v0 () Int 0) (define-fun v1 () Int 9))';
    const liar = faulty('liar', (commands) => (lies && commands.includes('(get-model') ? model : undefined));
    const { int, proverWith } = await open('liar', { backends: [liar], cache: false, validateModels: false });
    const [x, y] = ['x', 'y'].map((name) => int.makeVariable(name));
    const prover = proverWith(int.greaterThan(x, 3));
    await prover.check();
    await prover.getModel();
    lies = true;
    prover.push(int.greaterThan(y, 8));
    await prover.check();
    await expect(prover.getModel()).rejects.toThrow(/makes x > 3 false/);
  });
});

describe("a value's accessors", () => {
  async function arrayWith(indexType, index) {
    const { manager, array, int, modelOf } = await open();
    const cells = array.makeArray('cells', indexType, integer);
    const zeros = array.makeConstant(indexType, int.makeNumber(0));
    return (await modelOf(manager.makeEqual(cells, array.store(zeros, index, 10)))).evaluate(cells);
  }

  it.each([
    [integer, 1n, [1, 1n]],
    [FormulaType.bitvector(8), 255n, [-1n, -1, 255]],
    [rational, 2, [2n, 2, '4/2']],
  ])('convert a plain index of %s as the managers do', async (type, index, spellings) => {
    const value = await arrayWith(type, index);
    expect(spellings.map((each) => value.get(each))).toEqual(spellings.map(() => 10n));
    expect(spellings.map((each) => value.with(each, 3).get(index))).toEqual(spellings.map(() => 3n));
  });

  it('refuse what is no index or no element', async () => {
    const value = await arrayWith(FormulaType.bitvector(8), 1);
    expect(() => value.get(256)).toThrow(new FormulaError('ArrayValue.get: 256 does not fit in 8 bits.'));
    expect(() => value.get('1')).toThrow(FormulaError);
    expect(() => value.with(1, 0.5)).toThrow(new FormulaError('ArrayValue.with: 0.5 is not an integer.'));
  });

  it('convert and count the arguments of a function', async () => {
    const { uf, int, modelOf } = await open();
    const f = uf.declareUF('f', integer, integer, rational);
    const value = (await modelOf(int.equal(uf.callUF(f, 1, 2), 10), int.equal(uf.callUF(f, 0, 0), 3))).evaluate(f);
    expect([value.get([1, 2n]), value.get([0n, 0])]).toEqual([10n, 3n]);
    expect(() => value.get([1])).toThrow(/expected an array of 2 arguments/);
  });
});

it('a formula is text, but never a number', async () => {
  const { int, bv } = await open();
  const [low, high] = ['low', 'high'].map((name) => int.makeVariable(name));
  for (const slip of [() => low < high, () => low >= 0, () => low - 1, () => Math.max(bv.makeBitvector(8, 1), 2)])
    expect(slip).toThrow(/is a formula, not a number.*\.lessThan\(a, b/);
  expect([`${low}`, 'at ' + high, String(int.add(low, 1)), [low, high].join()]).toEqual([
    'low',
    'at high',
    'low + 1',
    'low,high',
  ]);
});

it('provers that are never closed hold few solvers, and each can still be asked', async () => {
  const { seen, options } = countingBackend();
  const { int, proverWith } = await open('counted', { ...options, cache: false });
  const x = int.makeVariable('x');
  const provers = Array.from({ length: 24 }, (_, at) => proverWith(int.equal(x, at)));
  for (const prover of provers) await prover.check();
  expect(seen.connections.filter(({ alive }) => alive).length).toBeLessThanOrEqual(10);
  for (const [at, prover] of provers.entries()) expect(await prover.evaluate([x])).toEqual([BigInt(at)]);
});
