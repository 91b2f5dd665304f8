// Spacer has no finite sets and no recursive functions. It gets sets as arrays, and any value for what is left of both.
// It gets any value for a lambda too, since it can mix up the variables under one.
import { ifSupported, UnsupportedError } from '../../errors';
import { withReadsReduced } from '../../rewriting/lowering/reads';
import { isIn, withoutSets } from '../../rewriting/lowering/sets/elementwise';
import { loweredType } from '../../rewriting/lowering/sets/types';
import { Feature } from '../../terms/features';
import { isVariable, type Term, type Variable } from '../../terms/formula';
import { constantArray, select, store } from '../../terms/operators/array';
import { call, distinct, equal, ifThenElse } from '../../terms/operators/core';
import { isRecursiveFunction } from '../../terms/operators/recursive-function';
import * as set from '../../terms/operators/set';
import { familyOf, type ArrayType, type SetType } from '../../terms/types';
import { foldTerm, freeSymbols } from '../../terms/walkers/walk';
import { parameterTypes, termOfAtom, type Atom, type Clause } from './clauses';
import type { Definition, Invariants } from './invariants';
import type { HornSystem } from './spacer';

const beyondSpacer = Feature.sets | Feature.recursion | Feature.lambdas;

const termsOf = ({ constraint, premises, head }: Omit<Clause, 'rule' | 'variables'>): Term[] => [
  constraint,
  ...[...premises, ...(head ? [head] : [])].map(termOfAtom),
];

/** The `Feature` bits of the system that an abstraction leaves out. */
export const abstractedIn = ({ clauses }: HornSystem): number =>
  clauses.flatMap(termsOf).reduce((bits, { features }) => bits | (features & beyondSpacer), 0);

const anyValue = ({ table, id, type }: Term): Variable => table.helper(`any ${id}`, loweredType(type));

/** The symbol itself, unless it holds sets. */
const standIn = (symbol: Variable): Variable => (symbol.features & Feature.sets ? anyValue(symbol) : symbol);

/** The elements of a set that is written out, as `{1} ∪ {2}` is. */
function elementsOf(root: Term): Term[] | undefined {
  const parts = new Set([root]);
  for (const part of parts) if (part.op === set.union) for (const arg of part.args) parts.add(arg);
  const leaves = [...parts].filter(({ op }) => op !== set.union && op.family !== set.empty);
  return leaves.every(({ op }) => op === set.singleton) ? leaves.map(({ args }) => args[0]) : undefined;
}

function abstractTerm(root: Term, known: Map<Term, Term>): Term {
  const { table } = root;
  const written = (array: Term, elements: readonly Term[], isMember: Term): Term =>
    elements.reduce((earlier, element) => table.make(store, earlier, abstractTerm(element, known), isMember), array);
  const direct = (term: Term): Term | undefined => {
    const { op, args, type, features } = term;
    if (!(features & beyondSpacer)) return term;
    if (isVariable(term)) return standIn(term);
    if (op.binds > 0 || (op === call && isRecursiveFunction(args[0]))) return anyValue(term);
    const elements = familyOf(type) === 'set' ? elementsOf(term) : undefined;
    return (
      elements && written(table.make(constantArray(loweredType(type) as ArrayType), table.false), elements, table.true)
    );
  };
  const combine = (term: Term, args: Term[]): Term => {
    const { op } = term;
    if (op === set.member) return table.make(select, args[1], args[0]);
    for (const at of op === set.union ? [1, 0] : op === set.difference ? [1] : []) {
      const elements = elementsOf(term.args[at]);
      if (elements) return written(args[1 - at], elements, op === set.union ? table.true : table.false);
    }
    const takesSets = [term, ...term.args].some(({ type }) => type.features & Feature.sets);
    return takesSets && ![equal, distinct, ifThenElse, select, store].includes(op)
      ? anyValue(term)
      : table.rebuild(term, args);
  };
  const pushed = (term: Term, args: Term[]): Term =>
    term.op === set.member ? isIn(args[0], args[1]) : table.rebuild(term, args);
  return foldTerm(foldTerm(withReadsReduced(root), pushed, new Map(), withoutSets), combine, known, direct);
}

/** Clauses that derive all that the system's do, and maybe more. So their `safe` holds, and their `unsafe` need not. */
export function abstracted({ predicates, clauses }: HornSystem): HornSystem {
  const known = new Map<Term, Term>();
  const ofAtom = ({ predicate, args }: Atom): Atom => ({
    predicate: standIn(predicate),
    args: args.map((arg) => abstractTerm(arg, known)),
  });
  const standIns = new Set(Array.from(predicates, standIn));
  return {
    predicates: standIns,
    clauses: clauses.map(({ rule, constraint, premises, head }) => {
      const parts = {
        constraint: abstractTerm(constraint, known),
        premises: premises.map(ofAtom),
        head: head && ofAtom(head),
      };
      return { ...parts, rule, variables: freeSymbols(termsOf(parts)).filter((symbol) => !standIns.has(symbol)) };
    }),
  };
}

function overSets(predicate: Variable, { parameters, formula }: Definition): Definition {
  const { table } = formula;
  const own = parameterTypes(predicate).map((type, at) =>
    type === parameters[at].type ? parameters[at] : table.freshVariable('x', type),
  );
  const read = (term: Term, args: Term[]): Term => {
    const whole = term.op === select ? own[parameters.indexOf(args[0] as Variable)] : undefined;
    const isSet =
      whole !== undefined && familyOf(whole.type) === 'set' && (whole.type as SetType).elementType === args[1].type;
    return isSet ? table.make(set.member, args[1], whole) : table.rebuild(term, args);
  };
  const restored = foldTerm(formula, read);
  if (freeSymbols([restored]).every((symbol) => own.includes(symbol))) return { parameters: own, formula: restored };
  throw new UnsupportedError(`The invariant of ${predicate} cannot be read as one over finite sets.`);
}

/** The invariants of a system from those of its abstraction, if they only ask the arrays for members. */
export function concreteInvariants({ predicates }: HornSystem, invariants: Invariants): Invariants | undefined {
  return ifSupported(
    () => new Map(Array.from(predicates, (each) => [each, overSets(each, invariants.get(standIn(each))!)])),
  );
}
