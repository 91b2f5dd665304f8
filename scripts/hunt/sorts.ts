import type { ArrayValue, DatatypeValue, FloatingPointNumber, Rational, UninterpretedValue } from '../../index';
import type { Sort } from './expression';

const signed = (value: bigint, suffix = ''): string => (value < 0n ? `(- ${-value}${suffix})` : `${value}${suffix}`);

export const written = (sort: Sort, value: unknown): string => sort.write!(value as never);

export const Bool: Sort = {
  smt: 'Bool',
  js: '$m.types.boolean',
  variable: 'bool.makeVariable($0)',
  write: String,
  listable: true,
};

export const Int: Sort = {
  smt: 'Int',
  js: '$m.types.integer',
  variable: 'int.makeVariable($0)',
  write: signed,
  listable: true,
};

export const Real: Sort = {
  smt: 'Real',
  js: '$m.types.rational',
  variable: 'rational.makeVariable($0)',
  write: ({ numerator, denominator }: Rational) => `(/ ${signed(numerator, '.0')} ${denominator}.0)`,
};

const bitvector = (width: number): Sort => ({
  smt: `(_ BitVec ${width})`,
  js: `$m.types.bitvector(${width})`,
  variable: `bv.makeVariable(${width}, $0)`,
  write: (value: bigint) => `#b${value.toString(2).padStart(width, '0')}`,
  listable: true,
});
export const [Pair, Nibble] = [bitvector(2), bitvector(4)];

export const Float: Sort = {
  smt: 'Float16',
  js: '$m.types.float16',
  write: (value: FloatingPointNumber) => `((_ to_fp 5 11) (_ bv${value.toBits()} 16))`,
};

export const Text: Sort = {
  smt: 'String',
  js: '$m.types.string',
  write: (value: string) => `"${value.replace(/\W/gu, (each) => `\\u{${each.codePointAt(0)!.toString(16)}}`)}"`,
};

export const Colour: Sort = {
  smt: 'Colour',
  js: "$m.enumeration.declareEnumeration('Colour', ['red', 'green', 'blue'])",
  write: String,
  listable: true,
};

export const Chain: Sort = {
  smt: 'Chain',
  js: "$m.datatype.declareDatatype('Chain', { end: {}, link: { first: $m.types.integer, rest: 'Chain' } })",
  write: ({ constructorName, fields }: DatatypeValue) =>
    constructorName === 'end' ? 'end' : `(link ${written(Int, fields[0])} ${written(Chain, fields[1])})`,
};

/** The judge knows an element by the number that the bytes of its name make, and `number` keeps elements apart. */
const numberOf = ({ name }: UninterpretedValue): bigint => BigInt(`0x1${Buffer.from(name).toString('hex')}`);
export const Thing: Sort = {
  smt: 'Thing',
  js: "$m.types.uninterpreted('Thing')",
  write: (value: UninterpretedValue) => `(thing ${numberOf(value)})`,
  implied: (term, value: UninterpretedValue) => `(= (number ${term}) ${numberOf(value)})`,
};

export function arraySort(index: Sort, element: Sort): Sort {
  const smt = `(Array ${index.smt} ${element.smt})`;
  const write = ({ entries, defaultValue }: ArrayValue): string =>
    entries.reduce(
      (array, [at, value]) => `(store ${array} ${written(index, at)} ${written(element, value)})`,
      `((as const ${smt}) ${written(element, defaultValue)})`,
    );
  return { smt, js: `$m.types.array(${index.js}, ${element.js})`, write };
}

export const functionSort = (result: Sort, parameters: readonly Sort[]): Sort => ({
  smt: `(${parameters.map(({ smt }) => smt).join(' ')}) ${result.smt}`,
  js: [result, ...parameters].map(({ js }) => js).join(', '),
});
