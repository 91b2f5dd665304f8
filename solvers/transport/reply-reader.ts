/** Cuts a solver's output into replies, at the marks that it echoes with or without quotes. Takes linear time. */
export class ReplyReader {
  private pieces: string[] = [];
  /** The end of the output so far, which may be the start of a mark. */
  private tail = '';
  private lastMarkWasQuoted = false;
  private piecesLength = 0;

  constructor(private readonly mark: string) {}

  /** The number of characters since the last mark. */
  get length(): number {
    return this.piecesLength + this.tail.length;
  }

  /** The output since the last mark. */
  get unfinished(): string {
    const text = this.pieces.join('') + this.tail;
    return text.replace(this.lastMarkWasQuoted ? /^"?\r?\n?/ : /^\r?\n?/, '');
  }

  /** Takes more output, and gives the replies that it completes. */
  read(chunk: string): string[] {
    const replies: string[] = [];
    const parts = (this.tail + chunk).split(this.mark);
    const rest = parts.pop()!;
    for (const part of parts) {
      this.tail = part;
      const reply = this.unfinished;
      this.lastMarkWasQuoted = reply.endsWith('"');
      replies.push(this.lastMarkWasQuoted ? reply.slice(0, -1) : reply);
      this.pieces = [];
      this.piecesLength = 0;
    }
    const settled = Math.max(0, rest.length - this.mark.length);
    if (settled > 0) this.pieces.push(rest.slice(0, settled));
    this.piecesLength += settled;
    this.tail = rest.slice(settled);
    return replies;
  }
}
