import { ConfigurationError } from '../errors';

/** Where a value came from. */
export interface OptionOrigin {
  /** The kind of source. */
  readonly kind: 'file' | 'environment' | 'argument' | 'code';
  /** The file that holds the value. */
  readonly file?: string;
  /** The line of that file, from 1. */
  readonly line?: number;
  /** The environment variable that holds the value. */
  readonly variable?: string;
  /** The absolute folder of the file, from which relative input paths start. */
  readonly directory?: string;
  /** Set when the file is untrusted: the folder that the paths it names must not leave. */
  readonly confinedTo?: string;
}

/** @internal One key with its text. */
export interface Setting {
  readonly key: string;
  readonly text: string;
  /** The elements, when the value was given as an array, so that a comma inside one stays there. */
  readonly items?: readonly string[];
  readonly origin: OptionOrigin;
  /** Shared by a configuration and its copies. */
  readonly usage?: { used: boolean };
}

/** @internal Shows user text in a message, escaped and of bounded length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}

/** @internal Returns the key, if it is one. */
export function checkKey(key: string, origin: OptionOrigin): string {
  if (typeof key === 'string' && /^[^\s=\p{C}]+$/u.test(key)) return key;
  const problem = `${quote(String(key))} is not a key. Write a name without spaces, such as solver.solver.`;
  throw new ConfigurationError(problem, origin);
}

/** @internal Names a key, and its source where that has no file and line. */
export function labelOf(key: string, { kind, variable }: OptionOrigin): string {
  if (kind === 'environment') return `${key} (from ${variable})`;
  return kind === 'argument' ? `${key} (from the command line)` : key;
}

/** @internal Puts `file:line:` before a remark, as errors do. */
export function located(remark: string, { file, line }: OptionOrigin): string {
  return file === undefined ? remark : `${file}:${line}: ${remark}`;
}

/** @internal */
export const joinKey = (prefix: string | undefined, name: string): string => (prefix ? `${prefix}.${name}` : name);
