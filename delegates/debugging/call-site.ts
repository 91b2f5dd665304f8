import type { Call } from '../delegate';

/** Enough to get past the frames of a formula's method, and of built-ins such as `Array.map`. */
const framesKept = 7;

const isNotUsers = /^node:|[\\/](formula-methods\.[jt]s|dist[\\/]polysmt\.js):/;

/** Where in the user's code a call was made. The stack becomes text only when it is shown, which is most of its cost. */
export class CallSite {
  readonly name: string;
  declare private readonly stack?: string;

  /** It must be made while the call is on the stack. */
  constructor(call: Call) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = framesKept;
    Error.captureStackTrace(this, call.entry);
    Error.stackTraceLimit = limit;
    this.name = call.name;
  }

  /** The file, line and column. */
  get place(): string {
    const places = String(this.stack).matchAll(/^\s+at (?:async )?(?:.*? \((.+:\d+:\d+)\)|(.+:\d+:\d+))$/gm);
    const found = Array.from(places, ([, named, bare]) => named ?? bare).find((place) => !isNotUsers.test(place));
    return found ?? 'an unknown place';
  }

  toString(): string {
    return `${this.name} at ${this.place}`;
  }
}
