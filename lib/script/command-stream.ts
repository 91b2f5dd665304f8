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

  constructor(private readonly file: string) {}

  /** The commands that this piece completes. */
  feed(piece: string): Source[] {
    if (piece === '') return [];
    const text = (this.afterReturn ? piece.replace(/^\n/, '') : piece).replace(/\r\n?/g, '\n');
    this.afterReturn = piece.endsWith('\r');
    const commands: Source[] = [];
    let taken = 0;
    for (let end; (end = this.endOfCommand(text, taken)) !== undefined; taken = end) {
      this.pending += text.slice(taken, end);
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
    const { pending, start } = this;
    let { line } = start;
    let lineStart = 1 - start.column;
    for (let at = pending.indexOf('\n'); at >= 0; at = pending.indexOf('\n', lineStart)) {
      line++;
      lineStart = at + 1;
    }
    this.pending = '';
    this.start = { line, column: pending.length - lineStart + 1 };
    return new Source(pending, this.file, start.line, start.column);
  }

  /** The offset after the next ) that completes a command, if the text has one. */
  private endOfCommand(text: string, from: number): number | undefined {
    for (let at = from; at < text.length; at++) {
      if (this.awaited !== '') {
        at = text.indexOf(this.awaited, at);
        if (at < 0) return undefined;
        this.awaited = '';
        continue;
      }
      const character = text[at];
      if (character === ';') this.awaited = '\n';
      else if (character === '"' || character === '|') this.awaited = character;
      else if (character === '(') this.depth++;
      else if (character === ')' && (this.depth = Math.max(0, this.depth - 1)) === 0) return at + 1;
    }
    return undefined;
  }
}
