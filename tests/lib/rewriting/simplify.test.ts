import { FormulaType } from '../../../index';
import { forEachNode } from '../../../lib/terms/walkers/walk';
import { open } from '../../support/open';
import { randomTerms, variablesOf } from '../../support/random-terms';
import { greatDepth, rounds } from '../../support/rounds';

function nodesOf(term) {
  const nodes = [];
  forEachNode([term], (node) => nodes.push(node));
  return nodes;
}

const declarations = `
  (declare-const x (_ BitVec 8)) (declare-const y (_ BitVec 8)) (declare-const z (_ BitVec 8))
  (declare-const p Bool) (declare-const q Bool) (declare-const i Int) (declare-const j Int)
  (declare-const f Float32) (declare-const A (Array (_ BitVec 8) (_ BitVec 8))) (declare-fun h (Int) Int)`;

async function openWithTerms() {
  const { manager } = await open();
  // Operands are sorted by age, so this fixes their order.
  manager.parse(`${declarations} (assert (and (distinct x y z) p q (= i j)))`);
  const read = (text) => manager.parse(`${declarations} (assert (= ${text} ${text}))`).args[0];
  return { manager, read };
}

describe('simplify', () => {
  it.each([
    ['(and p (not (not q)) p)', 'p && q'],
    ['(or q (=> q p))', 'true'],
    ['(ite (not p) x (ite p y z))', '(p ? y : x)'],
    ['(= (ite p #x01 #x00) #x00)', '!p'],
    ['(bvor (bvand x #xff) (bvmul y #x00))', 'x'],
    ['(bvadd (bvadd #x03 y) (bvadd x #x04))', '(x + y) + 0x07'],
    ['(bvsub (bvadd x y) (bvsub y z))', 'x + z'],
    ['(bvadd (bvnot x) #x01)', '-x'],
    ['(bvadd (bvmul x #x03) (bvmul #x04 x))', 'x * 0x07'],
    ['(bvxor (bvxor x y) (bvnot x))', '~y'],
    ['((_ extract 11 8) (concat x y))', 'x[3:0]'],
    ['((_ extract 15 8) ((_ zero_extend 8) x))', '0x00'],
    ['((_ extract 3 0) (bvand (concat x y) (concat y #x0f)))', 'y[3:0]'],
    ['(bvshl x #x03)', 'x[4:0] ++ 0b000'],
    ['((_ rotate_left 3) x)', 'x[4:0] ++ x[7:5]'],
    ['((_ rotate_left 3) ((_ rotate_right 3) (bvadd x y)))', 'x + y'],
    ['(bvmul #x10 x)', 'x[3:0] ++ 0x0'],
    ['(bvudiv x #x10)', '0x0 ++ x[7:4]'],
    ['(bvurem x #x10)', '0x0 ++ x[3:0]'],
    ['(and (bvule #x00 x) (bvsle x #x7f))', 'true'],
    ['(bvule x #x00)', 'x == 0x00'],
    ['(= (bvadd x y #x05) (bvadd z x #x05))', 'y == z'],
    ['(= (bvadd x #x05) #x03)', 'x == 0xfe'],
    ['(= (bvxor x y) (bvxor z x))', 'y == z'],
    ['(= (+ i j 2) (+ 5 i))', 'j == 3'],
    ['(select (store (store A x y) (bvadd x #x01) z) x)', 'y'],
    ['(select (store A x y) z)', 'store(A, x, y)[z]'],
    ['(forall ((v Int)) (= (+ v i) (+ j v)))', 'forall v. (i == j)'],
    ['(and (= x #x01) (exists ((v (_ BitVec 8))) (= (bvsub v v) #x00)))', 'x == 0x01'],
  ])('%s gives %s', async (text, expected) => {
    const { manager, read } = await openWithTerms();
    expect(String(manager.simplify(read(text)))).toBe(expected);
  });

  it.each([
    '(div i i)',
    '(div 0 i)',
    '(mod i 0)',
    '(div 1 0)',
    '(fp.min f f)',
    '(fp.eq f f)',
    '((_ fp.to_ubv 8) RNE f)',
  ])('leaves %s alone', async (text) => {
    const { manager, read } = await openWithTerms();
    expect(manager.simplify(read(text)) === read(text)).toBe(true);
  });

  it('keeps the patterns of a quantifier', async () => {
    const { manager, read } = await openWithTerms();
    const term = read('(forall ((v Int)) (! (> (h v) (+ i 0)) :pattern ((h (- v v)))))');
    expect(manager.simplify(term).args.slice(1).map(String)).toEqual(['i < h(v)', 'pattern(h((v - v)))']);
  });

  it('gives one form to every order and grouping', async () => {
    const { manager, bv } = await open();
    const operands = Array.from({ length: 100 }, (_, at) =>
      at % 9 ? bv.makeVariable(16, `v${at}`) : bv.makeBitvector(16, 2 * at + 1),
    );
    for (const method of ['add', 'multiply', 'and', 'or', 'xor']) {
      const fromRight = operands.reduceRight((right, left) => bv[method](left, right));
      expect(manager.simplify(bv[method](...operands.toReversed())) === manager.simplify(fromRight)).toBe(true);
    }
  });

  it('keeps the value of random terms', async () => {
    const { manager } = await open();
    let changed = 0;
    for (const widths of [[1], [1, 2, 3], [4], [5, 8], [7, 64, 65]]) {
      const random = randomTerms(manager, widths.at(-1), widths);
      for (let count = 0; count < rounds(125); count++) {
        const term = random.term(2 + (count % 4));
        const simplified = manager.simplify(term);
        changed += Number(simplified !== term);
        const assignments = Array.from({ length: 8 }, () => random.assignment(variablesOf(manager, term)));
        const wrong = assignments.find((each) => manager.evaluate(term, each) !== manager.evaluate(simplified, each));
        expect(wrong && `${term} became ${simplified}, which differs at ${[...wrong]}`).toBeUndefined();
      }
    }
    expect(changed).toBeGreaterThan(3 * rounds(125));
  });

  it('gives random terms that a solver proves equal, under quantifiers too', async () => {
    const { manager, bool, quantifier, check } = await open();
    const random = randomTerms(manager, 3, [1, 2, 3]);
    const differences = Array.from({ length: rounds(40) }, (_, at) => {
      const body = random.term(4);
      const isQuantified = body.type === FormulaType.boolean && at % 4 === 0;
      const term = isQuantified ? quantifier.forall(variablesOf(manager, body).slice(0, 1), body) : body;
      return bool.not(manager.makeEqual(term, manager.simplify(term)));
    });
    for (let at = 0; at < differences.length; at += 10)
      expect(await check(bool.or(differences.slice(at, at + 10)))).toBe('unsat');
  });

  it('does not take a shared part apart', async () => {
    const { manager, bool, bv, uf } = await open();
    const variables = Array.from({ length: 20 }, (_, at) => bv.makeVariable(8, `v${at}`));
    const holds = (term) => uf.declareAndCallUF(`holds${term.type.width}`, FormulaType.boolean, term);
    for (const method of ['add', 'multiply', 'and', 'xor']) {
      const shared = bv[method](...variables.slice(0, 10));
      const uses = variables
        .slice(10)
        .flatMap((other, at) => [bv[method](other, shared), bv.extract(shared, 7, 1 + (at % 7))]);
      const term = bool.and(uses.map(holds));
      const nodes = nodesOf(manager.simplify(term));
      expect(nodes.includes(shared)).toBe(true);
      expect(nodes.length).toBeLessThanOrEqual(nodesOf(term).length);
    }
  });

  const doublings = {
    add: ({ bv }, t) => bv.add(t, t),
    multiply: ({ bv }, t) => bv.multiply(t, t),
    'xor with a rotation': ({ bv }, t) => bv.xor(t, bv.rotateLeft(t, 1)),
    'sums that share': ({ bv }, t, y) => bv.add(bv.add(t, y), bv.subtract(t, 1)),
    'if-then-else': ({ bool, bv }, t, y) => bool.ifThenElse(bv.equal(t, y), bv.not(t), bv.and(t, y)),
  };
  const chains = {
    sum: ({ bv }, t, y) => bv.add(y, t),
    'sum with steps that vanish': ({ bv }, t, y) => bv.subtract(y, bv.or(t, 0)),
    'shifted xor': ({ bv }, t, y) => bv.shiftRight(bv.xor(t, y), 1, false),
    'if-then-else': ({ bool, bv }, t, y) => bool.ifThenElse(bv.equal(y, 1), 0, t),
  };

  it.each([
    ...Object.entries(doublings).map(([name, step]) => [name, 200, step]),
    ...Object.entries(chains).map(([name, step]) => [name, name === 'sum' ? greatDepth : 3000, step]),
  ])('does linear work on %s, repeated %i times', async (_, length, step) => {
    const { manager, context, bv } = await open();
    const { table } = context.creator;
    const assignment = new Map([[bv.makeVariable(256, 'x'), 3n]]);
    let [term] = assignment.keys();
    for (let at = 0; at < length; at++) {
      const y = bv.makeVariable(256, `y${at}`);
      assignment.set(y, BigInt(at) ** 9n + 2n);
      term = step(manager, term, y);
    }
    const [size, madeBefore] = [nodesOf(term).length, table.made];
    const simplified = manager.simplify(term);
    expect(table.made - madeBefore).toBeLessThan(15 * size);
    expect(nodesOf(simplified).length).toBeLessThan(2 * size);
    expect(manager.evaluate(simplified, assignment)).toBe(manager.evaluate(term, assignment));
  });

  it(`reads over ${greatDepth} writes`, async () => {
    const { manager, bv, array } = await open();
    const word = FormulaType.bitvector(32);
    const x = bv.makeVariable(32, 'x');
    let memory = array.store(array.makeArray('memory', word, word), 0, x);
    for (let at = 1; at < greatDepth; at++) memory = array.store(memory, at, 1);
    expect(manager.simplify(array.select(memory, 0)) === x).toBe(true);
  });
});
