import { clauseHeader, withRoom } from './reader';

/** The flags of a clause. It is needed once the refutation is known to rest on it. */
export const flags = { PRESENT: 2, NEEDED: 1 };
// In CommonJS each use of an exported name is a look-up, which the inner loop cannot afford.
const { PRESENT, NEEDED } = flags;
const { FLAGS, SIZE } = clauseHeader;
const [TRUE, FALSE] = [1, -1];

/** Unit propagation with two watched literals, over clauses that come and go. */
export class Propagator {
  /** How many literals are true. */
  assigned = 0;
  /** The true literals, the oldest first. */
  private readonly trail: Int32Array;
  private readonly values: Int8Array;
  /** For each variable, the clause that forced it, or 0 when it was assumed. */
  private readonly reasons: Int32Array;
  /** For each variable, whether the clauses that its value rests on are marked as needed. */
  private readonly explained: Uint8Array;
  private readonly unexplained: Int32Array;
  /** How many literals of the trail have had all their consequences drawn. */
  private propagated = 0;
  /**
   * Each literal has two lists of the clauses that watch it: number 2 * literal + NEEDED for the needed ones, and
   * 2 * literal for the others. This has the start, the end and the end of the room of each, as places in `watches`.
   */
  private readonly lists: Int32Array;
  /** Pairs of a clause and one of its literals. While that literal is true, the clause need not be looked at. */
  private watches: Int32Array = new Int32Array(1024);
  private watchesUsed = 0;

  constructor(
    private readonly clauses: Int32Array,
    lastVariable: number,
  ) {
    const variables = lastVariable + 1;
    this.trail = new Int32Array(variables);
    this.values = new Int8Array(2 * variables);
    this.reasons = new Int32Array(variables);
    this.explained = new Uint8Array(variables);
    this.unexplained = new Int32Array(variables + 1);
    this.lists = new Int32Array(3 * 4 * variables);
  }

  /** Adds a clause and draws its consequences. True when that ends in a conflict, whose causes are then marked. */
  add(clause: number): boolean {
    const { clauses, values } = this;
    let open = 0;
    for (let at = clause; at < clause + clauses[clause + SIZE] && open < 2; at++) {
      const literal = clauses[at];
      if (values[literal] === FALSE) continue;
      clauses[at] = clauses[clause + open];
      clauses[clause + open++] = literal;
    }
    this.attach(clause);
    if (open === 0) return this.explain(clause);
    if (open === 1 && values[clauses[clause]] !== TRUE) this.assign(clauses[clause], clause);
    return this.propagate();
  }

  attach(clause: number): void {
    const { clauses } = this;
    const needed = (clauses[clause + FLAGS] |= PRESENT) & NEEDED;
    if (clauses[clause + SIZE] < 2) return;
    this.watch(2 * clauses[clause] + needed, clause, clauses[clause + 1]);
    this.watch(2 * clauses[clause + 1] + needed, clause, clauses[clause]);
  }

  detach(clause: number): void {
    const { clauses, lists, watches } = this;
    const needed = (clauses[clause + FLAGS] &= ~PRESENT) & NEEDED;
    if (clauses[clause + SIZE] < 2) return;
    for (let watched = clause; watched < clause + 2; watched++) {
      const last = (lists[3 * (2 * clauses[watched] + needed) + 1] -= 2);
      let at = last;
      while (watches[at] !== clause) at -= 2;
      watches[at] = watches[last];
      watches[at + 1] = watches[last + 1];
    }
  }

  isReason(clause: number): boolean {
    const first = this.clauses[clause];
    return this.values[first] === TRUE && this.reasons[first >> 1] === clause;
  }

  /** Assumes the clause's literals false, but for one. True when a conflict follows, whose causes are then marked. */
  refutes(clause: number, except = 0): boolean {
    const { clauses, values } = this;
    for (let at = clause; at < clause + clauses[clause + SIZE]; at++) {
      const literal = clauses[at];
      if (literal === except || values[literal] === FALSE) continue;
      if (values[literal] === TRUE) return this.explain(this.reasons[literal >> 1]);
      this.assign(literal ^ 1, 0);
    }
    return this.propagate();
  }

