import fc from 'fast-check';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigurationError } from '../../../lib/errors';
import { limits } from '../../../lib/limits';
import { describeWith } from '../../support/required';
import { rounds } from '../../support/rounds';
import { folderWith, load, loadFiles, valueIn } from './support';

const sample = `# Größe in €
// another comment
a = x=1 # kept
empty =
[s.t]
list = one, \\
    two
[]
name = café €5
flag = True`;
const sampleKeys = { a: 'x=1 # kept', empty: '', 's.t.list': 'one, two', name: 'café €5', flag: 'True' };
const jsonSample = '{\n"a": {"b": 12345678901234567890,\n "c": ["x,y", 2, true]},\n"d": null, "e": "\\u00e9\\""}';

describeWith('POLYSMT_SHARED', process.env.POLYSMT_SHARED)('CPAchecker files', () => {
  it('resolve to the expected keys', () => {
    const folder = join(process.env.POLYSMT_SHARED, 'config-samples');
    const expected = Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')));
    expect(expected).toHaveLength(5);
    for (const [name, keys] of expected) expect(load(join(folder, name)).getProperties()).toEqual(keys);
  });
});

describe('the SoSy-Lab format', () => {
  it.each([
    ['UTF-8', sample],
    ['a byte-order mark', `\ufeff${sample}\n`],
    ['CRLF', sample.replaceAll('\n', '\r\n')],
    ['CR', sample.replaceAll('\n', '\r')],
    ['UTF-16 LE', Buffer.from(`\ufeff${sample}`, 'utf16le')],
    ['UTF-16 BE without a mark', Buffer.from(sample, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(sample.replaceAll('€', '\x80'), 'latin1')],
  ])('reads a file saved with %s', (_, content) => {
    const configuration = loadFiles({ 'a b.properties': content });
    expect(configuration.getProperties()).toEqual(sampleKeys);
    expect(configuration.getOrigin('name').line).toBe(9);
    expect(valueIn(configuration, { name: 'flag' }, false)).toBe(true);
  });

  it.each([
    ['#inlcude x', /main:1: .*#include path/],
    ['#Include x', /main:1: .*#include path/],
    ['#include', /main:1: .*#include path/],
    ['\nnothing', /main:2: "nothing" is not understood/],
    ['= 1', /main:1: .*key = value/],
    ['a b = 1', /main:1: "a b" is not a key/],
    ['[open', /main:1: .*\[section\]/],
    ['a.b = 1\n[a]\nb = 2', /main:3: a.b is given twice.*line 1/],
    ['#include gone', /main:1: Cannot include .*no such file/],
    ['#include .', /main:1: Cannot include .*directory/],
    ['#include main', /main:1: .*cycle/],
  ])('refuses %j', (main, message) => expect(() => loadFiles({ main })).toThrow(message));

  it('leaves comments that only resemble an include, and keys that resemble built-ins', () => {
    const main = '# include x\n#includes = a\n#exclude this\n#----\n__proto__ = 1';
    expect(Object.entries(loadFiles({ main }).getProperties())).toEqual([['__proto__', '1']]);
  });
});

describe('includes', () => {
  it('rank own keys first, and a later include over an earlier one', () => {
    const configuration = loadFiles({
      main: 'own = main\n[s]\n#include sub/first\n#include second',
      'sub/first': '#include ../base\nown = first\nlater = first\nshared = first\nonly = first',
      second: '#include base\nlater = second',
      base: 'shared = base',
    });
    expect(configuration.getProperties()).toEqual({ own: 'main', later: 'second', shared: 'base', only: 'first' });
    expect(configuration.getOrigin('only')).toMatchObject({ file: expect.stringMatching(/first$/), line: 5 });
  });

  it('find a cycle that goes through a link', () => {
    const path = folderWith({ main: '#include again/main' });
    symlinkSync(path(), path('again'));
    expect(() => load(path('main'))).toThrow(/cycle/);
  });

  const chain = (depth, repeats) =>
    Object.fromEntries(
      Array.from({ length: depth + 1 }, (_, n) => [
        `f${n}`,
        n < depth ? `#include f${n + 1}\n`.repeat(repeats) : 'a = 1',
      ]),
    );

  it('read a tower that doubles 64 times', () => expect(loadFiles(chain(64, 2)).getProperties()).toEqual({ a: '1' }));

  it('stop at the limits', () => {
    expect(() => loadFiles(chain(65, 1))).toThrow(/f64:1: .*limit of 64/);
    expect(() => loadFiles({ main: '#'.repeat(limits.configurationFileBytes + 1) })).toThrow(/limit of 4 MiB/);
    const names = Array.from({ length: 1001 }, (_, n) => `k${n}`);
    const main = names.map((name) => `#include ${name}\n`).join('');
    expect(() => loadFiles({ main, ...Object.fromEntries(names.map((name) => [name, ''])) })).toThrow(/1000 included/);
    expect(() => loadFiles({ main: `[${'s'.repeat(100_000)}]\n${names.join('=\n')}=` })).toThrow(/characters/);
  });
});

describe('JSON', () => {
  it('keeps digits, elements and lines', () => {
    const configuration = loadFiles({ 'c.json': jsonSample });
    expect(configuration.getProperties()).toEqual({
      'a.b': '12345678901234567890',
      'a.c': 'x,y, 2, true',
      d: '',
      e: 'é"',
    });
    expect(valueIn(configuration, { name: 'a.c', type: 'list' })).toEqual(['x,y', '2', 'true']);
    expect(configuration.getOrigin('a.c').line).toBe(3);
  });

  it.each([
    ['[1]', /:1: Expected an object/],
    ['{"a": 1,\n}', /:2: Expected a key/],
    ['{"a": {"b": 1},\n"a.b": 2}', /:2: a.b is given twice/],
    ['{"a": "C:\\dir"}', /backslash/],
    ['{} x', /the end of the file/],
    ['{"a":'.repeat(1000), /at most 64 deep/],
    [`{"a": "${'\\\\x'.repeat(1_300_000)}`, /closed string/],
  ])('refuses malformed file %#', (content, message) =>
    expect(() => loadFiles({ 'c.json': content })).toThrow(message),
  );
});

it.each([
  ['fuzz.properties', `#include other\n${sample}`],
  ['fuzz.json', jsonSample],
])('gives a result or a ConfigurationError for mutations of %s', (name, original) => {
  const path = folderWith({ other: 'b = 1' })(name);
  const insertion = fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...'\\\n\r[]{}=#",:\0').map(Buffer.from));
  const outcomes = new Set();
  const property = fc.property(fc.array(fc.tuple(fc.nat(), fc.nat(4), insertion), { maxLength: 5 }), (edits) => {
    const bytes = [...Buffer.from(original)];
    for (const [at, removed, inserted] of edits) bytes.splice(at % bytes.length, removed, ...inserted);
    writeFileSync(path, Buffer.from(bytes));
    try {
      load(path).getUnusedReport();
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof ConfigurationError) || !error.line) throw error;
      outcomes.add('refused');
    }
  });
  fc.assert(property, { seed: 3, numRuns: rounds(375) });
  expect(outcomes.size).toBe(2);
});
