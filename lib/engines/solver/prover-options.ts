// The options that a prover or a script sets for itself, beside those of the configuration.
import type { SolverSettings } from './backend';
import type { SolverAccess } from './conversation';

export type ProverOptionValues = Readonly<Record<string, string>>;

/** Solvers take an option's name in any letter case, and with dashes or underscores. */
export const optionKey = (name: string): string => name.toLowerCase().replaceAll('-', '_');

const seedKey = 'random_seed';
const isLimit = (key: string): boolean => /max|limit/.test(key);

const namesake = (names: object, key: string): string | undefined =>
  Object.keys(names).find((name) => optionKey(name) === key);

/** The solver's spelling of an option that it lists as safe, or why the option is declined. */
function admitted(
  { backend, settings }: SolverAccess,
  name: string,
  value: string,
): { spelling: string } | { why: string } {
  const key = optionKey(name);
  if (key === seedKey)
    return /^\d+$/.test(value) && Number(value) < 2 ** 31 ? { spelling: seedKey } : { why: `${value} is not a seed` };
  const spelling = namesake(backend.safeOptions ?? {}, key);
  if (spelling === undefined)
    return { why: `it is not among the options that can safely be passed to ${backend.title}` };
  if (!backend.safeOptions![spelling].test(value))
    return { why: `${JSON.stringify(value)} is not a value that it can have` };
  if (isLimit(key) && namesake(settings.options, key) !== undefined)
    return { why: 'the configuration sets this limit' };
  return { spelling };
}

/** What becomes of an option: some solver takes it, it can change no answer, or it is declined for a reason. */
export function verdictOnOption(
  accesses: readonly SolverAccess[],
  name: string,
  value: string,
): 'taken' | 'harmless' | { why: string } {
  const verdicts = accesses.map((access) => admitted(access, name, value));
  if (verdicts.some((verdict) => 'spelling' in verdict)) return 'taken';
  return accesses.some(({ backend }) => backend.harmlessOptions?.test(optionKey(name)))
    ? 'harmless'
    : (verdicts[0] as { why: string });
}

/** Whether a solver takes one of the options. */
export const takesSomeOption = (access: SolverAccess, options: ProverOptionValues = {}): boolean =>
  Object.entries(options).some(([name, value]) => 'spelling' in admitted(access, name, value));

/** A solver's settings with those of the options that it takes. */
export function settingsWith(access: SolverAccess, options: ProverOptionValues): SolverSettings {
  const own = { ...access.settings.options };
  let { randomSeed } = access.settings;
  for (const [name, value] of Object.entries(options)) {
    const verdict = admitted(access, name, value);
    if (!('spelling' in verdict)) continue;
    if (verdict.spelling === seedKey) randomSeed = Number(value);
    else own[namesake(own, optionKey(name)) ?? verdict.spelling] = value;
  }
  return { ...access.settings, options: own, randomSeed };
}

/** The resource limit that the configuration gives a solver, or 0. No call can raise it. */
export function configuredResourceLimit({ backend, settings }: SolverAccess): number {
  return Number(settings.options[namesake(settings.options, optionKey(backend.resourceLimitOption ?? '')) ?? ''] ?? 0);
}
