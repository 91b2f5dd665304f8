import { isConstant, type Term } from '../../terms/formula';
import * as arithmetic from '../../terms/operators/arithmetic';
import type { TermTable } from '../../terms/table';
import { FormulaType } from '../../terms/types';
import { greatestCommonDivisor, leastCommonMultiple } from '../../terms/values/integers';
import { Rational } from '../../terms/values/rational';
import type { Value } from '../../terms/values/value';
import { nodesUnder } from '../../terms/walkers/walk';
import type { ProjectionModel } from './projection-model';

const [zero, one] = [Rational.of(0), Rational.of(1)];

export const asRational = (value: Value): Rational =>
  typeof value === 'bigint' ? Rational.of(value) : (value as Rational);

/** The operands of which the term is a weighted sum, if it is one. */
function weightedOperands({ op, args }: Term): [Term, Rational][] | undefined {
  if (op === arithmetic.add || op === arithmetic.toRational) return args.map((arg) => [arg, one]);
  if (op === arithmetic.negate) return [[args[0], one.negate()]];
  if (op === arithmetic.subtract) return args.map((arg, at) => [arg, at === 0 ? one : one.negate()]);
  if (op === arithmetic.divide && isConstant(args[1]) && !zero.equals(args[1].value as Rational)) {
    return [[args[0], one.divide(args[1].value as Rational)]];
  }
  const unknown = op === arithmetic.multiply ? args.filter((arg) => !isConstant(arg)) : [];
  if (unknown.length !== 1) return undefined;
  return [
    [unknown[0], args.filter(isConstant).reduce((product, { value }) => product.multiply(asRational(value)), one)],
  ];
}

/** A constant plus multiples of atoms, which are integer or rational terms that are not sums themselves. */
export class LinearSum {
  readonly coefficients: ReadonlyMap<Term, Rational>;

  /** An atom may be given several times. */
  constructor(
    multiples: Iterable<readonly [Term, Rational]>,
    readonly constant = zero,
  ) {
    const sums = new Map<Term, Rational>();
    for (const [atom, factor] of multiples) sums.set(atom, sums.get(atom)?.add(factor) ?? factor);
    this.coefficients = new Map([...sums].filter(([, factor]) => factor.numerator !== 0n));
  }

  static of(root: Term): LinearSum {
    const sums = nodesUnder([root], (term) => weightedOperands(term) !== undefined);
    // From the top down, each node has its whole weight before it hands that on.
    const weights = new Map([[root, one]]);
    for (const sum of sums.reverse()) {
      const weight = weights.get(sum) ?? zero;
      weights.delete(sum);
      for (const [operand, factor] of weightedOperands(sum)!) {
        weights.set(operand, weight.multiply(factor).add(weights.get(operand) ?? zero));
      }
    }
    let constant = zero;
    for (const [term, weight] of weights) {
      if (isConstant(term)) constant = constant.add(weight.multiply(asRational(term.value)));
    }
    return new LinearSum(
      [...weights].filter(([term]) => !isConstant(term)),
      constant,
    );
  }

  get hasOnlyIntegers(): boolean {
    return [...this.coefficients.keys()].every(({ type }) => type === FormulaType.integer);
  }

  coefficientOf(atom: Term): Rational {
    return this.coefficients.get(atom) ?? zero;
  }

  plus(other: LinearSum): LinearSum {
    return new LinearSum([...this.coefficients, ...other.coefficients], this.constant.add(other.constant));
  }

  minus(other: LinearSum): LinearSum {
    return this.plus(other.times(-1n));
  }

  shifted(by: bigint): LinearSum {
    return new LinearSum(this.coefficients, this.constant.add(Rational.of(by)));
  }

  times(factor: Rational | bigint): LinearSum {
    const by = asRational(factor);
    return new LinearSum(
      Array.from(this.coefficients, ([atom, old]) => [atom, old.multiply(by)]),
      this.constant.multiply(by),
    );
  }

  /** The constant and the multiples of some of the atoms. */
  only(isKept: (atom: Term) => boolean): LinearSum {
    return new LinearSum(
      [...this.coefficients].filter(([atom]) => isKept(atom)),
      this.constant,
    );
  }

  /** The positive multiple of it whose coefficients are whole numbers with no common divisor. */
  primitive(): LinearSum {
    const factors = [...this.coefficients.values()];
    const scale = factors.reduce((all, { denominator }) => leastCommonMultiple(all, denominator), 1n);
    const common = factors.reduce((divisor, { numerator }) => greatestCommonDivisor(divisor, numerator), 0n);
    return common === 0n ? this : this.times(Rational.of(scale, common));
  }

  valueIn(model: ProjectionModel): Rational {
    let value = this.constant;
    for (const [atom, factor] of this.coefficients) value = value.add(factor.multiply(asRational(model.valueOf(atom))));
    return value;
  }

  /** An integer term needs whole coefficients, a whole constant and only integer atoms. */
  toTerm(table: TermTable, type: FormulaType): Term {
    const number = (value: Rational): Term =>
      table.constant(type, type === FormulaType.integer ? value.numerator : value);
    const parts = [...this.coefficients]
      .sort(([a], [b]) => a.id - b.id)
      .map(([atom, factor]) => {
        const operand = atom.type === type ? atom : table.make(arithmetic.toRational, atom);
        return factor.equals(one) ? operand : table.make(arithmetic.multiply, number(factor), operand);
      });
    if (parts.length === 0 || !this.constant.equals(zero)) parts.push(number(this.constant));
    return table.apply(arithmetic.add, parts);
  }
}
