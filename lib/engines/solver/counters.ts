import type { SExpression } from '../../smtlib/s-expression';

/** The names and numbers in a reply to `(get-info :all-statistics)`, however the solver nests them. */
export function countersIn(reply: SExpression | undefined): Record<string, number | string> {
  const counters: Record<string, number | string> = {};
  const lists = reply === undefined ? [] : [reply];
  for (const { items } of lists) {
    for (const [at, { kind, text }] of items.entries()) {
      const value = items[at + 1];
      if (kind === 'list') lists.push(items[at]);
      const isName = kind === 'keyword' || (at === 0 && kind === 'string');
      if (!isName || value === undefined || value.kind === 'list' || value.kind === 'keyword') continue;
      counters[text.replace(/^:/, '')] = /^\d+(\.\d+)?$/.test(value.text) ? Number(value.text) : value.text;
    }
  }
  return counters;
}
