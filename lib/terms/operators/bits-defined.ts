// A user's own operators. The expansion is kept as a term in a table of its own, so it serves every context.
import { FormulaError } from '../../errors';
import { Evaluator, strictInterpretation } from '../evaluation/evaluator';
import { Feature } from '../features';
import { isConstant, type Term } from '../formula';
import type { Operator } from '../operator';
import { TermTable } from '../table';
import { signature } from '../type-rules';
import { keyOf } from '../values/value';
import { foldTerm, forEachNode, freeSymbols } from '../walkers/walk';
import { byContent } from './by-content';

export interface Template {
  readonly name: string;
  /** The variables that stand for the operands in `body`. */
  readonly parameters: readonly Term[];
  readonly body: Term;
}

/** The template's body in the table of `args`, with those in place of its parameters. */
function instantiate({ parameters, body }: Template, table: TermTable, args: readonly Term[]): Term {
  return foldTerm<Term>(
    body,
    (term, operands) => (isConstant(term) ? table.constant(term.type, term.value) : table.apply(term.op, operands)),
    new Map(parameters.map((parameter, at) => [parameter, args[at]])),
  );
}

function structureOf({ name, parameters, body }: Template): string {
  const nodes: unknown[] = [name, parameters.map(({ type }) => type.id), body.id];
  forEachNode([body], (term) => {
    const content = isConstant(term) ? String(keyOf(term.value)) : term.args.map(({ id }) => id);
    nodes.push([term.id, term.op.id, term.type.id, content]);
  });
  return JSON.stringify(nodes);
}

export const userDefined = byContent<Template>('defined', structureOf, (template) => {
  const { name, parameters, body } = template;
  return {
    name,
    type: signature(
      parameters.map(({ type }) => type),
      body.type,
    ),
    evaluate(values) {
      const assignment = new Map(parameters.map((parameter, at) => [parameter, values[at]]));
      return new Evaluator(strictInterpretation(assignment)).evaluate(body);
    },
    expand: (table, args) => instantiate(template, table, args),
    features: () => body.features & ~Feature.symbols,
  };
});

/** The operator that a template defines. Equal names and equal bodies give the same one. */
export function operatorOf(template: Template): Operator {
  const { name, parameters, body } = template;
  const stray = freeSymbols([body]).find((symbol) => !parameters.includes(symbol));
  if (stray !== undefined) {
    throw new FormulaError(`the expansion uses ${stray}, which is not an operand. Pass it as one.`);
  }
  if (body.features & (Feature.binders | Feature.separation | Feature.open)) {
    throw new FormulaError(
      'the expansion must have one value for all operands, so it cannot hold a quantifier, separation logic, ' +
        'or an operator that SMT-LIB leaves open.',
    );
  }
  const table = new TermTable();
  const own = parameters.map(({ type }, at) => table.variable(`operand${at + 1}`, type));
  return userDefined({ name, parameters: own, body: instantiate(template, table, own) });
}
