import { FormulaError } from '../../errors';
import { Feature } from '../../terms/features';
import { isVariable, type Term, type Variable } from '../../terms/formula';
import {
  and,
  call,
  distinct,
  equal,
  exists,
  forall,
  ifThenElse,
  implies,
  not,
  or,
  xor,
} from '../../terms/operators/core';
import { FormulaType } from '../../terms/types';
import { renameApart, substitute } from '../../terms/walkers/substitute';
import { forEachNode, freeSymbols } from '../../terms/walkers/walk';

/** A predicate applied to terms. A predicate without parameters is a Boolean variable. */
export interface Atom {
  readonly predicate: Variable;
  readonly args: readonly Term[];
}

/** For all values of the variables, the premises and the constraint give the head. No head stands for `false`. */
export interface Clause {
  /** The formula that it comes from. */
  readonly rule: Term;
  readonly variables: readonly Variable[];
  readonly premises: readonly Atom[];
  /** It has no predicate in it. */
  readonly constraint: Term;
  readonly head?: Atom;
}

export const parameterTypes = ({ type }: Variable): readonly FormulaType[] =>
  type.kind === 'function' ? type.argumentTypes : [];

export const termOfAtom = ({ predicate, args }: Atom): Term =>
  args.length === 0 ? predicate : predicate.table.make(call, predicate, ...args);

/** The atom that a term is, if it applies one of the predicates. */
export function atomOf(term: Term, predicates: { has(symbol: Variable): boolean }): Atom | undefined {
  const [predicate, ...args] = term.op === call ? term.args : [term];
  return isVariable(predicate) && term.type.kind === 'boolean' && predicates.has(predicate)
    ? { predicate, args }
    : undefined;
}

/** Each `or` between predicates in a body multiplies the clauses of a rule. */
const mostCases = 10_000;

type Literal = readonly [term: Term, holds: boolean];

/** One way for a rule to be false, while it is being taken apart. */
interface Case {
  readonly pending: Literal[];
  /** The literals that were taken apart already, by signed id. */
  readonly seen: Set<number>;
  readonly variables: Set<Variable>;
  readonly premises: Term[];
  readonly heads: Term[];
  readonly constraints: Term[];
}

function refuse(rule: Term, why: string): never {
  throw new FormulaError(`${rule} is not a Horn clause: ${why}`);
}

/** What makes a connective true or false: one of the lists, with all its literals. */
function alternatives([{ op, args }, holds]: Literal): Literal[][] | undefined {
  const [a, b, c] = args;
  const join = (needsAll: boolean, ...literals: Literal[]): Literal[][] =>
    needsAll ? [literals] : literals.map((literal) => [literal]);
  const byCases = (ifTrue: Literal, ifFalse: Literal): Literal[][] => [
    [[a, true], ifTrue],
    [[a, false], ifFalse],
  ];
  if (op === not) return [[[a, !holds]]];
  if (op === implies) return join(!holds, [a, !holds], [b, holds]);
  if (op === ifThenElse) return byCases([b, holds], [c, holds]);
  if (op === and || op === or) return join((op === and) === holds, ...args.map((arg): Literal => [arg, holds]));
  if (![equal, distinct, xor].includes(op) || args.length !== 2 || a.type !== FormulaType.boolean) return undefined;
  const areSame = (op === equal) === holds;
  return byCases([b, areSame], [b, !areSame]);
}

/** Takes the negation of a rule apart into cases. The negation of each case is one clause. */
class Splitter {
  private readonly withPredicate = new Set<Term>();
  private readonly surveyed = new Set<Term>();

  constructor(
    private readonly rule: Term,
    private readonly predicates: ReadonlySet<Variable>,
  ) {}

  clauses(free: readonly Variable[]): Clause[] {
    const pending: Literal[] = [[renameApart(this.rule, [...this.predicates]), false]];
    const cases: Case[] = [
      { pending, seen: new Set(), variables: new Set(free), premises: [], heads: [], constraints: [] },
    ];
    for (const current of cases) {
      while (current.pending.length > 0) {
        const [first, ...others] = this.step(current, current.pending.pop()!);
        for (const literals of others) cases.push(copyWith(current, literals));
        for (const literal of first.toReversed()) current.pending.push(literal);
        if (cases.length > mostCases) {
          throw new FormulaError(
            `${this.rule} stands for more than ${mostCases} clauses. Give its alternatives predicates of their own.`,
          );
        }
      }
    }
    return cases.flatMap((each) => this.clauseOf(each) ?? []);
  }

