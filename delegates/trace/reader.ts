import { ifPossible, ParseError } from '../../lib/errors';
import { isPlainObject } from '../delegate';
import { traceFormat, traceVersion, type CallEntry, type Header, type ResultEntry, type TermEntry } from './format';

/** A call with what the trace says of its end. */
export interface RecordedCall extends CallEntry {
  ending?: ResultEntry;
  /** The answer of each item that its iteration gave. */
  readonly items: (string | undefined)[];
}

export interface Trace {
  readonly file: string;
  readonly header: Header;
  readonly steps: readonly { readonly line: number; readonly entry: TermEntry | RecordedCall }[];
  /** The last whole line, when the trace stops before its end mark. */
  readonly cutAfter?: number;
}

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === 'string';
const count: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);

/** The fields of each kind of entry, by the key that marks the kind. */
const shapes: Record<string, Record<string, Check>> = {
  declare: { declare: text },
  extensionSort: { extensionSort: text, solvers: listOf(text) },
  variable: { term: count, variable: text, sort: text, takes: optional(listOf(text)), identity: optional(text) },
  op: { term: count, op: text, args: listOf(count), binds: optional(count), heap: optional(text) },
  call: { call: count, name: text, on: optional(count), part: optional(count), args: Array.isArray },
  item: { item: count, answer: optional(text) },
  result: {
    result: count,
    status: (value) => ['returned', 'threw', 'stopped', 'refused'].includes(value as string),
    answer: optional(text),
    formula: optional(count),
  },
  end: { end: (value) => value === true },
};

function parsed(line: string): Record<string, unknown> | undefined {
  const value: unknown = ifPossible(() => JSON.parse(line));
  return isPlainObject(value) ? value : undefined;
}

function headerOf(line: string, refuse: (why: string) => never): Header {
  const header = parsed(line);
  if (header?.format !== traceFormat) {
    refuse(`it is not a polysmt trace, which starts with a whole line {"format":"${traceFormat}",…}.`);
  }
  const { version, solver, timeout } = header;
  if (!count(version) || version === 0 || (version as number) > traceVersion) {
    refuse(`the trace has version ${JSON.stringify(version)}, and this polysmt reads versions 1 to ${traceVersion}.`);
  }
  const hasTimeout = timeout === undefined || (typeof timeout === 'number' && timeout >= 0);
  if (!text(solver) || !hasTimeout) refuse('the solver or the timeout in its header is malformed.');
  return header as unknown as Header;
}

function kindOf(entry: Record<string, unknown>, refuse: (why: string) => never): string {
  const kind = Object.keys(shapes).find((key) => key in entry) ?? refuse('this is no kind of entry that a trace has.');
  for (const key of new Set([...Object.keys(shapes[kind]), ...Object.keys(entry)])) {
    if (!Object.hasOwn(shapes[kind], key)) refuse(`an entry of this kind has no field ${JSON.stringify(key)}.`);
    if (!shapes[kind][key](entry[key])) refuse(`the field "${key}" is missing or malformed.`);
  }
  return kind;
}

/** Checks the form of a trace, and joins each call with its end. Only its last line may be broken. */
export function readTrace(content: string, file: string): Trace {
  const lines = content
    .trimEnd()
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  let at = Math.max(0, lines.findIndex(Boolean));
  const refuse = (why: string): never => {
    throw new ParseError(why, { file, line: at + 1 });
  };
  const header = headerOf(lines[at], refuse);
  const steps: Trace['steps'][number][] = [];
  const calls: RecordedCall[] = [];
  const callNumbered = (number: unknown): RecordedCall =>
    calls[number as number] ?? refuse(`there is no call ${number} before this line.`);
  while (++at < lines.length) {
    if (lines[at] === '') continue;
    const isLast = at === lines.length - 1;
    const entry = parsed(lines[at]);
    if (entry === undefined && isLast && lines[at].startsWith('{')) break;
    const kind = kindOf(entry ?? refuse('this line is not a JSON object.'), refuse);
    if (kind === 'end') return isLast ? { file, header, steps } : refuse('the trace ends here, but more lines follow.');
    if (kind === 'item') callNumbered(entry!.item).items.push(entry!.answer as string | undefined);
    else if (kind === 'result') callNumbered(entry!.result).ending = entry as unknown as ResultEntry;
    else if (kind === 'call') {
      if (entry!.call !== calls.length) refuse(`call ${calls.length} is due here, so a line is missing or repeated.`);
      calls.push({ ...(entry as unknown as CallEntry), items: [] });
      steps.push({ line: at + 1, entry: calls.at(-1)! });
    } else steps.push({ line: at + 1, entry: entry as TermEntry });
  }
  return { file, header, steps, cutAfter: at };
}
