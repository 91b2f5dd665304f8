// The forms of a term that bind or give names: quantifiers, annotations and match.
import type { Term, Variable } from '../../terms/formula';
import { exists, forall, ifThenElse, pattern } from '../../terms/operators/core';
import { substitute } from '../../terms/walkers/substitute';
import type { TermTable } from '../../terms/table';
import { requireKind } from '../../terms/type-rules';
import type { FormulaType } from '../../terms/types';
import { freeSymbols } from '../../terms/walkers/walk';
import { constructorsOf, readMembership } from './datatype-members';
import { fail, itemsOf, symbolOf, type SExpression } from '../s-expression';
import type { Scope } from './scope';

/** The reading of a form with parts: it yields each part, and is resumed with that part's term. */
export type Steps = Generator<SExpression, Term, Term>;

/** What these forms need of the reader that meets them. */
interface BindingScope {
  readonly table: TermTable;
  readonly symbols: Scope<unknown>;
  readonly labels: [SExpression, Term][];
  originalName(symbol: string): string;
  sortedNames(list: SExpression): [string, FormulaType][];
}

function* under(reader: BindingScope, bound: Iterable<readonly [string, Term]>, body: SExpression): Steps {
  const { mark } = reader.symbols;
  for (const [name, term] of bound) reader.symbols.bind(name, term);
  const result = yield body;
  reader.symbols.undoTo(mark);
  return result;
}

export function* readQuantifier(reader: BindingScope, list: SExpression): Steps {
  const [keyword, binders, annotatedBody] = itemsOf(list, `(${list.items[0].text} ((name sort)…) term)`, 3, 3);
  const { table, symbols } = reader;
  const { mark } = symbols;
  const shadowing = new Map<Term, Variable>();
  const variables = reader.sortedNames(binders).map(([name, type]) => {
    const natural = table.variable(reader.originalName(name), type);
    // A let or a definition may still bring in the variable that this one hides.
    const variable =
      symbols.get(name) === undefined && !natural.declared && natural.name === name
        ? natural
        : table.freshVariable(name, type);
    if (variable !== natural) shadowing.set(variable, natural);
    symbols.bind(name, variable);
    return variable as Term;
  });
  const args = variables.concat(yield annotatedBody);
  for (let inner = annotatedBody; inner.items[0]?.word === '!'; inner = inner.items[1]) {
    for (const [at, attribute] of inner.items.entries()) {
      if (attribute.kind !== 'keyword' || attribute.text !== ':pattern') continue;
      const triggers: Term[] = [];
      for (const trigger of itemsOf(inner.items[at + 1] ?? attribute, ':pattern (term…)')) triggers.push(yield trigger);
      if (triggers.length > 0) args.push(table.apply(pattern, triggers));
    }
  }
  symbols.undoTo(mark);
  return table.apply(
    (keyword.text === 'forall' ? forall : exists)(variables.length),
    withNaturalNames(args, shadowing),
  );
}

export function* readAnnotation(reader: BindingScope, list: SExpression): Steps {
  const [, body, ...attributes] = itemsOf(list, '(! term attribute…)', 2);
  const term = yield body;
  attributes.forEach((attribute, at) => {
    if (attribute.kind !== 'keyword' || attribute.text !== ':named') return;
    reader.labels.push([attributes[at + 1] ?? fail(attribute, ':named needs a symbol.'), term]);
  });
  return term;
}

export function* readMatch(reader: BindingScope, list: SExpression): Steps {
  const [, subjectText, casesText] = itemsOf(list, '(match term ((pattern term)…))', 3, 3);
  const subject = yield subjectText;
  if (subject.type.kind !== 'enumeration') requireKind(subject, 'datatype');
  const uncovered = new Set(constructorsOf(subject.type));
  const branches: [condition: Term, result: Term][] = [];
  for (const matchCase of itemsOf(casesText, 'a list of cases', 1)) {
    const [shape, body] = itemsOf(matchCase, '(pattern term)', 2, 2);
    const [name, ...fieldNames] = (shape.kind === 'list' ? itemsOf(shape, '(constructor name…)', 1) : [shape]).map(
      symbolOf,
    );
    if (shape.kind !== 'list' && !constructorsOf(subject.type).includes(name)) {
      uncovered.clear();
      branches.push([reader.table.true, yield* under(reader, [[name, subject]], body)]);
      continue;
    }
    const { holds, fields } = readMembership(subject, name);
    if (fields.length !== fieldNames.length) fail(shape, `${name} has ${fields.length} fields.`);
    uncovered.delete(name);
    branches.push([
      holds,
      yield* under(
        reader,
        fields.map((field, at) => [fieldNames[at], field]),
        body,
      ),
    ]);
  }
  if (uncovered.size > 0) fail(list, `no case matches ${[...uncovered].join(', ')}.`);
  const last = branches.pop()![1];
  return branches.reduceRight(
    (otherwise, [condition, result]) => reader.table.make(ifThenElse, condition, result, otherwise),
    last,
  );
}

/** Gives bound variables their own names back wherever that captures nothing. */
function withNaturalNames(args: Term[], shadowing: ReadonlyMap<Term, Variable>): Term[] {
  if (shadowing.size === 0) return args;
  const taken = new Set(freeSymbols(args));
  const harmless = new Map([...shadowing].filter(([, natural]) => !taken.has(natural) && taken.add(natural)));
  return args.map((arg) => substitute(arg, harmless));
}
