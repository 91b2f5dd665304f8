import { ConfigurationError } from '../../errors';
import { limits } from '../../limits';
import { joinKey, quote } from '../setting';
import type { Statement } from './properties';

const bareValue = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

/** Reads a JSON object. Unlike `JSON.parse`, it keeps lines, repeated keys and every digit of a number. */
export function* parseJson(content: string, file: string): Generator<Statement> {
  const tokens = new Tokens(content, file);
  yield* members(tokens, '', 1);
  tokens.expect('', 'the end of the file');
}

function* members(tokens: Tokens, prefix: string, depth: number): Generator<Statement> {
  if (depth > limits.includeDepth) tokens.refuse(`objects nested at most ${limits.includeDepth} deep`);
  tokens.expect('{', 'an object');
  if (tokens.accept('}')) return;
  do {
    const { line } = tokens;
    const key = joinKey(prefix, tokens.takeString('a key in double quotes'));
    tokens.expect(':', 'a colon');
    if (tokens.current === '{') yield* members(tokens, key, depth + 1);
    else if (tokens.accept('[')) {
      const items = elements(tokens);
      yield { line, key, items, text: items.join(', ') };
    } else yield { line, key, text: tokens.takeScalar() };
  } while (tokens.accept(','));
  tokens.expect('}', 'a comma or }');
}

function elements(tokens: Tokens): string[] {
  const items: string[] = [];
  if (tokens.accept(']')) return items;
  do items.push(tokens.takeScalar());
  while (tokens.accept(','));
  tokens.expect(']', 'a comma or ]');
  return items;
}

class Tokens {
  /** The token not yet taken, which is empty at the end. */
  current = '';
  line = 1;
  readonly #pattern = /(\s*)("(?:[^"\\\r\n]+|\\.)*"?|[\w.+-]+|\S|$)/y;

  constructor(
    private readonly content: string,
    private readonly file: string,
  ) {
    this.#advance();
  }

  accept(token: string): boolean {
    if (this.current !== token) return false;
    this.#advance();
    return true;
  }

  expect(token: string, expected: string): void {
    if (!this.accept(token)) this.refuse(expected);
  }

  takeString(expected: string): string {
    if (!this.current.startsWith('"')) this.refuse(expected);
    try {
      const text: string = JSON.parse(this.current);
      this.#advance();
      return text;
    } catch {
      return this.refuse('a closed string, with each backslash doubled');
    }
  }

  takeScalar(): string {
    if (!bareValue.test(this.current)) return this.takeString('a string, a number, true, false or null');
    const token = this.#advance();
    return token === 'null' ? '' : token;
  }

  refuse(expected: string): never {
    const found = this.current === '' ? 'the end of the file' : quote(this.current);
    throw new ConfigurationError(`Expected ${expected}, but found ${found}.`, { file: this.file, line: this.line });
  }

  #advance(): string {
    const taken = this.current;
    const [, space = '', token = ''] = this.#pattern.exec(this.content) ?? [];
    this.line += space.match(/\r\n?|\n/g)?.length ?? 0;
    this.current = token;
    return taken;
  }
}
