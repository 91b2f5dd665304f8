// Z3's commands for optimisation, on every solver: minimize, maximize, assert-soft and get-objectives.
import type { CallOptions } from '../engines/control';
import { ProverStateError } from '../errors';
import type { Model } from '../prover/model';
import type { AnyObjective, Optima, SoftConstraint } from '../prover/objectives';
import type { CheckResult, ProverEnvironment } from '../prover/prover';
import type { ObjectiveValue } from '../reasoning/optimization/goal';
import type { OptimizationStatus } from '../reasoning/optimization/status';
import { fail } from '../smtlib/s-expression';
import { isConstant, type BooleanFormula, type Term } from '../terms/formula';
import { not } from '../terms/operators/core';
import { FormulaType } from '../terms/types';
import { Rational } from '../terms/values/rational';
import type { CommandText } from './command-text';
import { valueText } from './responses';

/** One command. Soft constraints with the same text, which is their `:id`, are one objective. */
export interface Wish {
  readonly kind: 'maximize' | 'minimize' | 'assert-soft';
  readonly term: Term;
  readonly text: string;
  readonly weight?: Rational;
}

export type Priority = 'lex' | 'box' | 'pareto';

export function readWish(command: CommandText): Wish {
  const kind = command.expression.items[0].text as Wish['kind'];
  const isSoft = kind === 'assert-soft';
  const [subject, ...attributes] = command.arguments('term attribute…', 1, Infinity);
  let wish: Wish = {
    kind,
    ...command.term(subject, isSoft ? FormulaType.boolean : undefined),
    ...(isSoft && { text: '' }),
  };
  for (let at = 0; at < attributes.length; at += 2) {
    const [keyword, value = fail(keyword, `${keyword.text} needs a value.`)] = attributes.slice(at);
    if (keyword.text === ':id') wish = { ...wish, text: value.spelling };
    else if (isSoft && /^:d?weight$/.test(keyword.text)) {
      const { term } = command.term(value, FormulaType.rational);
      wish = {
        ...wish,
        weight: isConstant(term) ? (term.value as Rational) : fail(value, 'a weight must be a number.'),
      };
    } else fail(keyword, `polysmt does not support the attribute ${keyword.text} here.`);
  }
  if (!isSoft && !['integer', 'rational', 'bitvector', 'floatingPoint'].includes(wish.term.type.kind))
    fail(subject, `an objective is a number, a bit-vector or a float, and not of sort ${wish.term.type}.`);
  return wish;
}

interface Aim extends Wish {
  readonly objective: AnyObjective;
  /** What negative weights take off the value. */
  readonly offset: Rational;
}

function aimsOf(wishes: readonly Wish[]): Aim[] {
  const [zero, one] = [Rational.of(0n), Rational.of(1n)];
  const isSameGroup = (a: Wish, b: Wish): boolean =>
    a === b || (a.kind === 'assert-soft' && b.kind === a.kind && a.text === b.text);
  return wishes
    .filter((wish) => wishes.find((other) => isSameGroup(wish, other)) === wish)
    .map((wish): Aim => {
      if (wish.kind !== 'assert-soft') return { ...wish, objective: { [wish.kind]: wish.term } as never, offset: zero };
      let offset = zero;
      const soft = wishes
        .filter((other) => isSameGroup(wish, other))
        .map(({ term, weight = one }): SoftConstraint<Rational> => {
          if (weight.numerator >= 0n) return { formula: term as BooleanFormula, weight };
          offset = offset.add(weight);
          return { formula: term.table.make(not, term) as BooleanFormula, weight: weight.negate() };
        });
      return { ...wish, objective: { soft }, offset };
    });
}

interface Reached {
  readonly status: OptimizationStatus;
  readonly value?: ObjectiveValue;
  readonly model?: Model;
}

/** Only the last objective that was worked on can be other than optimal. Those after it have no value. */
function oneByOne(count: number, { status, values, model }: Optima<ObjectiveValue>): Reached[] {
  const last = Math.max(0, status === 'unbounded' ? values.length : values.length - 1);
  return Array.from({ length: count }, (_, at) => ({
    status: at === last ? status : 'optimal',
    value: values[at],
    model,
  }));
}

function reachedText({ kind, term, offset }: Aim, { status, value }: Reached): string {
  const [upward, downward] = ['oo', '(* (- 1) oo)'];
  if (status === 'unbounded') return kind === 'maximize' ? upward : downward;
  if (value === undefined || status === 'unknown') return `(interval ${downward} ${upward})`;
  if (kind === 'assert-soft') {
    const cost = (typeof value === 'bigint' ? Rational.of(value) : (value as Rational)).add(offset);
    const [type, exact] =
      cost.denominator === 1n ? [FormulaType.integer, cost.numerator] : [FormulaType.rational, cost];
    return valueText(term.table.constant(type, exact), exact);
  }
  const text = valueText(term, value);
  return status === 'optimal' ? text : `(+ ${text} ${kind === 'maximize' ? '(* (- 1.0) epsilon)' : 'epsilon'})`;
}

/** The checks of one set of assertions and objectives. Under the priority `pareto` each gives the next point. */
export class Optimization {
  /** That of the last check, if it gave `sat`. */
  model?: Model;
  reasonUnknown?: string;
  private readonly aims: readonly Aim[];
  private reached?: readonly Reached[];
  private front?: AsyncGenerator<Optima<ObjectiveValue>, void>;

  constructor(
    wishes: readonly Wish[],
    readonly priority: Priority,
  ) {
    this.aims = aimsOf(wishes);
  }

  async check(prover: ProverEnvironment, limits: CallOptions): Promise<CheckResult> {
    this.model = this.reached = this.reasonUnknown = undefined;
    const objectives = this.aims.map(({ objective }) => objective);
    const results =
      this.priority === 'box'
        ? await prover.optimizeEach(objectives, limits)
        : oneByOne(objectives.length, await this.together(prover, objectives, limits));
    if (results.some(({ status }) => status === 'unsat')) return 'unsat';
    [this.model, this.reached] = [results[0].model, results];
    if (results.every(({ status }) => status !== 'unknown')) return 'sat';
    this.reasonUnknown = prover.getReasonUnknown() ?? 'the optimum was not found';
    return 'unknown';
  }

  private async together(
    prover: ProverEnvironment,
    objectives: AnyObjective[],
    limits: CallOptions,
  ): Promise<Optima<ObjectiveValue>> {
    if (this.priority === 'lex') return prover.optimize(objectives, limits);
    this.front ??= prover.paretoFront(objectives, limits);
    return (await this.front.next()).value ?? { status: 'unsat', values: [] };
  }

  /** The response to `get-objectives`. */
  text(): string {
    if (this.reached === undefined)
      throw new ProverStateError('There are no objectives, since the last check found no model.');
    return `(objectives\n${this.aims.map((aim, at) => ` (${aim.text} ${reachedText(aim, this.reached![at])})\n`).join('')})`;
  }
}
