// All that the hunt knows about theories. To add one, add its sorts to sorts.ts and an entry here.
// Every sort gets variables, equality and if-then-else. An operator is used where all its sorts are in play and the
// package can build it for the solver.
import type { Operator, Sort } from './expression';
import {
  arraySort,
  Bool,
  Chain,
  Colour,
  Float,
  functionSort,
  Int,
  IntSet,
  Nibble,
  Pair,
  PairSet,
  Real,
  sequenceSort,
  Text,
  Thing,
} from './sorts';

export interface Theory {
  readonly sorts?: readonly Sort[];
  readonly operators: readonly Operator[];
  /** What the judge must be told before it can read these sorts and operators. */
  readonly declarations?: string;
}

const op = (result: Sort, operands: Sort[], smt: string, js: string): Operator => ({ result, operands, smt, js });

/** Operators of one signature, as SMT-LIB names with their methods. A method may end in further arguments. */
function family(result: Sort, operands: Sort[], manager: string, methods: Record<string, string>): Operator[] {
  const places = operands.map((_, at) => `$${at}`);
  return Object.entries(methods).map(([name, call]) => {
    const [method, ...more] = call.split(' ');
    return op(
      result,
      operands,
      `(${name} ${places.join(' ')})`,
      `${manager}.${method}(${[...places, ...more].join(', ')})`,
    );
  });
}

/** Literals, as SMT-LIB with the text that takes the place of `_` in the call. */
const literals = (sort: Sort, call: string, texts: Record<string, unknown>): Operator[] =>
  Object.entries(texts).map(([smt, text]) => op(sort, [], smt, call.replace('_', String(text))));

const comparisons = { '<': 'lessThan', '<=': 'lessOrEquals', '>': 'greaterThan', '>=': 'greaterOrEquals' };

/** What every sort with values has. */
export const commonOperators = (sort: Sort): Operator[] => [
  op(Bool, [sort, sort], '(= $0 $1)', 'makeEqual($0, $1)'),
  op(Bool, [sort, sort], '(distinct $0 $1)', 'makeDistinct($0, $1)'),
  op(sort, [Bool, sort, sort], '(ite $0 $1 $2)', 'bool.ifThenElse($0, $1, $2)'),
];

function arrays(...shapes: [index: Sort, element: Sort][]): Theory {
  const sorts = shapes.map(([index, element]) => arraySort(index, element));
  const operators = shapes.flatMap(([index, element], at) => [
    op(element, [sorts[at], index], '(select $0 $1)', 'array.select($0, $1)'),
    op(sorts[at], [sorts[at], index, element], '(store $0 $1 $2)', 'array.store($0, $1, $2)'),
    op(sorts[at], [element], `((as const ${sorts[at].smt}) $0)`, `array.makeConstant(${index.js}, $0)`),
  ]);
  return { sorts: [...sorts, ...shapes.flat()], operators };
}

function calls(...signatures: [result: Sort, ...parameters: Sort[]][]): Operator[] {
  return signatures.map(([result, ...parameters]) => {
    const places = [result, ...parameters].map((_, at) => `$${at}`);
    const operands = [functionSort(result, parameters), ...parameters];
    return op(result, operands, `(${places.join(' ')})`, `uf.callUF(${places.join(', ')})`);
  });
}

const [IntList, Cells] = [sequenceSort(Int), arraySort(Pair, Nibble)];
const bitOf = (at: number): string => `(ite (= ((_ extract ${at} ${at}) $0) #b1) 1 0)`;
const single = '(bvshl #x1 ((_ zero_extend 2) $0))';

