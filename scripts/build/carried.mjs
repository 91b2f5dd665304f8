// The files that polysmt runs outside its own thread, as text that can travel inside a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build } from 'esbuild';

const solvers = join(import.meta.dirname, '..', '..', 'solvers');

/** A worker's script with all that it requires. */
async function workerText(name, platform) {
  const entryPoints = [join(solvers, name)];
  const { outputFiles } = await build({ entryPoints, platform, bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}

/** What Node runs, by path under solvers/. */
export async function nodeTexts() {
  const launchers = readdirSync(solvers, { recursive: true }).filter((file) => file.endsWith('.py'));
  return Object.fromEntries([
    ...launchers.map((file) => [file.replaceAll(sep, '/'), readFileSync(join(solvers, file), 'utf8')]),
    ['z3/worker/node.cjs', await workerText('z3/worker/node.cjs', 'node')],
  ]);
}

/** The module that takes the place of solvers/common/carried.ts. */
export const carriedModule = (texts) =>
  `const texts = ${JSON.stringify(texts, undefined, 2)};\nexport const carried = (name) => texts[name];\n`;
