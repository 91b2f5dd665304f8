// Compiles the package into dist/.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { carriedModule, nodeTexts } from './build/carried.mjs';

const root = join(import.meta.dirname, '..');
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

rmSync(join(root, 'dist'), { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '--project', root], { stdio: 'inherit' });
const { code } = transformSync(carriedModule(await nodeTexts()), { format: 'cjs' });
writeFileSync(join(root, 'dist', 'solvers', 'common', 'carried.js'), code);
rmSync(join(root, 'dist', 'solvers', 'z3', 'worker'), { recursive: true });
for (const program of Object.values(bin)) if (existsSync(join(root, program))) chmodSync(join(root, program), 0o755);
