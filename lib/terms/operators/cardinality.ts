import type { Term } from '../formula';
import { indexed } from '../operator';
import type { TermTable } from '../table';
import { requireWholeNumber } from '../types';
import { and, not, or, xor } from './core';

/** A unary counter propagates best, but its size is the product of the bound and the number of operands. */
const largestUnaryCounter = 50_000;

function unaryAtLeast(table: TermTable, bound: number, args: readonly Term[]): Term {
  const reached = Array.from({ length: bound + 1 }, (_, count) => (count === 0 ? table.true : table.false));
  for (const arg of args) {
    for (let count = bound; count > 0; count--) {
      reached[count] = table.make(or, reached[count], table.make(and, reached[count - 1], arg));
    }
  }
  return reached[bound];
}

function binaryAtLeast(table: TermTable, bound: number, args: readonly Term[]): Term {
  let atLeastSoFar = table.true;
  let column = [...args];
  for (let rest = bound; column.length > 0; rest >>= 1) {
    const carries: Term[] = [];
    let at = 0;
    for (; column.length - at > 1; at += 3) {
      if (column.length - at === 2) column.push(table.false);
      const [a, b, c] = column.slice(at, at + 3);
      const half = table.make(xor, a, b);
      column.push(table.make(xor, half, c));
      carries.push(table.make(or, table.make(and, a, b), table.make(and, half, c)));
    }
    atLeastSoFar = table.make(rest & 1 ? and : or, column[at], atLeastSoFar);
    column = carries;
  }
  return atLeastSoFar;
}

function expandAtLeast(table: TermTable, bound: number, args: readonly Term[]): Term {
  if (bound > args.length) return table.false;
  return (bound * args.length <= largestUnaryCounter ? unaryAtLeast : binaryAtLeast)(table, bound, args);
}

const countTrue = (values: readonly boolean[]): number => values.filter(Boolean).length;

export const atLeast = indexed<boolean[]>('at-least', (bound) => {
  requireWholeNumber('the bound', bound, 0, Number.MAX_SAFE_INTEGER);
  return {
    type: and.type,
    evaluate: (values) => countTrue(values) >= bound,
    shortcut: (table, args) => (bound === 0 ? table.true : bound > args.length ? table.false : undefined),
    expand: (table, args) => expandAtLeast(table, bound, args),
  };
});

export const atMost = indexed<boolean[]>('at-most', (bound) => {
  requireWholeNumber('the bound', bound, 0, Number.MAX_SAFE_INTEGER);
  return {
    type: and.type,
    evaluate: (values) => countTrue(values) <= bound,
    shortcut: (table, args) => (bound >= args.length ? table.true : undefined),
    expand: (table, args) => table.make(not, expandAtLeast(table, bound + 1, args)),
  };
});
