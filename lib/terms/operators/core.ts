import { FormulaError } from '../../errors';
import { Feature } from '../features';
import { isConstant, isVariable, type Term } from '../formula';
import { otherValue } from '../inversion';
import { indexed, operator, type IndexedFamily, type Names, type Operator } from '../operator';
import { alike, commonType, predicate, requireCount, requireKind, requireType, signature } from '../type-rules';
import { FormulaType, reachableTypes } from '../types';
import { cardinality } from '../values/domains';
import { keyOf, type FunctionValue, type Value } from '../values/value';
import { byContent } from './by-content';

const { boolean } = FormulaType;

const anyBooleans = (args: readonly Term[]): FormulaType => {
  for (const arg of args) requireType(arg, boolean);
  return boolean;
};

const sameType = (least: number, most: number) =>
  predicate((args) => {
    requireCount(args, least, most);
    return commonType(args);
  });

const fewIndices = new WeakMap<FormulaType, boolean>();

/** Whether a type holds an array that writes could cover. An uninterpreted sort may have a single element. */
function hasFewIndices(type: FormulaType): boolean {
  if (!fewIndices.has(type)) {
    const isSmall = (index: FormulaType): boolean =>
      cardinality(index) <= 2 ** 16 || (index.features & Feature.uninterpretedSorts) !== 0;
    fewIndices.set(
      type,
      reachableTypes(type).some((each) => each.kind === 'array' && isSmall(each.indexType)),
    );
  }
  return fewIndices.get(type)!;
}

/** For an operator that must tell whether these operands are equal to others. */
export function comparisonFeatures(args: readonly Term[]): number {
  for (let at = 0; at < args.length; at++) {
    const { type } = args[at];
    if (type.features & Feature.arrays && hasFewIndices(type)) return Feature.smallArrayComparison;
  }
  return 0;
}

function junction(names: Names, symbol: string, neutral: boolean): Operator {
  const self: Operator = operator<boolean[]>(names, {
    symbol,
    type: anyBooleans,
    evaluate: (values) => values.includes(!neutral) !== neutral,
    invert: (_, { wanted }) => wanted,
    shortcut(table, args) {
      if (args.length < 2) return args[0] ?? table.constant(boolean, neutral);
      if (!args.some(isConstant)) return undefined;
      const absorbing = args.find((arg) => isConstant(arg) && arg.value !== neutral);
      return (
        absorbing ??
        table.apply(
          self,
          args.filter((arg) => !isConstant(arg)),
        )
      );
    },
  });
  return self;
}

export const and = junction(['and', 'bool.and', 'AND'], '&&', true);
export const or = junction(['or', 'bool.or', 'OR'], '||', false);

export const not = operator<[boolean]>(['not', 'bool.not', 'NOT'], {
  symbol: '!',
  type: alike('boolean', 1),
  evaluate: ([a]) => !a,
  invert: (_, { wanted }) => !wanted,
});

export const xor = operator<boolean[]>(['xor', 'bool.xor', 'XOR'], {
  symbol: '^',
  type: anyBooleans,
  evaluate: (values) => values.reduce((parity, value) => parity !== value, false),
  invert: (at, { values }) => !values[at],
  shortcut: (table, args) => (args.length < 2 ? (args[0] ?? table.false) : undefined),
});

export const implies = operator<boolean[]>(['=>', 'bool.implication', 'IMPLIES', 'implies'], {
  symbol: '=>',
  type: alike('boolean', 2),
  evaluate: ([premise, conclusion]) => !premise || conclusion,
  invert: (at, { wanted }) => (at === 0 ? !wanted : wanted),
});

export const equal = operator(['=', 'makeEqual', 'EQ', 'iff'], {
  symbol: '==',
  type: sameType(2, 2),
  evaluate: ([a, b]) => keyOf(a) === keyOf(b),
  invert: (at, { values, wanted, choices }) => (wanted ? values[1 - at] : otherValue(values[at], choices)),
  features: comparisonFeatures,
});

export const distinct = operator(['distinct', 'makeDistinct', 'DISTINCT'], {
  type: (args) => (args.length === 0 ? boolean : sameType(1, Infinity)(args)),
  evaluate: (values) => new Set(values.map(keyOf)).size === values.length,
  invert(at, { values, wanted, choices }) {
    if (!wanted) return values.at(at - 1);
    return values.lastIndexOf(values[at]) > values.indexOf(values[at]) ? otherValue(values[at], choices) : undefined;
  },
  features: comparisonFeatures,
  shortcut: (table, args) => (args.length < 2 ? table.true : undefined),
});

