import { limits } from '../limits';

/** A fault at an offset. `Source.located` turns it into a `ParseError`. */
export class Misread extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export const abbreviated = (text: string): string => (text.length > 80 ? `${text.slice(0, 80)}…` : text);

/** A `word` is a symbol that stands without bars, and so can be a reserved word. */
export const TokenKind = {
  list: 0,
  word: 1,
  barred: 2,
  string: 3,
  keyword: 4,
  numeral: 5,
  decimal: 6,
  bits: 7,
} as const;

/**
 * The cells of a token, after the first, which has its kind. `count` is how many items a list has, and `after` is the
 * next item of the list that the token stands in. A list's first item follows it at once.
 */
export const Cell = { start: 1, end: 2, count: 3, after: 4, perToken: 5 } as const;

const { word, barred, string } = TokenKind;
const { start: startCell, end: endCell, count: countCell, after: afterCell, perToken } = Cell;

const tokensAtFirst = 8192;

const blankOrComment = /[ \t-\r\xa0\ufeff]+|;[^\n]*/y;
const endsAtom = new Uint8Array(128).fill(1, 0, 33);
for (const character of '()";|\x7f') endsAtom[character.charCodeAt(0)] = 1;

/**
 * Expressions as a flat run of numbers. A token is the position of its first cell. Terms are read straight from the
 * cells, so no object is made for a token.
 */
export class Tokens {
  cells: Int32Array;
  private used = 0;

  constructor(readonly text: string) {
    this.cells = new Int32Array(Math.min((text.length >> 2) + 2, tokensAtFirst) * perToken);
  }

  /** Whether further expressions belong in a new run, so that this one can be collected. */
  get isFull(): boolean {
    return this.used > 0.75 * tokensAtFirst * perToken;
  }

  /** A token's text as it was written. */
  spelling(token: number): string {
    const { cells } = this;
    return this.text.slice(cells[token + startCell], cells[token + endCell]);
  }

  /** An atom's text without its bars or quotes. */
  content(token: number): string {
    const { cells } = this;
    const kind = cells[token];
    const quotes = kind === barred || kind === string ? 1 : 0;
    return this.text.slice(cells[token + startCell] + quotes, cells[token + endCell] - quotes);
  }

  /** Adds the next expression from an offset on, and gives its token, or nothing at the end of the text. */
  scan(from: number): number | undefined {
    const { text, used: root } = this;
    let { cells } = this;
    const { length } = text;
    let capacity = cells.length;
    const { nesting } = limits;
    let token = root;
    // Until a list is closed, its cell for the next item has the list around it.
    let open = root;
    let depth = 0;
    for (let at = from; at < length;) {
      let code = text.charCodeAt(at);
      if (code === 0x20 && ++at < length) code = text.charCodeAt(at);
      if (code === 0x29) {
        if (depth-- === 0) throw new Misread('this ) closes nothing.', at);
        const closed = open;
        open = cells[closed + afterCell];
        cells[closed + endCell] = ++at;
        cells[closed + afterCell] = token;
      } else if (
        code <= 0x20 ? code === 0x20 || (code >= 9 && code <= 13) : code === 0x3b || code === 0xa0 || code === 0xfeff
      ) {
        blankOrComment.lastIndex = at;
        at = blankOrComment.test(text) ? blankOrComment.lastIndex : length;
        continue;
      } else {
        if (token === capacity) capacity = (cells = this.grow()).length;
        if (depth > 0) cells[open + countCell]++;
        cells[token + startCell] = at;
        if (code === 0x28) {
          if (++depth > nesting)
            throw new Misread(`parentheses nest more than ${nesting} deep, which is the limit.`, at);
          cells[token + afterCell] = open;
          open = token;
          at++;
        } else {
          const end =
            code === 0x7c ? endOfBarred(text, at) : code === 0x22 ? endOfString(text, at) : endOfAtom(text, at);
          cells[token] = code === 0x7c ? barred : code > 0x3a ? word : kindOfAtom(text, at, end);
          cells[token + endCell] = at = end;
          cells[token + afterCell] = token + perToken;
        }
        token += perToken;
      }
      if (depth === 0) {
        this.used = token;
        return root;
      }
    }
    if (depth > 0) throw new Misread('this ( is never closed.', cells[root + startCell]);
    return undefined;
  }

  private grow(): Int32Array {
    const larger = new Int32Array(4 * this.cells.length);
    larger.set(this.cells);
    return (this.cells = larger);
  }
}

function endOfBarred(text: string, start: number): number {
  const bar = text.indexOf('|', start + 1);
  if (bar < 0) throw new Misread('this | is never closed.', start);
  return bar + 1;
}

function endOfString(text: string, start: number): number {
  let quote = text.indexOf('"', start + 1);
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  if (quote < 0) throw new Misread('this " is never closed.', start);
  return quote + 1;
}

function endOfAtom(text: string, start: number): number {
  let end = start;
  for (const { length } = text; end < length; end++) {
    const code = text.charCodeAt(end);
    if (code > 127 ? code === 0xa0 : endsAtom[code] === 1) break;
  }
  if (end > start) return end;
  throw new Misread(`the control character ${JSON.stringify(text[start])} cannot stand here.`, start);
}

function kindOfAtom(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start);
  if (first === 0x22) return string;
  if (first === 0x3a) return TokenKind.keyword;
  if (first !== 0x23 && (first < 0x30 || first > 0x39)) return word;
  const atom = text.slice(start, end);
  if (first === 0x23) {
    if (/^#(?:b[01]+|x[0-9a-fA-F]+)$/.test(atom)) return TokenKind.bits;
    throw new Misread(`${abbreviated(atom)} is neither a binary nor a hexadecimal literal.`, start);
  }
  if (atom.length === 1 || /^\d+$/.test(atom)) return TokenKind.numeral;
  return /^\d+(\.\d*)?([eE][+-]?\d+)?$/.test(atom) ? TokenKind.decimal : word;
}
