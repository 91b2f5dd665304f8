import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { decodeText } from '../../../lib/text/decode';
import { readTextFile } from '../../../lib/text/read-file';
import { didYouMean } from '../../../lib/text/suggest';
import { describeWith } from '../../support/required';

const text = '(assert é) ; 😀 €\r\n';

it.each([
  ['UTF-8', Buffer.from(text)],
  ['marked UTF-8', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 LE', Buffer.from(text, 'utf16le')],
  ['marked UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(text, 'utf16le').swap16()],
  ['marked UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('decodes %s', (_, bytes) => expect(decodeText(bytes)).toBe(text));

it('falls back to Windows-1252', () => expect(decodeText(Uint8Array.of(0x80, 0x93, 0xe9, 0x94, 0x9f))).toBe('€“é”Ÿ'));

it('keeps UTF-8 lines beside a Latin-1 one', () => {
  const bytes = Buffer.concat([Buffer.from('é\n'), Buffer.from('; Größe\r', 'latin1'), Buffer.from('a\n€')]);
  expect(decodeText(bytes)).toBe('é\n; Größe\ra\n€');
});

it('says why a file cannot be read', () => {
  expect(() => readTextFile(`${__filename}.gone`, 10)).toThrow('there is no such file');
  expect(() => readTextFile(__dirname, 10)).toThrow('it is a directory');
  expect(() => readTextFile(__filename, 10)).toThrow('larger than the limit of 10 bytes');
});

describeWith('/dev/zero', existsSync('/dev/zero'))('files without a size', () => {
  it('stops on an endless one', () => expect(() => readTextFile('/dev/zero', 2 ** 20)).toThrow('limit of 1 MiB'));

  it('reads standard input up to exactly the limit', () => {
    const reader = JSON.stringify(require.resolve('../../../lib/text/read-file'));
    const script = `console.log(require(${reader}).readTextFile('/dev/stdin', 300000).length)`;
    const output = execFileSync(process.execPath, ['--require', 'tsx/cjs', '-e', script], {
      input: 'x'.repeat(300_000),
    });
    expect(Number(output)).toBe(300_000);
  });
});

it.each([
  ['bitwulza', 'bitwuzla'],
  ['CVC5', 'cvc5'],
  ['mathsat', undefined],
])('suggests for %s: %s', (word, expected) => expect(didYouMean(word, ['z3', 'cvc5', 'bitwuzla'])).toBe(expected));