export const ifThenElse = operator(['ite', 'bool.ifThenElse', 'ITE', 'if'], {
  type(args) {
    requireCount(args, 3);
    requireType(args[0], boolean);
    return commonType(args, 1);
  },
  evaluate: ([condition, a, b]) => (condition ? a : b),
  invert: (at, { values: [condition], wanted }) =>
    at === 0 ? !condition : (at === 1) === condition ? wanted : undefined,
  shortcut: (_, args) => (isConstant(args[0]) ? args[args[0].value ? 1 : 2] : undefined),
  display: ([condition, a, b]) => ['(', condition, ' ? ', a, ' : ', b, ')'],
});

/** Calls the uninterpreted function that is its first operand. */
export const call = operator<[FunctionValue, ...Value[]]>(['call', 'uf.callUF', 'UF'], {
  isOwn: true,
  type(args) {
    requireCount(args, 1, Infinity);
    const { argumentTypes, resultType } = requireKind(args[0], 'function');
    return signature(argumentTypes, resultType)(args.slice(1));
  },
  evaluate: ([callee, ...values]) => callee.at(values),
  features: comparisonFeatures,
  shortcut: (table, args) =>
    args.length === 1 && isVariable(args[0])
      ? table.variable(args[0].name, requireKind(args[0], 'function').resultType)
      : undefined,
});

const hint = (name: string, most: number): Operator =>
  operator(name, { type: predicate((args) => (requireCount(args, 1, most), boolean)) });

/** Terms that together trigger a quantifier's instantiation. */
export const pattern = hint('pattern', Infinity);

/** A term that must not become a trigger. */
export const noPattern = hint('no-pattern', 1);

export interface Attribute {
  readonly keyword: ':qid' | ':skolemid' | ':weight';
  /** A name or a numeral, of the characters that a symbol can hold. */
  readonly value: string;
}

/** Something else that a quantifier says to the solver. */
export const attribute = byContent<Attribute>(
  'attribute',
  ({ keyword, value }) => `${keyword} ${value}`,
  ({ keyword, value }) => ({ name: `${keyword} ${value}`, type: signature([], boolean) }),
);

/** Whether it guides a quantifier's instantiation, and has no meaning. */
export const isHint = ({ op }: Term): boolean => op === pattern || op === noPattern || op.family === attribute;

const hintKinds = ['pattern', 'no-pattern', ':qid', ':skolemid', ':weight'];
const hintOrder = ({ op }: Term): number => hintKinds.indexOf((op.detail as Attribute | undefined)?.keyword ?? op.name);

/** The operands are the `count` bound variables, the body, and then any hints. */
const quantifier = (names: Names): IndexedFamily =>
  indexed(names, (count) => ({
    binds: count,
    features: () => Feature.quantifiers | Feature.binders,
    shortcut(table, args) {
      if (count === 0 || isConstant(args[count])) return args[count];
      // One order of the kinds of hint makes quantifiers that say the same the same term.
      const hints = args.slice(count + 1);
      const sorted = hints.length > 1 ? hints.toSorted((a, b) => hintOrder(a) - hintOrder(b)) : hints;
      if (sorted.every((each, at) => each === hints[at])) return undefined;
      return table.apply((names[0] === 'forall' ? forall : exists)(count), [...args.slice(0, count + 1), ...sorted]);
    },
    type(args) {
      requireCount(args, count + 1, Infinity);
      const seen = new Set<Term>();
      for (const variable of args.slice(0, count)) {
        if (!isVariable(variable) || variable.type.kind === 'function') {
          throw new FormulaError(`${variable} is not a variable, so it cannot be bound.`);
        }
        if (seen.has(variable)) throw new FormulaError(`${variable} is bound twice.`);
        seen.add(variable);
      }
      const stray = args.slice(count + 1).find((arg) => !isHint(arg));
      if (stray !== undefined) throw new FormulaError(`${stray} stands after the body, but is not a pattern.`);
      return anyBooleans([args[count]]);
    },
  }));

export const forall: IndexedFamily = quantifier(['forall', 'quantifier.forall']);
export const exists: IndexedFamily = quantifier(['exists', 'quantifier.exists']);

export const isQuantifier = ({ op }: Term): boolean => op.family === forall || op.family === exists;
