// The options that a prover or a script sets for itself, beside those of the configuration.
import type { SolverSettings } from './backend';
import type { SolverProfile } from './creator';

export type ProverOptionValues = Readonly<Record<string, string>>;

/** Solvers take an option's name in any letter case, and with dashes or underscores. */
export const optionKey = (name: string): string => name.toLowerCase().replaceAll('-', '_');

const seedKey = 'random_seed';
const isLimit = (key: string): boolean => /max|limit/.test(key);

/** For each table of options, its names by their keys. */
const spellings = new WeakMap<object, Map<string, string>>();

function namesake(names: object, key: string): string | undefined {
  if (!spellings.has(names)) spellings.set(names, byKey(Object.keys(names)));
  return spellings.get(names)!.get(key);
}

const byKey = (names: string[]): Map<string, string> => new Map(names.reverse().map((name) => [optionKey(name), name]));

/** The solver's spelling of an option that it lists as safe, or why the option is declined. */
function admitted(
  { title, traits, settings }: SolverProfile,
  name: string,
  value: string,
): { spelling: string } | { why: string } {
  const key = optionKey(name);
  if (key === seedKey)
    return /^\d+$/.test(value) && Number(value) < 2 ** 31 ? { spelling: seedKey } : { why: `${value} is not a seed` };
  const spelling = namesake(traits.safeOptions ?? {}, key);
  if (spelling === undefined) return { why: `it is not among the options that can safely be passed to ${title}` };
  if (!traits.safeOptions![spelling].test(value))
    return { why: `${JSON.stringify(value)} is not a value that it can have` };
  if (isLimit(key) && namesake(settings.options, key) !== undefined)
    return { why: 'the configuration sets this limit' };
  return { spelling };
}

/** What becomes of an option: some solver takes it, it can change no answer, or it is declined for a reason. */
export function verdictOnOption(
  members: readonly SolverProfile[],
  name: string,
  value: string,
): 'taken' | 'harmless' | { why: string } {
  const verdicts = members.map((member) => admitted(member, name, value));
  if (verdicts.some((verdict) => 'spelling' in verdict)) return 'taken';
  return members.some(({ traits }) => traits.harmlessOptions?.test(optionKey(name)))
    ? 'harmless'
    : (verdicts[0] as { why: string });
}

/** Whether a solver takes one of the options. */
export const takesSomeOption = (member: SolverProfile, options: ProverOptionValues = {}): boolean =>
  Object.entries(options).some(([name, value]) => 'spelling' in admitted(member, name, value));

/** A solver's settings with those of the options that it takes. */
export function settingsWith(member: SolverProfile, options: ProverOptionValues): SolverSettings {
  const own = { ...member.settings.options };
  let { randomSeed } = member.settings;
  for (const [name, value] of Object.entries(options)) {
    const verdict = admitted(member, name, value);
    if (!('spelling' in verdict)) continue;
    if (verdict.spelling === seedKey) randomSeed = Number(value);
    else own[namesake(member.settings.options, optionKey(name)) ?? verdict.spelling] = value;
  }
  return { ...member.settings, options: own, randomSeed };
}

/** The limit that the configuration gives a solver in one of its options, or 0. No call can raise it. */
export function configuredLimit({ settings }: SolverProfile, option: string): number {
  return Number(settings.options[namesake(settings.options, optionKey(option)) ?? ''] ?? 0);
}
