import { FormulaError, ParseError, UnsupportedError } from '../errors';
import { limits } from '../limits';

export type ExpressionKind = 'list' | 'symbol' | 'keyword' | 'numeral' | 'decimal' | 'bits' | 'string';

export class SExpression {
  constructor(
    readonly kind: ExpressionKind,
    /** An atom's content, without its bars or quotes. */
    readonly text: string,
    readonly items: SExpression[],
    readonly start: number,
    readonly end: number,
  ) {}

  /** The text of a symbol that stands without bars, and so can be a reserved word. */
  get word(): string | undefined {
    return this.kind === 'symbol' && this.end - this.start === this.text.length ? this.text : undefined;
  }
}

/** A fault at an offset. `Source.located` turns it into a `ParseError`. */
export class Misread extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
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

export const abbreviated = (text: string): string => (text.length > 80 ? `${text.slice(0, 80)}…` : text);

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

const noItems: SExpression[] = [];
const endsAtom = new Uint8Array(128).fill(1, 0, 33);
for (const character of '()";|\x7f') endsAtom[character.charCodeAt(0)] = 1;

function atomKind(text: string, first: number, start: number): ExpressionKind {
  if (first === 0x3a) return 'keyword';
  if (first === 0x23) {
    if (/^#(b[01]+|x[0-9a-fA-F]+)$/.test(text)) return 'bits';
    throw new Misread(`${abbreviated(text)} is neither a binary nor a hexadecimal literal.`, start);
  }
  if (first < 0x30 || first > 0x39) return 'symbol';
  if (text.length === 1 || /^\d+$/.test(text)) return 'numeral';
  return /^\d+(\.\d*)?([eE][+-]?\d+)?$/.test(text) ? 'decimal' : 'symbol';
}

/** SMT-LIB text, read one expression at a time. */
export class Source {
  readonly text: string;
  private at = 0;

  /** `line` and `column` say where in its file the text starts. */
  constructor(
    text: string,
    readonly file?: string,
    private readonly line = 1,
    private readonly column = 1,
  ) {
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
    let { line } = this;
    let lineStart = 1 - this.column;
    for (let at = this.text.indexOf('\n'); at >= 0 && at < offset; at = this.text.indexOf('\n', at + 1)) {
      line++;
      lineStart = at + 1;
    }
    const located = new ParseError(error.message, { file: this.file, line, column: offset - lineStart + 1 });
    return error instanceof Misread ? located : new UnsupportedError(located.message);
  }

  textOf(expression: SExpression): string {
    return this.text.slice(expression.start, expression.end);
  }

  readAll(): SExpression[] {
    const expressions: SExpression[] = [];
    for (let next = this.read(); next !== undefined; next = this.read()) expressions.push(next);
    return expressions;
  }

  /** The next expression, or nothing at the end of the text. */
  read(): SExpression | undefined {
    const { text } = this;
    // The items of all open lists lie on one stack, so that each list gets an array of exactly its size.
    const items: SExpression[] = [];
    const starts: number[] = [];
    const firstItems: number[] = [];
    for (let { at } = this; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code === 0x20 || (code >= 9 && code <= 13) || code === 0xa0 || code === 0xfeff) at++;
      else if (code === 0x3b) at = text.indexOf('\n', at) + 1 || text.length;
      else if (code === 0x28) {
        if (starts.push(at) > limits.nesting) {
          throw new Misread(`parentheses nest more than ${limits.nesting} deep, which is the limit.`, at);
        }
        firstItems.push(items.length);
        at++;
      } else {
        if (code === 0x29 && starts.length === 0) throw new Misread('this ) closes nothing.', at);
        const complete =
          code === 0x29
            ? new SExpression('list', '', items.splice(firstItems.pop()!), starts.pop()!, at + 1)
            : this.readAtom(code, at);
        this.at = at = complete.end;
        if (starts.length === 0) return complete;
        items.push(complete);
      }
    }
    if (starts.length > 0) throw new Misread('this ( is never closed.', starts[0]);
    return undefined;
  }

  private readAtom(first: number, start: number): SExpression {
    const { text } = this;
    if (first === 0x7c || first === 0x22) {
      let end = text.indexOf(text[start], start + 1);
      while (first === 0x22 && end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
      if (end < 0) throw new Misread(`this ${text[start]} is never closed.`, start);
      return new SExpression(first === 0x22 ? 'string' : 'symbol', text.slice(start + 1, end), noItems, start, end + 1);
    }
    let end = start;
    for (let code = first; code > 127 ? code !== 0xa0 : endsAtom[code] === 0;) code = text.charCodeAt(++end);
    if (end === start)
      throw new Misread(`the control character ${JSON.stringify(text[start])} cannot stand here.`, start);
    const atom = text.slice(start, end);
    return new SExpression(atomKind(atom, first, start), atom, noItems, start, end);
  }
}
