import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Configuration, Option, Options } from '../../../lib/config';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'polysmt config é ')));
afterAll(() => rmSync(root, { recursive: true }));

/** Writes files into a new folder, and returns a function that gives paths in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, 'case'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}

export const load = (path, options?) => Configuration.builder().loadFromFile(path, options).build();

/** Loads the first of the files. */
export const loadFiles = (files) => load(folderWith(files)(Object.keys(files)[0]));

export const configWith = (options) => Configuration.builder().setOptions(options).build();

/** What a configuration gives to an option named `value`, declared as plain JavaScript would. */
export function valueIn(configuration, details, initial?) {
  class Holder {
    value = initial;
  }
  Option(details)(Holder.prototype, 'value');
  Options()(Holder);
  return configuration.inject(new Holder()).value;
}
