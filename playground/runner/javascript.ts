import { parser } from '@lezer/javascript';
import type { Fault } from '../messages';
import { callerStacks, callsEnded } from './contexts';
import { inspect } from './inspect';
import { print, report, shortened } from './report';

/** A worker has no import map, so the name of the package is replaced by its URL. Each line keeps its number. */
function withImportsResolved(text: string): string {
  const url = JSON.stringify(new URL('polysmt.js', import.meta.url).href);
  let [resolved, at] = ['', 0];
  parser.parse(text).iterate({
    enter({ name, from, to, node }) {
      if (name !== 'String' || text.slice(from + 1, to - 1) !== 'polysmt') return;
      if (!/^(ImportDeclaration|DynamicImport)$/.test(node.parent?.name ?? '')) return;
      resolved += text.slice(at, from) + url;
      at = to;
    },
  });
  return resolved + text.slice(at);
}

/** The innermost place of the program in an error's stack. */
function placeIn(stack: unknown, url: string): Omit<Fault, 'message'> | undefined {
  const [, line, column] = /^:(\d+):(\d+)/.exec(String(stack).split(url)[1] ?? '') ?? [];
  return line === undefined ? undefined : { line: Number(line), column: Number(column) };
}

/** Runs the text as a module, until its last line has run and no prover is at work. */
export async function runJavaScript(text: string): Promise<void> {
  const url = URL.createObjectURL(new Blob([withImportsResolved(text)], { type: 'text/javascript' }));
  for (const level of ['log', 'info', 'warn', 'error', 'debug', 'table'] as const)
    console[level] = (...values) => print(values.map((value) => inspect(value)).join(' '));

  // A syntax error has no place in its stack. Only the event that reports it has one.
  addEventListener('error', (event) => {
    event.preventDefault();
    const { error, filename, lineno: line, colno: column } = event;
    const place = placeIn(callerStacks.get(error) ?? error?.stack, url) ?? (filename === url ? { line, column } : {});
    report({ kind: 'fault', message: shortened(inspect(error)), ...place });
  });
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    reportError(event.reason);
  });
  Error.stackTraceLimit = 100;
  await import(url).then(callsEnded, reportError);
}
