import { seeded } from './random';

/** Seeded random formulas of one theory: `booleans`, `integers`, `rationals`, `mixed` or `bitvectors`. */
export function randomFormulas(manager, theory, seed) {
  const { bool, bv, int, rational } = manager;
  const random = seeded(seed);
  const { below, pick, flip } = random;
  const isInteger = (name) => theory === 'integers' || (theory === 'mixed' && name.charCodeAt(0) % 2 === 0);
  const variable = (name) => {
    if (theory === 'booleans') return bool.makeVariable(name);
    if (theory === 'bitvectors') return bv.makeVariable(4, name);
    return (isInteger(name) ? int : rational).makeVariable(name);
  };
  const numbers = theory === 'integers' ? int : rational;
  const number = (names) => {
    const [x, y] = [variable(pick(names)), variable(pick(names))];
    if (theory === 'bitvectors') {
      const operation = pick(['add', 'subtract', 'and', 'xor', 'multiply', undefined]);
      return operation ? bv[operation](x, flip() ? y : below(16)) : x;
    }
    const sum = numbers.sum([numbers.multiply(x, below(7) - 3), numbers.multiply(y, below(3) - 1), below(9) - 4]);
    const shape = below(10);
    if (shape === 0) return bool.ifThenElse(numbers.lessThan(x, y), sum, numbers.negate(y));
    if (shape === 1) return numbers.divide(sum, pick([2, 3, -2]));
    if (shape === 2 && theory === 'integers') return flip() ? int.modulo(sum, 3) : int.abs(sum);
    return shape === 2 && theory === 'mixed' ? rational.floor(sum) : sum;
  };
  const atom = (names) => {
    if (theory === 'booleans') return variable(pick(names));
    const relation = pick(['equal', 'lessThan', 'lessOrEquals', 'greaterThan', 'greaterOrEquals']);
    if (theory === 'bitvectors') return bv[relation](number(names), flip() ? number(names) : below(16), flip());
    return numbers[relation](number(names), flip() ? variable(pick(names)) : below(9) - 4);
  };
  const formula = (names, depth) => {
    if (depth === 0) return below(3) === 0 ? bool.not(atom(names)) : atom(names);
    const part = () => formula(names, below(depth));
    return pick([
      () => bool.and(part(), part(), part()),
      () => bool.and(part(), part()),
      () => bool.or(part(), part()),
      () => bool.not(bool.or(part(), part())),
      () => bool.xor(part(), part(), part()),
      () => bool.implication(part(), part()),
      () => bool.equivalence(part(), part()),
      () => bool.ifThenElse(part(), part(), part()),
      () => bool.atMost(1, part(), part(), part()),
      () => bool.not(manager.makeDistinct(part(), part())),
    ])();
  };
  return { random, variable, number, atom, formula };
}

/** Every way to give each variable one of the values. */
export function everyAssignment(variables, values) {
  return variables.reduce(
    (assignments, variable) =>
      assignments.flatMap((known) => values.map((value) => new Map(known).set(variable, value))),
    [new Map()],
  );
}

export const nibbles = Array.from({ length: 16 }, (_, value) => BigInt(value));
