import { Assertions } from '../engines/assertions';
import type { Control } from '../engines/control';
import type { Answer, Engine, FoundModel } from '../engines/engine';
import type { EngineFactory } from '../engines/factory';
import { ifSupported } from '../errors';
import type { Assignment } from '../terms/evaluation/assignment';
import { withValues } from '../terms/evaluation/definitions';
import { Evaluator } from '../terms/evaluation/evaluator';
import { Feature } from '../terms/features';
import { isConstant, isVariable, type Term, type Variable } from '../terms/formula';
import { algebraic } from '../terms/operators/algebraic';
import { and, equal, not } from '../terms/operators/core';
import { hasLiterals } from '../terms/types';
import { termOfValue } from '../terms/value-terms';
import { AlgebraicNumber } from '../terms/values/algebraic-number';
import { OpaqueValue, type Value } from '../terms/values/value';
import { junctionParts } from '../terms/walkers/logic';
import { substitute } from '../terms/walkers/substitute';
import { foldTerm, freeSymbols, having, nodesUnder } from '../terms/walkers/walk';

/** Whether it means the same to any solver, but for what SMT-LIB or an extension leaves open. */
const isWritten = (term: Term): boolean =>
  !(term.features & (Feature.uninterpretedSorts | Feature.separation)) && freeSymbols([term]).length === 0;

/** The term with the values that can be written in the place of its symbols. */
function withModel(term: Term, model: Assignment): Term {
  const writable = (symbol: Variable): Value | undefined =>
    symbol.features & (Feature.uninterpretedSorts | Feature.extensions) ||
    model.values.get(symbol) instanceof OpaqueValue
      ? undefined
      : model.valueOf(symbol);
  const roots = new Map<Term, Term>();
  for (const symbol of freeSymbols([term])) {
    const value = model.values.get(symbol);
    if (value instanceof AlgebraicNumber) roots.set(symbol, term.table.make(algebraic(value)));
  }
  return withValues(substitute(term, roots), writable);
}

const ifEvaluable = (term: Term, model: Assignment): Term | undefined =>
  ifSupported(() => termOfValue(term.table, term.type, new Evaluator(model).evaluate(term)));

/** Those without a symbol, of the operators that SMT-LIB leaves open on some operands. */
function openApplications(roots: readonly Term[]): Term[] {
  const isOpen = ({ op, args, features }: Term): boolean =>
    !(features & Feature.symbols) && ((op.ownFeatures | (op.features?.(args) ?? 0)) & Feature.open) !== 0;
  return nodesUnder(roots, having(Feature.open)).filter(isOpen);
}

/** The term with all that is known of it put in: what the query asserts, the values that can be written, open results. */
function residualOf(term: Term, model: Assignment, query: Assertions): Term {
  const { table } = term;
  const facts = new Map<Term, Term>();
  for (const fact of junctionParts(query.terms(), and)) {
    if (fact.features & Feature.binders)
      facts.set(...((fact.op === not ? [fact.args[0], table.false] : [fact, table.true]) as [Term, Term]));
  }
  // Under a binder the same formula may speak of other variables.
  const unlessBinder = (each: Term): Term | undefined => facts.get(each) ?? (each.op.binds > 0 ? each : undefined);
  const withFacts = foldTerm<Term>(term, (each, args) => table.rebuild(each, args), new Map(), unlessBinder);
  return foldTerm<Term>(withModel(withFacts, model), (each, args) => {
    const rebuilt = table.rebuild(each, args);
    const isOpenPoint =
      rebuilt.features & Feature.open && !(rebuilt.features & (Feature.symbols | Feature.uninterpretedSorts));
    return (isOpenPoint && ifEvaluable(rebuilt, model)) || rebuilt;
  });
}

type Given = Value | OpaqueValue;

/** What a solver chooses in each model, though no symbol stands for it. */
const chosen = Feature.open | Feature.extensions;

/** The value of a term in some model of the facts. */
async function valueUnder(
  facts: readonly Term[],
  term: Term,
  engine: Engine,
  control: Control,
): Promise<Given | undefined> {
  const { table, type } = term;
  const check = (claim: Term): Promise<Answer> => engine.check(Assertions.none.assuming([...facts, claim]), control);
  if (type.kind === 'boolean') {
    const { status } = await check(term);
    if (status !== 'unsat') return status === 'sat' ? true : undefined;
    return facts.length === 0 || (await check(table.make(not, term))).status === 'sat' ? false : undefined;
  }
  const result = table.freshVariable('value', type);
  const answer = await check(table.make(equal, result, term));
  return answer.status === 'sat' ? (await answer.model(control)).values.get(result) : undefined;
}

