// The files that polysmt runs outside its own thread, as text that can travel inside a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build } from 'esbuild';

const solvers = join(import.meta.dirname, '..', '..', 'solvers');

/** A worker's script with all that it requires. */
export async function workerText(name, platform) {
  const entryPoints = [join(solvers, name)];
  const { outputFiles } = await build({ entryPoints, platform, bundle: true, minify: true, write: false });
  return outputFiles[0].text;
}

/** The source of the module that takes the place of solvers/common/carried.ts. */
export async function carriedModule() {
  const launchers = readdirSync(solvers, { recursive: true }).filter((file) => file.endsWith('.py'));
  const texts = Object.fromEntries([
    ...launchers.map((file) => [file.replaceAll(sep, '/'), readFileSync(join(solvers, file), 'utf8')]),
    ['z3/worker/node.cjs', await workerText('z3/worker/node.cjs', 'node')],
  ]);
  return `const texts = ${JSON.stringify(texts, undefined, 2)};\nexport const carried = (name) => texts[name];\n`;
}
