// Compiles and runs the `@example` blocks of the doc comments against the built package, under docs/tsconfig.json.
// An example may use each export of polysmt, a `context` on Z3, a `prover` of it, its `formulaManager`, each manager by
// its name, and a formula `f`. A comment after `console.log(…);` says what that prints, and is checked.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const sources = ['index.ts', 'cluster.ts', 'batch', 'delegates', 'lib', 'solvers'];
// Only a file inside the package can import it by its name.
const folder = join(root, 'docs', '.examples');
const endOfExample = '\u001e';

const require = createRequire(import.meta.url);
const exported = Object.keys(require('../dist/index.js'));
const managers = readFileSync(join(root, 'lib/managers/theory-managers.ts'), 'utf8').match(/(?<=readonly )\w+(?=!)/g);

const filesOf = (path) =>
  statSync(join(root, path)).isDirectory()
    ? readdirSync(join(root, path)).flatMap((name) => filesOf(`${path}/${name}`))
    : [path];

function examplesOf(file) {
  const text = readFileSync(join(root, file), 'utf8');
  return [...text.matchAll(/@example\b(?:\s+\* ```ts\n(.*?)\n\s+\* ```)?/gs)].map(({ 1: body, index }) => {
    const line = text.slice(0, index).split('\n').length;
    if (body === undefined) throw new Error(`${file}:${line}: @example must be followed by a block of \`\`\`ts.`);
    const code = body.replace(/^ *\* ?/gm, '');
    return { file, line: line + 2, code, prints: code.match(/(?<=console\.log\(.*\); \/\/ ).*/g) ?? [] };
  });
}

const examples = sources.flatMap(filesOf).flatMap((file) => (file.endsWith('.ts') ? examplesOf(file) : []));

/** Each line of one program that runs them all, with the place in the sources from which it came. */
const lines = [{ text: `import { ${exported.join(', ')}, type Delegate } from 'polysmt';` }];
for (const { file, line, code } of examples) {
  const opening =
    '{ await using context = await createSolverContext(); await using prover = context.newProverEnvironment(); ' +
    `const { formulaManager } = context; const { ${managers.join(', ')} } = formulaManager; ` +
    `const f = bool.makeVariable('f'); {`;
  lines.push({ text: opening }, ...code.split('\n').map((text, at) => ({ text, place: `${file}:${line + at}` })), {
    text: `} } process.stdout.write(${JSON.stringify(endOfExample)});`,
  });
}

function node(...args) {
  const env = { ...process.env, FORCE_COLOR: '0' };
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', env });
}

function faults() {
  const compiled = node(require.resolve('typescript/bin/tsc'), '--pretty', 'false');
  if (compiled.status !== 0)
    return [compiled.stdout.replace(/^all\.mts\((\d+),\d+\)/gm, (found, line) => lines[line - 1].place ?? found)];
  const run = node('--import', 'tsx', 'all.mts');
  const outputs = run.stdout.split(endOfExample).slice(0, -1);
  return examples.slice(0, outputs.length + 1).flatMap(({ file, line, prints }, at) => {
    if (at === outputs.length) return `${file}:${line}: the example fails.\n${run.stderr}`;
    const [printed, promised] = [outputs[at].trimEnd(), prints.join('\n')];
    return printed === promised ? [] : `${file}:${line}: the example prints\n${printed}\nbut says\n${promised}`;
  });
}

mkdirSync(folder, { recursive: true });
try {
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: '../tsconfig.json', include: ['all.mts'] }));
  writeFileSync(join(folder, 'all.mts'), lines.map(({ text }) => `${text}\n`).join(''));
  const found = faults();
  console.log(found.join('\n') || `${examples.length} examples compile, and print what they say.`);
  if (found.length > 0) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
