import type { Control } from '../../engines/control';
import { withinBudget } from '../../engines/pacing';
import { unless } from '../../errors';
import { Feature } from '../../terms/features';
import { FormulaType } from '../../terms/types';
import { Rational } from '../../terms/values/rational';
import { farBeyond, settleFraction } from './fraction';
import { scoreLimitAround } from './score-limit';
import { Undecided, type Search, type Verdict, type SearchTools } from './search';

/** Each stride is four times the last, so this many pass 2^256. Strings of such lengths would stall the solver. */
const [mostStrides, mostStridesWithStrings] = [128, 5];
/** The milliseconds that a check may always take before a more modest one is tried in its place. */
const leastPatience = 500;

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/** Under a resource limit the clock decides nothing. */
const patiently: typeof withinBudget = (milliseconds, control, task) =>
  withinBudget(control.resourceLimit === undefined ? milliseconds : Infinity, control, task);

/**
 * Asks for a score some way above the best one. The stride grows with each success, and is at most half of the way to
 * the bound. Checks near the optimum are the hard ones, so one that takes long gives way to a shorter stride.
 */
export class Strides {
  private stride = 1n;
  private growth = 4n;
  /** The strides that were taken without a bound in sight, and those of them since the last slow check. */
  private openStrides = 0;
  private streak = 0;
  private patience = leastPatience;
  /** The time from which a slow check is the occasion to seek a bound, once. */
  private boundIsDue: number;

  /** `call` is the control of the whole call, and `run` gets that of one turn. */
  constructor(
    private readonly search: Search,
    private readonly tools: SearchTools,
    private readonly call: Control,
  ) {
    this.boundIsDue = call.resourceLimit === undefined ? performance.now() + call.remainingMs / 3 : Infinity;
  }

  async run(control: Control): Promise<Verdict> {
    const { search } = this;
    for (;;) {
      if (!search.isWhole && search.seemsBest && !(await search.advances(control))) return 'optimal';
      if (search.ceiling === undefined && (await this.isUnbounded(control))) return 'unbounded';
      const { floor, ceiling } = search;
      if (floor === ceiling) return search.isWhole ? 'optimal' : settleFraction(search, this.tools, control);
      const halfway = ceiling === undefined ? this.stride : (ceiling - floor + 1n) >> 1n;
      const stride = search.seemsBest ? 1n : least(this.stride, halfway);
      const advanced = await (stride === 1n ? this.step(control) : this.attempt(floor + stride, control));
      if (advanced) this.stride = this.growth * (search.floor - floor);
      else if (advanced === undefined) await this.backOff(stride, control);
    }
  }

  /** A stride of one has to be answered in any case, so it gives way only to the search for a bound. */
  private step(control: Control): Promise<boolean | undefined> {
    const milliseconds = Math.max(this.patience, this.boundIsDue - performance.now());
    return withinBudget(milliseconds, control, (limited) =>
      this.search.advancesTo(Rational.of(this.search.floor + 1n), limited),
    );
  }

  /** Whether a model reaches the target, or nothing when that is not found out in good time. */
  private async attempt(target: bigint, control: Control): Promise<boolean | undefined> {
    const start = performance.now();
    const advanced = await patiently(this.patience, control, (limited) =>
      this.search.advancesTo(Rational.of(target), limited),
    ).catch(unless(Undecided));
    if (advanced) this.patience = Math.max(this.patience, 3 * (performance.now() - start));
    return advanced;
  }

  private async backOff(stride: bigint, control: Control): Promise<void> {
    [this.stride, this.growth, this.streak] = [(stride + 3n) / 4n, 2n, 0];
    if (performance.now() >= this.boundIsDue) {
      this.boundIsDue = Infinity;
      await this.seekBound(stride, control);
    }
    this.patience *= 1.5;
  }

  /** A score far above the best is easy to refute. That gives a search which is stopped a bound to show. */
  private async seekBound(stride: bigint, control: Control): Promise<void> {
    const { search } = this;
    const size = search.floor < 0n ? -search.floor : search.floor;
    const far = search.floor + 4n * stride + 2n * size;
    if (search.ceiling === undefined && (await this.attempt(far, control)) !== false) return;
    for (let hard = search.floor + stride; search.ceiling! > hard + 1n && 10 * this.patience < this.call.remainingMs;) {
      if ((await this.attempt((hard + search.ceiling! + 1n) >> 1n, control)) !== false) return;
    }
  }

  /** Now and then it projects the constraints around the model, which may also show a longer stride that is safe. */
  private async isUnbounded(control: Control): Promise<boolean> {
    const { search } = this;
    const [strides, most] = [
      this.openStrides++,
      search.features & Feature.strings ? mostStridesWithStrings : mostStrides,
    ];
    if (this.streak++ > most || strides > 16 * most)
      throw new Undecided('the objective keeps growing, but was not shown to be unbounded');
    // Projecting costs more than a check, and most searches meet a bound after a few strides.
    if (strides === 0 || strides % 5 !== 0) return false;
    const around = await patiently(leastPatience * 2 ** (strides / 5), control, (limited) =>
      scoreLimitAround(search, FormulaType.integer, limited),
    );
    if (around === 'unbounded') await search.confirm(Rational.of(search.floor).add(farBeyond), control);
    else if (around !== undefined && around.limit.floor() > search.floor + this.stride)
      this.stride = around.limit.floor() - search.floor;
    return around === 'unbounded';
  }
}
