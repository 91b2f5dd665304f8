// Left out are the options that touch a file, start threads, change the replies, or change what a formula means, as
// encoding, rewriter.hi_div0, smt.array.extensional and smt.arith.ignore_int do.
import { decimal, flag, optionsOf, whole } from '../common/option-values';

export const safeOptions: Readonly<Record<string, RegExp>> = {
  auto_config: flag,
  ...optionsOf(
    flag,
    `auto_config candidate_models core.minimize core.extend_patterns dack.eq delay_units elim_unconstrained ematching
    induction macro_finder mbqi propagate_values pull_nested_quantifiers quasi_macros refine_inj_axioms
    restricted_quasi_macros solve_eqs theory_aware_branching theory_case_split bv.delay bv.reflect q.lite
    arith.eager_eq_axioms arith.enable_hnf arith.greatest_error_pivot arith.int_eq_branch arith.min arith.nl
    arith.nl.branching arith.nl.expp arith.nl.grobner arith.nl.horner arith.nl.nra arith.nl.order arith.nl.tangents
    arith.propagate_eqs arith.random_initial_value`,
    'smt.',
  ),
  ...optionsOf(
    whole,
    `arith.branch_cut_ratio arith.nl.delay arith.nl.rounds dack.threshold delay_units_threshold max_conflicts
    mbqi.force_template mbqi.max_cexs mbqi.max_cexs_incr mbqi.max_iterations phase_caching_off phase_caching_on
    qi.max_instances qi.max_multi_patterns random_seed restart.max`,
    'smt.',
  ),
  ...optionsOf(decimal, 'dack.factor qi.eager_threshold qi.lazy_threshold restart_factor', 'smt.'),
  ...optionsOf(/^[0-2]$/, 'arith.propagation_mode dack dt_lazy_splits qi.quick_checker relevancy', 'smt.'),
  'smt.arith.solver': /^[26]$/,
  'smt.case_split': /^[0-5]$/,
  'smt.lemma_gc_strategy': /^[0-3]$/,
  'smt.phase_selection': /^[0-7]$/,
  'smt.restart_strategy': /^[0-4]$/,
  'smt.string_solver': /^(seq|auto)$/,
  'smt.qi.cost': /^[a-z_\d.+*/() -]{1,200}$/,
  ...optionsOf(
    flag,
    'avoid_skolems block_loop_patterns decompose_patterns enabled pull_quantifiers use_database',
    'pi.',
  ),
  ...optionsOf(whole, 'arith_weight max_multi_patterns non_nested_arith_weight', 'pi.'),
  'pi.arith': /^[0-2]$/,
  'nnf.sk_hack': flag,
  ...optionsOf(
    flag,
    'factor inline_vars minimize_conflicts randomize reorder shuffle_vars simplify_conflicts',
    'nlsat.',
  ),
  ...optionsOf(whole, 'nlsat.seed nlsat.max_conflicts sat.random_seed sat.max_conflicts sat.restart.max'),
  ...optionsOf(flag, 'sat.core.minimize sat.cardinality.solver sat.elim_vars combined_solver.ignore_solver1'),
  'sat.phase': /^(always_false|always_true|basic_caching|random|caching)$/,
  'sat.restart': /^(static|luby|ema|geometric)$/,
  'combined_solver.solver2_unknown': /^[0-2]$/,
  ...optionsOf(
    flag,
    `arith_ineq_lhs arith_lhs blast_distinct blast_eq_value blast_select_store bv_sort_ac elim_and elim_ite elim_rem
    elim_to_real enable_der eq2ineq expand_nested_stores expand_select_store expand_store_eq flat flat_and_or
    gcd_rounding hoist_ite hoist_mul ite_extra_rules local_ctx mul2concat pull_cheap_ite push_ite_arith push_ite_bv
    push_to_real rewrite_patterns som sort_disjunctions sort_store sort_sums`,
    'rewriter.',
  ),
  'fp.engine': /^spacer$/,
  ...optionsOf(
    flag,
    `ctp elim_aux eq_prop global gpdr ground_pobs mbqi native_mbp propagate push_pob q3 q3.instantiate q3.qgen.normalize
    q3.use_qgen reset_pob_queue restarts simplify_lemmas_post simplify_lemmas_pre use_derivations use_euf_gen
    use_inductive_generalizer use_lemma_as_cti use_lim_num_gen weak_abs`,
    'fp.spacer.',
  ),
  ...optionsOf(whole, 'max_level min_level order_children random_seed', 'fp.spacer.'),
  ...optionsOf(flag, 'coi inline_eager inline_linear slice subsumption_checker tail_simplifier_pve', 'fp.xform.'),
};

/** These only change how Z3 prints, what it reports and what it checks about itself. */
export const harmlessOptions =
  /^(pp\..*|model(\.(v1|compact|completion|partial|user_functions)|_compress|_validate|_evaluator\.(completion|array_as_stores))?|unsat_core|type_check|well_sorted_check|warning|print_warning|pi\.warnings|verbose|stats|smtlib2_compliant|smt\.(qi\.profile(_freq)?|mbqi\.trace|core\.validate))$/;
