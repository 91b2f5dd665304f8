// The operators and sorts of Z3 and cvc5 that a script may use, and that go to the solver by their names.
import { FormulaError } from '../../errors';
import { applyExtension, type ExtensionRule } from '../../terms/operators/extension';
import type { TermTable } from '../../terms/table';
import { extensionType, FormulaType, type ArrayType } from '../../terms/types';
import { coerced, type Builder } from './builders';

const [z3, cvc5, both] = [['z3'], ['cvc5'], ['z3', 'cvc5']];

export const extensionSorts: ReadonlyMap<string, readonly string[]> = new Map([['Bag', cvc5]]);

/**
 * Names, solvers, and a signature as the letters of the operands and of the result: `B`ool, `I`nt, `R`eal, `S`tring,
 * `L` for a regular expression, `x` for any one type, and `e` for the type of the elements of `x`.
 */
const rows: readonly (readonly [string, readonly string[], string])[] = [
  ['sin cos tan', both, 'R>R'],
  ['asin acos atan sinh cosh tanh asinh acosh atanh', z3, 'R>R'],
  ['csc sec cot arcsin arccos arctan arccsc arcsec arccot exp sqrt', cvc5, 'R>R'],
  ['pi euler', z3, '>R'],
  ['real.pi', cvc5, '>R'],
  ['^', both, 'RR>R'],
  ['iand div_total mod_total', cvc5, 'II>I'],
  ['int.pow2 int.log2', cvc5, 'I>I'],
  ['bvsmul_noovfl bvsmul_noudfl', z3, 'xx>B'],
  ['str.to_lower str.to_upper', cvc5, 'S>S'],
  ['str.update', cvc5, 'SIS>S'],
  ['str.indexof_re', cvc5, 'SLI>I'],
  ['str.rev seq.rev set.complement bag.setof', cvc5, 'x>x'],
  ['seq.replace_all', both, 'xxx>x'],
  ['seq.last_indexof', z3, 'xx>I'],
  ['set.universe bag.empty', cvc5, '>x'],
  ['set.choose bag.choose', cvc5, 'x>e'],
  ['bag.union_max bag.union_disjoint bag.inter_min bag.difference_subtract bag.difference_remove', cvc5, 'xx>x'],
  ['bag.subbag', cvc5, 'xx>B'],
  ['bag.card', cvc5, 'x>I'],
  ['bag.count', cvc5, 'ex>I'],
  ['bag.member', cvc5, 'ex>B'],
];

const { boolean, integer, rational, string, regex } = FormulaType;
const fixed: Readonly<Record<string, FormulaType>> = { B: boolean, I: integer, R: rational, S: string, L: regex };

function ruleOf(signature: string): ExtensionRule['type'] {
  const [takes, gives] = signature.split('>');
  return (operands, wanted) => {
    const x = operands[takes.indexOf('x')] ?? wanted;
    const typeOf = (letter: string): FormulaType | undefined =>
      fixed[letter] ?? (letter === 'x' ? x : x?.application?.args[0]);
    const result = typeOf(gives);
    if (
      result !== undefined &&
      operands.length === takes.length &&
      operands.every((type, at) => type === typeOf(takes[at]))
    )
      return result;
    throw new FormulaError(takes === '' ? 'write it as (as name sort).' : `it does not take (${operands.join(' ')}).`);
  };
}

const known = new Map<string, ExtensionRule & { readonly takes?: string }>();
for (const [names, solvers, signature] of rows)
  for (const name of names.split(' ')) known.set(name, { name, solvers, type: ruleOf(signature), takes: signature });

const define = (name: string, solvers: readonly string[], type: ExtensionRule['type']): void =>
  void known.set(name, { name, solvers, type });

define('bag', cvc5, ([element, count, ...rest]) => {
  if (count !== integer || rest.length > 0) throw new FormulaError('it takes an element and an integer.');
  return extensionType('Bag', [element], cvc5);
});
define('seq.map', z3, ([mapping, list, ...rest]) => {
  const { kind, indexType, elementType } = (mapping ?? {}) as ArrayType;
  if (kind === 'array' && list === FormulaType.sequence(indexType) && rest.length === 0)
    return FormulaType.sequence(elementType);
  throw new FormulaError('it takes an array and a sequence of its indices.');
});

/** The builder for an operator that the user has declared, or that is in the table. */
export function extensionBuilder(table: TermTable, name: string, indices: readonly number[] = []): Builder | undefined {
  const rule: ReturnType<typeof known.get> = table.extensions.operators.get(name) ?? known.get(name);
  if (rule === undefined) return undefined;
  return (_, args, sort) => {
    const operands = args.map((arg, at) => coerced(arg, fixed[rule.takes?.[at] ?? '']));
    return applyExtension(table, rule, operands, indices, args.length === 0 ? sort : undefined);
  };
}

const unsupported =
  /^(?:(?:seq|set|bag|rel|table|tuple|nullable|ff|char|str|re|fp)\..*|tuple|Tuple|UnitTuple|Relation|Table|Nullable|FiniteField|Unicode|Char|Proof|->|@|witness|partial-order|transitive-closure)$/;

/** What to say of a name that nothing declares, when some solver has a meaning for it. */
export const notSupported = (name: string): string | undefined =>
  unsupported.test(name) ? `polysmt does not support ${name}.` : undefined;
