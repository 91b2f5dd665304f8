import { unlessUnsupported } from '../../errors';
import { occursFree } from '../../terms/walkers/logic';
import { lessOrEqual, toRational } from '../../terms/operators/arithmetic';
import { linearIn } from '../../rewriting/projection/arithmetic';
import { asRational } from '../../rewriting/projection/linear-sum';
import { project } from '../../rewriting/projection/project';
import { ProjectionModel } from '../../rewriting/projection/projection-model';
import { FormulaType } from '../../terms/types';
import type { Rational } from '../../terms/values/rational';
import type { Control } from '../../engines/control';
import { paced } from '../../engines/pacing';
import type { Search } from './search';

/** How high the score gets in the models around one model. */
type ScoreLimit = 'unbounded' | { readonly limit: Rational; readonly isStrict: boolean };

/**
 * Projects the constraints onto a floor under the score. A projection holds only values that some model allows, so
 * one without an upper bound proves that the score has none. A rational floor gives an exact limit, for the model's
 * values of the integers. It gives nothing where the constraints are beyond projection.
 */
export async function scoreLimitAround(
  { query, goal: { score }, model: assignment }: Search,
  type: FormulaType,
  control: Control,
): Promise<ScoreLimit | undefined> {
  const { table } = score;
  const isExact = type === FormulaType.rational;
  const floor = table.freshVariable('floor', type);
  const model = new ProjectionModel(assignment, new Set([floor]));
  const isUnder = table.make(lessOrEqual, type === score.type ? floor : table.make(toRational, floor), score);
  try {
    const value = asRational(model.valueOf(score));
    model.assign(floor, isExact ? value : value.floor());
    const projection = await paced(project([isUnder, ...query.terms()], model, isExact), control);
    const bounds = linearIn(
      floor,
      projection.filter((literal) => occursFree(floor, literal)),
      model,
    );
    if (bounds === undefined) return undefined;
    const limits = bounds.flatMap(({ sum, relation }) => {
      const slope = sum.coefficientOf(floor);
      const limitsAbove = relation === '=' ? slope.numerator !== 0n : slope.numerator < 0n;
      if (typeof relation === 'bigint' || !limitsAbove) return [];
      const rest = sum.only((atom) => atom !== floor).valueIn(model);
      return { limit: rest.divide(slope.negate()), isStrict: relation === '>' };
    });
    return limits.sort((a, b) => a.limit.compare(b.limit) || Number(b.isStrict) - Number(a.isStrict))[0] ?? 'unbounded';
  } catch (error) {
    return unlessUnsupported(error);
  }
}
