import type { Constant } from '../../../terms/formula';
import { rule, type Rule } from '../rule';

export const arrayRules: readonly Rule[] = [
  rule('(select (store A t u) t)', 'u'),
  rule('(select (store A e u) f)', '(select A f)', ({ e, f }) => e !== f),
  rule('(select (store A (bvadd x c) u) (bvadd x d))', '(select A (bvadd x d))', ({ c, d }) => c !== d),
  rule('(select (store A x u) (bvadd x c))', '(select A (bvadd x c))', ({ c }) => (c as Constant).value !== 0n),
  rule('(select (store A (bvadd x c) u) x)', '(select A x)', ({ c }) => (c as Constant).value !== 0n),
  rule('(select K t)', 'u', ({ K }) => ({ u: K.args[0] })),
  rule('(store [store A t u] t v)', '(store A t v)'),
  rule('(store A t (select A t))', 'A'),
];
