import type { Term } from '../../terms/formula';
import { occursFree } from '../../terms/walkers/logic';
import { floor } from '../../terms/operators/arithmetic';
import type { TermTable } from '../../terms/table';
import { FormulaType } from '../../terms/types';
import { euclideanRemainder, leastCommonMultiple, magnitude } from '../../terms/values/integers';
import { Rational } from '../../terms/values/rational';
import { constraintOf, termOf, tightened, type Constraint } from './constraint';
import { LinearSum } from './linear-sum';
import type { ProjectionModel } from './projection-model';

/** A constraint on `sign * unknown + rest`, where the unknown is the variable or a fixed multiple of it. */
interface Isolated {
  readonly sign: bigint;
  readonly rest: LinearSum;
  readonly relation: Constraint['relation'];
}

/** What the unknown is when the constraint is tight. */
const boundOf = ({ sign, rest }: Isolated): LinearSum => rest.times(-sign);

const isInequality = ({ relation }: Isolated): boolean => relation === '>=' || relation === '>';

const withUnknown = (constraints: readonly Isolated[], value: LinearSum): Constraint[] =>
  constraints.map(({ sign, rest, relation }) => ({ sum: rest.plus(value.times(sign)), relation }));

/** Scales a constraint so that the variable's coefficient is `multiple` or its negative. */
function isolated({ sum, relation }: Constraint, variable: Term, multiple: bigint): Isolated {
  const { numerator, denominator } = sum.coefficientOf(variable);
  const scale = Rational.of(multiple * denominator, magnitude(numerator));
  return {
    sign: numerator > 0n ? 1n : -1n,
    rest: sum.only((atom) => atom !== variable).times(scale),
    relation: typeof relation === 'bigint' ? relation * scale.numerator : relation,
  };
}

/** The lower bound that is greatest in the model, unless the unknown is free to run off to one side. */
function bindingLowerBound(constraints: readonly Isolated[], model: ProjectionModel): Isolated | undefined {
  const bounds = constraints.filter(isInequality);
  const lower = bounds.filter(({ sign }) => sign > 0n).map((bound) => ({ bound, at: boundOf(bound).valueIn(model) }));
  if (lower.length === 0 || lower.length === bounds.length) return undefined;
  return lower.reduce((best, next) => {
    const order = next.at.compare(best.at);
    return order > 0 || (order === 0 && next.bound.relation === '>') ? next : best;
  }).bound;
}

/** The case of Loos and Weispfenning's elimination that the model lies in. */
function withoutRational(variable: Term, given: readonly Constraint[], model: ProjectionModel): Constraint[] {
  const constraints = given.map((constraint) => isolated(constraint, variable, 1n));
  const chosen = constraints.find(({ relation }) => relation === '=') ?? bindingLowerBound(constraints, model);
  if (chosen === undefined) return [];
  const results = withUnknown(constraints, boundOf(chosen));
  if (chosen.relation !== '>') return results;
  // The unknown lies just above the bound, so it passes each lower bound that the bound reaches, and no upper one.
  return results.map(({ sum }, at) => ({ sum, relation: constraints[at].sign > 0n ? '>=' : '>' }));
}

/** The case of Cooper's elimination that the model lies in. */
function withoutInteger(variable: Term, given: readonly Constraint[], model: ProjectionModel): Constraint[] {
  const whole = given.flatMap((constraint) => overIntegers(constraint, variable.table));
  const multiple = whole.reduce(
    (all, { sum }) => leastCommonMultiple(all, magnitude(sum.coefficientOf(variable).numerator)),
    1n,
  );
  const constraints = whole.map((constraint) => isolated(constraint, variable, multiple));
  constraints.push({ sign: 1n, rest: new LinearSum([]), relation: multiple });
  const equation = constraints.find(({ relation }) => relation === '=');
  if (equation !== undefined) return withUnknown(constraints, boundOf(equation));
  const multiples = constraints.filter((constraint) => !isInequality(constraint));
  const period = multiples.reduce((all, { relation }) => leastCommonMultiple(all, relation as bigint), 1n);
  const chosen = bindingLowerBound(constraints, model);
  const start = chosen === undefined ? new LinearSum([]) : boundOf(chosen);
  const distance = multiple * (model.valueOf(variable) as bigint) - start.valueIn(model).numerator;
  return withUnknown(
    chosen === undefined ? multiples : constraints,
    start.shifted(euclideanRemainder(distance, period)),
  );
}

/** Equivalent constraints in whole numbers. Rational atoms go under a `floor`. */
function overIntegers(constraint: Constraint, table: TermTable): Constraint[] {
  if (constraint.sum.hasOnlyIntegers) return [tightened(constraint)];
  const sum = constraint.sum.primitive();
  const real = sum.only(({ type }) => type === FormulaType.rational);
  const whole = sum.minus(real);
  const floorOf = (part: LinearSum): LinearSum =>
    LinearSum.of(table.make(floor, part.toTerm(table, FormulaType.rational)));
  const [roundedDown, roundedUp] = [whole.plus(floorOf(real)), whole.minus(floorOf(real.times(-1n)))];
  const sums = { '>=': [roundedDown], '>': [roundedUp.shifted(-1n)], '=': [roundedDown, roundedUp.times(-1n)] };
  return sums[constraint.relation as keyof typeof sums].map((each) => ({ sum: each, relation: '>=' }));
}

/** The literals' constraints, if the variable occurs in them only as an atom of linear sums. */
export function linearIn(variable: Term, literals: readonly Term[], model: ProjectionModel): Constraint[] | undefined {
  const constraints = literals.map((literal) => constraintOf(literal, model));
  const isLinear = (constraint?: Constraint): constraint is Constraint =>
    constraint !== undefined &&
    [...constraint.sum.coefficients.keys()].every((atom) => atom === variable || !occursFree(variable, atom));
  return constraints.every(isLinear) ? constraints : undefined;
}

/** Literals without the variable that hold in the model, and imply that it has a value that meets the constraints. */
export function eliminateLinear(variable: Term, constraints: readonly Constraint[], model: ProjectionModel): Term[] {
  const mentions = ({ sum }: Constraint): boolean => sum.coefficients.has(variable);
  const without = variable.type === FormulaType.integer ? withoutInteger : withoutRational;
  return without(variable, constraints.filter(mentions), model)
    .concat(constraints.filter((constraint) => !mentions(constraint)))
    .map((constraint) => termOf(constraint, variable.table));
}
