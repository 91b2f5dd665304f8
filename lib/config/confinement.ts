import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ConfigurationError } from '../errors';

/** Whether a path, which need not exist yet, stays in a folder once symbolic links are followed. */
export function isInside(folder: string, path: string): boolean {
  try {
    const route = relative(followLinks(folder), followLinks(path));
    return route.split(sep)[0] !== '..' && !isAbsolute(route);
  } catch {
    // A dangling link or an unreadable folder could lead anywhere.
    return false;
  }
}

function followLinks(path: string): string {
  const missing: string[] = [];
  let existing = resolve(path);
  while (!lstatSync(existing, { throwIfNoEntry: false }) && existing !== dirname(existing)) {
    missing.unshift(basename(existing));
    existing = dirname(existing);
  }
  return join(realpathSync(existing), ...missing);
}

/** Refuses a path outside `folder`, which is `undefined` for a trusted value. */
export function checkConfined(path: string, folder: string | undefined): void {
  if (folder === undefined || isInside(folder, path)) return;
  throw new ConfigurationError(`An untrusted file must stay inside ${folder}, and ${path} does not.`);
}
