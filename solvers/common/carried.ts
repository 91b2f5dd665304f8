// This serves a run from the source. The build puts a module in its place that holds the texts themselves, so that
// they travel inside any bundle.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The text of a Python launcher or of a worker's script, by its path under `solvers/`. */
export function carried(name: string): string {
  const path = join(__dirname, '..', name);
  return name.endsWith('.py') ? readFileSync(path, 'utf8') : `require(${JSON.stringify(path)});`;
}
