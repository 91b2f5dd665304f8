// Pushes a wanted value down through a term to a variable, by the inverses of its operators.
import type { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import { isVariable, type Term, type Variable } from '../../terms/formula';
import { WantedElement, type Inversion, type Wanted } from '../../terms/inversion';
import type { Value } from '../../terms/values/value';
import type { SeededChoices } from './seeded-choices';

/** New values for some variables. */
export interface Move {
  readonly changes: readonly (readonly [Variable, Wanted])[];
  readonly cost: number;
}

const mostSteps = 200;
/** Once there is a move, it looks this much further for a cheaper one. */
const furtherSteps = 32;
/** Of the operands of one operator. */
const mostTried = 8;
/** For a move that only brings the wanted value nearer. */
const costOfInexact = 2;

/** For an operator without an inverse, such as an overflow check: the values at which such operators tend to turn. */
function guess(at: number, { term, values, choices }: Inversion<readonly Value[], Wanted>): Value | undefined {
  const { type } = term.args[at];
  if (type.kind === 'boolean') return !values[at];
  if (type.kind !== 'bitvector') return undefined;
  const edge = choices.flip() ? 0n : (type.allOnes + 1n) / 2n;
  const distance = choices.distance(type.allOnes);
  return choices.flip() ? edge + distance : edge - 1n - distance;
}

function proposalFor(at: number, inversion: Inversion<readonly Value[], Wanted>): Wanted | undefined {
  const { op, args } = inversion.term;
  const { features, type } = args[at];
  const proposal = features & Feature.symbols ? (op.invert ?? guess)(at, inversion) : undefined;
  const fitted = type.kind === 'bitvector' && proposal !== undefined ? (proposal as bigint) & type.allOnes : proposal;
  return fitted === inversion.values[at] ? undefined : fitted;
}

/** The search for one move. Its steps bound the depth of its recursion. */
export class Propagation {
  steps = 0;
  private limit = mostSteps;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly choices: SeededChoices,
    private readonly costOf: (variable: Variable) => number,
  ) {}

  /** The cheapest move that it finds to give the term that value, or to bring it nearer. */
  moveTo(term: Term, wanted: Wanted): Move | undefined {
    if (isVariable(term)) {
      this.limit = Math.min(this.limit, this.steps + furtherSteps);
      return { changes: [[term, wanted]], cost: this.costOf(term) };
    }
    if (this.steps++ >= this.limit) return undefined;
    const { evaluator, choices } = this;
    const { op, args, type } = term;
    const values = args.map((arg) => evaluator.evaluate(arg));
    const inversion = { term, values, wanted, result: evaluator.evaluate(term), choices };
    const proposals: (Wanted | undefined)[] = [];
    const [exact, inexact]: number[][] = [[], []];
    const suffices = (trial: readonly Wanted[]): boolean =>
      trial.some((each) => each instanceof WantedElement) || op.evaluate!(trial as Value[], args, type) === wanted;
    const first = choices.below(args.length);
    for (let turn = 0; turn < args.length && exact.length + inexact.length < mostTried; turn++) {
      const at = (first + turn) % args.length;
      const proposal = (proposals[at] = proposalFor(at, inversion));
      if (proposal !== undefined) (suffices((values as Wanted[]).with(at, proposal)) ? exact : inexact).push(at);
    }
    const below = (at: number): Move | undefined => this.moveTo(args[at], proposals[at]!);
    if (exact.length === 0 && inexact.length > 1 && suffices(values.map((value, at) => proposals[at] ?? value))) {
      return together(inexact.map(below));
    }
    let best: Move | undefined;
    for (const at of exact.concat(inexact)) {
      const extra = exact.includes(at) ? 0 : costOfInexact;
      if (best !== undefined && best.cost <= extra) break;
      const move = below(at);
      if (move === undefined || move.cost + extra >= (best?.cost ?? Infinity)) continue;
      best = extra === 0 ? move : { changes: move.changes, cost: move.cost + extra };
    }
    return best;
  }
}

/** For operands that must all change, such as the halves of a word. */
function together(moves: readonly (Move | undefined)[]): Move | undefined {
  const changes = moves.flatMap((move) => move?.changes ?? []);
  const cost = Math.max(...moves.map((move) => move?.cost ?? 0)) + (moves.includes(undefined) ? costOfInexact : 0);
  return changes.length === 0 ? undefined : { changes, cost };
}
