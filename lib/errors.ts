/** @internal Gives an error's class a name that a minifier cannot change. Its errors then have that name too. */
export function keepNames(classes: Readonly<Record<string, object>>): void {
  for (const [name, errorClass] of Object.entries(classes)) Object.defineProperty(errorClass, 'name', { value: name });
}

/** The base of every error that polysmt throws on purpose. */
export class PolysmtError extends Error {
  /** Makes an error whose `name` is that of its class. */
  constructor(message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** An operand has the wrong type, width or range, or belongs to another context. */
export class FormulaError extends PolysmtError {}

/** The chosen solver, or polysmt itself, cannot give an exact result for what was asked. */
export class UnsupportedError extends PolysmtError {}

/** A call does not fit the prover's state, such as asking for a model after `unsat`. */
export class ProverStateError extends PolysmtError {}

/** A solver is missing, crashed, reported an error or gave a reply that cannot be trusted. */
export class SolverError extends PolysmtError {}

/** A place in a text. Lines and columns count from 1. */
export interface SourceLocation {
  /** The file's path, or a name for text that came from elsewhere. */
  readonly file?: string;
  /** The line. */
  readonly line?: number;
  /** The column. */
  readonly column?: number;
}

/** An error whose message starts with `file:line:column:`, as far as those are known. */
export abstract class LocatedError extends PolysmtError implements SourceLocation {
  /** The file's path, or a name for text that came from elsewhere. */
  readonly file?: string;
  /** The line, from 1. */
  readonly line?: number;
  /** The column, from 1. */
  readonly column?: number;

  /** Puts the location before the message. */
  constructor(message: string, { file, line, column }: SourceLocation = {}, options?: { cause?: unknown }) {
    const place = [file, line, column].filter((part) => part !== undefined).join(':');
    super(place === '' ? message : `${place}: ${message}`, options);
    this.file = file;
    this.line = line;
    this.column = column;
  }
}

/** An SMT-LIB script or a trace is malformed. */
export class ParseError extends LocatedError {}

/** A configuration cannot be read, or gives an option a value that it does not allow. */
export class ConfigurationError extends LocatedError {}

keepNames({ PolysmtError, FormulaError, UnsupportedError, ProverStateError, SolverError });
keepNames({ ParseError, ConfigurationError });

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return typeof thrown === 'object' && thrown !== null && 'message' in thrown ? String(thrown.message) : String(thrown);
}

type ErrorKind = abstract new (...args: never[]) => Error;

/** A handler of errors that gives nothing for those kinds, and throws any other again. */
export const unless =
  (...kinds: ErrorKind[]) =>
  (error: unknown): undefined => {
    if (!kinds.some((kind) => error instanceof kind)) throw error;
  };

export const unlessUnsupported = unless(UnsupportedError);

/** The result, or what the handler makes of the error. */
export function attempt<Result>(compute: () => Result, handle: (error: unknown) => undefined): Result | undefined {
  try {
    return compute();
  } catch (error) {
    return handle(error);
  }
}

/** The result, or nothing where it is beyond polysmt, as the value of a quantifier is beyond the evaluator. */
export const ifSupported = <Result>(compute: () => Result): Result | undefined => attempt(compute, unlessUnsupported);

/** The result, or nothing after any error. It is for probes, such as of a file that may not be there. */
export const ifPossible = <Result>(probe: () => Result): Result | undefined => attempt(probe, () => undefined);
