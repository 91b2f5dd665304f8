import { messageOf, SolverError, UnsupportedError } from '../../lib/errors';
import { Formula } from '../../lib/terms/formula';
import type { TermTable } from '../../lib/terms/table';
import { Rational } from '../../lib/terms/values/rational';
import { atExit } from '../at-exit';
import { isAsyncIterator, isPlainObject, isPromise, observeCall, type CallOutcome, type Delegate } from '../delegate';
import { openOwnFile, writing } from '../files';
import { fs } from '../../lib/platform';
import { answerOf, answerOfIteration, receiverIn } from './answers';
import {
  type Datum,
  deepestDatum,
  type Entry,
  type Header,
  isContextCall,
  type ResultEntry,
  traceFormat,
  traceVersion,
} from './format';
import { TermWriter } from './term-writer';

const key = 'solver.tracefile';
const bufferedCharacters = 1 << 20;

/** Records the calls on a context's provers and models. Each is in the file before it starts. */
export class TraceRecorder {
  private file?: { path: string; descriptor: number };
  private readonly terms = new TermWriter((entry) => this.add(entry));
  /** For each prover and model, the call that gave it. */
  private readonly receivers = new WeakMap<object, number>();
  private readonly cancelExit: () => void;
  private buffer = '';
  private calls = 0;
  private pending = 0;

  constructor(
    path: string | undefined,
    private readonly table: TermTable,
    settings: Pick<Header, 'solver' | 'timeout'>,
  ) {
    this.file = openOwnFile(key, path);
    this.write({ format: traceFormat, version: traceVersion, ...settings });
    this.cancelExit = atExit((exitCode) => void (exitCode === 0 && this.pending === 0 && this.close()));
  }

  readonly delegate: Delegate = ({ name, target, args }, proceed) => {
    const on = this.receivers.get(target);
    if (this.file === undefined || (on === undefined && !isContextCall(name))) return proceed();
    const call = this.calls++;
    this.write({ call, name, on, args: args.map((arg) => this.datum(arg)) });
    let [waits, iterates, items] = [false, false, 0];
    const onEnd = (outcome: CallOutcome): void => {
      const { status, value } = outcome;
      if (waits && !iterates) this.pending--;
      if (status === 'threw') return this.write(failure(call, value, waits));
      const receiver = receiverIn(value);
      if (receiver !== undefined) this.receivers.set(receiver, call);
      if (waits)
        this.write({ result: call, status, answer: iterates ? answerOfIteration(items) : answerOf(name, value) });
    };
    const result = observeCall(proceed, onEnd, () => {
      items++;
      this.write({ item: call });
    });
    iterates = isAsyncIterator(result);
    waits = iterates || isPromise(result);
    if (waits && !iterates) this.pending++;
    return result;
  };

  close(): void {
    this.cancelExit();
    this.write({ end: true });
    if (this.file !== undefined) fs.closeSync(this.file.descriptor);
    this.file = undefined;
  }

  private datum(value: unknown, depth = 0): Datum {
    if (value === undefined || value === null || value instanceof AbortSignal) return null;
    if (typeof value === 'boolean' || typeof value === 'string') return value;
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) };
    if (typeof value === 'bigint') return { bigint: String(value) };
    if (value instanceof Rational) return { rational: String(value) };
    if (value instanceof Formula && value.table === this.table) return { term: this.terms.numberOf(value) };
    if (depth < deepestDatum && Array.isArray(value)) return Array.from(value, (item) => this.datum(item, depth + 1));
    if (depth < deepestDatum && isPlainObject(value)) {
      const given = Object.entries(value).filter(([, field]) => field !== undefined);
      return { fields: Object.fromEntries(given.map(([name, field]) => [name, this.datum(field, depth + 1)])) };
    }
    return { opaque: value instanceof Formula ? 'a formula of another context' : `a value of type ${typeof value}` };
  }

  private add(entry: Entry): void {
    this.buffer += `${JSON.stringify(entry)}\n`;
    if (this.buffer.length > bufferedCharacters) this.flush();
  }

  private write(entry: Entry): void {
    this.add(entry);
    this.flush();
  }

  private flush(): void {
    const { file, buffer } = this;
    this.buffer = '';
    if (file !== undefined) writing(key, file.path, () => fs.writeFileSync(file.descriptor, buffer));
  }
}

/** A solver's failure is worth trying again. A call that was misuse, or was aborted, is not. */
function failure(call: number, error: unknown, waited: boolean): ResultEntry {
  const isSolvers = waited && (error instanceof SolverError || error instanceof UnsupportedError);
  return { result: call, status: isSolvers ? 'threw' : 'refused', answer: messageOf(error) };
}
