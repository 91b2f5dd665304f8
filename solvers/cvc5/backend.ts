import { UnsupportedError } from '../../lib/errors';
import { allTheories, type Theory } from '../../lib/terms/features';
import { rawOptions, setOptions } from '../common/options';
import { programBackend } from '../common/program-backend';
import { harmlessOptions, safeOptions } from './safe-options';

const needsCoverings = (theories: readonly Theory[]): boolean =>
  theories.includes('nonlinearArithmetic') && !theories.includes('integers') && !theories.includes('quantifiers');

export const cvc5 = programBackend({
  name: 'cvc5',
  title: 'cvc5',
  // Its own constant arrays take only literals, and it refuses to compare two of them.
  theories: allTheories.filter((theory) => theory !== 'constantArrays'),
  extraOperators: [
    ...['bv2nat', 'int2bv', 'define-funs-rec', ':qid', ':no-pattern'],
    ...['bvuaddo', 'bvsaddo', 'bvusubo', 'bvssubo', 'bvumulo', 'bvsmulo', 'bvsdivo'],
  ],
  safeOptions,
  harmlessOptions,
  resourceLimitOption: 'reproducible-resource-limit',
  extraCommands: ['get-interpolant', 'get-qe'],
  source: {
    program: 'cvc5',
    wheel: { project: 'cvc5', version: '1.4.2' },
    launcher: 'cvc5/launcher.py',
  },
  preamble({ theories, logic, incremental, unsatCores, interpolants, recursion }, settings) {
    if (incremental && theories.includes('separation')) {
      throw new UnsupportedError('cvc5 cannot decide separation logic incrementally.');
    }
    const options = setOptions({
      'produce-models': true,
      incremental,
      'produce-unsat-cores': unsatCores,
      'produce-interpolants': interpolants,
      // Without it, cvc5 has only the floats of 32 and 64 bits.
      'fp-exp': theories.includes('floats'),
      'strings-exp': theories.includes('strings'),
      // Without it, cvc5 finds no model of a recursive definition.
      'fmf-fun': recursion || undefined,
      // It takes its complete procedure for non-linear reals by itself only when there is no other theory.
      'nl-cov': needsCoverings(theories) || undefined,
      seed: settings.randomSeed,
      'sat-random-seed': settings.randomSeed,
      ...rawOptions('cvc5', settings),
    });
    return `${options}(set-logic ${logic})\n`;
  },
  // Its results of get-qe have its inner names for div and mod, which mean the same for every divisor but zero.
  tidy: (reply) => reply.replace(/"[^"]*"|(?<=\()(div|mod)_total(?= )/g, (match, name?: string) => name ?? match),
});
