import { SolverError } from '../../errors';
import type { Assignment } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { greaterOrEqual, greaterThan } from '../../terms/operators/arithmetic';
import { unsignedGreater, unsignedGreaterOrEqual } from '../../terms/operators/bitvector';
import { asRational } from '../../rewriting/projection/linear-sum';
import { FormulaType } from '../../terms/types';
import { Rational } from '../../terms/values/rational';
import type { Assertions } from '../../engines/assertions';
import type { Control } from '../../engines/control';
import type { Engine } from '../../engines/engine';
import type { Goal } from './goal';
import { scoreLimitAround, type ScoreLimit } from './score-limit';

/** Ends a search that cannot go on. Its message is the reason. */
export class Undecided extends Error {}

/** Each step is four times the last, so this many pass 2^256. Strings of such lengths would stall the solver. */
const [mostSteps, mostStepsWithStrings] = [128, 5];
/** Linear constraints have finitely many limits. Others may have no end of them. */
const [mostLinearLimits, mostOtherLimits] = [10_000, 32];
const farBeyond = Rational.of(1n << 64n);

/** The score is at least the bound, or above it. */
export function reaches(score: Term, bound: Rational, isStrict = false): Term {
  const { table, type } = score;
  const [weak, strict] =
    type.kind === 'bitvector' ? [unsignedGreaterOrEqual, unsignedGreater] : [greaterOrEqual, greaterThan];
  return table.make(
    isStrict ? strict : weak,
    score,
    table.constant(type, type.kind === 'rational' ? bound : bound.numerator),
  );
}

/** Maximises one score with `check`. Each verdict rests on a model that has the score, and on `unsat` beyond it. */
export class Search {
  /** The score of `model`, or the limit once it is known to be approached. */
  score: Rational;

  constructor(
    private readonly engine: Engine,
    private readonly query: Assertions,
    private readonly goal: Goal,
    /** The best model so far. */
    public model: Assignment,
    private readonly control: Control,
  ) {
    this.score = this.scoreIn(model);
  }

  /** `proposal` is a score that may be the best. */
  async run(proposal?: Rational): Promise<'optimal' | 'approached' | 'unbounded'> {
    if (proposal !== undefined && proposal.compare(this.score) > 0) await this.advancesTo(proposal);
    if (!(await this.advancesTo(this.score, true))) return 'optimal';
    let ceiling = this.goal.ceiling ?? (await this.findCeiling());
    if (ceiling === undefined) return 'unbounded';
    while (this.score.floor() < ceiling) {
      const middle: bigint = (this.score.floor() + ceiling + 1n) >> 1n;
      if (!(await this.advancesTo(Rational.of(middle)))) ceiling = middle - 1n;
    }
    return this.goal.score.type === FormulaType.rational ? this.settleFraction() : 'optimal';
  }

  private get features(): number {
    return this.query.features | this.goal.score.features;
  }

  private scoreIn(model: Assignment): Rational {
    return asRational(new Evaluator(model).evaluate(this.goal.score));
  }

  /** Whether some model reaches the bound. That model becomes the best one. */
  private async advancesTo(bound: Rational, isStrict = false): Promise<boolean> {
    const answer = await this.engine.check(
      this.query.assuming([reaches(this.goal.score, bound, isStrict)]),
      this.control,
    );
    if (answer.status === 'unknown') throw new Undecided(answer.reason);
    if (answer.status === 'unsat') return false;
    const model = await answer.model(this.control);
    const score = this.scoreIn(model);
    if (score.compare(bound) < Number(isStrict))
      throw new SolverError("The solver's model breaks a bound on the objective.");
    [this.model, this.score] = [model, score];
    return true;
  }

  private limitAroundModel(type: FormulaType): Promise<ScoreLimit | undefined> {
    return scoreLimitAround(this.query.terms(), this.goal.score, this.model, type, this.control);
  }

  /** A whole number that the score's floor does not exceed, found in growing steps, or nothing when there is none. */
  private async findCeiling(): Promise<bigint | undefined> {
    const steps = this.features & Feature.strings ? mostStepsWithStrings : mostSteps;
    for (let step = 1; step <= steps; step++) {
      let target = this.score.floor() + (1n << BigInt(2 * step));
      // Projecting costs more than a check, and most searches end after a few steps.
      const around = step % 4 === 0 ? await this.limitAroundModel(FormulaType.integer) : undefined;
      if (around === 'unbounded') {
        await this.confirm(this.score.add(farBeyond));
        return undefined;
      }
      if (around !== undefined && around.limit.floor() > target) target = around.limit.floor();
      if (!(await this.advancesTo(Rational.of(target)))) return target - 1n;
    }
    throw new Undecided('the objective keeps growing, but was not shown to be unbounded');
  }

  /** Goes from the limit around one model to that around a better one, until there is no better one. */
  private async settleFraction(): Promise<'optimal' | 'approached'> {
    const rounds = this.features & Feature.nonlinearArithmetic ? mostOtherLimits : mostLinearLimits;
    for (let round = 0; round < rounds; round++) {
      const around = await this.limitAroundModel(FormulaType.rational);
      if (around === undefined || around === 'unbounded') break;
      const { limit, isStrict } = around;
      if (limit.compare(this.score) > 0 && !(await this.advancesTo(limit))) {
        if (!isStrict) break;
        await this.confirm(limit.subtract(limit.subtract(this.score).divide(farBeyond)));
        this.score = limit;
        return 'approached';
      }
      if (!(await this.advancesTo(this.score, true))) return 'optimal';
    }
    throw new Undecided('no exact bound of the objective was found');
  }

  /** Has the solver show a model for a score that a projection promises. */
  private async confirm(score: Rational): Promise<void> {
    if (!(await this.advancesTo(score))) throw new Undecided('the solver denies a value that its own model leads to');
  }
}
