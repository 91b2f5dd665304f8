// Compiles the package into dist/: CommonJS with types for Node, and ES modules for bundlers and browsers.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { carriedModule } from './build/carried.mjs';
import { buildModules } from './build/modules.mjs';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** The compiler checks these, but they run only inside what esbuild makes of them. */
const onlyBundled = /(^|[\\/])(browser|download)\.(js|d\.ts)$|z3[\\/]worker$/;

rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '--project', root], { stdio: 'inherit' });
for (const file of readdirSync(dist, { recursive: true })) {
  if (onlyBundled.test(file)) rmSync(join(dist, file), { recursive: true });
}
const carried = transformSync(await carriedModule(), { format: 'cjs' });
writeFileSync(join(dist, 'solvers', 'common', 'carried.js'), carried.code);
await buildModules();
for (const program of Object.values(bin)) if (existsSync(join(root, program))) chmodSync(join(root, program), 0o755);
