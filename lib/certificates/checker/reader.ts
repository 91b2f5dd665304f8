// Reads DIMACS clauses and a DRAT proof into typed arrays. The literal of variable v is 2v, and its negation 2v + 1.

/** Why a certificate is not accepted, and where. */
export class Rejection extends Error {
  readonly line: number;

  constructor(
    message: string,
    readonly part: 'cnf' | 'proof',
    text: Uint8Array,
    offset: number,
  ) {
    super(message);
    let line = 1;
    for (let at = 0; at < Math.min(offset, text.length - 1); at++) {
      if (text[at] === newline || (text[at] === carriageReturn && text[at + 1] !== newline)) line++;
    }
    this.line = line;
  }
}

/** The words that stand before a clause's literals. A clause is named by the place of its first literal. */
export const clauseHeader = { SIZE: -1, FLAGS: -2, PIVOT: -3, SAME_HASH: -4 };
const { SIZE, FLAGS, PIVOT, SAME_HASH } = clauseHeader;
const headerWords = 4;
const mostVariables = 2 ** 25;
const [newline, carriageReturn, space, minus, zero, letterC, letterD] = [...'\n\r -0cd'].map((c) => c.charCodeAt(0));

export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(2 * length);
  larger.set(array);
  return larger;
}

class Scanner {
  at = 0;

  constructor(
    readonly text: Uint8Array,
    private readonly part: Rejection['part'],
  ) {}

  /** Moves past blanks and comments, and says whether anything follows. */
  hasMore(): boolean {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      if (text[this.at] === letterC) {
        while (this.at < text.length && text[this.at] !== newline && text[this.at] !== carriageReturn) this.at++;
      } else if (text[this.at] > space || text[this.at] < 9) return true;
    }
    return false;
  }

  /** The next literal, or 0 at the end of a clause. */
  literal(lastVariable: number): number {
    if (!this.hasMore()) this.reject('it is cut short: the last clause has no closing 0.');
    const { text } = this;
    const sign = text[this.at] === minus ? 1 : 0;
    let at = this.at + sign;
    let variable = 0;
    for (; at < text.length && text[at] >= zero && text[at] <= zero + 9; at++)
      variable = variable * 10 + text[at] - zero;
    if (at === this.at + sign || (sign === 1 && variable === 0) || (at < text.length && text[at] > space)) {
      this.reject(`${JSON.stringify(this.ahead(20).split(/\s/)[0])} is not a literal.`);
    }
    if (variable > lastVariable) this.reject(`the variable ${variable} is past the last one, ${lastVariable}.`);
    this.at = at;
    return 2 * variable + sign;
  }

  ahead(length: number): string {
    return String.fromCharCode(...this.text.subarray(this.at, this.at + length));
  }

  reject(message: string): never {
    throw new Rejection(message, this.part, this.text, this.at);
  }
}

/** The clauses of a CNF and of its proof, and the order in which they come and go. */
export class Steps {
  clauses: Int32Array = new Int32Array(1024);
  /** For each step its clause, negated when the step deletes it. The clauses of the CNF come first. */
  list: Int32Array = new Int32Array(1024);
  /** For each step, where its text starts and ends. */
  places: Int32Array = new Int32Array(1024);
  count = 0;
  firstOfProof = 0;
  lastVariable = 0;
  private used = 0;
  /** The newest clause that is present with each hash. The others follow through `SAME_HASH`. */
  private buckets = new Int32Array(0);
  private hash = 0;
  /** For each literal, the number of the last clause that had it. */
  private seenIn: Int32Array = new Int32Array(1024);
  private clausesRead = 0;

  *read(cnf: Uint8Array, proof: Uint8Array): Generator<void, void> {
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(2 + (cnf.length + proof.length) / 32)));
    let scanner: Scanner = new Scanner(cnf, 'cnf');
    const header = scanner.hasMore() ? /^p\s+cnf\s+(\d+)\s+(\d+)(?=\s|$)/.exec(scanner.ahead(200)) : null;
    if (header === null) scanner.reject('expected a header such as "p cnf 3 2".');
    const [variables, clauses] = [Number(header[1]), Number(header[2])];
    if (variables > mostVariables) scanner.reject(`it has more than ${mostVariables} variables, which is the limit.`);
    for (scanner.at += header[0].length; scanner.hasMore();) {
      this.readStep(scanner, variables, false);
      if (this.clausesRead % 1024 === 0) yield;
    }
    if (this.count !== clauses) scanner.reject(`it has ${this.count} clauses, but its header says ${clauses}.`);
    this.firstOfProof = this.count;
    for (scanner = new Scanner(proof, 'proof'); scanner.hasMore();) {
      this.readStep(scanner, mostVariables, proof[scanner.at] === letterD);
      if (this.clausesRead % 1024 === 0) yield;
    }
  }

  private readStep(scanner: Scanner, lastVariable: number, deletes: boolean): void {
    const start = deletes ? scanner.at++ : scanner.at;
    const read = this.readClause(scanner, lastVariable);
    const step = deletes ? -this.takeOut(read) : this.keep(read);
    // To delete a clause that is not there changes nothing.
    if (step === 0) return;
    this.list = withRoom(this.list, this.count + 1);
    this.places = withRoom(this.places, 2 * this.count + 2);
    this.places[2 * this.count] = start;
    this.places[2 * this.count + 1] = scanner.at;
    this.list[this.count++] = step;
  }

  /** Puts the clause after all that are kept, with each literal once. */
  private readClause(scanner: Scanner, lastVariable: number): number {
    const clause = this.used + headerWords;
    const stamp = ++this.clausesRead;
    let [end, hash] = [clause, 0];
    this.clauses = withRoom(this.clauses, end + 1);
    for (let literal; (literal = scanner.literal(lastVariable)) !== 0;) {
      if (literal >> 1 > this.lastVariable) {
        this.lastVariable = literal >> 1;
        this.seenIn = withRoom(this.seenIn, literal + 2);
      }
      if (this.seenIn[literal] === stamp) continue;
      this.seenIn[literal] = stamp;
      if (end === this.clauses.length) this.clauses = withRoom(this.clauses, end + 1);
      this.clauses[end++] = literal;
      // A sum, because a deletion may list the literals in another order.
      const mixed = Math.imul(literal, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
    }
    this.clauses[clause + SIZE] = end - clause;
    this.hash = (hash ^ (hash >>> 16)) & (this.buckets.length - 1);
    return clause;
  }

  private keep(clause: number): number {
    const { clauses, buckets, hash } = this;
    clauses[clause + FLAGS] = 0;
    clauses[clause + PIVOT] = clauses[clause];
    clauses[clause + SAME_HASH] = buckets[hash];
    this.used = clause + clauses[clause + SIZE];
    return (buckets[hash] = clause);
  }

  /** The clause that is present with the literals of the one just read, or 0. */
  private takeOut(read: number): number {
    const { clauses, buckets, hash, seenIn } = this;
    const size = clauses[read + SIZE];
    for (let newer = 0, clause = buckets[hash]; clause !== 0; newer = clause, clause = clauses[clause + SAME_HASH]) {
      if (clauses[clause + SIZE] !== size) continue;
      let shared = 0;
      while (shared < size && seenIn[clauses[clause + shared]] === this.clausesRead) shared++;
      if (shared < size) continue;
      if (newer === 0) buckets[hash] = clauses[clause + SAME_HASH];
      else clauses[newer + SAME_HASH] = clauses[clause + SAME_HASH];
      return clause;
    }
    return 0;
  }
}
