import type { Constant, Term } from '../../../terms/formula';
import { concat } from '../../../terms/operators/bitvector';
import { widthOf as width } from '../../../terms/type-rules';
import { bitLength } from '../../../terms/values/integers';
import type { Bindings } from '../pattern';
import { rule, type Rule } from '../rule';

const valueOf = (constant: Term): bigint => (constant as Constant).value as bigint;
const zeros = ({ table }: Term, count: number): Term => table.bitvector(count, 0);

/** When c is 2^n: that n, also as the bit-vector d. */
function powerOfTwo({ c }: Bindings): false | Partial<Bindings> {
  const n = bitLength(valueOf(c)) - 1;
  return n >= 0 && valueOf(c) === 1n << BigInt(n) && { n, d: c.table.bitvector(width(c), n) };
}

const shiftsAllOut = ({ c }: Bindings): boolean => valueOf(c) >= width(c);

/** When c is a distance that leaves some bits: the bindings for it. */
const byDistance =
  (bindings: (distance: number, top: number, x: Term) => Partial<Bindings>) =>
  ({ x, c }: Bindings): false | Partial<Bindings> =>
    valueOf(c) > 0n && valueOf(c) < width(x) && bindings(Number(valueOf(c)), width(x) - 1, x);

/** When the bits h to l of x ++ y lie in both: they are H to n of x, and m to l of y. */
const straddles = ({ h, l, y }: Bindings): false | Partial<Bindings> =>
  l < width(y) && h >= width(y) && { H: h - width(y), n: 0, m: width(y) - 1 };

const adjacent = ({ l, m }: Bindings): boolean => l === m + 1;

/** A constant as wide as x ++ y has the bits h to l for x, and m to n for y. */
const halves = ({ x, y }: Bindings): Partial<Bindings> => ({
  h: width(x) + width(y) - 1,
  l: width(y),
  m: width(y) - 1,
  n: 0,
});

const bitwise = [
  rule('(bvnot (bvnot x))', 'x'),
  rule('(bvand x (bvor x y))', 'x'),
  rule('(bvor x (bvand x y))', 'x'),
  rule('(reverse (reverse x))', 'x'),
  rule('(popCount (reverse x))', '(popCount x)'),
];

const extraction = [
  rule('(extract h l x)', 'x', ({ h, l, x }) => l === 0 && h === width(x) - 1),
  rule('(extract h l (extract m n x))', '(extract H L x)', ({ h, l, n }) => ({ H: h + n, L: l + n })),
  rule('(extract h l (concat x y))', '(extract h l y)', ({ h, y }) => h < width(y)),
  rule(
    '(extract h l (concat x y))',
    '(extract H L x)',
    ({ h, l, y }) => l >= width(y) && { H: h - width(y), L: l - width(y) },
  ),
  rule('(extract h l [concat x y])', '(concat (extract H n x) (extract m l y))', straddles),
  rule(
    '(extract h l (concat x y))',
    '(concat (extract H n x) (extract m l y))',
    (found) => found.x.op !== concat && found.y.op !== concat && straddles(found),
  ),
  rule('(extract h l (sign_extend n x))', '(extract h l x)', ({ h, x }) => h < width(x)),
  rule('(extract h l (sign_extend n x))', '(sign_extend m (extract H L x))', ({ h, l, x }) => {
    const [H, L] = [width(x) - 1, Math.min(l, width(x) - 1)];
    return h > H && { H, L, m: h - l - (H - L) };
  }),
  rule('(extract h l [bvnot x])', '(bvnot (extract h l x))'),
  rule('(extract h l [bvand x y])', '(bvand (extract h l x) (extract h l y))'),
  rule('(extract h l [bvor x y])', '(bvor (extract h l x) (extract h l y))'),
  rule('(extract h l [bvxor x y])', '(bvxor (extract h l x) (extract h l y))'),
  rule('(extract h l (ite p c d))', '(ite p (extract h l c) (extract h l d))'),
];

const concatenation = [
  rule('(zero_extend n x)', '(concat c x)', ({ n, x }) => ({ c: zeros(x, n) })),
  rule('(sign_extend n (sign_extend m x))', '(sign_extend h x)', ({ n, m }) => ({ h: n + m })),
  rule('(repeat n x)', 'x', ({ n }) => n === 1),
  rule('(concat c [concat d x])', '(concat (concat c d) x)'),
  rule('(concat [concat x c] d)', '(concat x (concat c d))'),
  rule('(concat (extract h l x) (extract m n x))', '(extract h n x)', adjacent),
  rule('(concat [concat y (extract h l x)] (extract m n x))', '(concat y (extract h n x))', adjacent),
  rule('(concat (extract h l x) [concat (extract m n x) y])', '(concat (extract h n x) y)', adjacent),
];

