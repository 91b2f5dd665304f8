// Compiles the package into dist/ and puts the solvers' Python launchers beside their backends.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(join(root, 'dist'), { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '--project', root], { stdio: 'inherit' });
for (const file of readdirSync(join(root, 'solvers'), { recursive: true })) {
  if (file.endsWith('.py')) cpSync(join(root, 'solvers', file), join(root, 'dist', 'solvers', file));
}
chmodSync(join(root, 'dist', 'cli', 'main.js'), 0o755);
