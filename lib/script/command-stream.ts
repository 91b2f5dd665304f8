import { ParseError } from '../errors';
import { limits } from '../limits';
import { CommandEnds } from '../smtlib/command-ends';
import { Source } from '../smtlib/s-expression';

/** Cuts text that arrives in pieces into whole commands, so that each can be answered as soon as it is there. */
export class CommandStream {
  private pending = '';
  private readonly ends = new CommandEnds();
  private afterReturn = false;
  private start = { line: 1, column: 1 };

  constructor(private readonly file: string) {}

  /** The commands that this piece completes, as one text, if there are any. */
  feed(piece: string): Source[] {
    if (piece === '') return [];
    const rest = this.afterReturn ? piece.replace(/^\n/, '') : piece;
    const text = rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
    this.afterReturn = piece.endsWith('\r');
    let taken = 0;
    for (let end; (end = this.ends.next(text, taken)) !== undefined;) taken = end;
    const commands = taken > 0 ? [this.takeRest(text.slice(0, taken))] : [];
    this.pending += text.slice(taken);
    if (this.pending.length > limits.scriptBytes) {
      const message = `a command is longer than ${limits.scriptBytes} characters, which is the limit.`;
      throw new ParseError(message, { file: this.file, ...this.start });
    }
    return commands;
  }

  /** Whatever came after the last whole command, and then `more`. */
  takeRest(more = ''): Source {
    const [pending, { start }] = [this.pending + more, this];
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
}
