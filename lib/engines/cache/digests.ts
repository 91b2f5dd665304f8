import { helperIdentity, localIdentity } from '../../terms/table';
import type { Assertions } from '../assertions';
import { isConstant, isVariable, type Term, type Variable } from '../../terms/formula';
import { OperatorLowering } from '../../rewriting/lowering/operators';
import { datatypeOperators, type DatatypeMember } from '../../terms/operators/datatype';
import { heapTypeOf } from '../../terms/operators/separation';
import { componentTypes, reachableTypes, type FormulaType } from '../../terms/types';
import { keyOf } from '../../terms/values/value';
import { foldTerm } from '../../terms/walkers/walk';
import { platform } from '../../platform';

export const sha256 = (...parts: readonly unknown[]): string => platform.sha256(JSON.stringify(parts));

/** A fresh variable's identity differs from run to run. Among those that are alive, its name is as good. */
export const storedName = ({ name, identity }: Variable): string | readonly string[] =>
  identity === undefined
    ? name
    : [identity === helperIdentity || identity === localIdentity ? identity : 'fresh', name];

/** Hashes of content that are the same in every process. Each term and each list is hashed once. */
export class Digests {
  private readonly terms = new WeakMap<Term, string>();
  private readonly lists = new WeakMap<Assertions, string>();
  private readonly types = new WeakMap<FormulaType, string>();
  private readonly typeDigests = new Set<string>();
  /** The name of a user's operator says nothing of its meaning, so what is hashed is the expansion. */
  private readonly expansion = new OperatorLowering(['fp.to_ieee_bv', 'root-obj']);

  /** `salt` stands for all else that can change an answer. */
  constructor(private readonly salt: string) {}

  ofQuery(query: Assertions): string {
    const { known, added } = query.since((list) => this.lists.has(list));
    let digest = this.lists.get(known) ?? sha256(this.salt);
    for (const list of added) {
      const term = foldTerm(
        this.expansion.lower(list.last),
        (node, operands: string[]) => this.ofNode(node, operands),
        this.terms,
      );
      this.lists.set(list, (digest = sha256(digest, term)));
    }
    return digest;
  }

  ofType(type: FormulaType): string {
    let digest = this.types.get(type);
    if (digest === undefined) {
      const list = reachableTypes(type);
      const describe = (each: FormulaType): unknown[] => [
        each.kind,
        String(each),
        each.kind === 'enumeration' ? each.elements : componentTypes(each).map((part) => list.indexOf(part)),
        each.kind === 'datatype'
          ? each.constructors.map(({ name, fields }) => [name, fields.map((field) => field.name)])
          : [],
      ];
      // Two declarations with the same text are still two types.
      for (digest = sha256(list.map(describe)); this.typeDigests.has(digest);) digest = sha256(digest);
      this.typeDigests.add(digest);
      this.types.set(type, digest);
    }
    return digest;
  }

  private ofNode(term: Term, operands: readonly string[]): string {
    const { op, type } = term;
    const leaf = isVariable(term) ? storedName(term) : isConstant(term) ? String(keyOf(term.value)) : null;
    const role = op.family === datatypeOperators ? (op.detail as DatatypeMember).role : null;
    const heap = heapTypeOf(term);
    return sha256(op.name, op.indices, role, leaf, this.ofType(type), heap ? this.ofType(heap) : null, operands);
  }
}