  private hasPredicate(root: Term): boolean {
    const { predicates, withPredicate } = this;
    const visit = (term: Term): void => {
      if (predicates.has(term as Variable) || term.args.some((arg) => withPredicate.has(arg))) withPredicate.add(term);
    };
    forEachNode([root], visit, ({ features }) => (features & Feature.symbols) !== 0, this.surveyed);
    return withPredicate.has(root);
  }

  /** Puts a literal in its place in the case, or gives the alternatives that it stands for. */
  private step(current: Case, literal: Literal): Literal[][] {
    const [term, holds] = literal;
    const key = holds ? term.id : -term.id;
    if (current.seen.has(key)) return [[]];
    current.seen.add(key);
    const { binds } = term.op;
    if (binds > 0 && term.op === (holds ? exists : forall)(binds)) return [[[this.opened(term, current), holds]]];
    if (!this.hasPredicate(term)) {
      if (term.op === not && term.args[0].op.binds > 0) return alternatives(literal)!;
      current.constraints.push(holds ? term : term.table.make(not, term));
      return [[]];
    }
    const atom = atomOf(term, this.predicates);
    if (atom === undefined) {
      const place = binds > 0 ? `under ${holds ? 'forall in its body' : 'exists in its head'}` : `inside ${term}`;
      return alternatives(literal) ?? refuse(this.rule, `a predicate stands ${place}.`);
    }
    if (atom.args.some((arg) => this.hasPredicate(arg))) refuse(this.rule, `a predicate is an argument in ${term}.`);
    (holds ? current.premises : current.heads).push(term);
    return [[]];
  }

  /** The body of a quantifier, whose variables become those of the case. They keep their identity where they can. */
  private opened({ op, args, table }: Term, { variables }: Case): Term {
    const renamed = new Map<Term, Term>();
    for (const bound of args.slice(0, op.binds) as Variable[]) {
      const isTaken = variables.has(bound);
      const variable = isTaken ? table.freshVariable(bound.name, bound.type) : bound;
      if (isTaken) renamed.set(bound, variable);
      variables.add(variable);
    }
    return renamed.size === 0 ? args[op.binds] : substitute(args[op.binds], renamed);
  }

  /** Nothing for a case that cannot arise. */
  private clauseOf({ seen, variables, premises, heads, constraints }: Case): Clause | undefined {
    const { rule, predicates } = this;
    const constraint = rule.table.apply(and, constraints);
    if (constraint === rule.table.false || [...seen].some((key) => seen.has(-key))) return undefined;
    if (heads.length > 1) {
      const why = `${heads[0]} and ${heads[1]} are both conclusions, and only one may be.`;
      refuse(rule, `${why} A negated predicate in the body counts as a conclusion.`);
    }
    const used = new Set(freeSymbols([constraint, ...premises, ...heads]));
    return {
      rule,
      variables: [...variables].filter((variable) => used.has(variable)),
      premises: premises.map((premise) => atomOf(premise, predicates)!),
      constraint,
      head: heads[0] && atomOf(heads[0], predicates),
    };
  }
}

const copyWith = (original: Case, literals: readonly Literal[]): Case => ({
  pending: [...original.pending, ...literals.toReversed()],
  seen: new Set(original.seen),
  variables: new Set(original.variables),
  premises: [...original.premises],
  heads: [...original.heads],
  constraints: [...original.constraints],
});

/**
 * The clauses that together say what a rule says for all values of its free variables.
 * Throws a `FormulaError` with the reason when the rule is not Horn.
 */
export function clausesOf(rule: Term, predicates: ReadonlySet<Variable>): Clause[] {
  const free = freeSymbols([rule]).filter((symbol) => !predicates.has(symbol));
  const stray = free.find(({ type }) => type.kind === 'function');
  if (stray !== undefined) refuse(rule, `${stray} is an uninterpreted function, and not a declared predicate.`);
  return new Splitter(rule, predicates).clauses(free);
}

/** A clause as a closed formula. */
export function termOfClause({ variables, premises, constraint, head }: Clause): Term {
  const { table } = constraint;
  const body = table.apply(and, [...premises.map(termOfAtom), constraint]);
  const implication = table.make(implies, body, head === undefined ? table.false : termOfAtom(head));
  return table.apply(forall(variables.length), [...variables, implication]);
}
