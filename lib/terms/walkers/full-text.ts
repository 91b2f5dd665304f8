import { pieces } from '../display';
import type { Term, Variable } from '../formula';
import { isHint } from '../operators/core';
import { nodesUnder } from './walk';

/** A part that is used once gets a name too when its text is longer than this, so that lines stay readable. */
const longestInline = 60;

/** Infix text with nothing left out. Each shared or long part has a line of its own, before its first use. */
export function fullText(root: Term): string {
  const isCompound = (term: Term): boolean => term.args.length > 0 && term.op.nameOf === undefined && !isHint(term);
  const nodes = nodesUnder([root], isCompound);
  const uses = new Map<Term, number>();
  for (const node of nodes) for (const arg of node.args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
  const taken = new Set(
    [...uses.keys()].map((term) => (term as Variable).name ?? String(term.isConstant() && term.value)),
  );
  const texts = new Map<Term, string>();
  const textOf = (term: Term, outermost: boolean): string =>
    pieces(term, outermost, Infinity)
      .map((piece) => (typeof piece === 'string' ? piece : (texts.get(piece) ?? textOf(piece, false))))
      .join('');
  const lines: string[] = [];
  let count = 0;
  for (const node of nodes.slice(0, -1)) {
    let text = textOf(node, false);
    if (uses.get(node)! > 1 || text.length > longestInline) {
      do text = `t${++count}`;
      while (taken.has(text));
      lines.push(`${text} := ${textOf(node, true)}`);
    }
    texts.set(node, text);
  }
  return [...lines, textOf(root, true)].join('\n');
}
