import type { Configuration } from '../../lib/config/configuration';
import { Option, Options } from '../../lib/config/decorators';
import { ConfigurationError } from '../../lib/errors';
import type { FloatEncoding } from '../../lib/engines/floats/policy';
import type { SolverSettings } from '../../lib/engines/solver/backend';
import type { PoolLimits } from '../../lib/engines/solver/pool';
import type { NonLinearArithmetic } from '../../lib/engines/solver/smtlib-solver';
import { logicNames } from '../../lib/smtlib/writer/logic';
import { roundingModes, type RoundingMode } from '../../lib/terms/values/rounding';
import { paths, platform } from '../../lib/platform';
import { builtInNames } from '../index';

/** JavaSMT's names for the rounding modes are accepted beside SMT-LIB's. */
const roundingModeNames = {
  ...Object.fromEntries(roundingModes.map((mode) => [mode, mode])),
  NEAREST_TIES_TO_EVEN: 'RNE',
  NEAREST_TIES_AWAY: 'RNA',
  TOWARD_POSITIVE: 'RTP',
  TOWARD_NEGATIVE: 'RTN',
  TOWARD_ZERO: 'RTZ',
};

/** The options that choose the solver and say how queries reach it. In a file each key starts with `solver.`. */
@Options({ prefix: 'solver' })
export class SolverOptions {
  /** The solver's name, in any letter case. */
  @Option({
    secure: true,
    description: `The solver: ${builtInNames.join(', ')}, portfolio, or a backend of your own.`,
  })
  solver: string = 'z3';

  /** The seed of the solver's random choices. */
  @Option({
    type: 'integer',
    min: 0,
    max: 2 ** 31 - 1,
    secure: true,
    description: "The seed of the solver's random choices.",
  })
  randomSeed?: number;

  /** The default timeout of a call, in milliseconds. */
  @Option({ type: 'timeSpan', min: 0, secure: true, description: 'The default timeout of a check.' })
  timeout?: number;

  /** The mebibytes of memory past which a solver is ended. */
  @Option({
    type: 'integer',
    min: 1,
    description: 'Mebibytes of memory past which a solver is ended, and its query fails.',
  })
  memoryLimit?: number;

  /** How many solvers of the process solve at once. Further checks wait, and their timeouts do not count that. */
  @Option({
    type: 'integer',
    min: 1,
    description:
      'How many solvers solve at once. Further checks wait, which does not count toward their timeout. ' +
      'The default is twice the cores, and at least 8.',
  })
  maxConcurrentChecks?: number;

  /** How many provers of the process keep their solver between calls. */
  @Option({
    type: 'integer',
    min: 1,
    description: 'How many provers keep a running solver between calls. The others resend their constraints.',
  })
  maxLiveSolvers?: number = 32;

  /** The mebibytes that all idle solvers may hold together. */
  @Option({ type: 'integer', min: 1, description: 'Mebibytes that all idle solvers may hold together.' })
  maxLiveMemory?: number = 4096;

  /** The default rounding mode of float operations. */
  @Option({
    values: roundingModeNames,
    secure: true,
    description: 'The default rounding mode of float operations.',
  })
  floatingPointRoundingMode: RoundingMode = 'RNE';

  /** Whether the solver gets floats as they are or as bit-vectors. */
  @Option({
    values: ['AUTO', 'NATIVE', 'BITVECTORS'],
    secure: true,
    description:
      'Whether the solver gets floats natively or as bit-vectors. ' +
      'AUTO picks bit-vectors where the solver lacks the format or is faster that way.',
  })
  floatEncoding: FloatEncoding = 'AUTO';

  /** Whether products of variables become uninterpreted functions. */
  @Option({
    values: ['USE', 'APPROXIMATE_FALLBACK', 'APPROXIMATE_ALWAYS'],
    secure: true,
    description:
      'Whether products of variables become uninterpreted functions: never, for a solver that lacks them, or always. ' +
      'A sat whose model fails with exact products becomes unknown.',
  })
  nonLinearArithmetic: NonLinearArithmetic = 'USE';