  /** Goes back to an earlier number of true literals, at which nothing was left to propagate. */
  backtrack(assigned: number): void {
    const { trail, values, explained } = this;
    for (let at = assigned; at < this.assigned; at++) {
      values[trail[at]] = values[trail[at] ^ 1] = explained[trail[at] >> 1] = 0;
    }
    this.assigned = this.propagated = assigned;
  }

  private assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.reasons[literal >> 1] = reason;
    this.trail[this.assigned++] = literal;
  }

  /** A clause that is not yet needed is used only when the needed ones give nothing, so that few become needed. */
  private propagate(): boolean {
    const { trail } = this;
    for (let byNeeded = this.propagated, byOthers = byNeeded; byOthers < this.assigned;) {
      const conflict =
        byNeeded < this.assigned ? this.visit(trail[byNeeded++] ^ 1, NEEDED) : this.visit(trail[byOthers++] ^ 1, 0);
      if (conflict !== 0) return this.explain(conflict);
    }
    this.propagated = this.assigned;
    return false;
  }

  /** Goes through one list of a literal that has become false. Gives a clause that is wholly false, or 0. */
  private visit(falsified: number, needed: number): number {
    const { clauses, values, lists } = this;
    const list = 3 * (2 * falsified + needed);
    let { watches } = this;
    for (let at = lists[list], end = lists[list + 1]; at < end; at += 2) {
      if (values[watches[at + 1]] === TRUE) continue;
      const clause = watches[at];
      const other = clauses[clause] ^ clauses[clause + 1] ^ falsified;
      watches[at + 1] = other;
      if (values[other] === TRUE) continue;
      const last = clause + clauses[clause + SIZE];
      let next = clause + 2;
      while (next < last && values[clauses[next]] === FALSE) next++;
      if (next < last && values[clauses[next]] === TRUE) {
        watches[at + 1] = clauses[next];
        continue;
      }
      clauses[clause] = other;
      if (next < last) {
        clauses[clause + 1] = clauses[next];
        clauses[next] = falsified;
        lists[list + 1] = end -= 2;
        watches[at] = watches[end];
        watches[at + 1] = watches[end + 1];
        at -= 2;
        this.watch(2 * clauses[clause + 1] + needed, clause, other);
        ({ watches } = this);
        continue;
      }
      clauses[clause + 1] = falsified;
      if (values[other] === FALSE) return clause;
      this.assign(other, clause);
    }
    return 0;
  }

  private watch(listNumber: number, clause: number, literal: number): void {
    const { lists } = this;
    const list = 3 * listNumber;
    if (lists[list + 1] === lists[list + 2]) {
      const [start, length] = [this.watchesUsed, lists[list + 1] - lists[list]];
      this.watchesUsed = lists[list + 2] = start + 2 * length + 4;
      this.watches = withRoom(this.watches, this.watchesUsed);
      if (length > 0) this.watches.copyWithin(start, lists[list], lists[list + 1]);
      lists[list] = start;
      lists[list + 1] = start + length;
    }
    const end = lists[list + 1];
    this.watches[end] = clause;
    this.watches[end + 1] = literal;
    lists[list + 1] = end + 2;
  }

  /** Marks a clause as needed, and all those that the values of its literals rest on. */
  private explain(first: number): true {
    const { clauses, reasons, explained, unexplained } = this;
    unexplained[0] = first;
    for (let left = first === 0 ? 0 : 1; left > 0;) {
      const clause = unexplained[--left];
      if ((clauses[clause + FLAGS] & NEEDED) === 0) {
        this.detach(clause);
        clauses[clause + FLAGS] |= NEEDED;
        this.attach(clause);
      }
      for (let at = clause, last = clause + clauses[clause + SIZE]; at < last; at++) {
        const variable = clauses[at] >> 1;
        if (explained[variable] === 0 && reasons[variable] !== 0) unexplained[left++] = reasons[variable];
        explained[variable] = 1;
      }
    }
    return true;
  }
}
