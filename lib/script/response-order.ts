/** The response of a command after which the script goes on at once. */
export class Later {
  constructor(readonly response: Promise<string>) {}
}

/** What a command gives. A function is its rest, which must wait until all earlier responses have been printed. */
export type Outcome = string | void | Promise<string | void> | Later | (() => Outcome);

interface Awaited {
  response: string | undefined;
  /** The responses of the commands between it and the next of its kind. */
  readonly following: string[];
  /** How many characters of the script had been read by then. */
  readonly position: number;
}

/** How far a script may be read beyond the oldest response that is not there. */
const [mostAwaited, mostCharacters] = [256, 2 ** 22];

/** Prints responses in the order of their commands, whenever they come. */
export class ResponseOrder {
  private readonly awaited: Awaited[] = [];
  private onProgress?: () => void;

  constructor(private readonly output: (response: string) => void) {}

  get isBehind(): boolean {
    return this.awaited.length > 0;
  }

  isFarBehind(position: number): boolean {
    const { awaited } = this;
    return awaited.length >= mostAwaited || position - (awaited[0]?.position ?? position) > mostCharacters;
  }

  print(response: string): void {
    const { awaited } = this;
    if (awaited.length === 0) this.output(response);
    else awaited[awaited.length - 1].following.push(response);
  }

  /** Keeps a place for a response, and gives the function that fills it. */
  reserve(position: number): (response: string) => void {
    const place: Awaited = { response: undefined, following: [], position };
    this.awaited.push(place);
    return (response) => {
      place.response = response;
      this.printReady();
    };
  }

  /** Waits until the oldest response has been printed. */
  progress(): Promise<void> {
    return new Promise((resolve) => (this.onProgress = resolve));
  }

  async catchUp(): Promise<void> {
    while (this.isBehind) await this.progress();
  }

  private printReady(): void {
    const { awaited } = this;
    while (awaited[0]?.response !== undefined) {
      const { response, following } = awaited.shift()!;
      this.output(response!);
      for (let at = 0; at < following.length; at++) this.output(following[at]);
      this.onProgress?.();
      this.onProgress = undefined;
    }
  }
}
