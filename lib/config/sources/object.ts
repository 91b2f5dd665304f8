import { ConfigurationError } from '../../errors';
import { limits } from '../../limits';
import { PathTemplate } from '../path-template';
import { checkKey, joinKey, type OptionOrigin, type Setting } from '../setting';

const origin: OptionOrigin = { kind: 'code' };

/** `instanceof` fails for values of another realm, such as those that Node hands to a Jest test. */
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** The settings in a nested object or a `Map`, whose `undefined` members are skipped. */
export function* settingsOfObject(object: object, prefix = '', depth = 1): Generator<Setting> {
  if (!isGroup(object)) throw new ConfigurationError(`Options must be given as an object, not as ${tagOf(object)}.`);
  if (depth > limits.includeDepth) {
    throw new ConfigurationError(`The options refer to themselves, or nest deeper than ${limits.includeDepth}.`);
  }
  const entries = tagOf(object) === 'Map' ? (object as Map<string, unknown>) : Object.entries(object);
  for (const [name, value] of entries) {
    if (isGroup(value)) yield* settingsOfObject(value, joinKey(prefix, name), depth + 1);
    else if (value !== undefined) yield settingOf(joinKey(prefix, name), value);
  }
}

export function settingOf(key: string, value: unknown): Setting {
  checkKey(key, origin);
  if (!['Array', 'Set'].includes(tagOf(value))) return { key, text: textOf(key, value), origin };
  const items = Array.from(value as Iterable<unknown>, (item) => textOf(key, item));
  return { key, items, text: items.join(', '), origin };
}

function isGroup(value: unknown): value is object {
  return ['Object', 'Map'].includes(tagOf(value)) && !(value instanceof PathTemplate);
}

function textOf(key: string, value: unknown): string {
  if (value === null) return '';
  const tag = tagOf(value);
  if (['String', 'Number', 'Boolean', 'BigInt', 'URL'].includes(tag) || value instanceof PathTemplate) {
    return String(value);
  }
  const allowed = 'Give a string, a number, a boolean, a bigint or an array of those.';
  throw new ConfigurationError(`${key}: an option cannot hold a value of type ${tag}. ${allowed}`);
}
