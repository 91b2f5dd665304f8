import type { Term } from '../../terms/formula';
import { countUses } from '../../terms/walkers/inspect';
import type { Operator } from '../../terms/operator';
import { isHint } from '../../terms/operators/core';
import { isRecursiveFunction } from '../../terms/operators/recursive-function';
import { normalForm, type Monoid, type Weighted } from './gathering';
import type { Rewriter, Rule } from './rule';
import { allRules } from './rules';
import { normalFormRules, type NormalFormRule } from './rules/normal-forms';

/** Each node of the input pays for this many steps, so the work is linear whatever the rules do. */
const stepsPerNode = 12;
const stepsToStartWith = 2000;
/** How deep a rule may start other rules on the operands of its result. */
const deepestNesting = 40;
/** What rules rebuild this deep is not taken apart again, or each step of a chain of shifts would redo all before it. */
const settledNesting = 3;

const rulesByHead = new Map<object, Rule[]>();
for (const rule of allRules) {
  for (const head of new Set(rule.shapes.map((shape) => shape.head))) {
    rulesByHead.set(head, [...(rulesByHead.get(head) ?? []), rule]);
  }
}

const normalFormRuleOf = new Map<Operator, NormalFormRule>(
  normalFormRules.flatMap((rule) => rule.monoid.operators.map((op) => [op, rule] as const)),
);

/**
 * Rewrites terms, operands first, into terms of the same value under every interpretation. No rule looks at where a
 * term stands, so all hold under quantifiers too.
 */
export class Simplifier {
  private readonly results = new Map<Term, Term>();
  private readonly shared = new Set<Term>();
  private readonly settled: Term[] = [];
  private stepsLeft = stepsToStartWith;
  private nesting = 0;

  private readonly rewriter: Rewriter = {
    finish: (term) => this.finish(term),
    isShared: (term) => this.shared.has(term),
    markShared: (term) => void (term.args.length > 0 && this.shared.add(term)),
    charge: (steps) => void (this.stepsLeft -= steps),
  };

  /** How many terms it remembers. */
  get size(): number {
    return this.results.size;
  }

  /** What the roots share with each other, or with earlier roots, stays shared. */
  simplify(roots: readonly Term[]): Term[] {
    const isNew = (term: Term): boolean => {
      const earlier = this.results.get(term);
      if (earlier !== undefined) this.rewriter.markShared(earlier);
      return earlier === undefined && !isLeftAlone(term);
    };
    const uses = countUses(roots, isNew);
    const nodes = [...uses.keys()].filter((term) => !isLeftAlone(term) && !this.results.has(term));
    const inner = innerNodesOfNests(nodes, uses);
    for (const term of nodes) {
      this.stepsLeft = Math.max(0, this.stepsLeft) + stepsPerNode;
      if (inner.has(term)) continue;
      const result = this.results.get(term) ?? this.simplifyNode(term, inner);
      this.results.set(term, result);
      this.settled.splice(0).forEach(this.rewriter.markShared);
      if (uses.get(term)! > 1) this.rewriter.markShared(result);
    }
    return roots.map((root) => this.resultOf(root));
  }

  private resultOf(term: Term): Term {
    return isLeftAlone(term) ? term : this.results.get(term)!;
  }

  private simplifyNode(term: Term, inner: ReadonlySet<Term>): Term {
    const rule = normalFormRuleOf.get(term.op);
    if (rule === undefined)
      return this.finish(
        term.table.rebuild(
          term,
          term.args.map((arg) => this.resultOf(arg)),
        ),
      );
    return this.finish(normalForm(rule.monoid, this.operandsOfNest(term, rule.monoid, inner), this.rewriter), rule);
  }

  /** A nest is gathered once, from its top. Doing so at each of its nodes would take quadratic time. */
  private operandsOfNest(top: Term, monoid: Monoid, inner: ReadonlySet<Term>): Weighted[] {
    const operands: Weighted[] = [];
    const pending: Weighted[] = [[top, 1n]];
    while (pending.length > 0) {
      const [term, weight] = pending.pop()!;
      if (term !== top && !inner.has(term)) operands.push([this.resultOf(term), weight]);
      else for (const [part, times] of monoid.parts(term)!) pending.push([part, weight * times]);
    }
    return operands;
  }

  /** Applies rules at the top of a term until none fits. `madeBy` is a normal form that the term is already in. */
  private finish(start: Term, madeBy?: Rule): Term {
    if (this.nesting >= deepestNesting) return start;
    this.nesting++;
    const passed: Term[] = [];
    let term = start;
    try {
      while (!isLeftAlone(term) && !this.results.has(term)) {
        passed.push(term);
        const step = this.step(term, madeBy);
        if (step === undefined) break;
        [term, madeBy] = step;
      }
    } finally {
      this.nesting--;
    }
    const result = this.results.get(term) ?? term;
    for (const each of passed) this.results.set(each, result);
    if (this.nesting >= settledNesting) this.settled.push(result);
    return result;
  }

  private step(term: Term, madeBy: Rule | undefined): [Term, Rule] | undefined {
    if (this.stepsLeft <= 0) return undefined;
    const skipped = normalFormRuleOf.get(term.op) === madeBy ? madeBy : undefined;
    for (const rule of rulesByHead.get(term.op.family ?? term.op) ?? []) {
      const next = rule === skipped ? undefined : rule.apply(term, this.rewriter);
      if (next === undefined || next === term) continue;
      this.stepsLeft--;
      return [next, rule];
    }
    return undefined;
  }
}

/** A rewritten pattern might lose a variable or its function, and a rewritten definition is another function. */
const isLeftAlone = (term: Term): boolean => term.args.length === 0 || isHint(term) || isRecursiveFunction(term);

/** The nodes whose one use is as an operand of the same associative and commutative operation. */
function innerNodesOfNests(nodes: readonly Term[], uses: ReadonlyMap<Term, number>): Set<Term> {
  const candidates = new Set(nodes.filter((term) => normalFormRuleOf.has(term.op)));
  const inner = new Set<Term>();
  for (const { op, args } of candidates) {
    for (const arg of args) {
      const isAlike = candidates.has(arg) && normalFormRuleOf.get(arg.op) === normalFormRuleOf.get(op);
      if (isAlike && uses.get(arg) === 1) inner.add(arg);
    }
  }
  return inner;
}
