// Z3's models and refutations of Horn clauses.
import { attempt, FormulaError, unless, UnsupportedError } from '../../errors';
import type { ReplyReader } from '../../smtlib/reader/reply-reader';
import { Misread, type SExpression, Source } from '../../smtlib/s-expression';
import type { Term, Variable } from '../../terms/formula';
import { FormulaType } from '../../terms/types';
import { substitute } from '../../terms/walkers/substitute';
import { freeSymbols } from '../../terms/walkers/walk';
import { atomOf, parameterTypes, type Atom } from './clauses';
import type { Definition, Invariants } from './invariants';

/** A step of Z3's refutation. It has no fact where that is about a predicate of Z3's own, or cannot be read. */
export interface Hint {
  readonly fact?: Atom;
  readonly premises: readonly Hint[];
}

function readFormula(reader: ReplyReader, text: string): Term | undefined {
  const read = (): Term => reader.term(new Source(text).read()!, FormulaType.boolean);
  return attempt(read, unless(Misread, UnsupportedError, FormulaError));
}

function readDefinition(predicate: Variable, reader: ReplyReader, entry?: SExpression): Definition | undefined {
  const { table } = predicate;
  const parameters = parameterTypes(predicate).map((type) => table.freshVariable('x', type));
  if (entry === undefined) return { parameters, formula: table.false };
  const [, , binders, , body] = entry.items;
  // A quantifier binds the parameters for the reader, and is then taken off again.
  const closed = readFormula(
    reader,
    parameters.length === 0 ? body.spelling : `(forall ${binders.spelling} ${body.spelling})`,
  );
  if (closed === undefined || freeSymbols([closed]).length > 0) return undefined;
  if (parameters.length === 0 || closed.op.binds === 0) return { parameters, formula: closed };
  const renamed = new Map(parameters.map((parameter, at) => [closed.args[at], parameter]));
  return { parameters, formula: substitute(closed.args[parameters.length], renamed) };
}

/** The invariants in a reply to `get-model`, if all can be read. `symbols` has the names that Z3 was given. */
export function readInvariants(
  model: SExpression,
  predicates: ReadonlySet<Variable>,
  symbols: ReadonlyMap<string, Variable>,
  reader: ReplyReader,
): Invariants | undefined {
  const entries = model.items.filter(({ items }) => items[0]?.word === 'define-fun' && items.length === 5);
  const entryOf = new Map(entries.map((entry) => [symbols.get(entry.items[1].text), entry]));
  const invariants = new Map<Variable, Definition>();
  for (const predicate of predicates) {
    const definition = readDefinition(predicate, reader, entryOf.get(predicate));
    if (definition === undefined) return undefined;
    invariants.set(predicate, definition);
  }
  return invariants;
}

/** The text of the expression under the lets that it needs. `bindings` has each `(name value)`. */
function underLets(expression: SExpression, bindings: ReadonlyMap<string, SExpression>): string {
  const needed = new Set<SExpression>();
  const parts = [expression];
  for (const part of parts) {
    const binding = part.kind === 'symbol' ? bindings.get(part.text) : undefined;
    if (binding !== undefined && !needed.has(binding)) parts.push(binding.items[1]);
    if (binding !== undefined) needed.add(binding);
    for (const item of part.items) parts.push(item);
  }
  const innermostFirst = [...needed].sort((a, b) => b.start - a.start);
  return innermostFirst.reduce((body, binding) => `(let (${binding.spelling}) ${body})`, expression.spelling);
}

/** The steps in a reply to `get-proof`, each after its premises. The last one is the contradiction. */
export function readHints(reply: SExpression, predicates: ReadonlySet<Variable>, reader: ReplyReader): Hint[] {
  let root = reply.items.find(({ items }) => items[0]?.word === 'proof')?.items[1];
  const bindings = new Map<string, SExpression>();
  for (; root?.items[0]?.word === 'let'; root = root.items[2]) {
    for (const binding of root.items[1].items) bindings.set(binding.items[0].text, binding);
  }
  // A step is (rule premise… conclusion), or the name of one.
  const resolved = (step: SExpression): SExpression => bindings.get(step.text)?.items[1] ?? step;
  const premisesOf = (step: SExpression): SExpression[] => step.items.slice(1, -1).map(resolved);
  const steps = new Set(root === undefined ? [] : [root]);
  for (const step of steps) for (const premise of premisesOf(step)) steps.add(premise);
  const hints = new Map<SExpression, Hint>();
  // A premise is written inside its step or bound before it, so it ends earlier in the text.
  for (const step of [...steps].sort((a, b) => a.end - b.end)) {
    const isResolution = step.items[0]?.items[1]?.word === 'hyper-res';
    const conclusion = isResolution ? readFormula(reader, underLets(step.items.at(-1)!, bindings)) : undefined;
    const fact = conclusion && atomOf(conclusion, predicates);
    hints.set(step, { fact, premises: premisesOf(step).flatMap((premise) => hints.get(premise) ?? []) });
  }
  return [...hints.values()];
}
