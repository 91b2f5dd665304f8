import { rule, type Rule } from '../rule';

/** Division has no rule: SMT-LIB leaves its result open when the divisor is zero. */
export const numeralRules: readonly Rule[] = [
  rule('(- a 0)', 'a'),
  rule('(- a a)', '0'),
  rule('(> a b)', '(< b a)'),
  rule('(>= a b)', '(<= b a)'),
  rule('(< a a)', 'false'),
  rule('(<= a a)', 'true'),
];
