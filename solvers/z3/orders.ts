// Z3 can miss an order that first occurs after a push, and then answers sat wrongly. It also trips over one whose sort
// has been popped. So it gets a predicate with the order's axioms.
import { asItIs, type Translation } from '../../lib/rewriting/lowering/translation';
import { Assignment } from '../../lib/terms/evaluation/assignment';
import { Feature } from '../../lib/terms/features';
import type { Term, Variable } from '../../lib/terms/formula';
import { and, call, equal, forall, implies, or, pattern } from '../../lib/terms/operators/core';
import { extension, type Extension } from '../../lib/terms/operators/extension';
import { functionType, type FunctionType } from '../../lib/terms/types';
import { having, rewriteTerm } from '../../lib/terms/walkers/walk';

export const orderNames = ['partial-order', 'linear-order', 'tree-order', 'piecewise-linear-order'];

/** Up to this many operands, each triple of them gets the axioms. That needs no quantifier. */
const mostListed = 24;

/** Each axiom at three elements, with how many of them it uses and the terms that call for it. */
function axiomsAt(order: Variable, x: Term, y: Term, z: Term): [axiom: Term, uses: number, triggers: Term[]][] {
  const { table, name } = order;
  const below = (a: Term, b: Term): Term => table.make(call, order, a, b);
  const rule = (uses: number, a: Term, b: Term, follows: Term): [Term, number, Term[]] => [
    table.make(implies, table.make(and, a, b), follows),
    uses,
    [a, b],
  ];
  const comparable = (a: Term, b: Term): Term => table.make(or, below(a, b), below(b, a));
  const axioms = [
    rule(2, below(x, y), below(y, x), table.make(equal, x, y)),
    rule(3, below(x, y), below(y, z), below(x, z)),
  ];
  axioms.push([below(x, x), 1, [below(x, x)]]);
  if (name.startsWith('linear')) axioms.push([comparable(x, y), 2, [below(x, y)]]);
  if (/^(tree|piecewise)/.test(name)) axioms.push(rule(3, below(y, x), below(z, x), comparable(y, z)));
  if (name.startsWith('piecewise')) axioms.push(rule(3, below(x, y), below(x, z), comparable(y, z)));
  return axioms;
}

function axiomsOf(order: Variable, operands: readonly Term[] | undefined): Term[] {
  if (operands !== undefined && operands.length <= mostListed) {
    const all = operands.flatMap((x) => operands.flatMap((y) => operands.flatMap((z) => axiomsAt(order, x, y, z))));
    return [...new Set(all.map(([axiom]) => axiom))];
  }
  const { table, type } = order;
  const [x, y, z] = ['x', 'y', 'z'].map((name) => table.helper(name, (type as FunctionType).argumentTypes[0]));
  return axiomsAt(order, x, y, z).map(([axiom, uses, triggers]) =>
    table.make(forall(uses), ...[x, y, z].slice(0, uses), axiom, table.apply(pattern, triggers)),
  );
}

export function ordersAsPredicates(): Translation {
  /** For each translated assertion, the applications of orders in it. */
  const applications = new WeakMap<Term, Term[]>();
  return {
    trigger: Feature.extensions,
    translate(assertion) {
      const found: Term[] = [];
      const translated = rewriteTerm(assertion, having(Feature.extensions), (term) => {
        const { op, args, table, type } = term;
        if (op.family !== extension || !orderNames.includes((op.detail as Extension).name)) return term;
        const { name, indices, argumentTypes } = op.detail as Extension;
        const order = table.helper([name, ...indices].join(' '), functionType(argumentTypes, type));
        return found[found.push(table.make(call, order, ...args)) - 1];
      });
      if (found.length > 0) applications.set(translated, found);
      return translated;
    },
    complete(assertions) {
      const operands = new Map<Term, Set<Term>>();
      for (const { args } of assertions.flatMap((assertion) => applications.get(assertion) ?? []))
        operands.set(args[0], (operands.get(args[0]) ?? new Set<Term>()).add(args[1]).add(args[2]));
      if (operands.size === 0) return asItIs;
      const hasBinders = assertions.some(({ features }) => features & Feature.binders);
      const axioms = [...operands].flatMap(([order, all]) =>
        axiomsOf(order as Variable, hasBinders ? undefined : [...all]),
      );
      return {
        axioms: assertions[0].table.apply(and, axioms),
        unsureOf: 0,
        restore({ values, openPoints, openPointsAreFree }) {
          const others = [...values].filter(([symbol]) => !operands.has(symbol));
          return new Assignment(new Map(others), openPoints, openPointsAreFree);
        },
      };
    },
  };
}
