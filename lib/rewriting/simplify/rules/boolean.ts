import { isConstant } from '../../../terms/formula';
import { rule, type Rule } from '../rule';

export const booleanRules: readonly Rule[] = [
  rule('(not (not p))', 'p'),
  rule('(=> p q)', '(or (not p) q)'),
  rule('(and p (or p q))', 'p'),
  rule('(or p (and p q))', 'p'),
  rule('(and p [or (not p) q])', '(and p q)'),
  rule('(or p [and (not p) q])', '(or p q)'),

  rule('(= t t)', 'true'),
  rule('(distinct t u)', '(not (= t u))'),
  rule('(= p true)', 'p'),
  rule('(= p false)', '(not p)'),
  rule('(= p (not p))', 'false'),
  rule('(= (not p) (not q))', '(= p q)'),
  rule('(= (ite p e f) g)', '(ite p (= e g) (= f g))'),
  rule('(= [ite p t u] t)', '(or p (= u t))'),
  rule('(= [ite p t u] u)', '(or (not p) (= t u))'),
  // The older side comes first, and a constant last.
  rule('(= t u)', '(= t u)', ({ t, u }) => isConstant(u) || (!isConstant(t) && t.id < u.id)),

  rule('(ite p t t)', 't'),
  rule('(ite (not p) t u)', '(ite p u t)'),
  rule('(ite p true q)', '(or p q)'),
  rule('(ite p false q)', '(and (not p) q)'),
  rule('(ite p q true)', '(or (not p) q)'),
  rule('(ite p q false)', '(and p q)'),
  rule('(ite p p q)', '(or p q)'),
  rule('(ite p q p)', '(and p q)'),
  rule('(ite (= t u) t u)', 'u'),
  rule('(ite p (ite p t u) v)', '(ite p t v)'),
  rule('(ite p t (ite p u v))', '(ite p t v)'),
  rule('(ite p [ite q t u] u)', '(ite (and p q) t u)'),
  rule('(ite p t [ite q t u])', '(ite (or p q) t u)'),
];
