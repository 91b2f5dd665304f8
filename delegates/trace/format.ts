/**
 * A trace is JSON Lines: a header, then entries that each refer only to earlier ones. Terms are written once, as the
 * nodes of their graph, just before the first call that takes them.
 */
export const traceFormat = 'polysmt-trace';
export const traceVersion = 1;

/** How deep the arrays and objects of an argument may nest. */
export const deepestDatum = 6;

export interface Header {
  readonly format: typeof traceFormat;
  readonly version: number;
  readonly solver: string;
  /** The option `solver.timeout`. */
  readonly timeout?: number;
}

/** An argument. An object has one key, which says what it stands for. One that is `opaque` cannot be replayed. */
export type Datum =
  | null
  | boolean
  | number
  | string
  | readonly Datum[]
  | { readonly term: number }
  | { readonly bigint: string }
  | { readonly number: string }
  | { readonly rational: string }
  | { readonly fields: Readonly<Record<string, Datum>> }
  | { readonly opaque: string };

/**
 * Sorts, literals and operators are spelled as in SMT-LIB. What is no function there has a colon before its name, and
 * what sets it apart after it: `:call`, `:forall`, `:lambda`, `:pattern`, `:qid NAME`, `:define-funs-rec 0 1`,
 * `:extension JSON`.
 */
export type TermEntry =
  | { readonly declare: string }
  | {
      readonly term: number;
      readonly variable: string;
      readonly sort: string;
      readonly takes?: readonly string[];
      /** That of a variable that is not a user's. */
      readonly identity?: string;
    }
  | {
      readonly term: number;
      readonly op: string;
      readonly args: readonly number[];
      readonly binds?: number;
      readonly heap?: string;
    };

/** `on` is the call that gave the prover or the model, and is absent for the context. */
export interface CallEntry {
  readonly call: number;
  readonly name: string;
  readonly on?: number;
  readonly args: readonly Datum[];
}

/** The end of a call. A synchronous one has it only when it threw. Misuse and aborts are `refused`. */
export interface ResultEntry {
  readonly result: number;
  readonly status: 'returned' | 'threw' | 'stopped' | 'refused';
  readonly answer?: string;
}

export type Entry = Header | TermEntry | CallEntry | ResultEntry | { readonly item: number } | { readonly end: true };

/** The calls on the context that a trace has. */
export const isContextCall = (name: string): boolean =>
  name === 'context.newProverEnvironment' || name === 'context.prove';
