import { ConfigurationError } from '../../lib/errors';
import type { ProgramBackend } from '../common/program-backend';
import { reportedVersion } from '../common/version';
import { z3Host } from './node';
import { withCreator } from '../common/creator-module';
import { Z3FormulaCreator } from './creator';
import { z3Preamble } from './preamble';
import { z3Vocabulary } from './vocabulary';

/** Z3 as WebAssembly, from the npm package `z3-solver`. */
export const z3: ProgramBackend<'z3'> = {
  name: 'z3',
  title: 'Z3',
  ...withCreator(Z3FormulaCreator),
  preamble: z3Preamble('z3'),
  vocabulary: z3Vocabulary,
  locate({ path, arguments: args, memoryLimit }) {
    if (args.length > 0) {
      throw new ConfigurationError(
        'The embedded Z3 is not a program, so it takes no arguments. Use the solver z3-native for that.',
      );
    }
    const build = z3Host.find(path);
    const { location, fingerprint } = build;
    return {
      location,
      fingerprint,
      launch: `${location} ${fingerprint} ${memoryLimit}`,
      takesEarlyQuestions: true,
      version: () => reportedVersion(build.start(memoryLimit), 'Z3'),
      start: () => build.start(memoryLimit),
    };
  },
};
