import { unlessUnsupported } from '../../errors';
import type { Term } from '../../terms/formula';
import { negation } from '../../terms/walkers/logic';
import { and, implies, or } from '../../terms/operators/core';
import { project } from '../../rewriting/projection/project';
import { ProjectionModel } from '../../rewriting/projection/projection-model';
import { FormulaType } from '../../terms/types';
import { Assertions } from '../../engines/assertions';
import type { Control } from '../../engines/control';
import type { Answer, Engine } from '../../engines/engine';
import { shrinkCore } from '../../engines/minimal-core';
import { paced, withinBudget } from '../../engines/pacing';
import { pairwiseSums, sharedLiterals, split } from './candidates';

/** A check that widens a cube gets these milliseconds, and that many times as long as the cube's own check took. */
const [leastBudget, slowdownAllowed] = [500, 10];

/** One of the two formulas, and the cubes found so far that cover its models and contradict the other formula. */
interface Side {
  readonly formula: Term;
  /** Assuming it asserts the formula. */
  readonly holds: Term;
  /** Assuming it excludes the cubes. */
  readonly uncovered: Term;
  readonly cubes: Term[];
  isStuck: boolean;
}

/**
 * Interpolates on top of `check`. It takes a model of one formula, projects that onto the shared symbols, and widens
 * the cube to a minimal core against the other formula. Cubes that cover A are an interpolant, and so is the negation
 * of cubes that cover B. Either may need far fewer than the other, so the two take turns.
 */
export class Covering {
  private readonly sides: readonly Side[];
  private query = Assertions.none;
  private checks = 0;

  constructor(
    private readonly engine: Pick<Engine, 'check'>,
    formulas: readonly Term[],
    private readonly shared: ReadonlySet<Term>,
  ) {
    this.sides = formulas.map((formula) => {
      const [holds, uncovered] = ['holds', 'uncovered'].map((name) =>
        formula.table.freshVariable(name, FormulaType.boolean),
      );
      this.query = this.query.with(formula.table.make(implies, holds, formula));
      return { formula, holds, uncovered, cubes: [], isStuck: false };
    });
  }

  /** The interpolant, or nothing when it is not found within that many checks in all. A later call goes on from there. */
  async interpolant(mostChecks: number, control: Control): Promise<Term | undefined> {
    const [a, b] = this.sides;
    const { table } = a.formula;
    while (this.checks < mostChecks && !(a.isStuck && b.isStuck)) {
      if (await this.isCovered(b, a, control)) return table.apply(and, b.cubes.map(negation));
      if (await this.isCovered(a, b, control)) return table.apply(or, [...a.cubes]);
    }
    return undefined;
  }

  private check(query: Assertions, control: Control): Promise<Answer> {
    this.checks++;
    return this.engine.check(query, control);
  }

  /** Adds a cube to a side, unless it needs no more. */
  private async isCovered(side: Side, other: Side, control: Control): Promise<boolean> {
    if (side.isStuck) return false;
    const answer = await this.check(this.query.assuming([side.holds, side.uncovered]), control);
    if (answer.status === 'unsat') return true;
    const cube = answer.status === 'sat' ? await this.cubeAround(answer, side, other, control) : undefined;
    if (cube === undefined) side.isStuck = true;
    else {
      side.cubes.push(cube);
      this.query = this.query.with(cube.table.make(implies, side.uncovered, negation(cube)));
    }
    return false;
  }

  private async cubeAround(
    answer: Answer & { status: 'sat' },
    side: Side,
    other: Side,
    control: Control,
  ): Promise<Term | undefined> {
    const model = new ProjectionModel(await answer.model(control), this.shared);
    let literals: Term[];
    try {
      const projection = await paced(project([side.formula], model), control);
      // The core drops the earlier literals first, and the other formula's own atoms tend to separate best.
      literals = projection
        .filter((literal) => !model.hasLocals(literal))
        .flatMap(split)
        .concat(sharedLiterals(other.formula, model));
    } catch (error) {
      return unlessUnsupported(error);
    }
    const against = this.query.assuming([other.holds]);
    const start = performance.now();
    if ((await this.check(against.assuming(literals), control)).status !== 'unsat') return undefined;
    // Widening is optional, and a solver can get lost in a cube from which a bound was dropped.
    const budget = leastBudget + slowdownAllowed * (performance.now() - start);
    const impatient = {
      check: async (query: Assertions): Promise<Answer> =>
        (await withinBudget(budget, control, (limited) => this.check(query, limited))) ?? {
          status: 'unknown',
          by: 'none',
          reason: 'timeout',
        },
    };
    let { core } = await shrinkCore(impatient, literals, control, against);
    const sums = pairwiseSums(core, model);
    if (sums.length > 0) ({ core } = await shrinkCore(impatient, core.concat(sums), control, against));
    return side.formula.table.apply(and, core);
  }
}
