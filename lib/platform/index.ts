import { UnsupportedError } from '../errors';
// The build for browsers takes browser.ts wherever a file named node.ts is imported.
import { platform } from './node';

export { platform };
export const { fs, paths } = platform;

/** Throws in a browser. `what` is the option or the call that needs files. */
export function requireFiles(what: string): void {
  if (!platform.hasFiles) throw new UnsupportedError(`${what} needs files, and a browser has none.`);
}