/** What one model gives to the terms that the evaluator cannot compute. Each value agrees with all the earlier ones. */
export class SolverValues {
  private readonly given = new Map<Term, Given>();
  /** The values so far that another solver might choose in another way, as equations. */
  private readonly choices: Term[] = [];
  /** Whether the solver that gave the model has made all those choices. */
  private isFromOneSolver = true;

  constructor(
    private readonly model: FoundModel,
    private readonly query: Assertions,
    private readonly engines: EngineFactory,
  ) {}

  /** Nothing when no solver can tell. */
  async of(term: Term, control: Control): Promise<Given | undefined> {
    if (isVariable(term)) return this.model.values.get(term);
    const residual = await this.withOpenPoints(residualOf(term, this.model, this.query), control);
    if (isConstant(residual)) return residual.value;
    const value = this.given.get(residual) ?? (await this.ask(residual, control));
    if (value === undefined || this.given.has(residual)) return value;
    this.given.set(residual, value);
    if (residual.features & chosen && !(value instanceof OpaqueValue))
      this.choices.push(term.table.make(equal, residual, termOfValue(term.table, term.type, value)));
    return value;
  }

  /** The evaluator has its own results where the model leaves one open, so only the operands are asked for. */
  private async withOpenPoints(root: Term, control: Control): Promise<Term> {
    if (!this.model.openPointsAreFree || root.features & Feature.binders) return root;
    const known = new Map<Term, Term>();
    for (const { args, table } of openApplications([root])) {
      for (const arg of args.filter(({ features }) => features & Feature.extensions)) {
        const value = await this.of(arg, control);
        if (value !== undefined && !(value instanceof OpaqueValue)) known.set(arg, termOfValue(table, arg.type, value));
      }
    }
    return known.size === 0 ? root : residualOf(substitute(root, known), this.model, this.query);
  }

  private async ask(residual: Term, control: Control): Promise<Given | undefined> {
    const { model, engines } = this;
    const { features, type } = residual;
    const symbols = freeSymbols([residual]);
    const under = (facts: readonly Term[]): Promise<Given | undefined> =>
      engines.run(control, (engine) => valueUnder(facts, residual, engine, control));
    if (isWritten(residual) && !(features & chosen)) return under([]);
    // Solvers evaluate no quantifier, and may complete a model in another way than polysmt does.
    const isAskable =
      !(features & (Feature.binders | Feature.separation)) && symbols.every((each) => model.values.has(each));
    const value = isAskable && this.isFromOneSolver ? await model.askSolver?.(residual, control) : undefined;
    // A solver that cannot compute a term gives it back as it is.
    const isNoValue = value instanceof OpaqueValue && !(value instanceof AlgebraicNumber) && hasLiterals(type);
    const facts = this.factsFor(residual);
    if (value !== undefined && !isNoValue && !(await this.isRefuted(residual, value, facts, control))) return value;
    const solved = facts && (await under(facts));
    if (solved !== undefined) this.isFromOneSolver = false;
    return solved;
  }

  /** A solver may give any value to an extension that it has not met in the query. */
  private async isRefuted(term: Term, value: Given, facts: Term[] | undefined, control: Control): Promise<boolean> {
    const { table, type, features } = term;
    if (facts === undefined || !(features & Feature.extensions) || value instanceof OpaqueValue) return false;
    const query = Assertions.none.assuming([...facts, table.make(equal, term, termOfValue(table, type, value))]);
    return (await this.engines.run(control, (engine) => engine.check(query, control))).status === 'unsat';
  }

  /** All that the model and the earlier values say of what is chosen in a term, if that can be told to a solver. */
  private factsFor(residual: Term): Term[] | undefined {
    const { model, query } = this;
    const open = residual.features & Feature.open;
    // No formula can say which results the evaluator takes for all the open points.
    if (!isWritten(residual) || (open && model.openPointsAreFree)) return undefined;
    const parts = junctionParts(query.terms(), and);
    const related = open || parts.some(({ features }) => (features & chosen) === chosen) ? chosen : Feature.extensions;
    const asserted = parts.filter(({ features }) => features & related).map((part) => withModel(part, model));
    const points = openApplications([residual, ...asserted]).flatMap((point) => {
      const value = ifEvaluable(point, model);
      return value === undefined ? [] : point.table.make(equal, point, value);
    });
    const facts = [...asserted, ...points, ...this.choices];
    return facts.every(isWritten) ? facts : undefined;
  }
}
