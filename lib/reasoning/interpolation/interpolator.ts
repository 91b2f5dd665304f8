import { SolverError, UnsupportedError } from '../../errors';
import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { negation } from '../../terms/walkers/logic';
import { exists } from '../../terms/operators/core';
import { eliminateLightly } from '../../rewriting/tactics/qe-light';
import { freeSymbols, nodesUnder } from '../../terms/walkers/walk';
import { Assertions } from '../../engines/assertions';
import type { Control } from '../../engines/control';
import { withinBudget } from '../../engines/pacing';
import { newSimplifier } from '../../rewriting/simplify';
import type { Answer } from '../../engines/engine';
import { proposalFor, type SolvingTools } from '../extra-commands';
import { Covering } from './covering';
import { interpolantFromProof, synthesizedInterpolant } from './solver-interpolants';

/** Milliseconds for a solver's own command. Synthesis finds a small interpolant at once, and a large one hardly ever. */
const [briefly, atLength] = [400, 10_000];
/** How many checks covering gets before an exact projection is taken instead, and how many when there is none. */
const [fewChecks, mostChecks] = [400, 20_000];

/** An interpolant of up to this many nodes, or those of its query, is taken. For a larger one, covering gets this many checks. */
const [smallEnough, checksForSmaller] = [40, 50];
/** Milliseconds for the search for a smaller one. */
const forSmaller = 2000;

const sizeOf = (term: Term): number => nodesUnder([term]).length;

const hasOnly = (shared: ReadonlySet<Term>, term: Term): boolean =>
  freeSymbols([term]).every((symbol) => shared.has(symbol));

/** All that a formula says about the shared symbols, when equations define its other symbols. */
function exactProjection(formula: Term, shared: ReadonlySet<Term>): Term | undefined {
  const locals: Term[] = freeSymbols([formula]).filter((symbol) => !shared.has(symbol));
  if (locals.some(({ type }) => type.kind === 'function')) return undefined;
  const projection = eliminateLightly(formula.table.apply(exists(locals.length), locals.concat(formula)));
  return projection.features & ~formula.features & Feature.quantifiers ? undefined : projection;
}

/** Finds interpolants for pairs of formulas that contradict each other, and has the engine confirm each. */
export class Interpolator {
  private triesSynthesis = true;

  constructor(
    private readonly tools: SolvingTools,
    private readonly control: Control,
  ) {}

  async between(a: Term, b: Term): Promise<Term> {
    const { control } = this;
    const { solver, engine } = this.tools;
    const inB = new Set(freeSymbols([b]));
    const shared = new Set(freeSymbols([a]).filter((symbol) => inB.has(symbol)));
    const ifConfirmed = async (proposal?: Term): Promise<Term | undefined> =>
      proposal !== undefined && (await this.verdictOn(proposal, a, b, shared)) === 'unsat' ? proposal : undefined;
    const natively = async (ask: typeof interpolantFromProof, budget: number): Promise<Term | undefined> =>
      ifConfirmed(await proposalFor(this.tools, ask(a, b), control, budget));

    const native =
      (await natively(interpolantFromProof, atLength)) ??
      (this.triesSynthesis ? await natively(synthesizedInterpolant, briefly) : undefined);
    if (native !== undefined) return this.smallerThan(native, a, b, shared);
    // The other parts of the same problem will be no easier.
    this.triesSynthesis = false;

    const covering = new Covering(engine, [a, b], shared);
    const exactly = (): Term | undefined => {
      const ofB = exactProjection(b, shared);
      return ofB === undefined ? exactProjection(a, shared) : negation(ofB);
    };
    const computed =
      (await covering.interpolant(fewChecks, control)) ??
      exactly() ??
      (await covering.interpolant(mostChecks, control));
    const verdict = computed && (await this.verdictOn(computed, a, b, shared));
    if (verdict === 'unsat') return computed!;
    if (verdict === 'sat') throw new SolverError(`${solver.title} refutes an interpolant that its own answers led to.`);
    const found = await natively(synthesizedInterpolant, atLength);
    if (found !== undefined) return found;
    throw new UnsupportedError(
      `No interpolant that ${solver.title} can confirm was found between ${a} and ${b}. ` +
        'Interpolation is meant for Booleans, bit-vectors and linear arithmetic without quantifiers.',
    );
  }

  /** An interpolant from a proof about bits can be huge where one about words is small, so that is tried before it is taken. */
  private async smallerThan(found: Term, a: Term, b: Term, shared: ReadonlySet<Term>): Promise<Term> {
    const size = sizeOf(found);
    if (size <= Math.max(smallEnough, sizeOf(a) + sizeOf(b))) return found;
    const smaller = await withinBudget(
      Math.min(forSmaller, this.tools.nativeBudget / 2),
      this.control,
      async (limited) => {
        const [ofA, ofB] = [exactProjection(a, shared), exactProjection(b, shared)];
        const candidates = newSimplifier().simplify([ofA, ofB && negation(ofB)].filter((each) => each !== undefined));
        if (!candidates.some((each) => sizeOf(each) <= smallEnough)) {
          const covered = await new Covering(this.tools.engine, [a, b], shared).interpolant(checksForSmaller, limited);
          if (covered !== undefined) candidates.push(covered);
        }
        const [best] = candidates
          .filter((each) => sizeOf(each) < size)
          .sort((one, other) => sizeOf(one) - sizeOf(other));
        return best && (await this.verdictOn(best, a, b, shared, limited)) === 'unsat' ? best : undefined;
      },
    );
    return smaller ?? found;
  }

  /** `'unsat'` when nothing speaks against the interpolant, and `'sat'` when something does. */
  private async verdictOn(
    interpolant: Term,
    a: Term,
    b: Term,
    shared: ReadonlySet<Term>,
    control = this.control,
  ): Promise<Answer['status']> {
    if (!hasOnly(shared, interpolant)) return 'sat';
    for (const objection of [
      [a, negation(interpolant)],
      [b, interpolant],
    ]) {
      const { status } = await this.tools.engine.check(Assertions.none.assuming(objection), control);
      if (status !== 'unsat') return status;
    }
    return 'unsat';
  }
}
