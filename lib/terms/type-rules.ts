import { FormulaError } from '../errors';
import type { Term } from './formula';
import { type BitvectorType, type CollectionType, familyOf, type FloatingPointType, FormulaType } from './types';

export type TypeRule = (args: readonly Term[]) => FormulaType;

const kindNames: Readonly<Record<FormulaType['kind'], string>> = {
  boolean: 'a Boolean',
  integer: 'an integer',
  rational: 'a rational',
  string: 'a string',
  regex: 'a regular expression',
  roundingMode: 'a rounding mode',
  bitvector: 'a bit-vector',
  floatingPoint: 'a float',
  array: 'an array',
  uninterpreted: 'of an uninterpreted sort',
  enumeration: 'of an enumeration',
  datatype: 'of a datatype',
  function: 'a function',
};

export function requireCount(args: readonly unknown[], least: number, most = least): void {
  if (args.length >= least && args.length <= most) return;
  const count = `${most === least ? '' : 'at least '}${least} operand${least === 1 ? '' : 's'}`;
  throw new FormulaError(`it takes ${count}, not ${args.length}.`);
}

export function requireKind<Kind extends FormulaType['kind']>(term: Term, kind: Kind): FormulaType & { kind: Kind } {
  if (term.type.kind === kind) return term.type as FormulaType & { kind: Kind };
  throw new FormulaError(`${term} has type ${term.type}, but must be ${kindNames[kind]}.`);
}

export function requireCollection(term: Term, family: CollectionType['family']): CollectionType {
  if (familyOf(term.type) === family) return term.type as CollectionType;
  throw new FormulaError(`${term} has type ${term.type}, but must be a ${family}.`);
}

export function requireType(term: Term, type: FormulaType): void {
  if (term.type !== type) throw new FormulaError(`${term} has type ${term.type}, but must have type ${type}.`);
}

export const widthOf = (term: Term): number => (term.type as BitvectorType).width;
export const formatOf = (term: Term): FloatingPointType => term.type as FloatingPointType;

function mismatch(a: Term, b: Term): FormulaError {
  if (a.type.kind !== 'bitvector' || b.type.kind !== 'bitvector') {
    return new FormulaError(`types differ: ${a} has type ${a.type} and ${b} has type ${b.type}.`);
  }
  const narrow = widthOf(a) < widthOf(b) ? a : b;
  const advice = `Widen ${narrow} with bv.extend(${narrow}, ${Math.abs(widthOf(a) - widthOf(b))}, signed).`;
  return new FormulaError(`widths differ: ${a} has ${widthOf(a)} bits and ${b} has ${widthOf(b)}. ${advice}`);
}

/** The one type that the operands from `first` on must share. */
export function commonType(args: readonly Term[], first = 0): FormulaType {
  const { type } = args[first];
  for (let index = first + 1; index < args.length; index++) {
    if (args[index].type !== type) throw mismatch(args[first], args[index]);
  }
  if (type.kind === 'function') throw new FormulaError(`${args[first]} is a function, and needs its arguments.`);
  return type;
}

/** Operands of one type of this kind, and a result of that type. */
export const alike =
  (kind: FormulaType['kind'], least: number, most = least): TypeRule =>
  (args) => {
    requireCount(args, least, most);
    requireKind(args[0], kind);
    return commonType(args);
  };

/** The operands of another rule, with this result. */
export const giving =
  (result: FormulaType, rule: TypeRule): TypeRule =>
  (args) => {
    rule(args);
    return result;
  };

export const predicate = (rule: TypeRule): TypeRule => giving(FormulaType.boolean, rule);

export const signature =
  (parameters: readonly FormulaType[], result: FormulaType): TypeRule =>
  (args) => {
    requireCount(args, parameters.length);
    for (let at = 0; at < args.length; at++) requireType(args[at], parameters[at]);
    return result;
  };