  /** Whether each assertion is simplified before it is solved. */
  @Option({ secure: true, description: 'Whether each constraint is simplified before it is solved.' })
  simplify: boolean = false;

  /** Whether queries are answered from recent models and answers where that is sound. */
  @Option({
    secure: true,
    description:
      'Query reduction: whether queries are split, and answered from recent models and answers where that is sound.',
  })
  cache: boolean = true;

  /** A folder in which answers are kept for later runs. */
  @Option({
    type: 'outputDirectory',
    description: 'The result cache: a folder that keeps answers for later runs. Processes can share it.',
  })
  cacheDirectory?: string;

  /** The mebibytes that the folder of answers may take. */
  @Option({
    type: 'integer',
    min: 1,
    description: 'Mebibytes that the result cache may take. The least recently used answers are removed first.',
  })
  cacheSize: number = 256;
}

/** The options of one backend. In a file each key starts with `solver.NAME.`. */
@Options()
export class BackendOptions {
  /** The program to run. For the embedded Z3, the path or URL of `z3-built.wasm`. */
  @Option({
    type: 'string',
    description:
      'The program to run, in place of the installed one or that on the PATH. For z3, the path or URL of z3-built.wasm.',
  })
  path?: string;

  /** Further command-line arguments. */
  @Option({ type: 'list', of: 'string', description: 'Further command-line arguments, separated by commas.' })
  arguments: readonly string[] = [];

  /** The solver's own options, each as `name=value`. */
  @Option({
    type: 'list',
    of: 'string',
    description: "The solver's own options as name=value, separated by commas. A bare name means true.",
  })
  options: readonly string[] = [];

  /** JavaSMT's name for `options`. Where both set one, `options` wins. */
  @Option({ type: 'list', of: 'string', description: "JavaSMT's name for options. Where both set one, options wins." })
  furtherOptions?: readonly string[];

  /**
   * The SMT-LIB logic that the solver is set to, such as `QF_BV` or `ALL`. Without it, polysmt picks one for each query.
   * A query that would reach the solver with a theory beyond it is an `UnsupportedError`, since solvers may answer
   * such a query wrongly. Horn clauses keep the logic `HORN`.
   */
  @Option({
    type: 'string',
    regexp: logicNames,
    toUppercase: true,
    secure: true,
    description: 'The SMT-LIB logic that the solver is set to, such as QF_BV. A query beyond it is an error.',
  })
  logic?: string;
}

/** @internal */
export function settingsFor(
  name: string,
  configuration: Configuration,
  { randomSeed, memoryLimit }: SolverOptions,
): SolverSettings {
  const prefix = `solver.${name}`;
  const own = configuration.inject(new BackendOptions(), { prefix });
  const pairs = [...(own.furtherOptions ?? []), ...own.options]
    .flatMap((entry) => entry.split(/\s+(?=--)/))
    .map((entry) => {
      const [, option, value = 'true'] = /^(?:--?|:)?([^\s=]+)(?:(?:\s*=\s*|\s+)(.+))?$/s.exec(entry) ?? [];
      if (option !== undefined) return [option, value];
      throw new ConfigurationError(
        `${prefix}.options: "${entry}" is not of the form name=value.`,
        configuration.getOrigin(`${prefix}.options`),
      );
    });
  const path = own.path ? relativeToOrigin(own.path, configuration.getOrigin(`${prefix}.path`)?.file) : undefined;
  const options = Object.fromEntries(pairs);
  return { path, arguments: own.arguments, options, randomSeed, memoryLimit, logic: own.logic };
}

/** @internal */
export const poolLimitsOf = (options: SolverOptions): PoolLimits => ({
  maxConcurrentChecks: options.maxConcurrentChecks ?? Math.max(8, 2 * platform.cores()),
  maxLiveSolvers: options.maxLiveSolvers!,
  maxLiveMemory: options.maxLiveMemory!,
});

/** A bare name is looked up on the PATH. A relative path starts at the file that gave it, as every input does. */
function relativeToOrigin(path: string, file: string | undefined): string {
  return file === undefined || paths.basename(path) === path ? path : paths.resolve(paths.dirname(file), path);
}
