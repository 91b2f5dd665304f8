import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { messageOf, SolverError } from '../../lib/errors';
import { rawOptions, setOptions } from '../common/options';
import { programBackend } from '../common/program-backend';

export const bitwuzla = programBackend({
  name: 'bitwuzla',
  title: 'Bitwuzla',
  theories: ['bitvectors', 'floats', 'arrays', 'constantArrays', 'functions', 'quantifiers'],
  extraOperators: ['bvuaddo', 'bvsaddo', 'bvusubo', 'bvssubo', 'bvumulo', 'bvsmulo', 'bvnego', 'bvsdivo'],
  extraCommands: ['get-interpolants'],
  popsBeforeReset: 20,
  // Before that, get-model after a reset crashes it.
  resetsSince: '0.10.0',
  missingCommands: ['get-info'],
  source: {
    program: 'bitwuzla',
    wheel: { project: 'bitwuzla', version: '0.10.0', oldest: '0.9.1' },
    oldestVersion: '0.9.1',
    launcher: 'bitwuzla/launcher.py',
  },
  // On the command line a misspelt option is an error. In set-option it is passed over in silence.
  arguments: (settings) =>
    Object.entries(rawOptions('bitwuzla', settings)).map(([name, value]) => `--${name}=${value}`),
  preamble({ unsatCores, interpolants }, { randomSeed }) {
    const options = setOptions({
      'produce-models': true,
      'produce-unsat-cores': unsatCores,
      'produce-interpolants': interpolants,
      seed: randomSeed,
    });
    return `${options}(set-logic ALL)\n`;
  },
  // Version 0.8 prints warnings on standard output.
  tidy: (reply) => reply.replace(/^\[bzla\] warning.*\n/gm, ''),
  async version({ command, args }) {
    try {
      const { stdout } = await promisify(execFile)(command, [...args, '--version'], { timeout: 30_000 });
      return /\d+\.\d+\S*/.exec(stdout)?.[0] ?? 'unknown';
    } catch (cause) {
      throw new SolverError(`Bitwuzla did not give its version: ${messageOf(cause)}`, { cause });
    }
  },
});
