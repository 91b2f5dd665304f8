import type { CallOptions, Timed } from '../engines/control';
import { FormulaError, ProverStateError } from '../errors';
import { CallQueue } from '../prover/call-queue';
import type { SolverContext } from '../prover/context';
import type { ProverEnvironment } from '../prover/prover';
import type { Audience, ParsedScript, ScriptSession, ScriptSessionOptions } from '../prover/script-session';
import { fail, Misread, Source } from '../smtlib/s-expression';
import type { Formula } from '../terms/formula';
import { requireValueType, type FormulaType } from '../terms/types';
import { shown } from '../terms/values/plain';
import { type ScriptDialect, standardDialect } from './dialect';
import { interpret } from './interpreter';
import { parseScript } from './parse-script';
import { ScriptState } from './script-state';

/** The dialects beside the standard one, by name. Each is made for the version that a session answers as. */
export type Dialects = ReadonlyMap<string, (version?: string) => ScriptDialect>;

function dialectFor(
  { dialect = 'smtlib', version, solverOptions = {}, onWarning }: ScriptSessionOptions,
  others: Dialects,
) {
  if (typeof solverOptions !== 'object' || solverOptions === null || Array.isArray(solverOptions))
    throw new FormulaError(`solverOptions must be an object, not ${shown(solverOptions)}.`);
  if (typeof (version ?? '') !== 'string') throw new FormulaError(`version must be a string, not ${shown(version)}.`);
  if (onWarning !== undefined && typeof onWarning !== 'function')
    throw new FormulaError(`onWarning must be a function, not ${shown(onWarning)}.`);
  const found = dialect === 'smtlib' ? standardDialect : others.get(dialect)?.(version);
  if (found !== undefined) return found;
  throw new FormulaError(`${shown(dialect)} is not a dialect. These are: ${['smtlib', ...others.keys()].join(', ')}.`);
}

function sourceOf(method: string, text: unknown): Source {
  if (typeof text === 'string') return new Source(text);
  throw new FormulaError(`session.${method}: expected SMT-LIB text, not ${shown(text)}.`);
}

export class Session implements ScriptSession {
  readonly prover: ProverEnvironment;
  readonly #script: ScriptState;
  readonly #calls = new CallQueue('session');
  #closing?: Promise<void>;

  /** The context is the one that users hold, so that delegates and traces see each call that a command leads to. */
  constructor(context: SolverContext, dialects: Dialects, options: ScriptSessionOptions, hasDelegates: boolean) {
    const dialect = context.creator.within('context.newScriptSession', () => dialectFor(options, dialects));
    this.#script = new ScriptState(
      context,
      dialect,
      options,
      hasDelegates,
      () => (this.#closing ??= this.#calls.close()),
    );
    this.prover = this.#script.prover;
  }

  async run(text: string, options: Timed<CallOptions> = {}): Promise<string> {
    if (typeof options !== 'object' || options === null)
      throw new FormulaError(`session.run: expected an object of options, not ${shown(options)}.`);
    this.#script.context.creator.slips.inOptions('session.run', options);
    let output = '';
    const { timeout, resourceLimit, signal } = options;
    const print = (response: string): void => void (output += `${response}\n`);
    await this.play([sourceOf('run', text)], { timeout, resourceLimit, signal, print, onFault() {} });
    return output;
  }

  term<Type extends FormulaType = FormulaType>(text: string, type?: Type): Formula<Type> {
    const { context, reader } = this.#script;
    const source = sourceOf('term', text);
    if (type !== undefined) context.creator.within('session.term', () => requireValueType(type));
    const term = source.located(() => {
      const [expression, surplus] = source.readAll();
      if (expression === undefined) throw new Misread('expected a term.', 0);
      if (surplus !== undefined) fail(surplus, 'expected one term, and nothing after it.');
      return reader.terms.read(expression, type);
    });
    return context.creator.build('session.term', () => term);
  }

  parse(text: string): ParsedScript {
    return parseScript(this.#script, sourceOf('parse', text));
  }

  async play(sources: Iterable<Source> | AsyncIterable<Source>, audience: Audience): Promise<void> {
    if (this.#closing !== undefined) throw new ProverStateError('session.run: the session is closed.');
    const { signal, resourceLimit } = audience;
    if (signal !== undefined && typeof signal?.addEventListener !== 'function')
      throw new FormulaError(`session.run: signal must be an AbortSignal, not ${shown(signal)}.`);
    const timeout = this.#script.context.engines.timeoutOf(audience);
    const bounded = { ...audience, timeout };
    return this.#calls.run((control) => interpret(this.#script, sources, bounded, control), { signal, resourceLimit });
  }

  async close(): Promise<void> {
    const isOpen = this.#closing === undefined;
    this.#closing ??= this.#calls.close();
    // Debug mode reports a prover that is closed with levels open, though a script may leave them so.
    if (isOpen && this.prover.size() > 0) this.prover.pop(this.prover.size());
    await Promise.all([this.prover.close(), this.#closing]);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
