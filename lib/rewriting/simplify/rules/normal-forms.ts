import { normalForm, type Monoid } from '../gathering';
import * as monoids from '../monoids';
import { procedure, type Rule } from '../rule';

export interface NormalFormRule extends Rule {
  readonly monoid: Monoid;
}

const normalFormOf = (name: string, monoid: Monoid, ...examples: string[]): NormalFormRule => ({
  ...procedure(`normal form of ${name}`, examples, (term, rewriter) =>
    normalForm(monoid, monoid.parts(term)!, rewriter),
  ),
  monoid,
});

/** The examples of a bitwise operator: order, repeats, complements, and constants that are neutral, absorb or join. */
const bitwise = (op: string): string[] => [
  `(${op} (${op} x y) (${op} z x))`,
  `(${op} (${op} x y) (bvnot x))`,
  `(${op} (${op} c x) (${op} (bvnot y) d))`,
  `(${op} 0 x)`,
  `(${op} ones x)`,
];

const logical = (op: string): string[] => [`(${op} (${op} p q) r p)`, `(${op} (${op} p q) (not p))`];

/** Neutral and absorbing constants go here too. */
export const normalFormRules: readonly NormalFormRule[] = [
  normalFormOf('and', monoids.conjunction, ...logical('and')),
  normalFormOf('or', monoids.disjunction, ...logical('or')),
  normalFormOf('xor', monoids.booleanXor, ...logical('xor'), '(xor true p false)'),
  normalFormOf('bvand', monoids.bitwiseAnd, ...bitwise('bvand')),
  normalFormOf('bvor', monoids.bitwiseOr, ...bitwise('bvor')),
  normalFormOf('bvxor', monoids.bitwiseXor, ...bitwise('bvxor')),
  normalFormOf('bvmul', monoids.bitvectorProduct, ...bitwise('bvmul'), '(bvmul 1 x)'),
  normalFormOf(
    'bvadd, bvsub and bvneg',
    monoids.bitvectorSum,
    ...bitwise('bvadd'),
    ...[
      '(bvsub (bvadd x y) (bvsub x z))',
      '(bvsub (bvsub c x) (bvadd y d))',
      '(bvneg (bvneg x))',
      '(bvneg (bvadd x y))',
    ],
    ...['(bvsub (bvmul x c) (bvmul x d))', '(bvsub x (bvadd x (bvmul (bvadd y c) d)))'],
    '(bvadd (bvsub (concat (extract h l x) c) x) x)',
    '(bvsub (concat (extract h l x) c) (bvadd x x))',
  ),
  normalFormOf('+', monoids.numeralSum, '(+ (+ 1 a) b 1 a)', '(+ 0 a)'),
  normalFormOf('*', monoids.numeralProduct, '(* (* e a) b f)', '(* 1 a)', '(* a 0)'),
];
