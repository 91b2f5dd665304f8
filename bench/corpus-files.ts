import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const shared = process.env.POLYSMT_SHARED;
export const withoutCorpus = shared === undefined ? 'set POLYSMT_SHARED to the folder that holds corpus/' : undefined;

export function corpusFiles(folder: string): string[] {
  if (shared === undefined) return [];
  const directory = join(shared, 'corpus', folder);
  return readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.smt2'))
    .sort()
    .map((name) => join(directory, name));
}
