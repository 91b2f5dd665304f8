import { FormulaError } from '../../errors';
import { isConstant, isVariable, type BooleanFormula, type Term, type Variable } from '../formula';
import { operationOf } from '../operation';
import { call, pattern } from '../operators/core';
import { renameApart } from './substitute';
import type { TermTable } from '../table';
import { shown } from '../value-terms';
import type { FormulaTransformer, FormulaVisitor, Quantifier, RecursiveVisitor } from './visitors';
import { boundVariables, foldTerm, freeSymbols } from './walk';

type VisitorCall = readonly [method: keyof RecursiveVisitor, args: readonly unknown[]];

/** The operands that a visitor sees. */
function partsOf({ op }: Term, args: readonly Term[]): readonly Term[] {
  return op.binds > 0 ? [args[op.binds]] : args.slice(op === call ? 1 : 0);
}

function callFor(term: Term, args = term.args): VisitorCall {
  if (isVariable(term)) return ['visitFreeVariable', [term, term.name]];
  if (isConstant(term)) return ['visitConstant', [term, term.value]];
  const { binds, name } = term.op;
  if (binds === 0) return ['visitFunction', [term, partsOf(term, args), operationOf(term)]];
  return ['visitQuantifier', [term, name as Quantifier, args.slice(0, binds), args[binds] as BooleanFormula]];
}

function dispatch(visitor: object, [method, args]: VisitorCall): unknown {
  return (visitor as Record<string, ((...args: readonly unknown[]) => unknown) | undefined>)[method]?.(...args);
}

export function visit<Result>(term: Term, visitor: FormulaVisitor<Result>): Result {
  const wanted = callFor(term);
  if (!(wanted[0] in visitor)) throw new FormulaError(`the visitor has no method ${wanted[0]}, which ${term} needs.`);
  return dispatch(visitor, wanted) as Result;
}

function onlyBound(root: Term): Set<Term> {
  const bound = boundVariables([root]);
  if (bound.size > 0) for (const symbol of freeSymbols([root])) bound.delete(symbol);
  return bound;
}

export function visitRecursively(root: Term, visitor: RecursiveVisitor): void {
  const bound = onlyBound(root);
  const seen = new Set<Term>();
  for (const pending = [root]; pending.length > 0;) {
    const term = pending.pop()!;
    if (seen.has(term)) continue;
    seen.add(term);
    const wanted: VisitorCall = bound.has(term)
      ? ['visitBoundVariable', [term, (term as Variable).name]]
      : callFor(term);
    const next = dispatch(visitor, visitor[wanted[0]] ? wanted : ['visitDefault', [term]]);
    if (next === 'abort') return;
    if (next === 'skip') continue;
    if (typeof next === 'string' && next !== 'continue') {
      throw new FormulaError(`the visitor gave ${shown(next)}. Give 'continue', 'skip', 'abort' or nothing.`);
    }
    for (const part of partsOf(term, term.args).toReversed()) pending.push(part);
  }
}

/** `checked` makes sure that what the transformer gave is a term of this table. */
export function transformRecursively(
  root: Term,
  transformer: FormulaTransformer,
  checked: (result: unknown) => Term,
): Term {
  const transformed = (term: Term, args: readonly Term[]): Term => {
    const result = term.op === pattern ? undefined : dispatch(transformer, callFor(term, args));
    return result === undefined ? root.table.rebuild(term, args) : checked(result);
  };
  // Free variables go first, since a quantifier must be renamed before it could capture what replaces them.
  const variables = freeSymbols([root]).filter((symbol) => symbol === root || symbol.type.kind !== 'function');
  const results = new Map<Term, Term>(variables.map((variable) => [variable, transformed(variable, [])]));
  const apart = renameApart(root, freeSymbols([...results.values()]));
  return foldTerm(apart, transformed, results, (term) => (isVariable(term) ? term : undefined));
}

/** The same term in another table, where variables are matched by name. */
export function translate(root: Term, table: TermTable): Term {
  return foldTerm<Term>(root, (term, args) => {
    if (isVariable(term)) return table.variable(term.name, term.type, term.declared);
    return isConstant(term) ? table.constant(term.type, term.value) : table.apply(term.op, args);
  });
}
