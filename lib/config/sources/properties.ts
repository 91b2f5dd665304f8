import { ConfigurationError } from '../../errors';
import { didYouMean } from '../../text/suggest';
import { joinKey, quote } from '../setting';

/** A key and its value, or an include, as a file states it. */
export type Statement = { line: number } & ({ key: string; text: string; items?: string[] } | { include: string });

/** Reads the SoSy-Lab format. */
export function* parseProperties(content: string, file: string): Generator<Statement> {
  const lines = content.split(/\r\n?|\n/).map((line) => line.trim());
  let section = '';
  for (let next = 0; next < lines.length;) {
    const text = lines[next++];
    const line = next;
    const refuse = (expected: string): never => {
      throw new ConfigurationError(`${quote(text)} is not understood. ${expected}`, { file, line });
    };
    if (text.includes('\0')) refuse('This does not look like a text file.');
    if (/^#include\s/.test(text)) {
      yield { line, include: text.slice('#include'.length).trim() };
    } else if (isNearInclude(text)) {
      refuse('Write "#include path", or put a space after # for a comment.');
    } else if (text.startsWith('[')) {
      section = text.slice(1, -1).trim();
      if (!text.endsWith(']') || /[\s=[\]]/.test(section)) refuse('Write "[section]" alone on its line.');
    } else if (text !== '' && !text.startsWith('#') && !text.startsWith('//')) {
      const equals = text.indexOf('=');
      if (equals < 1) refuse('Write "key = value".');
      const parts = [text.slice(equals + 1)];
      while (parts[parts.length - 1].endsWith('\\')) {
        parts[parts.length - 1] = parts[parts.length - 1].slice(0, -1);
        parts.push(lines[next++] ?? '');
      }
      yield { line, key: joinKey(section, text.slice(0, equals).trim()), text: parts.join('').trim() };
    }
  }
}

/** A line with `=` is left alone, because it is a key that was commented out, such as `#includes = a`. */
function isNearInclude(text: string): boolean {
  const word = /^#([a-z]+)/i.exec(text)?.[1].toLowerCase();
  if (word === undefined || text.includes('=') || word === 'exclude' || word === 'conclude') return false;
  return word.startsWith('include') || didYouMean(word, ['include']) !== undefined;
}