export const theories: Record<string, Theory> = {
  booleans: {
    sorts: [Bool],
    operators: [
      ...family(Bool, [Bool], 'bool', { not: 'not' }),
      ...family(Bool, [Bool, Bool], 'bool', { and: 'and', or: 'or', xor: 'xor', '=>': 'implication' }),
      op(
        Bool,
        [Bool, Bool, Bool, Bool],
        '(or (and $0 $1) (and $2 $3))',
        'bool.or($m.bool.and($0, $1), $m.bool.and($2, $3))',
      ),
      op(Bool, [Bool, Bool, Bool], '(not (or (and $0 $1) (and $0 $2) (and $1 $2)))', 'bool.atMost(1, $0, $1, $2)'),
    ],
  },
  integers: {
    sorts: [Int],
    operators: [
      ...literals(Int, 'int.makeNumber(_)', { 0: 0, 1: 1, 10: 10, '(- 3)': -3 }),
      ...family(Int, [Int, Int], 'int', { '+': 'add', '-': 'subtract' }),
      ...family(Int, [Int], 'int', { '-': 'negate', abs: 'abs', '* 2': 'multiply 2' }),
      op(Int, [Int, Int], '(ite (< $0 $1) $0 $1)', 'int.min($0, $1)'),
      op(Int, [Int], '(div $0 3)', 'int.divide($0, 3)'),
      op(Int, [Int], '(mod $0 (- 2))', 'int.modulo($0, -2)'),
      ...family(Bool, [Int, Int], 'int', comparisons),
    ],
  },
  rationals: {
    sorts: [Real],
    operators: [
      ...literals(Real, "rational.makeNumber('_')", { '0.0': 0, '2.0': 2, '(/ (- 1.0) 3.0)': '-1/3' }),
      ...family(Real, [Real, Real], 'rational', { '+': 'add', '-': 'subtract' }),
      op(Real, [Real], '(/ $0 2.0)', 'rational.divide($0, 2)'),
      op(Real, [Real, Int], '(+ $0 (to_real $1))', 'rational.add($0, $1)'),
      ...family(Int, [Real], 'rational', { to_int: 'floor' }),
      ...family(Bool, [Real, Real], 'rational', comparisons),
    ],
  },
  nonlinear: {
    sorts: [Int],
    operators: [
      ...family(Int, [Int, Int], 'int', { '*': 'multiply', div: 'divide', mod: 'modulo' }),
      op(Bool, [Int, Int], '(>= (* $0 $0) $1)', 'int.greaterOrEquals($m.int.multiply($0, $0), $1)'),
      ...family(Real, [Real, Real], 'rational', { '*': 'multiply', '/': 'divide' }),
    ],
  },
  bitvectors: {
    sorts: [Nibble, Pair],
    operators: [
      ...literals(Nibble, 'bv.makeBitvector(4, _)', { '#x0': 0, '#x1': 1, '#x8': 8, '#xf': 15 }),
      ...literals(Pair, 'bv.makeBitvector(2, _)', { '#b00': 0, '#b11': 3 }),
      ...family(Nibble, [Nibble, Nibble], 'bv', {
        ...{ bvadd: 'add', bvsub: 'subtract', bvmul: 'multiply', bvand: 'and', bvxor: 'xor', bvsmod: 'smodulo' },
        ...{ bvudiv: 'divide false', bvsdiv: 'divide true', bvsrem: 'remainder true' },
        ...{ bvshl: 'shiftLeft', bvashr: 'shiftRight true' },
      }),
      ...family(Nibble, [Nibble], 'bv', { bvnot: 'not', '(_ rotate_left 1)': 'rotateLeft 1' }),
      ...family(Nibble, [Pair, Pair], 'bv', { concat: 'concat' }),
      ...family(Nibble, [Pair], 'bv', { '(_ sign_extend 2)': 'extend 2 true' }),
      ...family(Pair, [Nibble], 'bv', { '(_ extract 2 1)': 'extract 2 1' }),
      ...family(Bool, [Nibble, Nibble], 'bv', { bvult: 'lessThan false', bvsle: 'lessOrEquals true' }),
      op(Bool, [Nibble, Nibble], '(bvult (bvadd $0 $1) $0)', 'bv.addOverflows($0, $1, false)'),
      ...family(Int, [Nibble], 'bv', { bv2nat: 'toIntegerFormula false' }),
      op(Nibble, [Int], '((_ int2bv 4) $0)', 'bv.makeBitvector(4, $0)'),
    ],
  },
  floats: {
    sorts: [Float],
    operators: [
      ...literals(Float, `fp.makeNumber(_, ${Float.js})`, {
        ...{ '(_ +zero 5 11)': 0, '(_ -zero 5 11)': '-0', '(_ NaN 5 11)': NaN, '(_ +oo 5 11)': Infinity },
        '((_ to_fp 5 11) RNE 1.5)': 1.5,
      }),
      ...family(Float, [Float, Float], 'fp', { 'fp.add RNE': 'add', 'fp.sub RTN': "subtract 'RTN'", 'fp.min': 'min' }),
      ...family(Float, [Float], 'fp', { 'fp.neg': 'negate', 'fp.roundToIntegral RNA': "round 'RNA'" }),
      ...family(Bool, [Float, Float], 'fp', { 'fp.lt': 'lessThan', 'fp.eq': 'equalWithFPSemantics' }),
      ...family(Bool, [Float], 'fp', { 'fp.isNaN': 'isNaN', 'fp.isSubnormal': 'isSubnormal' }),
      op(Nibble, [Float], '((_ fp.to_ubv 4) RTZ $0)', `fp.castTo($0, false, ${Nibble.js}, 'RTZ')`),
      op(Float, [Nibble], '((_ to_fp 5 11) RNE $0)', `fp.castFrom($0, true, ${Float.js})`),
    ],
  },
  strings: {
    sorts: [Text, Int],
    operators: [
      ...literals(Text, "string.makeString('_')", {
        ...{ '""': '', '"a"': 'a', '"12"': '12', '"\\u{e9}"""': 'é"' },
        '"\\u{5c}u0041"': '\\\\u0041',
      }),
      ...family(Text, [Text, Text], 'string', { 'str.++': 'concat' }),
      ...family(Text, [Text, Int], 'string', { 'str.at': 'charAt' }),
      ...family(Text, [Text, Text, Text], 'string', { 'str.replace': 'replace' }),
      ...family(Int, [Text], 'string', { 'str.len': 'length', 'str.to_int': 'toIntegerFormula' }),
      ...family(Bool, [Text, Text], 'string', { 'str.prefixof': 'prefix', 'str.contains': 'contains' }),
      op(
        Bool,
        [Text],
        '(str.in_re $0 (re.+ (re.range "a" "c")))',
        "string.in($0, $m.string.cross($m.string.range('a', 'c')))",
      ),
    ],
  },
  arrays: arrays([Int, Int], [Int, Bool]),
  bitvectorArrays: arrays([Pair, Nibble], [Nibble, Bool]),
  functions: {
    operators: calls([Bool, Bool, Bool], [Int, Int], [Bool, Int], [Real, Real, Int], [Nibble, Nibble], [Colour, Pair]),
  },
  uninterpretedSorts: {
    sorts: [Thing],
    operators: calls([Thing, Thing], [Bool, Thing], [Thing, Int]),
    declarations: '(declare-sort Thing 0) (declare-fun thing (Int) Thing) (declare-fun number (Thing) Int)',
  },
  enumerations: {
    sorts: [Colour],
    operators: literals(Colour, `enumeration.makeConstant('_', ${Colour.js})`, { red: 'red', blue: 'blue' }),
    declarations: '(declare-datatypes ((Colour 0)) (((red) (green) (blue))))',
  },
  datatypes: {
    sorts: [Chain, Int],
    operators: [
      op(Chain, [], 'end', `datatype.construct(${Chain.js}, 'end')`),
      op(Chain, [Int, Chain], '(link $0 $1)', `datatype.construct(${Chain.js}, 'link', $0, $1)`),
      ...family(Int, [Chain], 'datatype', { first: "select 'first'" }),
      ...family(Chain, [Chain], 'datatype', { rest: "select 'rest'" }),
      ...family(Bool, [Chain], 'datatype', { '(_ is link)': "is 'link'" }),
      op(Chain, [Chain, Int], '((_ update-field first) $0 $1)', "datatype.update($0, 'first', $1)"),
    ],
    declarations: '(declare-datatypes ((Chain 0)) (((end) (link (first Int) (rest Chain)))))',
  },
  weightedSums: {
    operators: Object.entries({ '<=': 'AtMost', '>=': 'AtLeast', '=': 'Exactly' }).map(([relation, method]) =>
      op(
        Bool,
        [Bool, Bool, Bool],
        `(${relation} (+ (ite $0 2 0) (ite $1 3 0) (ite $2 (- 1) 0)) 2)`,
        `bool.weighted${method}(2, [$0, $1, $2], [2, 3, -1])`,
      ),
    ),
  },
  sequences: {
    sorts: [IntList, Int],
    operators: [
      op(IntList, [], `(as seq.empty ${IntList.smt})`, 'sequence.makeSequence($m.types.integer)'),
      ...family(IntList, [Int], 'sequence', { 'seq.unit': 'unit' }),
      ...family(IntList, [IntList, IntList], 'sequence', { 'seq.++': 'concat' }),
      ...family(IntList, [IntList, Int], 'sequence', { 'seq.at': 'at' }),
      ...family(IntList, [IntList, Int, Int], 'sequence', { 'seq.extract': 'extract' }),
      ...family(IntList, [IntList, IntList, IntList], 'sequence', { 'seq.replace': 'replace' }),
      ...family(Int, [IntList], 'sequence', { 'seq.len': 'length' }),
      ...family(Int, [IntList, Int], 'sequence', { 'seq.nth': 'nth' }),
      ...family(Int, [IntList, IntList, Int], 'sequence', { 'seq.indexof': 'indexOf' }),
      ...family(Bool, [IntList, IntList], 'sequence', {
        'seq.contains': 'contains',
        'seq.prefixof': 'prefix',
        'seq.suffixof': 'suffix',
      }),
      op(
        IntList,
        [IntList, Int],
        '(ite (> (seq.len $0) 0) (seq.++ (seq.unit $1) (seq.extract $0 1 (seq.len $0))) $0)',
        'sequence.update($0, 0, [$1])',
      ),
    ],
  },
  smallSets: {
    sorts: [PairSet, Pair, Int],
    operators: [
      op(PairSet, [], '#x0', `set.makeSet(${Pair.js})`),
      op(PairSet, [Pair], single, 'set.singleton($0)'),
      ...family(PairSet, [PairSet, PairSet], 'set', { bvor: 'union', bvand: 'intersection' }),
      op(PairSet, [PairSet, PairSet], '(bvand $0 (bvnot $1))', 'set.difference($0, $1)'),
      op(Bool, [PairSet, PairSet], '(= (bvor $0 $1) $1)', 'set.subset($0, $1)'),
      op(Bool, [Pair, PairSet], `(distinct (bvand ${single} $1) #x0)`, 'set.member($0, $1)'),
      op(Int, [PairSet], `(+ ${[0, 1, 2, 3].map(bitOf).join(' ')})`, 'set.size($0)'),
    ],
  },
  sets: {
    sorts: [IntSet, Int],
    operators: [
      op(IntSet, [], '((as const (Array Int Bool)) false)', 'set.makeSet($m.types.integer)'),
      op(IntSet, [Int], '(store ((as const (Array Int Bool)) false) $0 true)', 'set.singleton($0)'),
      ...family(IntSet, [IntSet, IntSet], 'set', {
        union: 'union',
        intersection: 'intersection',
        setminus: 'difference',
      }),
      ...family(Bool, [IntSet, IntSet], 'set', { subset: 'subset' }),
      op(Bool, [Int, IntSet], '(select $1 $0)', 'set.member($0, $1)'),
      ...calls([Int, IntSet]),
    ],
  },
  lambdas: {
    sorts: [Cells, Pair, Nibble],
    operators: [
      op(Nibble, [Cells, Pair], '(select $0 $1)', 'array.select($0, $1)'),
      op(Cells, [Cells, Pair, Nibble], '(store (store $0 $1 $2) (bvadd $1 #b01) $2)', 'array.fill($0, $1, 2, $2)'),
      op(Cells, [Cells, Pair, Cells, Pair], '(store $0 $1 (select $2 $3))', 'array.copy($0, $1, $2, $3, 1)'),
      op(
        Cells,
        [Cells],
        ['#b00', '#b01', '#b10', '#b11'].reduce(
          (array, at) => `(store ${array} ${at} (bvnot (select $0 ${at})))`,
          '$0',
        ),
        'array.map([$0], (element) => $m.bv.not(element))',
      ),
    ],
  },
  quantifiers: {
    operators: [Bool, Int, Nibble].flatMap((sort) =>
      ['forall', 'exists'].map((name) => ({
        ...op(Bool, [sort, Bool], `(${name} (($0 ${sort.smt})) $1)`, `quantifier.${name}($0, $1)`),
        binds: true,
      })),
    ),
  },
};
