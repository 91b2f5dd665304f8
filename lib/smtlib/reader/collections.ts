// The function symbols of sequences and finite sets. Z3 and cvc5 let those of strings and sequences stand for each other.
import { FormulaError } from '../../errors';
import { limits } from '../../limits';
import type { Term } from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import { equal } from '../../terms/operators/core';
import * as sequence from '../../terms/operators/sequence';
import * as set from '../../terms/operators/set';
import { requireCollection, requireCount } from '../../terms/type-rules';
import { familyOf, FormulaType, requireWholeNumber, type CollectionType } from '../../terms/types';
import { collectionOf } from '../../terms/value-terms';
import { coerced, leftAssociative, plain, smallNumber, taking, type Builder } from './builders';
import { extensionBuilder } from './extensions';

/** The operator of sequences for each one of strings. */
const counterparts: Readonly<Record<string, Operator>> = {
  'str.++': sequence.concat,
  'str.len': sequence.length,
  'str.at': sequence.at,
  'str.substr': sequence.extract,
  'str.contains': sequence.contains,
  'str.prefixof': sequence.prefixOf,
  'str.suffixof': sequence.suffixOf,
  'str.indexof': sequence.indexOf,
  'str.replace': sequence.replace,
};

const isSequence = (term: Term | undefined): boolean => term !== undefined && familyOf(term.type) === 'sequence';

const empty =
  (family: CollectionType['family']): Builder =>
  (table, args, sort) => {
    requireCount(args, 0);
    if (sort === FormulaType.string && family === 'sequence') return table.constant(sort, '');
    if (sort !== undefined && familyOf(sort) === family) return collectionOf(table, sort as CollectionType, []);
    throw new FormulaError(`write it with the sort of a ${family}, as (as name sort).`);
  };

const elementOf = (element: Term, container: Term): Term =>
  coerced(element, requireCollection(container, 'set').elementType);

/** Z3 shortens a run of equal elements in a model with this. */
const power = taking(2, (table, part, exponent) => {
  const times = smallNumber(exponent);
  requireWholeNumber('the exponent', times, 0, limits.expandedTerms);
  if (times === 0) return collectionOf(table, requireCollection(part, 'sequence'), []);
  return table.apply(sequence.concat, new Array<Term>(times).fill(part));
});

export function collectionFunctions(ofStrings: ReadonlyMap<string, Builder>): Map<string, Builder> {
  const functions = new Map<string, Builder>();
  const define = (names: string, builder: Builder): void =>
    names.split(' ').forEach((name) => functions.set(name, builder));
  const either =
    (onSequences: Builder, onStrings: Builder): Builder =>
    (table, args) =>
      (isSequence(args[0]) ? onSequences : onStrings)(table, args);
  const extension =
    (name: string): Builder =>
    (table, args) =>
      extensionBuilder(table, name)!(table, args);

  for (const [name, op] of Object.entries(counterparts)) {
    const onSequences: Builder = (table, args) =>
      table.apply(
        op,
        op === sequence.indexOf && args.length === 2 ? [...args, table.constant(FormulaType.integer, 0n)] : args,
      );
    define(`${name} ${op.name}`, either(onSequences, ofStrings.get(name)!));
  }
  define('str.update seq.update', either(plain(sequence.update), extension('str.update')));
  define('str.replace_all seq.replace_all', either(extension('seq.replace_all'), ofStrings.get('str.replace_all')!));
  define('str.power seq.power', either(power, ofStrings.get('str.power')!));
  define('seq.in.re', ofStrings.get('str.in_re')!);
  define('seq.to.re', ofStrings.get('str.to_re')!);
  define('seq.empty', empty('sequence'));
  define('seq.unit', plain(sequence.unit));
  define('seq.nth', (table, args) => {
    if (args[0]?.type === FormulaType.string)
      throw new FormulaError('polysmt does not support it on a string. Use str.at.');
    return table.apply(sequence.nth, args);
  });

  // The second names are those of Z3's sort FiniteSet.
  define('set.empty', empty('set'));
  define('set.singleton', plain(set.singleton));
  define('set.union', leftAssociative(set.union));
  define('set.inter set.intersect', leftAssociative(set.intersection));
  define('set.minus set.difference', leftAssociative(set.difference));
  define('set.subset', plain(set.subset));
  define('set.card set.size', plain(set.size));
  define(
    'set.member set.in',
    taking(2, (table, element, container) => table.make(set.member, elementOf(element, container), container)),
  );
  define(
    'set.is_empty',
    taking(1, (table, x) => table.make(equal, x, collectionOf(table, requireCollection(x, 'set'), []))),
  );
  define(
    'set.is_singleton',
    taking(1, (table, x) => table.make(equal, table.make(set.size, x), table.constant(FormulaType.integer, 1n))),
  );
  define('set.insert', (table, args) => {
    requireCount(args, 2, Infinity);
    const container = args.at(-1)!;
    const elements = args.slice(0, -1).map((element) => elementOf(element, container));
    return table.make(set.union, collectionOf(table, requireCollection(container, 'set'), elements), container);
  });
  return functions;
}
