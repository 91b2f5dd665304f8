import { ParseError } from '../errors';
import { limits } from '../limits';
import { Source } from '../smtlib/s-expression';

/** Cuts text that arrives in pieces into whole commands, so that each can be answered as soon as it is there. */
export class CommandStream {
  private pending = '';
  private depth = 0;
  /** The character that ends the comment, string or quoted symbol that the text is in. */
  private awaited = '';
  private afterReturn = false;
  private start = { line: 1, column: 1 };
  private line = 1;
  private column = 1;

  constructor(private readonly file: string) {}

  /** The commands that this piece completes. */
  feed(piece: string): Source[] {
    if (piece === '') return [];
    const text = (this.afterReturn ? piece.replace(/^\n/, '') : piece).replace(/\r\n?/g, '\n');
    this.afterReturn = piece.endsWith('\r');
    const commands: Source[] = [];
    let taken = 0;
    for (let at = 0; at < text.length; at++) {
      if (!this.completesCommand(text[at])) continue;
      this.pending += text.slice(taken, at + 1);
      taken = at + 1;
      commands.push(this.takeRest());
    }
    this.pending += text.slice(taken);
    if (this.pending.length > limits.scriptBytes) {
      const message = `a command is longer than ${limits.scriptBytes} characters, which is the limit.`;
      throw new ParseError(message, { file: this.file, ...this.start });
    }
    return commands;
  }

  /** Whatever came after the last whole command. */
  takeRest(): Source {
    const source = new Source(this.pending, this.file, this.start.line, this.start.column);
    this.pending = '';
    this.start = { line: this.line, column: this.column };
    return source;
  }

  private completesCommand(character: string): boolean {
    if (character === '\n') [this.line, this.column] = [this.line + 1, 1];
    else this.column++;
    if (this.awaited !== '') {
      if (character === this.awaited) this.awaited = '';
    } else if (character === ';') this.awaited = '\n';
    else if (character === '"' || character === '|') this.awaited = character;
    else if (character === '(') this.depth++;
    else if (character === ')') return (this.depth = Math.max(0, this.depth - 1)) === 0;
    return false;
  }
}
