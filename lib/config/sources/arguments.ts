import { ConfigurationError } from '../../errors';
import { checkKey, quote, type OptionOrigin, type Setting } from '../setting';

const origin: OptionOrigin = { kind: 'argument' };

/** Sorts command-line arguments into the files that they name and the keys that they set. */
export function parseArguments(args: readonly string[]): { files: string[]; settings: Setting[] } {
  const files: string[] = [];
  const settings: Setting[] = [];
  for (let next = 0; next < args.length;) {
    const argument = args[next++];
    if (!argument.startsWith('--')) {
      settings.push(assignment(argument));
      continue;
    }
    const [name, attached] = splitAtEquals(argument.slice(2));
    const value = attached ?? (next < args.length && !args[next].startsWith('--') ? args[next++] : undefined);
    if (name !== 'config' && name !== 'set') settings.push(assignment(`${name}=${value ?? true}`));
    else if (value === undefined) throw new ConfigurationError(`--${name} needs a value.`);
    else if (name === 'config') files.push(value);
    else settings.push(assignment(value));
  }
  return { files, settings };
}

function assignment(argument: string): Setting {
  const [key, value] = splitAtEquals(argument);
  if (value === undefined) {
    throw new ConfigurationError(`The argument ${quote(argument)} sets no option. Write key=value.`);
  }
  return { key: checkKey(key.trim(), origin), text: value.trim(), origin };
}

function splitAtEquals(text: string): [string, string?] {
  const equals = text.indexOf('=');
  return equals < 0 ? [text] : [text.slice(0, equals), text.slice(equals + 1)];
}
