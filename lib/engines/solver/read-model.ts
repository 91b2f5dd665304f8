import { printTerm } from '../../smtlib/writer/term-printer';
import { Assignment, openPointKey } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import { call } from '../../terms/operators/core';
import { hasLiterals } from '../../terms/types';
import { termOfValue } from '../../terms/value-terms';
import { defaultValueOf, FunctionValue, keyOfList, OpaqueValue, type Value } from '../../terms/values/value';
import { forEachNode } from '../../terms/walkers/walk';
import { SolverError, UnsupportedError } from '../../errors';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import type { Conversation } from './conversation';

/** The values of terms whose symbols the solver has, after `sat`. */
export function askValues(
  conversation: Conversation,
  terms: readonly Term[],
  control: Control,
): Promise<(Value | OpaqueValue)[]> {
  const texts = terms.map((term) => printTerm(conversation.access.lowering.lower(term), conversation.writer));
  return conversation.ask(`(get-value (${texts.join(' ')}))\n`, control, ([reply], newReader) => {
    if (reply?.items.length !== terms.length || reply.items.some(({ items }) => items.length !== 2)) return undefined;
    const reader = newReader();
    return reply.items.map(({ items }, at) => reader.value(items[1], terms[at].type));
  });
}

/** An application whose value SMT-LIB leaves open, met while evaluating. */
class OpenPoint extends Error {
  constructor(
    readonly term: Term,
    readonly operands: readonly Value[],
  ) {
    super();
  }
}

/** Asks the solver for each open result that the assertions depend on, such as that of a division by zero. */
async function askOpenPoints(
  conversation: Conversation,
  model: Assignment,
  assertions: readonly Term[],
  control: Control,
): Promise<Assignment> {
  const points = new Map<string, Value>();
  const evaluator = new Evaluator({
    valueOf: (variable) => model.valueOf(variable),
    openValue(term, operands) {
      const value = points.get(openPointKey(term, operands));
      if (value === undefined) throw new OpenPoint(term, operands);
      return value;
    },
  });
  let areFree = true;
  for (let at = 0; at < assertions.length;) {
    try {
      if (!evaluator.evaluate(assertions[at])) {
        throw new SolverError(`${conversation.access.backend.title} gave a model that makes ${assertions[at]} false.`);
      }
      at++;
    } catch (error) {
      if (!(error instanceof OpenPoint || error instanceof UnsupportedError)) throw error;
      const value = error instanceof OpenPoint ? await askOpenPoint(conversation, error, control) : undefined;
      if (value !== undefined)
        points.set(openPointKey((error as OpenPoint).term, (error as OpenPoint).operands), value);
      else [areFree, at] = [false, at + 1];
    }
  }
  const quantifiesOverOpen = assertions.some(({ features }) => features & Feature.quantifiers);
  return new Assignment(model.values, points, areFree && !quantifiesOverOpen);
}

async function askOpenPoint(
  conversation: Conversation,
  { term, operands }: OpenPoint,
  control: Control,
): Promise<Value | undefined> {
  const { table, args } = term;
  const isPrintable = args.every(({ type }) => type.kind !== 'regex' && !(type.features & Feature.uninterpretedSorts));
  const ground = isPrintable
    ? table.apply(
        term.op,
        args.map((arg, at) => termOfValue(table, arg.type, operands[at])),
      )
    : term;
  // A solver may answer for only one of the two forms. Where cvc5's answers differ, the term's own fits its model.
  for (const form of new Set([term, ground])) {
    const [value] = await askValues(conversation, [form], control);
    if (!(value instanceof OpaqueValue)) return value;
  }
  return undefined;
}

/** Without quantifiers, a function's results at the calls in the assertions are all that matters of it. */
function withTables(model: Assignment, assertions: readonly Term[], formulas: ReadonlySet<Term>): Assignment {
  const evaluator = new Evaluator(model);
  const rows = new Map([...formulas].map((callee) => [callee as Variable, new Map<string, [Value[], Value]>()]));
  const visit = (term: Term): void => {
    if (term.op !== call || !formulas.has(term.args[0])) return;
    const args = term.args.slice(1).map((arg) => evaluator.evaluate(arg));
    rows.get(term.args[0] as Variable)!.set(keyOfList(args), [args, evaluator.evaluate(term)]);
  };
  try {
    forEachNode(assertions, visit, (term) => (term.features & Feature.functions) !== 0);
  } catch (error) {
    if (error instanceof UnsupportedError) return model;
    throw error;
  }
  const values = new Map(model.values);
  for (const [callee, table] of rows) {
    const { type } = model.values.get(callee) as FunctionValue;
    values.set(callee, new FunctionValue(type, [...table.values()], defaultValueOf(type.resultType)));
  }
  return new Assignment(values, model.openPoints, model.openPointsAreFree);
}

/** A query with all of these can make the index sort of an array finite. */
const boundsIndices = Feature.quantifiers | Feature.uninterpretedSorts | Feature.arrays;

/** The solver's model of the query that it has just found satisfiable. */
export async function readModel(conversation: Conversation, query: Assertions, control: Control): Promise<Assignment> {
  const values = await conversation.ask('(get-model)\n', control, ([reply], reader) => reply && reader().model(reply));
  // cvc5 may put a division by zero into a model, and gives the number only when asked.
  const unclear = [...values.keys()].filter(
    (each) => values.get(each) instanceof OpaqueValue && each.type.kind !== 'function',
  );
  if (unclear.length > 0) {
    const again = await askValues(conversation, unclear, control);
    unclear.forEach(
      (variable, at) =>
        (hasLiterals(variable.type) || !(again[at] instanceof OpaqueValue)) && values.set(variable, again[at]),
    );
  }
  let model = new Assignment(values);
  if (query.features & Feature.open) {
    model = await askOpenPoints(
      conversation,
      model,
      query.terms().filter(({ features }) => features & Feature.open),
      control,
    );
  }
  if ((~query.features & boundsIndices) === 0) model = new Assignment(model.values, model.openPoints, false);
  const isFormula = (value: unknown): boolean => value instanceof FunctionValue && value.defaultValue === undefined;
  const formulas = new Set([...values.keys()].filter((variable) => isFormula(values.get(variable))));
  return formulas.size === 0 || query.features & Feature.quantifiers
    ? model
    : withTables(model, query.terms(), formulas);
}
