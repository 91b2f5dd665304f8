// What most runs never use is loaded when one of its exports is first read.
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const builtIn = ['node:child_process', 'node:crypto', 'node:readline', 'node:worker_threads'];
const own = [
  ...['batch/batch', 'cli/solve-batch', 'cluster', 'solvers/install', 'solvers/portfolio/solver'],
  ...['delegates/checking/cross-check', 'delegates/checking/validation', 'delegates/checking/certification'],
  ...['delegates/debugging/debugger', 'delegates/logging/call-log', 'delegates/logging/query-log'],
  ...['delegates/statistics/timeline', 'delegates/trace/recorder', 'solvers/sat/embedded', 'solvers/sat/node'],
  ...['lib/certificates/blasted-query', 'lib/certificates/certify', 'lib/certificates/solution'],
  ...['lib/codegen/c', 'lib/codegen/source', 'lib/rewriting/simplify/simplifier', 'lib/rewriting/tactics/index'],
  ...['lib/engines/cache/caching-engine', 'lib/engines/cache/digests', 'lib/engines/cache/store'],
  ...['lib/reasoning/elimination/eliminate', 'lib/reasoning/horn/solve', 'lib/reasoning/interpolation/interpolator'],
  ...['lib/reasoning/optimization/optimize', 'lib/smtlib/writer/dump'],
];

/** A plugin of esbuild, for the compiler's output in `compiled`. That reads each export where it is used. */
export function lateModules(compiled) {
  const files = new Set(own.map((name) => join(compiled, `${name}.js`)));
  for (const file of files) if (!existsSync(file)) throw new Error(`${file} is listed as late, but does not exist.`);
  return {
    name: 'late modules',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(\.|node:)/, namespace: 'file' }, ({ path, importer, resolveDir }) => {
        const own = ['.js', '/index.js']
          .map((ending) => join(resolveDir, path + ending))
          .find((file) => files.has(file));
        const late = builtIn.includes(path) ? path : own;
        return late && existsSync(importer) ? { path: late.replace(compiled, '.'), namespace: 'late' } : undefined;
      });
      onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
        resolveDir: compiled,
        contents: `module.exports = new Proxy({}, { get: (_, name) => require(${JSON.stringify(path)})[name] });`,
      }));
    },
  };
}
