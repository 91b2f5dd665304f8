import type { Term } from '../../terms/formula';
import {
  commutations,
  instantiate,
  matches,
  namesIn,
  parsePattern,
  type Application,
  type Bindings,
  type Pattern,
} from './pattern';

/** What the simplifier offers to a rule. */
export interface Rewriter {
  /** Simplifies a new node whose operands are simplified. */
  finish(term: Term): Term;
  /** Whether more than one node uses the term, so that taking it apart would repeat its work. */
  isShared(term: Term): boolean;
  markShared(term: Term): void;
  /** Reports work beyond that of one step. */
  charge(steps: number): void;
}

export interface Rule {
  readonly name: string;
  /** The shapes that it rewrites. It is tried on each node with the head of one, and proved on instances of each. */
  readonly shapes: readonly Application[];
  /** An equal term with simplified operands, or nothing when the rule does not apply. */
  apply(term: Term, rewriter: Rewriter): Term | undefined;
}

/** Whether a match may be rewritten. It may answer with more bindings, for the result to use. */
type Condition = (found: Bindings) => boolean | Partial<Bindings>;

/** What a rule picks out of a shared node stays in use there as well. */
function markPartsOfShared(pattern: Pattern, term: Term, rewriter: Rewriter): void {
  if (typeof pattern === 'string') return;
  if (rewriter.isShared(term)) for (const arg of term.args) rewriter.markShared(arg);
  pattern.args.forEach((arg, at) => markPartsOfShared(arg, term.args[at], rewriter));
}

/** A rule in the notation of pattern.ts. */
export function rule(from: string, to: string, condition: Condition = () => true): Rule {
  const shapes = commutations(parsePattern(from)) as Application[];
  const result = parsePattern(to);
  const repeated = namesIn(result).filter((name, at, names) => names.indexOf(name) < at);
  return {
    name: `${from} → ${to}`,
    shapes,
    apply(term, rewriter) {
      for (const shape of shapes) {
        const found = {} as Bindings;
        const more = matches(shape, term, found, rewriter.isShared) && condition(found);
        if (more === false) continue;
        shape.args.forEach((arg, at) => markPartsOfShared(arg, term.args[at], rewriter));
        for (const name of repeated) if (name in found) rewriter.markShared(found[name as 'x']);
        return instantiate(result, more === true ? found : { ...found, ...more }, term, rewriter.finish);
      }
      return undefined;
    },
  };
}

/** A rule that no one pattern can state. Its examples must show every way in which it rewrites. */
export const procedure = (name: string, examples: readonly string[], apply: Rule['apply']): Rule => ({
  name,
  shapes: examples.map(parsePattern) as Application[],
  apply,
});
