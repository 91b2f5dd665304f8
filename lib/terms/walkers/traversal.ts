import { FormulaError } from '../../errors';
import { isConstant, isVariable, type BooleanFormula, type Term, type Variable } from '../formula';
import { operationOf } from '../operation';
import { and, call, equal, ifThenElse, implies, isHint, isQuantifier, not, or, xor } from '../operators/core';
import { equationsOf, isRecursiveFunction } from '../operators/recursive-function';
import { shown } from '../values/plain';
import { renameApart, substitute } from './substitute';
import type { FormulaTransformer, BooleanFormulaVisitor, Quantifier, RecursiveVisitor } from './visitors';
import { boundVariables, foldTerm, freeSymbols } from './walk';

type VisitorCall<Method = keyof RecursiveVisitor> = readonly [method: Method, args: readonly unknown[]];

/** The operands that a visitor sees. */
export function partsOf(term: Term, args = term.args): readonly Term[] {
  if (isRecursiveFunction(term)) return [];
  return isQuantifier(term) ? [args[term.op.binds]] : args.slice(term.op === call ? 1 : 0);
}

function callFor(term: Term, args = term.args): VisitorCall {
  if (isVariable(term) || isRecursiveFunction(term)) return ['visitFreeVariable', [term, (term as Variable).name]];
  if (isConstant(term)) return ['visitConstant', [term, term.value]];
  const { binds, name } = term.op;
  if (!isQuantifier(term)) return ['visitFunction', [term, partsOf(term, args), operationOf(term)]];
  return ['visitQuantifier', [term, name as Quantifier, args.slice(0, binds), args[binds] as BooleanFormula]];
}

function dispatch(visitor: object, [method, args]: VisitorCall<string>): unknown {
  return (visitor as Record<string, ((...args: readonly unknown[]) => unknown) | undefined>)[method]?.(...args);
}

function callForBoolean(term: Term): VisitorCall<keyof BooleanFormulaVisitor<unknown>> {
  const { op, args, table } = term;
  if (isConstant(term)) return ['visitConstant', [term.value]];
  if (isQuantifier(term)) return ['visitQuantifier', [op.name, term, args.slice(0, op.binds), args[op.binds]]];
  if (op === and || op === or) return [op === and ? 'visitAnd' : 'visitOr', [args]];
  if (op === xor) return ['visitXor', [table.apply(xor, args.slice(0, -1)), args.at(-1)]];
  if (op === not || op === implies) return [op === not ? 'visitNot' : 'visitImplication', args];
  if (op === ifThenElse) return ['visitIfThenElse', args];
  if (op === equal && args[0].type.kind === 'boolean') return ['visitEquivalence', args];
  return ['visitAtom', [term, isVariable(term) ? undefined : operationOf(term)]];
}

function visitBy(wanted: VisitorCall<string>, term: Term, visitor: unknown): unknown {
  if (typeof visitor !== 'object' || visitor === null)
    throw new FormulaError('the visitor must be an object with methods.');
  if (wanted[0] in visitor) return dispatch(visitor, wanted);
  if ('visitDefault' in visitor) return dispatch(visitor, ['visitDefault', [term]]);
  throw new FormulaError(`the visitor has no method ${wanted[0]}, which ${term} needs.`);
}

export const visit = (term: Term, visitor: unknown): unknown => visitBy(callFor(term), term, visitor);

export const visitBoolean = (term: Term, visitor: unknown): unknown => visitBy(callForBoolean(term), term, visitor);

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
    const [callee] = term.args;
    if (term.op === call && isRecursiveFunction(callee)) pending.push(...equationsOf(callee).map(({ body }) => body));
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
    const result = isHint(term) ? undefined : dispatch(transformer, callFor(term, args));
    return result === undefined ? root.table.rebuild(term, args) : checked(result);
  };
  // Free variables go first, since a quantifier must be renamed before it could capture what replaces them.
  const variables = freeSymbols([root]).filter((symbol) => symbol === root || symbol.type.kind !== 'function');
  const results = new Map<Term, Term>(variables.map((variable) => [variable, transformed(variable, [])]));
  const apart = renameApart(root, freeSymbols([...results.values()]));
  const replacements = new Map([...results].filter(([variable, result]) => variable !== result));
  // A definition is no part of the formula that calls it, but it shares that formula's free variables.
  const whole = (term: Term): Term | undefined =>
    isRecursiveFunction(term) ? substitute(term, replacements) : isVariable(term) ? term : undefined;
  return foldTerm(apart, transformed, results, whole);
}
