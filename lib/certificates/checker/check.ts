// Checks a DRAT proof. This folder imports nothing from outside itself, so that it can be read and trusted alone.
import { flags, Propagator } from './propagator';
import { clauseHeader, Rejection, Steps } from './reader';

const { NEEDED, PRESENT } = flags;
const { FLAGS, PIVOT, SIZE } = clauseHeader;

/**
 * Throws a `Rejection` unless the proof shows that the CNF has no solution. It runs forward to the first conflict,
 * and then backward through only the steps that the conflict rests on. It yields often, for the caller to take breaks.
 *
 * @returns Where each of those steps starts and ends in the proof, with the deletions that bear on them, in order.
 */
export function* checkProof(cnf: Uint8Array, proof: Uint8Array): Generator<void, number[]> {
  const steps = new Steps();
  yield* steps.read(cnf, proof);
  const { clauses, list, places, count, firstOfProof } = steps;
  const propagator = new Propagator(clauses, steps.lastVariable);
  const reject = (message: string, offset: number): Rejection => new Rejection(message, 'proof', proof, offset);

  const assignedBefore = new Int32Array(count);
  let last = 0;
  for (; last < count; last++) {
    const clause = list[last];
    assignedBefore[last] = propagator.assigned;
    if (clause > 0) {
      if (propagator.add(clause)) break;
    }
    // Solvers delete clauses whose forced literal they go on using, so such a clause stays.
    else if (propagator.isReason(-clause)) list[last] = 0;
    else propagator.detach(-clause);
    if (last % 256 === 0) yield;
  }
  const isEmpty = (clause: number): boolean => clause > 0 && clauses[clause + SIZE] === 0;
  if (last >= firstOfProof && !list.subarray(last, count).some(isEmpty)) {
    throw reject('it is cut short: it ends before the empty clause.', proof.length);
  }

  for (let step = last; step >= firstOfProof; step--) {
    const clause = list[step];
    if (step % 256 === 0) yield;
    if (clause < 0) propagator.attach(-clause);
    if (clause <= 0) continue;
    propagator.backtrack(assignedBefore[step]);
    propagator.detach(clause);
    if ((clauses[clause + FLAGS] & NEEDED) === 0) continue;
    if (!propagator.refutes(clause) && (isEmpty(clause) || !(yield* hasRedundantPivot(steps, propagator, step)))) {
      const what = isEmpty(clause) ? 'the empty clause' : 'this clause';
      throw reject(`${what} does not follow from the clauses before it.`, places[2 * step]);
    }
    propagator.backtrack(assignedBefore[step]);
    yield;
  }

  const needed: number[] = [];
  const given = firstOfProof === 0 ? 0 : list[firstOfProof - 1];
  for (let step = firstOfProof; step <= last; step++) {
    const clause = Math.abs(list[step]);
    if (clause !== 0 && (clause <= given || clauses[clause + FLAGS] & NEEDED)) {
      needed.push(places[2 * step], places[2 * step + 1]);
    }
  }
  return needed;
}

/**
 * The RAT rule, with the step's clause already assumed false: each clause that has the negation of its first literal
 * must give a conflict when its other literals are false too.
 */
function* hasRedundantPivot({ clauses, list }: Steps, propagator: Propagator, step: number): Generator<void, boolean> {
  const negated = clauses[list[step] + PIVOT] ^ 1;
  const { assigned } = propagator;
  for (let earlier = 0; earlier < step; earlier++) {
    const clause = list[earlier];
    if (clause <= 0 || (clauses[clause + FLAGS] & PRESENT) === 0) continue;
    const end = clause + clauses[clause + SIZE];
    let at = clause;
    while (at < end && clauses[at] !== negated) at++;
    if (at === end) continue;
    if (!propagator.refutes(clause, negated)) return false;
    propagator.backtrack(assigned);
    yield;
  }
  return true;
}
