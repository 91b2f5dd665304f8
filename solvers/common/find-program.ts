import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, isAbsolute, join, resolve } from 'node:path';
import { ifPossible } from '../../lib/errors';

/** The full path of a program, given as a path or as a bare name to look for on the PATH. */
export function findProgram(nameOrPath: string): string | undefined {
  // A relative entry would let the working folder choose what runs.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const places =
    basename(nameOrPath) === nameOrPath ? folders.map((folder) => join(folder, nameOrPath)) : [resolve(nameOrPath)];
  return places.flatMap((path) => (process.platform === 'win32' ? [`${path}.exe`, path] : [path])).find(isExecutable);
}

/** A program that comes with Windows. Given its bare name, Windows would look in the working folder first. */
export const windowsTool = (name: string): string =>
  join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', `${name}.exe`);

const isExecutable = (path: string): boolean | undefined =>
  ifPossible(() => {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  });
