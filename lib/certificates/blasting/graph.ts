import { UnsupportedError } from '../../errors';
import { limits } from '../../limits';

/** A node or its negation: twice the node's number, plus one when negated. Node 0 is the constant false. */
export type Wire = number;
/** A value as wires, the least significant first. A Boolean has one. */
export type Bits = readonly Wire[];

export const [FALSE, TRUE] = [0, 1];
export const not = (wire: Wire): Wire => wire ^ 1;

/** Constants and sharing can keep a vast formula from making gates, but it would still take the time and the memory. */
const stepsPerGate = 16;

/** An and-inverter graph in which equal gates are one. A gate's number is greater than those of its operands. */
export class Graph {
  /** The number of nodes. */
  size = 1;
  /** The nodes that are no gates, in the order in which they were made. */
  readonly inputs: number[] = [];
  /** Two for each node. Those of an input are zero. */
  private operands = new Int32Array(2048);
  /** An open hash table of the gates, at most half full. */
  private slots = new Int32Array(2048);
  private steps = 0;

  isGate(node: number): boolean {
    return this.operands[2 * node] !== 0;
  }

  left(node: number): Wire {
    return this.operands[2 * node];
  }

  right(node: number): Wire {
    return this.operands[2 * node + 1];
  }

  /** Counts work toward the limit. */
  spend(steps: number): void {
    this.requireRoom(steps);
    this.steps += steps;
  }

  /** Throws unless that much more work is within the limit. */
  requireRoom(steps: number): void {
    if (this.steps + steps <= stepsPerGate * limits.gates && this.size <= limits.gates) return;
    throw new UnsupportedError(
      `The formula is too large for CNF: it takes more than ${limits.gates} gates, or the work of that many. ` +
        'A product or a quotient takes gates in proportion to the square of its width.',
    );
  }

  input(): Wire {
    this.inputs.push(this.size);
    return this.newNode(0, 0);
  }

  and(a: Wire, b: Wire): Wire {
    this.spend(1);
    const low = a < b ? a : b;
    const high = a ^ b ^ low;
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    const slot = this.slotOf(low, high);
    if (this.slots[slot] !== 0) return 2 * this.slots[slot];
    this.slots[slot] = this.size;
    return this.newNode(low, high);
  }

  or(a: Wire, b: Wire): Wire {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Wire, b: Wire): Wire {
    // Negations move to the result, so that all four forms share their gates.
    const x = a & ~1;
    const y = b & ~1;
    return this.or(this.and(x, not(y)), this.and(not(x), y)) ^ ((a ^ b) & 1);
  }

  choose(condition: Wire, ifTrue: Wire, ifFalse: Wire): Wire {
    if (ifTrue === ifFalse) return ifTrue;
    if (ifTrue === not(ifFalse)) return this.xor(condition, ifFalse);
    if (ifTrue === TRUE) return this.or(condition, ifFalse);
    if (ifFalse === TRUE) return this.or(not(condition), ifTrue);
    return this.or(this.and(condition, ifTrue), this.and(not(condition), ifFalse));
  }

  majority(a: Wire, b: Wire, c: Wire): Wire {
    if (c <= TRUE) return c === TRUE ? this.or(a, b) : this.and(a, b);
    if (a <= TRUE || b <= TRUE) return this.majority(c, Math.max(a, b), Math.min(a, b));
    return this.or(this.and(a, b), this.and(c, this.or(a, b)));
  }

  all(wires: Bits): Wire {
    return wires.reduce((every, wire) => this.and(every, wire), TRUE);
  }

  /** The value of each wire, given that of each input by its place in `inputs`. */
  simulate(inputValue: (index: number) => boolean): (wire: Wire) => boolean {
    const values = new Uint8Array(this.size);
    const valueOf = (wire: Wire): boolean => values[wire >> 1] !== (wire & 1);
    this.inputs.forEach((node, index) => (values[node] = Number(inputValue(index))));
    for (let node = 1; node < this.size; node++) {
      if (this.isGate(node)) values[node] = Number(valueOf(this.left(node)) && valueOf(this.right(node)));
    }
    return valueOf;
  }

  private slotOf(low: Wire, high: Wire): number {
    const { slots, operands } = this;
    const hash = Math.imul(Math.imul(low, 0x9e3779b1) ^ high, 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const node = slots[(slot &= slots.length - 1)];
      if (node === 0 || (operands[2 * node] === low && operands[2 * node + 1] === high)) return slot;
    }
  }

  private newNode(left: Wire, right: Wire): Wire {
    const node = this.size++;
    this.operands[2 * node] = left;
    this.operands[2 * node + 1] = right;
    this.requireRoom(0);
    if (2 * this.size === this.operands.length) this.grow();
    return 2 * node;
  }

  private grow(): void {
    const operands = new Int32Array(2 * this.operands.length);
    operands.set(this.operands);
    this.operands = operands;
    this.slots = new Int32Array(operands.length);
    for (let node = 1; node < this.size; node++) {
      if (this.isGate(node)) this.slots[this.slotOf(this.left(node), this.right(node))] = node;
    }
  }
}
