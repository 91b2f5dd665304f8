// Gathers and cancels like terms in sums, differences and multiples of numbers.
import { isConstant, type Term } from '../../../terms/formula';
import { add, divide, multiply, negate, subtract } from '../../../terms/operators/arithmetic';
import { Rational } from '../../../terms/values/rational';
import { procedure, type Rewriter, type Rule } from '../rule';

/** No more than this many nodes below the operands are opened, so that the work for each node is bounded. */
const mostOpened = 128;

const [zero, one] = [Rational.of(0n), Rational.of(1n)];

type Scaled = readonly [term: Term, factor: Rational];

interface Sum {
  readonly coefficients: Map<Term, Rational>;
  constant: Rational;
  /** How many terms and constants went into it. */
  parts: number;
}

function valueOf(term: Term | undefined): Rational | undefined {
  if (term === undefined || !isConstant(term)) return undefined;
  return typeof term.value === 'bigint' ? Rational.of(term.value) : (term.value as Rational);
}

function partsOf({ op, args }: Term): Scaled[] | undefined {
  if (op === add || op === subtract)
    return args.map((arg, at) => [arg, op === subtract && at > 0 ? one.negate() : one]);
  if (op === negate) return [[args[0], one.negate()]];
  // A product has its constant last once it is simplified.
  const last = op === multiply || op === divide ? valueOf(args.at(-1)) : undefined;
  if (last === undefined || last.numerator === 0n) return undefined;
  return op === divide ? [[args[0], one.divide(last)]] : [[args[0].table.apply(multiply, args.slice(0, -1)), last]];
}

function gathered(operands: readonly Scaled[], mayOpen: (term: Term) => boolean): Sum {
  const sum: Sum = { coefficients: new Map(), constant: zero, parts: 0 };
  const pending = [...operands];
  for (const [term, factor] of pending) {
    const hasRoom = pending.length + term.args.length <= operands.length + mostOpened;
    const parts = hasRoom && mayOpen(term) ? partsOf(term) : undefined;
    for (const [part, times] of parts ?? []) pending.push([part, factor.multiply(times)]);
    if (parts !== undefined) continue;
    sum.parts++;
    const value = valueOf(term);
    if (value !== undefined) sum.constant = sum.constant.add(value.multiply(factor));
    else sum.coefficients.set(term, (sum.coefficients.get(term) ?? zero).add(factor));
  }
  for (const [term, { numerator }] of sum.coefficients) if (numerator === 0n) sum.coefficients.delete(term);
  return sum;
}

const sizeOf = ({ coefficients, constant }: Sum): number => coefficients.size + Number(constant.numerator !== 0n);

/** The sum of the operands, if that has fewer parts than they have. A shared part is opened only where that pays. */
function smaller(operands: readonly Scaled[], rewriter: Rewriter): Sum | undefined {
  const [closed, opened] = [gathered(operands, (term) => !rewriter.isShared(term)), gathered(operands, () => true)];
  const best = sizeOf(opened) < sizeOf(closed) ? opened : closed;
  // The zero on one side of a comparison is no part.
  const before = closed.parts - operands.filter(([term]) => valueOf(term)?.numerator === 0n).length;
  if (sizeOf(best) >= before) return undefined;
  if (best === opened) for (const term of best.coefficients.keys()) rewriter.markShared(term);
  rewriter.charge(best.coefficients.size);
  return best;
}

/** The terms that count for the sum, and those that count against it. */
function sidesOf({ coefficients, constant }: Sum, { table, type }: Term, rewriter: Rewriter): [Term, Term] {
  const number = (value: Rational): Term => table.constant(type, type.kind === 'integer' ? value.numerator : value);
  const side = (sign: Rational): Term => {
    const terms = [...coefficients].flatMap(([term, coefficient]) => {
      const size = coefficient.multiply(sign);
      return size.numerator < 0n
        ? []
        : size.equals(one)
          ? term
          : rewriter.finish(table.make(multiply, term, number(size)));
    });
    if (constant.multiply(sign).numerator > 0n) terms.push(number(constant.multiply(sign)));
    return terms.length === 0 ? number(zero) : rewriter.finish(table.apply(add, terms));
  };
  return [side(one), side(one.negate())];
}

export const linearRules: readonly Rule[] = [
  procedure(
    'like terms in a sum',
    [
      '(- (+ a 1) a)',
      '(+ a b a)',
      '(+ (* a e) (* a f) b)',
      '(- (* (+ a b) e) (* a e))',
      '(+ (- b a) (- 1 b))',
      '(- (- e a) (+ a f))',
    ],
    (term, rewriter) => {
      const sum = smaller(partsOf(term)!, rewriter);
      if (sum === undefined) return undefined;
      const [added, taken] = sidesOf(sum, term, rewriter);
      if (valueOf(taken)?.numerator === 0n) return added;
      return valueOf(added)?.numerator === 0n
        ? term.table.make(negate, taken)
        : term.table.make(subtract, added, taken);
    },
  ),
  procedure(
    'like terms on both sides of a comparison',
    ['(< (+ a 1) a)', '(<= (+ a e) (+ a b f))', '(< (* a e) (+ a b))', '(= (- a b) (- 1 b))'],
    ({ op, args: [left, right], table }, rewriter) => {
      if (left.type.kind !== 'integer' && left.type.kind !== 'rational') return undefined;
      const sum = smaller(
        [
          [left, one],
          [right, one.negate()],
        ],
        rewriter,
      );
      return sum && table.apply(op, sidesOf(sum, left, rewriter));
    },
  ),
];
