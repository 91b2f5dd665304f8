import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeWith } from '../support/required';
import { root, runNode } from '../support/run';
import { programFromReport } from './released-uses';

const programs = join(__dirname, 'programs');
const flags =
  '--ignoreConfig --noEmit --strict --skipLibCheck --allowImportingTsExtensions --types node --target esnext --module nodenext';
const compile = async (files) =>
  (await runNode([require.resolve('typescript/bin/tsc'), ...flags.split(' '), ...files])).stdout;
const run = (file) => runNode(['--import', 'tsx', file]);

// Inside the package, so that its own name can be imported.
mkdirSync(join(root, 'temp'), { recursive: true });
const folder = mkdtempSync(join(root, 'temp', 'programs-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('compiles what must compile and nothing that is marked, and names both widths in one line', async () => {
  const mismatch = join(folder, 'mismatch.mts');
  writeFileSync(
    mismatch,
    "import type { BitvectorFormula as B } from 'polysmt';\nexport const sum = (x: B<32>, y: B<8>) => x.add(y);\n",
  );
  const report = await compile([...readdirSync(programs).map((file) => join(programs, file)), mismatch]);
  expect(report.split('\n').filter((line) => /^\S/.test(line))).toEqual([
    expect.stringMatching(/mismatch.mts.*: error TS\d+: .{0,60}<8>.{0,80}<32>.{0,20}$/),
  ]);
});

it('gives the answers of z3-solver to the same three programs, whose formulas are written the same', async () => {
  const files = ['with-polysmt.mts', 'with-z3-solver.mts'].map((file) => join(programs, file));
  const outputs = await Promise.all(files.map(run));
  expect(outputs.map(({ stdout }) => stdout)).toEqual(['unsat sat 12\n', 'unsat sat 12\n']);
  const formulas = /(?<=solver\.add\w*\().*(?=\);)|(?<=middle = ).*(?=;)/g;
  const [ours, theirs] = files.map((file) => readFileSync(file, 'utf8').match(formulas));
  expect([ours.length, theirs.length]).toEqual([5, 5]);
  // Each program takes its quantifier off an object first: ours off `quantifier`, and theirs off the context.
  expect(ours).toEqual(theirs.map((formula) => formula.replace('ForAll(', 'forall(')));
  expect([ours.join('').length, theirs.join('').length]).toEqual([274, 274]);
});

const git = (...args) => execFileSync('git', args, { cwd: root, encoding: 'utf8' });
const released = '651994f';

describeWith('The released commit', spawnSync('git', ['cat-file', '-e', released], { cwd: root }).status === 0)(
  'of 0.1.0',
  () => {
    it('the guides and examples still compile and run', async () => {
      const names = git('ls-tree', '-r', '--name-only', released, 'docs/guides', 'examples').trim().split('\n');
      for (const name of names) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), git('show', `${released}:${name}`));
      }
      // The guide to the limits reads the build and the source beside it.
      for (const name of ['dist', 'lib']) symlinkSync(join(root, name), join(folder, name));
      const files = names.filter((name) => name.endsWith('.mts')).map((name) => join(folder, name));
      expect(await compile(files)).toBe('');
      for (const file of files) {
        const { status, stderr } = spawnSync(process.execPath, ['--import', require.resolve('tsx'), file], {
          cwd: folder,
          encoding: 'utf8',
          timeout: 100_000,
        });
        expect([file, status, status && stderr]).toEqual([file, 0, 0]);
      }
    }, 400_000);
  },
);

const releases = [released, '9e2c7ed'];
const hasReleases = releases.every(
  (commit) => spawnSync('git', ['cat-file', '-e', commit], { cwd: root }).status === 0,
);

describeWith('The released commits', hasReleases)('the API report', () => {
  it.each(releases)('of %s can still be read, made, called and wrapped in its own types', async (commit) => {
    const lines = programFromReport(git('show', `${commit}:etc/polysmt.api.md`), 'polysmt');
    const file = join(folder, `uses-${commit}.mts`);
    writeFileSync(file, lines.join('\n'));
    const errors = (await compile([file])).split('\n').filter((line) => /^\S/.test(line));
    const uses = errors.map((error) => /^\/\* (.*?) \*\//.exec(lines[/\((\d+),/.exec(error)?.[1] - 1])?.[1] ?? error);
    expect(lines.length).toBeGreaterThan(1000);
    expect(uses).toEqual([]);
  });

  it('of 9e2c7ed had the kinds of operations that there are today', async () => {
    // The report names them only as the keys of a table that it leaves out.
    const table = git('show', '9e2c7ed:lib/terms/operation.ts').match(/(?<=^ {2})[A-Z_]+(?=:)/gm);
    const kinds = [...table, 'DT_CONSTRUCTOR', 'DT_SELECTOR', 'DT_TESTER', 'OTHER'];
    const file = join(folder, 'kinds.mts');
    const rows = kinds.map((kind) => `${kind}: true`);
    writeFileSync(file, `export const all: Record<import('polysmt').OperationKind, true> = { ${rows} };\n`);
    expect(await compile([file])).toBe('');
  });
});

it('gives the options of a solver that is added to the list a typed key', async () => {
  const copy = join(folder, 'with-new-solver');
  cpSync(join(root, 'dist'), copy, { recursive: true, filter: (path) => !/\.(m?js|map)$/.test(path) });
  const list = join(copy, 'solvers', 'index.d.ts');
  writeFileSync(list, readFileSync(list, 'utf8').replace('"yices2"', '"yices2" | "mathsat"'));
  const program = [
    "import type { ContextOptions } from './index.js';",
    "export const good: ContextOptions = { mathsat: { path: 'mathsat' } };",
    '// @ts-expect-error',
    'export const bad: ContextOptions = { mathsat: { path: 5 } };',
  ];
  writeFileSync(join(copy, 'program.mts'), program.join('\n'));
  expect(await compile([join(copy, 'program.mts')])).toBe('');
});
