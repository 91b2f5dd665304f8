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
  private waiter?: { readonly most: number; resolve(): void };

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

  /** Waits for half of them, so that the next checks go to the solver together. */
  catchUpByHalf(): Promise<void> {
    return this.catchUp(this.awaited.length >> 1);
  }

  /** Waits until no more than that many are awaited. */
  async catchUp(most = 0): Promise<void> {
    if (this.awaited.length > most) await new Promise<void>((resolve) => (this.waiter = { most, resolve }));
  }

  private printReady(): void {
    const { awaited } = this;
    while (awaited[0]?.response !== undefined) {
      const { response, following } = awaited.shift()!;
      this.output(response!);
      for (let at = 0; at < following.length; at++) this.output(following[at]);
    }
    if (this.waiter === undefined || awaited.length > this.waiter.most) return;
    this.waiter.resolve();
    this.waiter = undefined;
  }
}
