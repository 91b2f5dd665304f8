// What Z3 reads beyond SMT-LIB, and polysmt has terms of its own for.
import { mapped } from '../../terms/array-forms';
import type { Term } from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import { algebraic } from '../../terms/operators/algebraic';
import { constantArray } from '../../terms/operators/array';
import { and, equal, implies, not, or } from '../../terms/operators/core';
import type { TermTable } from '../../terms/table';
import type { ArrayType } from '../../terms/types';
import { AlgebraicNumber } from '../../terms/values/algebraic-number';
import { negated, product, sum, type Polynomial } from '../../terms/values/polynomial';
import { Rational } from '../../terms/values/rational';
import { fail, itemsOf, numberOf, type SExpression } from '../s-expression';
import { taking, type Builder } from './builders';
import { builtInFunctions } from './builtins';

const atEachIndex =
  (op: Operator): Builder =>
  (table, args) =>
    mapped(args, (elements) => table.apply(op, elements));

/** A script's own symbols and those of its context come before these. The sets are Z3's classic ones, which are arrays. */
export const z3Functions: ReadonlyMap<string, Builder> = new Map([
  ['~', builtInFunctions.get('-')!],
  ['if_then_else', builtInFunctions.get('ite')!],
  ['union', atEachIndex(or)],
  ['intersection', atEachIndex(and)],
  ['complement', atEachIndex(not)],
  ['setminus', taking(2, (table, a, b) => atEachIndex(and)(table, [a, atEachIndex(not)(table, [b])]))],
  [
    'subset',
    taking(2, (table, a, b) =>
      table.make(
        equal,
        atEachIndex(implies)(table, [a, b]),
        table.make(constantArray(a.type as ArrayType), table.true),
      ),
    ),
  ],
]);

export const z3List = '(declare-datatypes ((List 1)) ((par (T) ((nil) (insert (head T) (tail (List T)))))))';

/** To cvc5 a `Set` is finite, and to Z3 it is any array of Booleans. The operators that a text uses tell which it means. */
export function hasZ3Sets(text: string): boolean {
  if (!text.includes('(Set ') || /[( ]set\./.test(text)) return false;
  if (/\((union|intersection|complement|setminus|subset|as const \(Set)\s/.test(text)) return true;
  const sets = new Set(
    Array.from(text.matchAll(/\(declare-(?:const|fun)\s+(\S+)\s+(?:\(\)\s+)?\(Set /g), ([, name]) => name),
  );
  return Array.from(text.matchAll(/\((?:select|store)\s+(\S+)/g)).some(([, name]) => sets.has(name));
}

const [highestDegree, deepestPolynomial] = [200, 100];

function polynomialOf(expression: SExpression, depth = 0): Polynomial {
  const { kind, text, items } = expression;
  if (text === 'x') return [Rational.of(0n), Rational.of(1n)];
  if (kind !== 'list' && /^-?\d/.test(text)) return sum([], [Rational.parse(text)]);
  const name = depth < deepestPolynomial && items.length > 1 ? items[0].word : undefined;
  const operands = items
    .slice(1, name === '^' ? 2 : undefined)
    .map((item) => (name ? polynomialOf(item, depth + 1) : []));
  if (name === '+') return operands.reduce(sum);
  if (name === '-') return operands.length === 1 ? negated(operands[0]) : operands.reduce((a, b) => sum(a, negated(b)));
  if (name !== '*' && (name !== '^' || items.length !== 3)) fail(expression, 'expected a polynomial in x.');
  const times = name === '^' ? numberOf(items[2]) : 1;
  if (times > highestDegree || times * operands.reduce((degree, { length }) => degree + length - 1, 0) > highestDegree)
    fail(expression, `its degree is above ${highestDegree}, which is the limit.`);
  return (name === '^' ? Array<Polynomial>(times).fill(operands[0]) : operands).reduce(product, [Rational.of(1n)]);
}

export function readRoot(table: TermTable, list: SExpression): Term {
  const [, polynomial, index] = itemsOf(list, '(root-obj polynomial index)', 3, 3);
  return table.make(algebraic(new AlgebraicNumber(polynomialOf(polynomial), numberOf(index))));
}

/** The code point in `(seq.unit (_ Char 65))`, which is how Z3 may write a string of one character. */
export function characterIn({ items: [, character] }: SExpression): SExpression | undefined {
  const [underscore, name, point] = character?.items ?? [];
  return underscore?.word === '_' && /^[Cc]har$/.test(name?.text) ? point : undefined;
}
