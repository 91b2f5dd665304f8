import type { Setting } from '../setting';

const notAnOption = /^POLYSMT_(HOME|SHARED|TEST_.*)$/;

/** The settings in the variables that start with `prefix`. Their keys are a guess until an option asks for them. */
export function* settingsOfEnvironment(
  environment: Readonly<Record<string, string | undefined>>,
  prefix: string,
): Generator<Setting> {
  for (const variable of Object.keys(environment).sort()) {
    const value = environment[variable];
    if (value === undefined || !variable.startsWith(prefix) || variable === prefix) continue;
    if (notAnOption.test(variable)) continue;
    const key = variable.slice(prefix.length).toLowerCase().replace(/_+/g, '.');
    yield { key, text: value.trim(), origin: { kind: 'environment', variable } };
  }
}
