// Tseitin's encoding. Each gate is defined in both directions, so a solution for the inputs extends in just one way.
import { FALSE, not, TRUE, type Graph, type Wire } from './graph';

/** A CNF. Variable n + 1 is the graph's input n, and gates follow the inputs. */
export interface Clauses {
  readonly variableCount: number;
  readonly clauseCount: number;
  readonly hasEmptyClause: boolean;
  /** The literals as DIMACS writes them, with a 0 after each clause. */
  readonly literals: readonly number[];
  /** The variable of each node of the graph, or 0 where it needs none. */
  readonly variableOf: Int32Array;
}

/** The operands of a wire that is a negated gate, in both orders. */
function negatedPairs(graph: Graph, wire: Wire): [Wire, Wire][] {
  const node = wire >> 1;
  if ((wire & 1) === 0 || !graph.isGate(node)) return [];
  const [left, right] = [graph.left(node), graph.right(node)];
  return [
    [left, right],
    [right, left],
  ];
}

/**
 * The clauses that define a gate straight from three wires further down, where it is the top of a choice, an
 * exclusive or, or a majority. The gates in between then need no variables.
 */
function compoundDefinition(graph: Graph, node: number): Wire[][] | undefined {
  const result = not(2 * node);
  const [left, right] = [negatedPairs(graph, graph.left(node)), negatedPairs(graph, graph.right(node))];
  // The result is true when both of `a` and `b` are, and false when both are false.
  const following = (a: Wire, b: Wire): Wire[][] => [
    [not(a), not(b), result],
    [a, b, not(result)],
  ];
  const majority = (a: Wire, b: Wire, c: Wire, either: Wire): Wire[][] | undefined =>
    negatedPairs(graph, either).some(([x, y]) => x === not(a) && y === not(b))
      ? [...following(a, b), ...following(a, c), ...following(b, c)]
      : undefined;
  // Here the result is (a and b) or (c and d).
  for (const [a, b] of left) {
    for (const [c, d] of right) {
      if (a === not(c)) {
        const choice = [
          [c, not(b), result],
          [c, b, not(result)],
          [a, not(d), result],
          [a, d, not(result)],
        ];
        return b === not(d) ? choice : [...choice, ...following(b, d)];
      }
      const found = majority(a, b, c, d) ?? majority(c, d, a, b);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}

/** For each node, how many constraints, and gates under them, use it. */
function countUses(graph: Graph, constraints: Iterable<Wire>): Int32Array {
  const uses = new Int32Array(graph.size);
  for (const wire of constraints) uses[wire >> 1]++;
  for (let node = graph.size - 1; node > 0; node--) {
    if (uses[node] === 0 || !graph.isGate(node)) continue;
    uses[graph.left(node) >> 1]++;
    uses[graph.right(node) >> 1]++;
  }
  return uses;
}

/** Clauses that hold exactly when all the constraints do. */
export function* clausesOf(graph: Graph, constraints: readonly Wire[]): Generator<void, Clauses> {
  const uses = countUses(graph, constraints);
  const variables = new Int32Array(graph.size);
  const literals: number[] = [];
  let [variableCount, clauseCount] = [0, 0];
  for (const node of graph.inputs) variables[node] = ++variableCount;

  const add = (clause: readonly Wire[]): void => {
    for (const wire of clause) {
      const variable = (variables[wire >> 1] ||= ++variableCount);
      literals.push(wire & 1 ? -variable : variable);
    }
    literals.push(0);
    clauseCount++;
  };
  /** Whether a gate can merge into its only user. */
  const merges = (node: number): boolean =>
    uses[node] === 1 && graph.isGate(node) && compoundDefinition(graph, node) === undefined;
  const conjuncts = (wires: Wire[]): Wire[] => {
    const found: Wire[] = [];
    for (let wire; (wire = wires.pop()) !== undefined;) {
      if ((wire & 1) === 0 && merges(wire >> 1)) wires.push(graph.right(wire >> 1), graph.left(wire >> 1));
      else found.push(wire);
    }
    return found;
  };
  const operandsOf = (node: number): Wire[] => conjuncts([graph.right(node), graph.left(node)]);

  const asserted = conjuncts(constraints.toReversed());
  for (const wire of asserted) {
    if (wire === FALSE) add([]);
    else if (wire !== TRUE) add(merges(wire >> 1) ? operandsOf(wire >> 1).map(not) : [wire]);
    if (clauseCount % 256 === 0) yield;
  }
  // A gate gets its variable from a user, which has a greater number.
  for (let node = graph.size - 1; node > 0; node--) {
    if (node % 256 === 0) yield;
    if (variables[node] === 0 || !graph.isGate(node)) continue;
    const compound = compoundDefinition(graph, node);
    if (compound !== undefined) compound.forEach(add);
    else {
      const operands = operandsOf(node);
      for (const operand of operands) add([not(2 * node), operand]);
      add([2 * node].concat(operands.map(not)));
    }
  }
  return { variableCount, clauseCount, hasEmptyClause: asserted.includes(FALSE), literals, variableOf: variables };
}
