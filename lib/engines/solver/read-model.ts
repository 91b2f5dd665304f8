import { printTerm } from '../../smtlib/writer/term-printer';
import { Assignment, openPointKey } from '../../terms/evaluation/assignment';
import { Evaluator } from '../../terms/evaluation/evaluator';
import { Feature } from '../../terms/features';
import type { Term, Variable } from '../../terms/formula';
import { call } from '../../terms/operators/core';
import { datatypeOperators } from '../../terms/operators/datatype';
import { charAt, length, toCode } from '../../terms/operators/string';
import { FormulaType, hasLiterals } from '../../terms/types';
import { termOfValue } from '../../terms/value-terms';
import { defaultValueOf } from '../../terms/values/defaults';
import { codePoints, fromCodePoints } from '../../terms/values/text';
import { FunctionValue, keyOfList, OpaqueValue, type Value } from '../../terms/values/value';
import { forEachNode } from '../../terms/walkers/walk';
import { UnsupportedError } from '../../errors';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import { getModel } from './check-command';
import type { Conversation } from './conversation';

/** What answers the questions about a check. */
export type AnswerSource = Pick<Conversation, 'ask' | 'link' | 'writer'>;

/** The values of terms whose symbols the solver has, after `sat`. */
export async function askValues(
  conversation: AnswerSource,
  terms: readonly Term[],
  control: Control,
): Promise<(Value | OpaqueValue)[]> {
  const texts = terms.map((term) => printTerm(conversation.link.lowering.lower(term), conversation.writer));
  const question = `(get-value (${texts.join(' ')}))\n`;
  const [values, hasEscapes] = await conversation.ask(question, control, ([reply], newReader) => {
    if (reply?.items.length !== terms.length || reply.items.some(({ items }) => items.length !== 2)) return undefined;
    const reader = newReader();
    return [reply.items.map(({ items }, at) => reader.value(items[1], terms[at].type)), reader.hasEscapes] as const;
  });
  for (let at = 0; hasEscapes && at < terms.length; at++)
    values[at] = await spelledOut(conversation, terms[at], values[at], control);
  return values;
}

/** Z3 4.8 writes a backslash as it is, so what reads as an escape may be none. The length tells, and the codes mend it. */
async function spelledOut(
  conversation: AnswerSource,
  term: Term,
  read: Value | OpaqueValue,
  control: Control,
): Promise<Value | OpaqueValue> {
  if (term.type.kind !== 'string' || typeof read !== 'string') return read;
  const { table } = term;
  const [count] = await askValues(conversation, [table.make(length, term)], control);
  if (typeof count !== 'bigint' || count === BigInt(codePoints(read).length)) return read;
  const codeAt = (_: unknown, at: number): Term =>
    table.make(toCode, table.make(charAt, term, table.constant(FormulaType.integer, BigInt(at))));
  const codes = await askValues(conversation, Array.from({ length: Number(count) }, codeAt), control);
  return codes.every((code) => typeof code === 'bigint') ? fromCodePoints(codes.map(Number)) : new OpaqueValue(read);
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

/** Evaluates under a model, and asks the solver for each open result that this needs, such as a division by zero. */
class OpenPoints {
  readonly points = new Map<string, Value>();
  private evaluator!: Evaluator;

  constructor(
    private readonly conversation: AnswerSource,
    private readonly control: Control,
  ) {}

  under(model: Assignment): this {
    this.evaluator = new Evaluator({
      valueOf: (variable) => model.valueOf(variable),
      openValue: (term, operands) => {
        const value = this.points.get(openPointKey(term, operands));
        if (value === undefined) throw new OpenPoint(term, operands);
        return value;
      },
    });
    return this;
  }

  /** The term's value, or nothing when neither the evaluator nor the solver has a part of it. */
  async valueOf(term: Term): Promise<Value | undefined> {
    for (;;) {
      try {
        return this.evaluator.evaluate(term);
      } catch (error) {
        if (error instanceof UnsupportedError) return undefined;
        if (!(error instanceof OpenPoint)) throw error;
        const value = await askOpenPoint(this.conversation, error, this.control);
        if (value === undefined) return undefined;
        this.points.set(openPointKey(error.term, error.operands), value);
      }
    }
  }
}

async function askOpenPoint(
  conversation: AnswerSource,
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
    // A term from the body of a definition has parameters, which the solver does not know.
    if (!conversation.writer.canSpeakOf(form)) continue;
    const [value] = await askValues(conversation, [form], control);
    if (!(value instanceof OpaqueValue)) return value;
  }
  // cvc5 1.0 gives no value to a field of another constructor when any will do.
  return term.op.family === datatypeOperators && conversation.writer.canSpeakOf(ground)
    ? defaultValueOf(term.type)
    : undefined;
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

const isOpaque = (value: unknown): boolean => value instanceof OpaqueValue;

/** A query with all of these can make the index sort of an array finite. */
const boundsIndices = Feature.quantifiers | Feature.uninterpretedSorts | Feature.arrays;

/** The solver's model of the query that it has just answered. Nothing here says that it is right. */
export async function readModel(conversation: AnswerSource, query: Assertions, control: Control): Promise<Assignment> {
  const [values, { openValues, hasEscapes }] = await conversation.ask(getModel, control, ([reply], newReader) => {
    const reader = newReader();
    return reply && ([reader.model(reply), reader] as const);
  });
  const open = new OpenPoints(conversation, control);
  // cvc5 may put an open result into a model, and gives its value only when asked.
  for (const [variable, value] of hasEscapes || [...values.values()].some(isOpaque) ? values : []) {
    if (hasEscapes) values.set(variable, await spelledOut(conversation, variable, value, control));
    if (!(value instanceof OpaqueValue) || variable.type.kind === 'function') continue;
    const term = openValues.get(value);
    // Its value for the whole variable need not fit those for the parts, so the parts come first.
    const exact = term && (await open.under(new Assignment()).valueOf(term));
    const [again] = exact === undefined ? await askValues(conversation, [variable], control) : [exact];
    values.set(variable, again instanceof OpaqueValue && !hasLiterals(variable.type) ? value : again);
  }
  let areFree = (~query.features & boundsIndices) !== 0;
  if (query.features & Feature.open) {
    open.under(new Assignment(values));
    for (const assertion of query.terms().filter(({ features }) => features & Feature.open)) {
      if ((await open.valueOf(assertion)) === undefined || assertion.features & Feature.binders) areFree = false;
    }
  }
  const model = new Assignment(values, open.points, areFree);
  if ((query.features & (Feature.functions | Feature.binders)) !== Feature.functions) return model;
  const isFormula = (value: unknown): boolean => value instanceof FunctionValue && value.defaultValue === undefined;
  const formulas = new Set([...values.keys()].filter((variable) => isFormula(values.get(variable))));
  return formulas.size === 0 ? model : withTables(model, query.terms(), formulas);
}
