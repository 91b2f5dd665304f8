/** A response waits this many milliseconds at most for others to go out with. */
const longestWait = 20;

/** Standard output. A write for each response would cost more than most commands do. */
export class Output {
  private text = '';
  private timer?: NodeJS.Timeout;
  private isWaiting = false;

  write(text: string): void {
    if (this.text === '' && this.isWaiting) process.nextTick(() => this.flush());
    else if (!this.isWaiting) this.timer ??= setTimeout(() => this.flush(), longestWait);
    this.text += text;
  }

  flush(then?: () => void): void {
    clearTimeout(this.timer);
    if (this.text !== '' || then !== undefined) process.stdout.write(this.text, then);
    [this.text, this.timer] = ['', undefined];
  }

  /** The same items. Nothing is held back during a wait for the next, since the client may be waiting too. */
  async *beforeEachWait<Item>(items: Iterable<Item> | AsyncIterable<Item>): AsyncGenerator<Item> {
    for await (const item of items) {
      this.isWaiting = false;
      yield item;
      this.isWaiting = true;
      this.flush();
    }
    this.isWaiting = false;
  }
}
