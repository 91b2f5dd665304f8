// A recursive function is a term that holds its whole definition, so the definition goes wherever the function goes.
// Its operands are the symbols of the functions that were defined together, all their parameters, and their bodies.
import { FormulaError, UnsupportedError } from '../../errors';
import { unfolding, type Equation } from '../evaluation/unfolding';
import { Feature } from '../features';
import { isVariable, type FunctionDeclaration, type Term, type Variable } from '../formula';
import { indexed } from '../operator';
import { localIdentity } from '../table';
import { requireCount, requireType } from '../type-rules';
import { substitute } from '../walkers/substitute';
import { boundVariables, forEachNode, freeOccurrences, nodesUnder } from '../walkers/walk';
import { call } from './core';

function equationsIn(args: readonly Term[], arities: readonly number[]): Equation[] {
  let next = arities.length;
  return arities.map((arity, at) => ({
    symbol: args[at] as FunctionDeclaration,
    parameters: args.slice(next, (next += arity)) as Variable[],
    body: args[args.length - arities.length + at],
  }));
}

/** The indices are the function's place in its group, and how many parameters each function of the group has. */
export const recursiveFunction = indexed('define-funs-rec', (place, ...arities) => {
  const binds = arities.reduce((sum, arity) => sum + arity, arities.length);
  return {
    binds,
    type(args) {
      requireCount(args, binds + arities.length);
      if (!(place < arities.length && args.slice(0, binds).every(isVariable)))
        throw new FormulaError('this is not the definition of a function.');
      for (const { symbol, parameters, body } of equationsIn(args, arities))
        requireType(body, call.type([symbol, ...parameters]));
      return args[place].type;
    },
    nameOf: (args) => (args[place] as Variable).name,
    features: () => Feature.binders | Feature.quantifiers | Feature.recursion,
    evaluateWhole: (term, interpretation) => unfolding(term, equationsOf(term), interpretation)[place],
  };
});

export const isRecursiveFunction = (term: Term): boolean => term.op.family === recursiveFunction;

/** The equations of a recursive function and of those that were defined with it. */
export const equationsOf = ({ op, args }: Term): Equation[] => equationsIn(args, op.indices.slice(1));

/** A recursive function and those that were defined with it, in their order. */
export function groupOf({ op, args, table }: Term): FunctionDeclaration[] {
  const arities = op.indices.slice(1);
  return arities.map((_, place) => table.apply(recursiveFunction(place, ...arities), args) as FunctionDeclaration);
}

/** The recursive functions in a term, each after those that its definition calls. */
export function recursiveFunctionsIn(root: Term, isKnown: (term: Term) => boolean = () => false): Term[] {
  const enters = (term: Term): boolean => (term.features & Feature.recursion) !== 0 && !isKnown(term);
  return nodesUnder([root], enters).filter(isRecursiveFunction);
}

/** The recursive functions that a term names itself, without those that only their definitions call. */
function functionsCalledIn(roots: readonly Term[]): Set<Term> {
  const called = new Set<Term>();
  const enters = (term: Term): boolean =>
    (term.features & Feature.recursion) !== 0 && !(isRecursiveFunction(term) && called.add(term));
  forEachNode(roots, () => {}, enters);
  return called;
}

const outerSymbols = new WeakMap<Term, readonly Term[]>();

/** What a definition takes from outside. It is kept for each, so that a chain of definitions is walked once. */
function outerSymbolsOf(root: Term): readonly Term[] {
  for (const defined of recursiveFunctionsIn(root, (term) => outerSymbols.has(term))) {
    const isOwn = (term: Term): boolean => term === defined || !isRecursiveFunction(term);
    const symbols = nodesUnder([defined], isOwn).filter(isVariable);
    const bound = boundVariables([defined], isOwn);
    const free = freeOccurrences([defined], bound, isOwn).get(defined);
    const inherited = [...functionsCalledIn(defined.args)].flatMap((callee) => outerSymbols.get(callee)!);
    const own = symbols.filter((symbol) => !bound.has(symbol) || free?.has(symbol));
    outerSymbols.set(defined, [...new Set([...own, ...inherited])]);
  }
  return outerSymbols.get(root)!;
}

/** A definition stands at the top of a script, so it cannot use a variable that something around its call binds. */
export function requireUncaptured(body: Term, bound: ReadonlySet<Term>): void {
  for (const defined of functionsCalledIn([body])) {
    const captured = outerSymbolsOf(defined).find((symbol) => bound.has(symbol));
    if (captured === undefined) continue;
    throw new UnsupportedError(
      `The definition of ${defined} uses ${captured}, which is bound around a call of it. Make it a parameter of ${defined}.`,
    );
  }
}

/**
 * The functions that some equations define. Their symbols and parameters are fresh variables, which `nameOf` names.
 * Those become variables that nothing outside can be, so equal definitions give the same functions.
 */
export function defineRecursively(
  equations: readonly Equation[],
  nameOf: (variable: Variable) => string,
): FunctionDeclaration[] {
  const { table } = equations[0].symbol;
  const locals = new Map<Term, Term>();
  for (const variables of [equations.map(({ symbol }) => symbol), ...equations.map(({ parameters }) => parameters)]) {
    const taken = new Set<string>();
    for (const variable of variables) {
      let name = nameOf(variable);
      while (taken.has(name)) name += '!';
      taken.add(name);
      locals.set(variable, table.helper(name, variable.type, localIdentity));
    }
  }
  for (const { body } of equations) requireUncaptured(body, new Set(locals.keys()));
  const bodies = equations.map(({ body }) => substitute(body, locals));
  const arities = equations.map(({ parameters }) => parameters.length);
  return groupOf(table.apply(recursiveFunction(0, ...arities), [...locals.values(), ...bodies]));
}
