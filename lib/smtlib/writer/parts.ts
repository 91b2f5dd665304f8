// All that the writer needs to know of a term comes from one walk, since most scripts end before the JIT makes walks cheap.
import { Feature } from '../../terms/features';
import { isVariable, type Term, type Variable } from '../../terms/formula';
import { GrowingSet } from '../../terms/walkers/growing-set';

const none: never[] = [];

/** One distinct node of a term that is being written. */
export class Part {
  /** A term that has a name has none. */
  readonly operands: Part[];
  /** The variables that are free in it, among those that something in the whole term binds. */
  loose: GrowingSet<Term> | undefined = undefined;
  /** The rest is for whoever walks the parts. */
  next = 0;
  uses = 0;
  scope = 0;
  ownText = '';

  /** `text` is what stands for it in the terms above. */
  constructor(
    readonly term: Term,
    readonly args: readonly Term[],
    public text: string | undefined,
  ) {
    this.operands = args.length === 0 ? none : new Array<Part>(args.length);
  }
}

/** The parts of a term, operands first. `definition` gives the name that a term was defined under, if any. */
export function partsOf(root: Term, naming: { definition?(term: Term): string | undefined }): Part[] {
  const hasBinders = (root.features & Feature.binders) !== 0;
  const newPart = (term: Term): Part => {
    const { args } = term;
    // A binder could capture a variable of a definition, unless that is of a function.
    const name = (hasBinders ? term.op.nameOf !== undefined : args.length > 0) ? naming.definition?.(term) : undefined;
    return new Part(term, name === undefined ? args : none, name);
  };
  const known = new Map<Term, Part>();
  const parts: Part[] = [];
  const path: Part[] = [];
  for (let part: Part | undefined = newPart(root); part !== undefined;) {
    if (part.next === part.args.length) {
      parts.push(part);
      part = path.pop();
      continue;
    }
    const arg: Term = part.args[part.next];
    const seen = known.get(arg);
    const operand: Part = (part.operands[part.next++] = seen ?? newPart(arg));
    if (seen !== undefined) continue;
    known.set(arg, operand);
    path.push(part);
    part = operand;
  }
  if (hasBinders) findLoose(parts);
  return parts;
}

function findLoose(parts: readonly Part[]): void {
  for (let at = 0; at < parts.length; at++) {
    const { term, operands } = parts[at];
    for (let bound = Math.min(term.op.binds, operands.length); bound-- > 0;)
      operands[bound].loose ??= GrowingSet.of([operands[bound].term]);
  }
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    const { operands } = part;
    const { binds } = part.term.op;
    let loose: GrowingSet<Term> | undefined;
    for (let each = binds; each < operands.length; each++) {
      const more = operands[each].loose;
      if (more !== undefined && more !== loose) loose = loose === undefined ? more : loose.union(more);
    }
    if (loose !== undefined && binds > 0) loose = loose.without(part.args.slice(0, binds));
    if (loose !== undefined && loose.size > 0) part.loose = loose;
  }
}

/** The variables and functions that are free in the whole term, in the order of their first use. */
export function symbolsIn(parts: readonly Part[]): Variable[] {
  const { loose: alsoFree } = parts[parts.length - 1];
  const symbols: Variable[] = [];
  for (let at = 0; at < parts.length; at++) {
    const { term, loose } = parts[at];
    if (isVariable(term) && (loose === undefined || alsoFree?.has(term))) symbols.push(term);
  }
  return symbols;
}
