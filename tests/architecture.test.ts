import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { root } from './support/run';

it('has no modules that import each other at run time', () => {
  const compiled = join(root, 'output', 'compiled');
  const files = readdirSync(compiled, { recursive: true })
    .filter((file) => file.endsWith('.js'))
    .map((file) => join(compiled, file));
  const importsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/require\(["'](\.[^"']*)["']\)/g)].map(([, path]) =>
      require.resolve(join(dirname(file), path)),
    );
  const left = new Map(files.map((file) => [file, importsOf(file)]));
  expect(left.get(join(compiled, 'index.js')).length).toBeGreaterThan(0);
  // Peeling off the modules whose imports are all gone leaves only those on or above a cycle.
  for (let before; before !== left.size;) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((each) => left.has(each))) left.delete(file);
  }
  expect([...left.keys()].map((file) => relative(compiled, file))).toEqual([]);
});
