import { coreTheories } from '../../lib/terms/features';
import { rawOptions, setOptions } from '../common/options';
import { programBackend } from '../common/program-backend';

/** Any program that speaks SMT-LIB 2.6. Only standard commands and options are sent, and as few as will do. */
export const generic = programBackend({
  name: 'generic',
  title: 'The generic solver',
  theories: coreTheories.filter((theory) => !['constantArrays', 'enumerations', 'separation'].includes(theory)),
  missingCommands: ['reset', 'get-info'],
  preamble({ logic, unsatCores }, settings) {
    const options = setOptions({
      'print-success': false,
      'produce-models': true,
      'produce-unsat-cores': unsatCores || undefined,
      'random-seed': settings.randomSeed,
      ...rawOptions('generic', settings),
    });
    return `${options}(set-logic ${logic})\n`;
  },
  // Some programs acknowledge the command that turns acknowledgements off, and some never stop.
  tidy: (reply) => reply.replace(/^success\r?\n/gm, ''),
});
