import { Assertions } from '../engines/assertions';
import type { FormulaCreator } from '../managers/formula-creator';
import type { Operand } from '../terms/operands';
import { termOfAtom } from '../reasoning/horn/clauses';
import { withInvariants } from '../reasoning/horn/invariants';
import type { Verdict } from '../reasoning/horn/solve';
import { factOf, type Step } from '../reasoning/horn/unfolding';
import type { BooleanFormula, Variable } from '../terms/formula';
import { FormulaType } from '../terms/types';
import type { Value } from '../terms/values/value';
import { Model } from './model';

/** A relation that Horn rules describe. Calling it gives the formula which says that it holds of the arguments. */
export interface Predicate<Types extends readonly FormulaType[] = readonly FormulaType[]> {
  (...args: { [At in keyof Types]: Operand<Types[At]> }): BooleanFormula;
  /** Its symbol: an uninterpreted function, or a Boolean variable when it has no parameters. */
  readonly symbol: Variable;
}

/** A formula that holds of every fact that the rules derive for one predicate. */
export interface Invariant {
  /** The predicate's symbol. */
  readonly symbol: Variable;
  /** A variable for each of its parameters. */
  readonly parameters: readonly Variable[];
  /** A formula over the parameters. It may have quantifiers. */
  readonly formula: BooleanFormula;
}

/** One use of a rule, with concrete values. */
export interface DerivationStep {
  /** The rule as one formula. In the last step it is the negation of the query, unless a rule concludes `false`. */
  readonly rule: BooleanFormula;
  /** The fact that it derives, such as `loop(3, 6)`. In the last step it is `false`. */
  readonly fact: BooleanFormula;
  /** The symbol of the fact's predicate. The last step has none. */
  readonly symbol?: Variable;
  /** The arguments of the fact. */
  readonly args: readonly Value[];
  /** The values of the rule's variables. */
  readonly model: Model;
  /** The earlier steps whose facts it uses. */
  readonly premises: readonly DerivationStep[];
}

/** Whether an error is reachable. `'safe'` and `'unsafe'` come with evidence that has been checked. */
export type HornResult =
  | {
      /** The rules derive no error. */
      readonly status: 'safe';
      /** One for each predicate, in the order of their declaration. With them every rule holds, and the error cannot. */
      readonly invariants: readonly Invariant[];
      /** The formula with each predicate replaced by its invariant: `interpret(loop(i, sum))` is over `i` and `sum`. */
      interpret(formula: BooleanFormula): BooleanFormula;
    }
  | {
      /** The rules derive the error. */
      readonly status: 'unsafe';
      /** The steps that lead to it, each after its premises. */
      readonly derivation: readonly DerivationStep[];
    }
  | {
      /** There is no checked answer. */
      readonly status: 'unknown';
      /** `'timeout'`, the solver's reason, or what became of the check. */
      readonly reason: string;
      /** What Z3 answered, when the check of that answer could not be decided. An answer that failed it is not here. */
      readonly unconfirmed?: 'safe' | 'unsafe';
    };

function derivationOf(creator: FormulaCreator, steps: readonly Step[]): DerivationStep[] {
  const shown = new Map<Step, DerivationStep>();
  for (const step of steps) {
    const fact = factOf(step);
    shown.set(step, {
      rule: step.clause.rule as BooleanFormula,
      fact: (fact === undefined ? creator.table.false : termOfAtom(fact)) as BooleanFormula,
      symbol: fact?.predicate,
      args: step.values,
      model: new Model({ creator }, step.assignment, Assertions.none.assuming(step.clause.variables)),
      premises: step.premises.map((premise) => shown.get(premise)!),
    });
  }
  return [...shown.values()];
}

/** @internal */
export function resultOf(creator: FormulaCreator, verdict: Verdict): HornResult {
  if (verdict.status === 'unsafe') return { status: 'unsafe', derivation: derivationOf(creator, verdict.steps) };
  if (verdict.status === 'unknown') {
    return { status: 'unknown', reason: verdict.reason, ...(verdict.claim && { unconfirmed: verdict.claim.status }) };
  }
  const { invariants } = verdict;
  return {
    status: 'safe',
    invariants: Array.from(invariants, ([symbol, definition]) => ({ symbol, ...definition }) as Invariant),
    interpret: (formula) =>
      creator.build('interpret', () => withInvariants(creator.typed(formula, FormulaType.boolean), invariants)),
  };
}
