import { AbstractBitvectorFormulaManager, FormulaCreator, FormulaError, FormulaType } from '../../../index';
import { FormulaMethods } from '../../../lib/terms/formula-methods';
import { open } from '../../support/open';

const { integer, rational: real, float32 } = FormulaType;

const declarations = `
  (declare-const p Bool) (declare-const q Bool) (declare-const n Int) (declare-const r Real)
  (declare-const x (_ BitVec 8)) (declare-const y (_ BitVec 8)) (declare-const f Float32) (declare-const g Float32)
  (declare-const s String) (declare-const l RegLan) (declare-const m RegLan) (declare-const a (Array Int Int))
  (declare-const v (Seq Int)) (declare-const A (Set Int)) (declare-const B (Set Int)) (declare-fun h (Int) Int)
  (declare-datatype P ((P (left Int) (right Int)))) (declare-const o P)`;

/** Each call of a method, with the SMT-LIB that it must give. */
const calls = `
  p.eq(q) (= p q) | r.eq(n) (= r (to_real n)) | x.neq(1) (distinct x #x01) | f.neq(g) (distinct f g)
  p.not() (not p) | x.not() (bvnot x) | p.and(q,p) (and p q p) | x.or(y) (bvor x y) | p.xor(q) (xor p q)
  x.nand(y) (bvnot (bvand x y)) | x.xnor(y) (bvnot (bvxor x y)) | p.implies(q) (=> p q) | p.ite(n,1) (ite p n 1)
  n.add(1) (+ n 1) | x.sub(y) (bvsub x y) | f.mul(g) (fp.mul RNE f g) | f.add('RTZ',g) (fp.add RTZ f g)
  n.div(2) (div n 2) | r.div(2) (/ r 2.0) | n.mod(2) (mod n 2) | n.pow(2) (* n n) | r.neg() (- r) | f.abs() (fp.abs f)
  n.lt(1) (< n 1) | r.le(n) (<= r (to_real n)) | f.gt(g) (fp.gt f g) | s.ge('a') (str.<= "a" s)
  x.ult(y) (bvult x y) | x.ule(y) (bvule x y) | x.ugt(y) (bvugt x y) | x.uge(y) (bvuge x y)
  x.slt(y) (bvslt x y) | x.sle(y) (bvsle x y) | x.sgt(y) (bvsgt x y) | x.sge(y) (bvsge x y)
  x.udiv(y) (bvudiv x y) | x.urem(y) (bvurem x y) | x.sdiv(y) (bvsdiv x y) | x.srem(y) (bvsrem x y) | x.smod(y) (bvsmod x y)
  x.shl(y) (bvshl x y) | x.shr(y) (bvashr x y) | x.lshr(y) (bvlshr x y) | x.repeat(2) ((_ repeat 2) x)
  x.rotateLeft(1) ((_ rotate_left 1) x) | x.rotateRight(y) (ext_rotate_right x y)
  x.signExt(2) ((_ sign_extend 2) x) | x.zeroExt(2) ((_ zero_extend 2) x) | x.extract(3,1) ((_ extract 3 1) x)
  x.addOverflows(y,true) (bvsaddo x y) | x.subOverflows(y,false) (bvusubo x y) | x.mulOverflows(y,false) (bvumulo x y)
  x.concat(y) (concat x y) | s.concat('a') (str.++ s "a") | l.concat(m) (re.++ l m) | v.concat([1]) (seq.++ v (seq.unit 1))
  f.sqrt() (fp.sqrt RNE f) | f.rem(g) (fp.rem f g) | f.fma('RTP',g,f) (fp.fma RTP f g f) | f.toIEEEBV() (fp.to_ieee_bv f)
  f.isNaN() (fp.isNaN f) | f.isInf() (fp.isInfinite f) | f.isZero() (fp.isZero f) | f.isNormal() (fp.isNormal f)
  f.isSubnormal() (fp.isSubnormal f) | f.isNegative() (fp.isNegative f) | f.isPositive() (fp.isPositive f)
  n.toReal() (to_real n) | f.toReal() (fp.to_real f) | r.toInt() (to_int r) | s.toInt() (str.to_int s)
  a.select(n) (select a n) | a.store(n,1) (store a n 1) | h.call(n) (h n) | o.field('left') (left o) | o.with('left',1) (P 1 (right o))
  s.length() (str.len s) | s.at(n) (str.at s n) | v.at(n) (seq.at v n) | v.nth(n) (seq.nth v n) | s.extract(1,n) (str.substr s 1 n)
  v.extract(1,n) (seq.extract v 1 n) | s.indexOf('a') (str.indexof s "a" 0) | s.contains('a') (str.contains s "a")
  s.prefixOf('a') (str.prefixof s "a") | v.suffixOf([1]) (seq.suffixof v (seq.unit 1)) | s.inRe(l) (str.in_re s l)
  s.replace('a','b') (str.replace s "a" "b") | s.replaceAll('a','b') (str.replace_all s "a" "b")
  l.star() (re.* l) | l.plus() (re.+ l) | l.option() (re.opt l) | l.complement() (re.comp l) | l.loop(1,2) ((_ re.loop 1 2) l)
  l.union(m) (re.union l m) | A.intersect(B) (set.inter A B) | A.diff(B) (set.minus A B) | A.contains(n) (set.member n A)
  A.subsetOf(B) (set.subset A B) | A.size() (set.card A)`
  .split(/\||\n/)
  .filter((entry) => entry.trim())
  .map((entry) => /^\s*(\S+) (.*?)\s*$/.exec(entry).slice(1));

