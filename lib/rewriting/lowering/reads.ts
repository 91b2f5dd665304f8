// Moves each read of an array through writes and branches into the lambdas below it.
import { UnsupportedError } from '../../errors';
import { limits } from '../../limits';
import { Feature } from '../../terms/features';
import { isConstant, type Term } from '../../terms/formula';
import * as arithmetic from '../../terms/operators/arithmetic';
import { readFrom, select } from '../../terms/operators/array';
import * as bv from '../../terms/operators/bitvector';
import { runRecursion, type Recursion } from '../../terms/walkers/recursion';
import { nodesUnder } from '../../terms/walkers/walk';

const hasLambdas = ({ features }: Term): boolean => (features & Feature.lambdas) !== 0;

/** The index with its constant offsets added up, so that reads through a chain of copies meet again. */
function withOneOffset(index: Term): Term {
  const { table, type } = index;
  if (type.kind !== 'integer' && type.kind !== 'bitvector') return index;
  const { add, subtract } = type.kind === 'integer' ? arithmetic : bv;
  let [base, offset, count] = [index, 0n, 0];
  for (; (base.op === add || base.op === subtract) && base.args.length === 2; count++) {
    const [a, b] = base.args;
    if (isConstant(b)) [base, offset] = [a, offset + (base.op === add ? 1n : -1n) * (b.value as bigint)];
    else if (isConstant(a) && base.op === add) [base, offset] = [b, offset + (a.value as bigint)];
    else break;
  }
  if (count < 2) return index;
  const constant = type.kind === 'integer' ? table.constant(type, offset) : table.bitvector(type.width, offset);
  return offset === 0n ? base : table.make(add, base, constant);
}

/** Each read may pass each node. Only a chain in which the reads multiply needs more. */
function mostReads(root: Term): number {
  const nodes = nodesUnder([root], hasLambdas);
  return nodes.filter(({ op }) => op === select).length * nodes.length + limits.multipliedReads;
}

/** It works from the outside in, so that a known index cuts off the branches that it does not take. */
export function withReadsReduced(root: Term): Term {
  const { table } = root;
  const results = new Map<Term, Term>();
  let readsLeft = mostReads(root);
  function* read(array: Term, index: Term): Recursion<Term> {
    if (--readsLeft < 0) {
      throw new UnsupportedError(
        `The reads in ${root} multiply to more than ${limits.multipliedReads} in its lambdas, which is the limit.`,
      );
    }
    const element = readFrom(array, index);
    if (element !== undefined) return yield reduced(element);
    const plain = yield reduced(array);
    return plain !== array && hasLambdas(plain) ? yield read(plain, index) : table.make(select, plain, index);
  }
  function* reduced(term: Term): Recursion<Term> {
    if (!hasLambdas(term) || results.has(term)) return results.get(term) ?? term;
    const args = term.args.slice();
    let result: Term;
    if (term.op === select && hasLambdas(args[0])) {
      const index = withOneOffset(yield reduced(args[1]));
      result = yield index === args[1] ? read(args[0], index) : reduced(table.make(select, args[0], index));
    } else {
      for (const [at, arg] of args.entries()) if (hasLambdas(arg)) args[at] = yield reduced(arg);
      result = table.rebuild(term, args);
    }
    results.set(term, result).set(result, result);
    return result;
  }
  return runRecursion(reduced(root));
}
