import { FormulaType, Rational } from '../../index';
import { runScript } from '../lib/script/run-script';
import { open } from '../support/open';
import { solversWith } from '../support/solvers';

describe.each(solversWith('bitvectors'))('%s', (solver) => {
  /** Points of a grid of 8 by 8 under a curve. */
  const isAllowed = (x, y) => x < 8 && y < 8 && x * y <= 10 && x + y !== 8;
  async function underCurve() {
    const { bv, bool, proverWith } = await open(solver);
    const [x, y] = ['x', 'y'].map((name) => bv.makeVariable(8, name));
    const small = [x, y].map((each) => bv.lessThan(each, 8, false));
    return {
      x,
      y,
      prover: proverWith(...small, bv.lessOrEquals(bv.multiply(x, y), 10, false), bool.not(bv.equal(bv.add(x, y), 8))),
    };
  }

  it('finds the Pareto front that listing all points gives', async () => {
    const { x, y, prover } = await underCurve();
    const points = Array.from({ length: 64 }, (_, at) => [at >> 3, at & 7]).filter(([a, b]) => isAllowed(a, b));
    const front = points.filter(([a, b]) => !points.some(([c, d]) => c >= a && d >= b && c + d > a + b));
    const found = [];
    for await (const { status, values, model } of prover.paretoFront([{ maximize: x }, { maximize: y }])) {
      expect([status, model.evaluate(x), model.evaluate(y)]).toEqual(['optimal', ...values]);
      found.push(values.map(Number));
    }
    expect(found.sort()).toEqual(front.sort());
  });

  it('optimises objectives each by itself', async () => {
    const { x, y, prover } = await underCurve();
    const [first, second] = await prover.optimizeEach([{ maximize: x }, { maximize: y }]);
    expect([first.value, second.value, first.model.evaluate(y), second.model.evaluate(x)]).toEqual([7n, 7n, 0n, 0n]);
  });

  it('takes weights that are fractions', async () => {
    const { bool, proverWith } = await open(solver);
    const [p, q] = ['p', 'q'].map((name) => bool.makeVariable(name));
    const soft = [
      { formula: p, weight: '1/3' },
      { formula: q, weight: 0.3 },
      { formula: bool.not(q), weight: Rational.of(1, 100) },
    ];
    const { values, model } = await proverWith(bool.nand(p, q)).optimize([{ soft }]);
    expect([String(values[0]), model.evaluate(p)]).toEqual(['3/10', true]);
  });

  it("has Z3's commands in scripts", async () => {
    const script = `(declare-const x (_ BitVec 4)) (declare-const y (_ BitVec 4)) (assert (= (bvadd x y) #x3)) (assert (bvult x #x3))
      (push) (maximize x) (maximize y) (check-sat) (get-objectives) (get-value (y))
      (set-option :opt.priority box) (check-sat) (get-objectives)
      (set-option :opt.priority pareto) (check-sat) (check-sat) (check-sat) (check-sat) (pop)
      (assert-soft (= x #x0) :weight 2 :id goal) (assert-soft (= y #x3) :weight (- 3) :id goal) (assert-soft (= x #x1) :dweight 0.5 :id goal)
      (set-option :opt.priority lex) (check-sat) (get-objectives) (eval x)`;
    expect((await runScript(solver, script)).output).toBe(
      'sat (objectives (x #x2) (y #x1) ) ((y #x1)) sat (objectives (x #x2) (y #x3) ) sat sat sat unsat sat (objectives (goal (- 1)) ) #x1',
    );
  });
});

describe.each(solversWith('floats'))('%s', (solver) => {
  it('optimises a float, which is never NaN', async () => {
    const { fp, bool, proverWith } = await open(solver);
    const x = fp.makeVariable('x', FormulaType.float16);
    const best = async (method, ...constraints) => (await proverWith(...constraints)[method](x)).value.toNumber();
    expect(await best('maximize', fp.lessThan(x, -1))).toBe(-1 - 2 ** -10);
    expect(await best('maximize', bool.not(fp.isInfinity(x)))).toBe(65504);
    expect([await best('minimize'), await best('minimize', fp.isZero(x))]).toEqual([-Infinity, -0]);
  });
});

describe.each(solversWith('rationals'))('%s', (solver) => {
  it('writes an objective without a best value as Z3 does', async () => {
    const script = `(declare-const x Real) (assert (< x 2)) (set-option :opt.priority box) (maximize x) (minimize x) (check-sat) (get-objectives)`;
    expect((await runScript(solver, script)).output).toBe(
      'sat (objectives (x (+ 2.0 (* (- 1.0) epsilon))) (x (* (- 1) oo)) )',
    );
  });
});
