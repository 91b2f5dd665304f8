import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import ts from 'typescript';
import { folderWith } from './support';

const library = JSON.stringify(resolve(__dirname, '../../../lib/config/index'));
const report = `
const config = Configuration.builder().setOptions({ a: { depth: '7', limit: '2s' }, b: { fast: 'True' } }).build();
const { depth, limit, fast } = config.recursiveInject(new Child());
console.log(JSON.stringify([depth, limit, fast]));`;
const decorated = `import { Configuration, Option, Options } from ${library};
@Options({ prefix: 'a' })
abstract class Parent {
  @Option({ type: 'integer' }) depth?: number;
  @Option({ type: 'timeSpan' }) accessor limit = 0;
}
@Options({ prefix: 'b' })
class Child extends Parent {
  @Option() fast = false;
  @Option() protected other = '';
}${report}`;
const byHand = `const { Configuration, Option, Options } = require(${library});
class Parent { depth; limit = 0; }
class Child extends Parent { fast = false; }
Option({ type: 'integer' })(Parent.prototype, 'depth');
Option({ type: 'timeSpan' })(Parent.prototype, 'limit');
Option()(Child.prototype, 'fast');
Options({ prefix: 'a' })(Parent);
Options({ prefix: 'b' })(Child);${report}`;

function run(name, source, compilerOptions = {}) {
  const path = folderWith({ [name]: source, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const args = ['--require', require.resolve('tsx/cjs'), name];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: path(), encoding: 'utf8' }));
}

describe.each([
  ['legacy', true],
  ['standard', false],
])('%s decorators', (_, experimentalDecorators) => {
  it('type-check and run when tsc compiles them', () => {
    const file = folderWith({ 'user.ts': decorated })('user.ts');
    const program = ts.createProgram([file], {
      experimentalDecorators,
      strict: true,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Node20,
    });
    const source = program.getSourceFile(file);
    expect(program.getSemanticDiagnostics(source).map(({ messageText }) => messageText)).toEqual([]);
    let compiled;
    program.emit(source, (_name, text) => (compiled = text));
    expect(run('user.cjs', compiled)).toEqual([7, 2000, true]);
  });

  it('run under tsx', () => expect(run('user.ts', decorated, { experimentalDecorators })).toEqual([7, 2000, true]));
});

it('works by hand in plain JavaScript', () => expect(run('user.cjs', byHand)).toEqual([7, 2000, true]));
