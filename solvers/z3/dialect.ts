import type { SolverBackend } from '../../lib/engines/solver/backend';
import { coreTheories } from '../../lib/terms/features';
import { rawOptions, setOptions } from '../common/options';
import { harmlessOptions, safeOptions } from './safe-options';

/** Knowing these makes Z3 faster between `push` and `pop`. Other logics gain little, and make it refuse operators. */
const helpfulLogics = ['QF_BV', 'QF_LIA'];

/** What every supported Z3 takes beyond the core of SMT-LIB 2.6. */
export const z3Extensions = [
  ...['fp.to_ieee_bv', 'bv2nat', 'int2bv', 'define-funs-rec', 'lambda', 'map', 'root-obj', 'label'],
  ...[':qid', ':skolemid', ':weight', ':no-pattern'],
];

/** What the embedded and the native Z3 have in common. */
export function z3Dialect(name: string): Omit<SolverBackend, 'title' | 'locate'> {
  return {
    name,
    theories: coreTheories.filter((theory) => theory !== 'separation'),
    collections: ['sequences'],
    extraCommands: ['maximize', 'assert-soft', 'apply'],
    safeOptions,
    harmlessOptions,
    resourceLimitOption: 'rlimit',
    solvesHornClauses: true,
    preamble({ logic, unsatCores }, settings) {
      // Options outlive (reset), so each one that a request can change is stated every time.
      const options = setOptions({
        'produce-models': true,
        'produce-unsat-cores': unsatCores,
        'smt.random_seed': settings.randomSeed,
        'sat.random_seed': settings.randomSeed,
        'nlsat.seed': settings.randomSeed,
        ...rawOptions(name, settings),
      });
      return helpfulLogics.includes(logic) ? `${options}(set-logic ${logic})\n` : options;
    },
  };
}