async function scope(options) {
  const opened = await open('z3', options);
  const termOf = (text) => opened.manager.parse(`${declarations} (assert (= ${text} ${text}))`).operands()[0];
  const names = [...'pqnrxyfgslmavABo'];
  const variables = [...names.map(termOf), opened.uf.declareUF('h', integer, integer)];
  return { termOf, run: (code) => new Function(...names, 'h', `return ${code}`)(...variables) };
}

describe("a formula's methods", () => {
  it('give the terms of SMT-LIB that they are named for', async () => {
    const { termOf, run } = await scope();
    for (const [code, text] of calls) expect([code, run(code) === termOf(text)]).toEqual([code, true]);
  });

  it('each reach a delegate', async () => {
    const seen = [];
    const { run } = await scope({ delegates: [(call, proceed) => (seen.push(call.name), proceed())] });
    const codes = [...calls.map(([code]) => code), 'x.operation()', 'x.operands()'];
    for (const method of Object.getOwnPropertyNames(FormulaMethods.prototype).filter(
      (name) => name !== 'constructor',
    )) {
      seen.length = 0;
      run(codes.find((code) => code.includes(`.${method}(`)) ?? `'no call of ${method} is listed'`);
      expect([method, seen.length > 0]).toEqual([method, true]);
    }
  });

  it("reach a user's subclass of a manager", async () => {
    class Swapping extends AbstractBitvectorFormulaManager {
      add(a, b) {
        return super.add(b, a);
      }
    }
    const bind = (container) =>
      container
        .bind(AbstractBitvectorFormulaManager)
        .toResolvedValue((creator) => new Swapping(creator), [FormulaCreator]);
    const { bv } = await open('z3', { bind });
    const [x, y] = bv.makeVariables(8, 'x', 'y');
    expect(String(x.add(y))).toBe('y + x');
  });

  it('refuse the wrong theory and a surplus operand', async () => {
    const { run } = await scope();
    for (const code of ['n.ult(1)', 'p.add(q)', 'x.lt(y)', 's.select(1)', 'x.ult(y,y)', 'n.le(1,2)'])
      expect(() => run(code)).toThrow(FormulaError);
  });
});

it('a formula tells what it is', async () => {
  const { bv, int, quantifier, sequence } = await open();
  const [x, n] = [bv.makeVariable(8, 'x'), int.makeVariable('n')];
  const [sum, claim] = [x.add(3), quantifier.forall(n, n.ge(0))];
  const [left, right] = sum.operands();
  expect([sum.operation().kind, left.isVariable() && left.name, right.isConstant() && right.value]).toEqual([
    'BV_ADD',
    'x',
    3n,
  ]);
  expect([sum.isConstant(), sum.isVariable(), x.operation(), x.operands(), claim.operands()]).toEqual([
    false,
    false,
    undefined,
    [],
    [n.ge(0)],
  ]);
  const list = sequence.makeVariable('list', real);
  expect([x.hasKind('bitvector'), x.hasType(float32), list.hasKind('sequence'), list.hasKind('uninterpreted')]).toEqual(
    [true, false, true, false],
  );
});

it('names the signed and the unsigned method when a bit-vector is asked for neither', async () => {
  const x = (await open()).bv.makeVariable(8, 'x');
  for (const method of ['lt', 'le', 'gt', 'ge', 'div']) expect(() => x[method](3)).toThrow(`u${method} or s${method}`);
});
