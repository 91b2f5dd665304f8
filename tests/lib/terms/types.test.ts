import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../../support/run';

it('puts widths, formats and values in the static types', () => {
  const program = ts.createProgram([join(root, 'tests', 'lib', 'terms', 'typed-usage.mts')], {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
  });
  expect(
    program
      .getSourceFiles()
      .filter(({ fileName }) => !fileName.includes('node_modules'))
      .flatMap((file) => ts.getPreEmitDiagnostics(program, file))
      .map(
        ({ file, start, messageText }) =>
          `${file?.text.slice(start, start + 40)}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      ),
  ).toEqual([]);
});
