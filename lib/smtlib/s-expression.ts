import { FormulaError, ParseError, UnsupportedError } from '../errors';
import { CommandEnds } from './command-ends';
import { Cell, Misread, TokenKind, Tokens } from './tokens';

export { abbreviated, Misread } from './tokens';

export type ExpressionKind = 'list' | 'symbol' | 'keyword' | 'numeral' | 'decimal' | 'bits' | 'string';

/** By `TokenKind`. */
const kinds: readonly ExpressionKind[] = [
  'list',
  'symbol',
  'symbol',
  'string',
  'keyword',
  'numeral',
  'decimal',
  'bits',
];

/** A token as an object, for all but the bulk of terms. The objects of its items are made when they are asked for. */
export class SExpression {
  readonly kind: ExpressionKind;
  /** An atom's content, without its bars or quotes. */
  readonly text: string;
  private madeItems: SExpression[] | undefined = undefined;
  private madeName: string | undefined = undefined;

  constructor(
    readonly tokens: Tokens,
    readonly token: number,
  ) {
    this.kind = kinds[tokens.cells[token]];
    this.text = this.kind === 'list' ? '' : tokens.content(token);
  }

  get items(): SExpression[] {
    if (this.madeItems !== undefined) return this.madeItems;
    const { tokens, token } = this;
    const { cells } = tokens;
    const items = new Array<SExpression>(cells[token + Cell.count]);
    for (let at = 0, item = token + Cell.perToken; at < items.length; at++, item = cells[item + Cell.after])
      items[at] = new SExpression(tokens, item);
    return (this.madeItems = items);
  }

  get start(): number {
    return this.tokens.cells[this.token + Cell.start];
  }

  get end(): number {
    return this.tokens.cells[this.token + Cell.end];
  }

  /** Its text as it was written. */
  get spelling(): string {
    return this.tokens.spelling(this.token);
  }

  /** The symbol with which a list starts, or `''`. */
  get name(): string {
    return (this.madeName ??= this.firstSymbol());
  }

  get spellingOfFirstArgument(): string {
    return this.tokens.spelling(this.tokens.cells[this.token + Cell.perToken + Cell.after]);
  }

  private firstSymbol(): string {
    const { tokens, token } = this;
    const kind = tokens.cells[token + Cell.count] > 0 ? tokens.cells[token + Cell.perToken] : TokenKind.list;
    return kind === TokenKind.word || kind === TokenKind.barred ? tokens.content(token + Cell.perToken) : '';
  }

  /** The text of a symbol that stands without bars, and so can be a reserved word. */
  get word(): string | undefined {
    return this.tokens.cells[this.token] === TokenKind.word ? this.text : undefined;
  }
}

export function fail(at: SExpression, message: string): never {
  throw new Misread(message, at.start);
}

/** Gives a `FormulaError` the place of the expression that caused it. */
export function placed(error: unknown, at: SExpression, subject?: string): unknown {
  if (!(error instanceof FormulaError)) return error;
  return new Misread(subject === undefined ? error.message : `${subject}: ${error.message}`, at.start);
}

export function symbolOf(expression: SExpression): string {
  return expression.kind === 'symbol' ? expression.text : fail(expression, 'expected a symbol here.');
}

export function numberOf(expression: SExpression): number {
  return expression.kind === 'numeral' ? Number(expression.text) : fail(expression, 'expected a numeral here.');
}

/** The items of a list that has the given form, which shows in the error when it has not. */
export function itemsOf(expression: SExpression, form: string, least = 0, most = Infinity): SExpression[] {
  const { kind, items } = expression;
  return kind === 'list' && items.length >= least && items.length <= most
    ? items
    : fail(expression, `expected ${form}.`);
}

/** The arguments of a command, when their number fits the form, which shows in the error when it does not. */
export function argumentsOf(command: SExpression, form: string, least: number, most = least): SExpression[] {
  const { tokens, token } = command;
  const { cells } = tokens;
  const count = cells[token + Cell.count] - 1;
  if (count < least || count > most) fail(command, `expected (${`${command.name} ${form}`.trim()}).`);
  const args = new Array<SExpression>(count);
  for (let at = 0, item = token + Cell.perToken; at < count; at++)
    args[at] = new SExpression(tokens, (item = cells[item + Cell.after]));
  return args;
}

/** SMT-LIB text, read one expression at a time. */
export class Source {
  readonly text: string;
  private at = 0;
  private readonly first: { readonly line: number; readonly lineStart: number };
  /** The line of the last fault, from which the next is counted. */
  private counted: Source['first'];
  private tokens: Tokens | undefined = undefined;

  /** `line` and `column` say where in its file the text starts. */
  constructor(
    text: string,
    readonly file?: string,
    line = 1,
    column = 1,
  ) {
    this.first = this.counted = { line, lineStart: 1 - column };
    this.text = (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).replace(/^\ufeff/, '');
  }

  /** Runs `body`, and turns a fault in this text into an error with its file, line and column. */
  located<Result>(body: () => Result): Result {
    try {
      return body();
    } catch (error) {
      throw this.locate(error);
    }
  }

  /** `error` with its place in this text. `command` is the place of one that knows none. */
  locate(error: unknown, command?: SExpression): unknown {
    if (command !== undefined) error = placed(error, command);
    const offset = error instanceof Misread ? error.offset : command?.start;
    if (offset === undefined || !(error instanceof Misread || error instanceof UnsupportedError)) return error;
    let { line, lineStart } = offset >= this.counted.lineStart ? this.counted : this.first;
    for (let at; (at = this.text.indexOf('\n', lineStart)) >= 0 && at < offset; line++) lineStart = at + 1;
    this.counted = { line, lineStart };
    const located = new ParseError(error.message, { file: this.file, line, column: offset - lineStart + 1 });
    return error instanceof Misread ? located : new UnsupportedError(located.message);
  }

  /** Passes over the expression that `read` could not read. */
  skip(): void {
    this.at = new CommandEnds().next(this.text, this.at) ?? this.text.length;
  }

  readAll(): SExpression[] {
    const expressions: SExpression[] = [];
    for (let next = this.read(); next !== undefined; next = this.read()) expressions.push(next);
    return expressions;
  }

  /** The next expression, or nothing at the end of the text. */
  read(): SExpression | undefined {
    const tokens = this.tokens?.isFull === false ? this.tokens : new Tokens(this.text);
    // A fault leaves cells half written, so those are not used again.
    this.tokens = undefined;
    const token = tokens.scan(this.at);
    if (token === undefined) return undefined;
    this.tokens = tokens;
    this.at = tokens.cells[token + Cell.end];
    return new SExpression(tokens, token);
  }
}
