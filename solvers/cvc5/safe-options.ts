// Left out are the options that touch a file, change the replies, or change what a formula means.
import { flag, optionsOf, whole } from '../common/option-values';

export const safeOptions: Readonly<Record<string, RegExp>> = {
  ...optionsOf(
    flag,
    `cbqi cegqi cegqi-all cegqi-bv conjecture-gen dt-stc-ind e-matching enum-inst enum-inst-interleave finite-model-find
    fmf-bound fmf-fun fmf-fun-rlv full-saturate-quant int-wf-ind learned-rewrite macros-quant mbqi multi-trigger-cache
    multi-trigger-linear multi-trigger-priority nl-cov nl-ext-tplanes quant-ind relevant-triggers repeat-simp sets-exp
    static-learning strings-exp strings-fmf strings-lazy-pp sygus-inst`,
  ),
  ...optionsOf(whole, 'seed sat-random-seed inst-max-level'),
  'inst-max-rounds': whole,
  decision: /^(internal|justification|stoponly)$/,
  'nl-ext': /^(none|light|full)$/,
  'seq-array': /^(none|lazy|eager)$/,
  simplification: /^(none|batch)$/,
  'trigger-sel': /^(min|max|min-s-max|min-s-all|all)$/,
  'user-pat': /^(use|trust|strict|resort|ignore|interleave)$/,
};

/** polysmt sets these itself, or they only make cvc5 check and report on its own work. */
export const harmlessOptions =
  /^(incremental|check_(models|unsat_cores|proofs)|debug_check_models|fp_exp|arrays_exp|quiet|stats)$/;
