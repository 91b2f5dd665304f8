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

const arraySorts = new Map<string, Sort>();

export function arraySort(index: Sort, element: Sort): Sort {
  const smt = `(Array ${index.smt} ${element.smt})`;
  if (arraySorts.has(smt)) return arraySorts.get(smt)!;
  const write = ({ entries, defaultValue }: ArrayValue): string =>
    entries.reduce(
      (array, [at, value]) => `(store ${array} ${written(index, at)} ${written(element, value)})`,
      `((as const ${smt}) ${written(element, defaultValue)})`,
    );
  return arraySorts.set(smt, { smt, js: `$m.types.array(${index.js}, ${element.js})`, write }).get(smt)!;
}

export const functionSort = (result: Sort, parameters: readonly Sort[]): Sort => ({
  smt: `(${parameters.map(({ smt }) => smt).join(' ')}) ${result.smt}`,
  js: [result, ...parameters].map(({ js }) => js).join(', '),
});

export function sequenceSort(element: Sort): Sort {
  const smt = `(Seq ${element.smt})`;
  const write = (value: readonly unknown[]): string =>
    `(seq.++ (as seq.empty ${smt}) ${value.map((each) => `(seq.unit ${written(element, each)})`).join(' ')})`;
  return { smt, js: `$m.types.sequence(${element.js})`, write };
}

/** The judge has a set as the bit-vector of its members, so it shares nothing with polysmt's way of lowering one. */
export const PairSet: Sort = {
  smt: '(_ BitVec 4)',
  js: `$m.types.set(${Pair.js})`,
  write: (value: ReadonlySet<bigint>) =>
    written(
      Nibble,
      [...value].reduce((bits, member) => bits | (1n << member), 0n),
    ),
  listable: true,
};

/** Without `size`, a query cannot tell finite sets from the arrays that the judge has for them. */
export const IntSet: Sort = {
  smt: '(Array Int Bool)',
  js: '$m.types.set($m.types.integer)',
  write: (value: ReadonlySet<bigint>) =>
    [...value].reduce((set, member) => `(store ${set} ${signed(member)} true)`, '((as const (Array Int Bool)) false)'),
};