const shifts = [
  ...['bvshl', 'bvlshr', 'bvashr'].flatMap((shift) => [rule(`(${shift} x 0)`, 'x'), rule(`(${shift} 0 x)`, '0')]),
  rule('(bvashr ones x)', 'ones'),
  rule('(bvlshr x x)', '0'),
  rule('(bvshl x c)', '0', shiftsAllOut),
  rule('(bvlshr x c)', '0', shiftsAllOut),
  rule('(bvashr x c)', '(sign_extend h (extract h h x))', (found) => shiftsAllOut(found) && { h: width(found.x) - 1 }),
  rule(
    '(bvshl x c)',
    '(concat (extract h l x) d)',
    byDistance((n, top, x) => ({ h: top - n, l: 0, d: zeros(x, n) })),
  ),
  rule(
    '(bvlshr x c)',
    '(concat d (extract h l x))',
    byDistance((l, h, x) => ({ h, l, d: zeros(x, l) })),
  ),
  rule(
    '(bvashr x c)',
    '(sign_extend l (extract h l x))',
    byDistance((l, h) => ({ h, l })),
  ),
  rule('(rotate_left n x)', '(rotate_right m x)', ({ n, x }) => ({ m: width(x) - n })),
  rule('(rotate_right n x)', '(concat (extract m l x) (extract h n x))', ({ n, x }) => ({
    m: n - 1,
    l: 0,
    h: width(x) - 1,
  })),
];

const arithmetic = [
  rule('(bvmul x c)', '(bvshl x d)', powerOfTwo),
  rule('(bvmul x ones)', '(bvneg x)'),
  rule('(bvudiv x c)', '(bvlshr x d)', powerOfTwo),
  rule('(bvudiv x 0)', 'ones'),
  rule('(bvsdiv x 1)', 'x'),
  ...['bvurem', 'bvsrem', 'bvsmod'].flatMap((op) => [
    rule(`(${op} x 0)`, 'x'),
    ...['x 1', '0 x', 'x x'].map((operands) => rule(`(${op} ${operands})`, '0')),
  ]),
  rule('(bvurem x c)', '(zero_extend m (extract h l x))', ({ c }) => {
    const bits = bitLength(valueOf(c)) - 1;
    return bits > 0 && valueOf(c) === 1n << BigInt(bits) && { m: width(c) - bits, h: bits - 1, l: 0 };
  }),
];

const comparisons = [
  ...[
    ['u', '0', 'ones'],
    ['s', 'smin', 'smax'],
  ].flatMap(([sign, least, most]) => [
    rule(`(bv${sign}gt x y)`, `(bv${sign}lt y x)`),
    rule(`(bv${sign}le x y)`, `(not (bv${sign}lt y x))`),
    rule(`(bv${sign}ge x y)`, `(not (bv${sign}lt x y))`),
    rule(`(bv${sign}lt x x)`, 'false'),
    rule(`(bv${sign}lt x ${least})`, 'false'),
    rule(`(bv${sign}lt ${most} x)`, 'false'),
    rule(`(bv${sign}lt ${least} x)`, `(not (= x ${least}))`),
    rule(`(bv${sign}lt x ${most})`, `(not (= x ${most}))`),
  ]),
  rule('(bvult x 1)', '(= x 0)'),
  rule('(bvcomp x y)', '(ite (= x y) 1 0)'),
];

const equations = [
  rule('(= x (bvnot x))', 'false'),
  rule('(= (bvnot x) (bvnot y))', '(= x y)'),
  rule('(= (bvnot x) c)', '(= x (bvnot c))'),
  rule('(= (bvneg x) (bvneg y))', '(= x y)'),
  rule('(= (bvneg x) c)', '(= x (bvneg c))'),
  rule('(= (bvsub x y) 0)', '(= x y)'),
  rule('(= (bvxor x y) 0)', '(= x y)'),
  rule('(= [concat x y] c)', '(and (= x (extract h l c)) (= y (extract m n c)))', halves),
  rule('(= [concat x y] [concat z w])', '(and (= x z) (= y w))', ({ y, w }) => width(y) === width(w)),
];

export const bitvectorRules: readonly Rule[] = [
  bitwise,
  extraction,
  concatenation,
  shifts,
  arithmetic,
  comparisons,
  equations,
].flat();
