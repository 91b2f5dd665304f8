import type { SolverBackend, SolverRequest, SolverSettings } from '../../lib/prover/backend';
import { allTheories } from '../../lib/terms/features';
import { rawOptions, setOptions } from '../common/options';

/** What the embedded and the native Z3 have in common. */
export function z3Dialect(name: string): Pick<SolverBackend, 'name' | 'theories' | 'preamble'> {
  return {
    name,
    theories: allTheories.filter((theory) => theory !== 'separation'),
    preamble: (request: SolverRequest, settings: SolverSettings) =>
      // Options outlive (reset), so each one that a request can change is stated every time.
      setOptions({
        'produce-models': true,
        'produce-unsat-cores': request.unsatCores,
        'smt.random_seed': settings.randomSeed,
        'sat.random_seed': settings.randomSeed,
        'nlsat.seed': settings.randomSeed,
        ...rawOptions(name, settings),
      }),
  };
}

/** The operators beyond SMT-LIB 2.6 that every Z3 since 4.8 has. */
export const z3Operators = [
  'ext_rotate_left',
  'ext_rotate_right',
  'fp.to_ieee_bv',
  'bv2nat',
  'int2bv',
  'at-most',
  'at-least',
];
