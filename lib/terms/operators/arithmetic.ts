import { Feature } from '../features';
import { isConstant, type Term } from '../formula';
import { operator, type Operator } from '../operator';
import { alike, commonType, predicate, requireCount, requireKind, signature, type TypeRule } from '../type-rules';
import { FormulaType } from '../types';
import { euclideanQuotient, euclideanRemainder, magnitude, withinNumberLimit } from '../values/integers';
import { Rational } from '../values/rational';

type Numeral = bigint | Rational;

const { integer, rational } = FormulaType;

const numerals =
  (least: number, most = least): TypeRule =>
  (args) => {
    requireCount(args, least, most);
    if (args[0].type !== integer) requireKind(args[0], 'rational');
    return commonType(args);
  };

const combining =
  (onIntegers: (a: bigint, b: bigint) => bigint, method: 'add' | 'subtract' | 'multiply') =>
  (values: readonly Numeral[]): Numeral =>
    values.reduce((a, b) =>
      typeof a === 'bigint' ? withinNumberLimit(onIntegers(a, b as bigint)) : a[method](b as Rational),
    );

const loneOperand: Operator['shortcut'] = (_, args) => (args.length === 1 ? args[0] : undefined);

const isZero = (value: Numeral): boolean => (typeof value === 'bigint' ? value : value.numerator) === 0n;

/** Solvers count division as linear only when the divisor is a constant other than zero. */
const divisionFeatures = ([, divisor]: readonly Term[]): number =>
  isConstant(divisor) && !isZero(divisor.value as Numeral) ? 0 : Feature.nonlinearArithmetic | Feature.open;

export const add = operator<Numeral[]>('+', {
  symbol: '+',
  type: numerals(1, Infinity),
  evaluate: combining((a, b) => a + b, 'add'),
  shortcut: loneOperand,
});

export const subtract = operator<Numeral[]>('-', {
  symbol: '-',
  type: numerals(2, Infinity),
  evaluate: combining((a, b) => a - b, 'subtract'),
});

export const negate = operator<[Numeral]>('-', {
  symbol: '-',
  type: numerals(1),
  evaluate: ([a]) => (typeof a === 'bigint' ? -a : a.negate()),
});

export const multiply = operator<Numeral[]>('*', {
  symbol: '*',
  type: numerals(1, Infinity),
  evaluate: combining((a, b) => a * b, 'multiply'),
  shortcut: loneOperand,
  features: (args) => (args.filter((arg) => !isConstant(arg)).length > 1 ? Feature.nonlinearArithmetic : 0),
});

export const divide = operator<Rational[]>('/', {
  symbol: '/',
  type: alike('rational', 2),
  evaluate: ([a, b]) => (isZero(b) ? undefined : a.divide(b)),
  features: divisionFeatures,
});

const integerDivision = (name: string, compute: (a: bigint, b: bigint) => bigint): Operator =>
  operator<bigint[]>(name, {
    symbol: name,
    type: alike('integer', 2),
    evaluate: ([a, b]) => (b === 0n ? undefined : compute(a, b)),
    features: divisionFeatures,
  });

export const quotient = integerDivision('div', euclideanQuotient);
export const modulo = integerDivision('mod', euclideanRemainder);

export const absolute = operator<[bigint]>('abs', { type: alike('integer', 1), evaluate: ([a]) => magnitude(a) });

const comparison = (name: string, holds: (order: number) => boolean): Operator =>
  operator<Numeral[]>(name, {
    symbol: name,
    type: predicate(numerals(2)),
    evaluate: ([a, b]) => holds(typeof a === 'bigint' ? Number(a - (b as bigint)) : a.compare(b as Rational)),
  });

export const lessThan = comparison('<', (order) => order < 0);
export const lessOrEqual = comparison('<=', (order) => order <= 0);
export const greaterThan = comparison('>', (order) => order > 0);
export const greaterOrEqual = comparison('>=', (order) => order >= 0);

export const toRational = operator<[bigint]>('to_real', {
  type: signature([integer], rational),
  evaluate: ([a]) => Rational.of(a),
});

export const floor = operator<[Rational]>('to_int', {
  type: signature([rational], integer),
  evaluate: ([a]) => a.floor(),
});

export const isInteger = operator<[Rational]>('is_int', {
  type: predicate(alike('rational', 1)),
  evaluate: ([a]) => a.denominator === 1n,
  features: () => Feature.integers,
});
