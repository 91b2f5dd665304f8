import { ConfigurationError } from '../../lib/errors';
import type { SolverSettings } from '../../lib/engines/solver/backend';

/** Options by name. One whose value is undefined is left alone. */
export type Options = Readonly<Record<string, string | number | boolean | undefined>>;

/** These would take replies away from polysmt, or add to them. */
const reserved = /^(print.success|regular.output.channel|produce.models|global.decl(aration)?s)$/i;
const numberOrWord = /^(\d+(\.\d+)?|[A-Za-z][\w.+-]*)$/;

/** The user's own options for a solver, once it is sure that none can be read as anything but an option. */
export function rawOptions(solver: string, { options }: SolverSettings): Readonly<Record<string, string>> {
  for (const [name, value] of Object.entries(options)) {
    const refuse = (why: string): never => {
      throw new ConfigurationError(`solver.${solver}.options: ${JSON.stringify(name)} ${why}`);
    };
    if (!/^[A-Za-z][\w.-]*$/.test(name)) {
      refuse('is not the name of an option. Write letters, digits, ".", "_" and "-", with no leading dash or colon.');
    }
    if (reserved.test(name)) refuse('cannot be set, because polysmt depends on it to read replies.');
    // Solvers differ on escapes in strings, so no value may need one.
    if (/[^ -~]|["\\]/.test(value)) {
      refuse(`cannot be ${JSON.stringify(value)}. A value is printable ASCII without quotes or backslashes.`);
    }
  }
  return options;
}

export function setOptions(options: Options): string {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `(set-option :${name} ${numberOrWord.test(String(value)) ? value : `"${value}"`})\n`)
    .join('');
}
