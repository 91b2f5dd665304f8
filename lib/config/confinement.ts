import { ConfigurationError, ifPossible } from '../errors';
import { fs, paths } from '../platform';

/** Whether a path, which need not exist yet, stays in a folder once symbolic links are followed. */
export function isInside(folder: string, path: string): boolean {
  // A dangling link or an unreadable folder could lead anywhere.
  const route = ifPossible(() => paths.relative(followLinks(folder), followLinks(path)));
  return route !== undefined && route.split(paths.sep)[0] !== '..' && !paths.isAbsolute(route);
}

function followLinks(path: string): string {
  const missing: string[] = [];
  let existing = paths.resolve(path);
  while (!fs.lstatSync(existing, { throwIfNoEntry: false }) && existing !== paths.dirname(existing)) {
    missing.unshift(paths.basename(existing));
    existing = paths.dirname(existing);
  }
  return paths.join(fs.realpathSync(existing), ...missing);
}

/** Refuses a path outside `folder`, which is `undefined` for a trusted value. */
export function checkConfined(path: string, folder: string | undefined): void {
  if (folder === undefined || isInside(folder, path)) return;
  throw new ConfigurationError(`An untrusted file must stay inside ${folder}, and ${path} does not.`);
}
