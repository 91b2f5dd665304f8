// This file must compile, and so each line that is marked must not.
import {
  createSolverContext,
  FormulaType,
  type BitvectorFormula,
  type BooleanFormula,
  type Formula,
  type IntegerFormula,
} from 'polysmt';

const context = await createSolverContext();
const { array, bool, bv, datatype, fp, int, rational, sequence, set, string, uf } = context.formulaManager;
const { integer, boolean, float32, float64 } = FormulaType;
const is = <T,>(value: T): T => value;
const [x, y] = bv.makeVariables(32, 'x', 'y');
const [byte, n, r, p] = [
  bv.makeVariable(8, 'byte'),
  int.makeVariable('n'),
  rational.makeVariable('r'),
  bool.makeVariable('p'),
];
const [f, wide, s] = [fp.makeVariable('f', float32), fp.makeVariable('wide', float64), string.makeVariable('s')];
const [a, list, chosen] = [
  array.makeArray('a', integer, integer),
  sequence.makeVariable('list', integer),
  set.makeVariable('chosen', integer),
];

is<BooleanFormula[]>([
  x.add(1).ult(y),
  n.mul(2).le(7).not(),
  a.select(n).eq(0),
  p.and(p).implies(true),
  r.add(n).lt('1/3'),
]);
is<BooleanFormula[]>([
  f.add('RTZ', f).mul(2).isNaN(),
  s.concat('a').contains('b'),
  list.concat([1, n]).eq([2]),
  chosen.contains(1),
]);
is<BitvectorFormula<40>[]>([x.concat(byte), byte.zeroExt(32), p.ite(x.signExt(8), 0)]);
is<BitvectorFormula<4>>(x.extract(3, 0));
is<IntegerFormula[]>([
  list.nth(0),
  list.length(),
  chosen.union(new Set([1])).size(),
  array.map([a, a], (u, v) => u.add(v)).select(0),
]);
// @ts-expect-error The widths differ.
x.add(byte);
// @ts-expect-error The formats differ.
f.add(wide);
// @ts-expect-error A bit-vector needs ult or slt.
x.lt(y);
// @ts-expect-error An integer has no ult.
n.ult(1);
// @ts-expect-error An integer takes no rational.
n.add(r);
// @ts-expect-error An integer takes no rounding mode.
n.add('RTZ', 1);
// @ts-expect-error Only a Boolean chooses.
n.ite(x, y);
// @ts-expect-error The index has another type.
a.select(x);
// @ts-expect-error The elements have another type.
list.concat(['a']);

const price = uf.declareFunction('price', integer, [integer, boolean]);
is<IntegerFormula>(price.call(n, true));
// @ts-expect-error An argument is missing.
price.call(n);
// @ts-expect-error An argument has another type.
price.call(p, p);

const Point = datatype.defineRecord('Point', { x: integer, seen: boolean });
const point = datatype.makeRecord(Point, { x: 1, seen: p });
is<BooleanFormula>(point.with('x', n).field('x').gt(0).and(point.field('seen')));
// @ts-expect-error There is no such field.
point.field('y');
// @ts-expect-error The field has another type.
point.with('seen', n);
// @ts-expect-error A field is missing.
datatype.makeRecord(Point, { x: 1 });

const any = is<Formula>(x);
if (any.hasKind('bitvector')) is<BooleanFormula>(any.ult(any.type.width));
if (any.hasKind('sequence')) is<IntegerFormula>(any.length());
if (any.hasType(integer) && any.isConstant()) is<bigint>(any.value);
if (any.isVariable()) is<string>(any.name);
// @ts-expect-error It is not known to be a bit-vector.
any.ult(1);

const prover = context.newProverEnvironment();
const best = await prover.maximize(n, { timeout: '5s' });
if (best.status === 'optimal') is<bigint>(best.value + best.model.evaluate(n));
// @ts-expect-error There may be no value.
is<bigint>(best.value);
const result = await context.prove(p);
if (result.status === 'counterexample')
  is<[readonly bigint[], ReadonlySet<bigint>]>([result.model.evaluate(list), result.model.evaluate(chosen)]);
