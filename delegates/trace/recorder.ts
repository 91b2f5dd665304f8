import { messageOf, SolverError, UnsupportedError } from '../../lib/errors';
import { platform } from '../../lib/platform';
import { calls } from '../../lib/prover/calls';
import type { HornSystem } from '../../lib/reasoning/horn/spacer';
import { Formula } from '../../lib/terms/formula';
import type { TermTable } from '../../lib/terms/table';
import { isType } from '../../lib/terms/types';
import { Rational } from '../../lib/terms/values/rational';
import {
  isAsyncIterator,
  isPlainObject,
  isPromise,
  observeCall,
  type Call,
  type CallOutcome,
  type Delegate,
} from '../delegate';
import { OwnFile, type Writer } from '../own-file';
import { answerOf, answerOfItem, answerOfIteration, receiversIn } from './answers';
import {
  type CallEntry,
  type Datum,
  deepestDatum,
  type Entry,
  type Header,
  isTracedOnContext,
  type ResultEntry,
  traceFormat,
  traceVersion,
} from './format';
import { TermWriter } from './term-writer';

/** Records a context's questions, and the calls on what those hand out. Each is in the file before it starts. */
export class TraceRecorder {
  private readonly file: OwnFile;
  private readonly terms: TermWriter;
  /** For each object that was handed out, the call that gave it. */
  private readonly receivers = new WeakMap<object, Pick<CallEntry, 'on' | 'part'>>();
  private readonly cancelExit: () => void;
  private calls = 0;
  private pending = 0;

  constructor(
    path: string | undefined,
    private readonly table: TermTable,
    settings: Pick<Header, 'solver' | 'timeout'>,
    warn: (message: string) => void,
  ) {
    const opening = (writer: Writer): string =>
      line({ format: traceFormat, version: traceVersion, ...writer, ...settings });
    this.file = new OwnFile({ key: 'solver.tracefile', path, opening, warn });
    this.terms = new TermWriter(table, (entry) => this.file.add(line(entry)));
    this.cancelExit = platform.atExit((exitCode) => void (exitCode === 0 && this.pending === 0 && this.close()));
  }

  readonly delegate: Delegate = (made, proceed) => {
    const { name, target, row } = made;
    const receiver = this.receivers.get(target);
    // The functions that a prover hands out only build terms, and those are written where they are used.
    const isTraced = receiver === undefined ? isTracedOnContext(name) : calls.has(name);
    if (!this.file.isOpen || !isTraced) return proceed();
    const args = argumentsOf(made).map((arg) => this.datum(arg));
    const call = this.calls++;
    this.write({ call, name, ...receiver, args });
    let [waits, iterates, items, parts] = [false, false, 0, 0];
    const noteReceivers = (value: unknown): void => {
      for (const { object } of receiversIn(value, row.handsOut))
        this.receivers.set(object, { on: call, part: parts++ || undefined });
    };
    const onEnd = ({ status, value }: CallOutcome): void => {
      if (waits && !iterates) this.pending--;
      if (status === 'threw') return this.write(failure(call, value, waits));
      noteReceivers(value);
      if (!waits) return;
      const answer = iterates ? answerOfIteration(items) : answerOf(name, value);
      const formula = row.role === 'solves' && value instanceof Formula ? this.terms.numberOf(value) : undefined;
      this.write({ result: call, status, answer, formula });
    };
    const result = observeCall(proceed, onEnd, (item) => {
      items++;
      noteReceivers(item);
      this.write({ item: call, answer: answerOfItem(item) });
    });
    iterates = isAsyncIterator(result);
    waits = iterates || isPromise(result);
    if (waits && !iterates) this.pending++;
    return result;
  };

  /** Gives the error, if the file lacks something. */
  close(): Error | undefined {
    this.cancelExit();
    this.write({ end: true });
    return this.file.close();
  }

  private datum(value: unknown, depth = 0, isField = false): Datum {
    // A signal and a callback have no bearing on the answer of a call that runs to its end.
    if (value === undefined || value === null || value instanceof AbortSignal || typeof value === 'function')
      return null;
    if (typeof value === 'boolean' || typeof value === 'string') return value;
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) };
    if (typeof value === 'bigint') return { bigint: String(value) };
    if (value instanceof Rational) return { rational: String(value) };
    if (value instanceof Formula)
      return value.table === this.table
        ? { term: this.terms.numberOf(value) }
        : { opaque: 'a formula of another context' };
    if (isType(value) && value.kind !== 'function') return { sort: this.terms.sortOf(value) };
    const inner = (part: unknown): Datum => this.datum(part, depth + 1);
    if (depth < deepestDatum && Array.isArray(value)) return Array.from(value, inner);
    if (depth === 0 && isMap(value)) return { map: Array.from(value, inner) };
    // Options and objectives may also be an instance of a class, or inherit from defaults.
    const hasFields = depth < deepestDatum && (isField ? isPlainObject(value) : typeof value === 'object');
    if (!hasFields) return { opaque: `a value of type ${typeof value}` };
    const fields: [string, unknown][] = [];
    for (const key in value) fields.push([key, Reflect.get(value, key)]);
    const given = fields.filter(([, field]) => field !== undefined);
    return { fields: Object.fromEntries(given.map(([key, field]) => [key, this.datum(field, depth + 1, true)])) };
  }

  private write(entry: Entry): void {
    this.file.add(line(entry));
    this.file.flush();
  }
}

const isMap = (value: object): value is Map<unknown, unknown> => Reflect.get(value, Symbol.toStringTag) === 'Map';

const line = (entry: Entry): string => `${JSON.stringify(entry)}\n`;

/** A script's Horn clauses are written as their rules, so that the format does not depend on how they are taken apart. */
function argumentsOf({ name, args }: Call): readonly unknown[] {
  if (name !== 'horn.solveSystem') return args;
  const { predicates, clauses } = args[0] as HornSystem;
  return [[...predicates], [...new Set(clauses.map(({ rule }) => rule))], args[1]];
}

/** A solver's failure is worth trying again. A call that was misuse, or was aborted, is not. */
function failure(call: number, error: unknown, waited: boolean): ResultEntry {
  const isSolvers = waited && (error instanceof SolverError || error instanceof UnsupportedError);
  return { result: call, status: isSolvers ? 'threw' : 'refused', answer: messageOf(error) };
}
