import { Assertions } from '../engines/assertions';
import { FormulaError, ProverStateError, UnsupportedError } from '../errors';
import type { SolverContext } from '../prover/context';
import { hornSolver } from '../prover/horn-prover';
import { Model } from '../prover/model';
import type { CheckResult } from '../prover/prover';
import { clausesOf, type Clause } from '../reasoning/horn/clauses';
import type { Verdict } from '../reasoning/horn/solve';
import { Assignment } from '../terms/evaluation/assignment';
import { functionOf } from '../terms/evaluation/tabulate';
import { isConstant, type Term, type Variable } from '../terms/formula';
import type { Value } from '../terms/values/value';
import { freeSymbols } from '../terms/walkers/walk';
import type { Quoted } from './script-stack';
import type { ScriptSettings } from './settings';

const isPredicate = ({ type }: Variable): boolean =>
  (type.kind === 'function' ? type.resultType : type).kind === 'boolean';

interface Rules {
  readonly predicates: readonly Variable[];
  readonly clauses: readonly Clause[];
}

/** The checks of a script under `(set-logic HORN)`, in which each declared Boolean function is a predicate. */
export class HornScript {
  private readonly read = new WeakMap<Term, Rules>();
  private last?: { readonly asked: readonly Quoted[]; readonly verdict: Verdict };

  constructor(
    private readonly context: SolverContext,
    private readonly warn?: (message: string) => void,
  ) {
    hornSolver(context);
  }

  get reasonUnknown(): string | undefined {
    const verdict = this.last?.verdict;
    return verdict?.status === 'unknown' && verdict.claim === undefined ? verdict.reason : undefined;
  }

  /** Refuses an assertion that is not Horn, with the reason. */
  admit(assertion: Term): Rules {
    if (!this.read.has(assertion)) {
      const predicates = freeSymbols([assertion]);
      const stray = predicates.find((symbol) => !isPredicate(symbol));
      if (stray !== undefined) {
        throw new FormulaError(
          `${assertion} is not a Horn clause: ${stray} is neither a predicate nor bound by forall.`,
        );
      }
      this.read.set(assertion, { predicates, clauses: clausesOf(assertion, new Set(predicates)) });
    }
    return this.read.get(assertion)!;
  }

  /**
   * `sat` means safe. A script has no way to mark an answer as unconfirmed, so it gets what Z3 alone would have given,
   * with a warning. An answer that fails its check is `unknown`.
   */
  async check(asked: readonly Quoted[], { limits, solverOptions }: ScriptSettings): Promise<CheckResult> {
    this.last = undefined;
    const rules = asked.map(({ term }) => this.admit(term));
    const predicates = new Set(rules.flatMap((each) => each.predicates));
    const clauses = rules.flatMap((each) => each.clauses);
    await using prover = this.context.newHornProver({ solverOptions });
    const verdict = await prover.solveSystem({ predicates, clauses }, limits);
    this.last = { asked, verdict };
    if (verdict.status === 'unknown' && verdict.claim !== undefined) this.warn?.(`${verdict.reason}.`);
    const { status } = (verdict.status === 'unknown' && verdict.claim) || verdict;
    return ({ safe: 'sat', unsafe: 'unsat', unknown: 'unknown' } as const)[status];
  }

  /** After `sat`, the model in which each predicate is its invariant. */
  model(assertions: readonly Quoted[], declared: readonly Variable[]): Model {
    const { asked = [], verdict } = this.last ?? {};
    const answer = verdict?.status === 'unknown' ? verdict.claim : verdict;
    if (answer?.status !== 'safe' || assertions.some((each, at) => each !== asked[at]))
      throw new ProverStateError('There is no model, since no check of these clauses has given sat.');
    if (answer.invariants === undefined) throw new UnsupportedError("polysmt cannot read the solver's invariants.");
    const values = new Map<Variable, Value>();
    for (const [symbol, { parameters, formula }] of answer.invariants) {
      const { type } = symbol;
      if (type.kind === 'function') values.set(symbol, functionOf(type, parameters, formula));
      else if (isConstant(formula)) values.set(symbol, formula.value);
      else throw new UnsupportedError(`The solver gives ${symbol} as ${formula}, and not as true or false.`);
    }
    return new Model(this.context, new Assignment(values), Assertions.none.assuming(declared));
  }
}
