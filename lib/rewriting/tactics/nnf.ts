import type { Term } from '../../terms/formula';
import { atLeast, atMost } from '../../terms/operators/cardinality';
import { and, distinct, equal, exists, forall, ifThenElse, implies, not, or, xor } from '../../terms/operators/core';
import { runRecursion, type Recursion } from '../../terms/walkers/recursion';

/** The same formula with `and`, `or` or `not` at its top, if it has another Boolean connective there. */
function inBasicConnectives({ op, args, table }: Term): Term | undefined {
  if (op.family === atLeast || op.family === atMost) return op.expand!(table, args);
  if (args.at(-1)?.type.kind !== 'boolean') return undefined;
  const negated = (term: Term): Term => table.make(not, term);
  const choice = (condition: Term, yes: Term, no: Term): Term =>
    table.make(and, table.make(or, negated(condition), yes), table.make(or, condition, no));
  const differ = (a: Term, b: Term): Term => choice(a, negated(b), b);
  const [first, second, third] = args;
  if (op === implies) return table.make(or, negated(first), second);
  if (op === ifThenElse) return choice(first, second, third);
  if (op === equal) return choice(first, second, negated(second));
  if (op === xor) return args.reduce((parity, arg) => differ(parity, arg));
  if (op === distinct) return args.length === 2 ? differ(first, second) : table.false;
  return undefined;
}

/** Pushes negations down to the atoms. Each node is built at most once for each sign, so the size stays linear. */
export function negationNormalForm(root: Term): Term {
  const { table } = root;
  const [positives, negatives] = [new Map<Term, Term>(), new Map<Term, Term>()];
  function* normalized(term: Term, positive: boolean): Recursion<Term> {
    const results = positive ? positives : negatives;
    if (results.has(term)) return results.get(term)!;
    const { op, args } = term;
    let result: Term;
    if (op === not) result = yield normalized(args[0], !positive);
    else if (op === and || op === or) {
      const parts: Term[] = [];
      for (const arg of args) parts.push(yield normalized(arg, positive));
      result = table.apply((op === and) === positive ? and : or, parts);
    } else if (op.binds > 0) {
      const quantifier = (op.family === forall) === positive ? forall : exists;
      result = table.apply(quantifier(op.binds), args.with(op.binds, yield normalized(args[op.binds], positive)));
    } else {
      const basic = inBasicConnectives(term);
      result = basic !== undefined ? yield normalized(basic, positive) : positive ? term : table.make(not, term);
    }
    results.set(term, result);
    return result;
  }
  return runRecursion(normalized(root, true));
}
