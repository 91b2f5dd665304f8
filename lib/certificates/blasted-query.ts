import { asciiJson } from '../smtlib/names';
import { Assignment } from '../terms/evaluation/assignment';
import type { Term, Variable } from '../terms/formula';
import { distinctName } from '../terms/table';
import { componentTypes, type ArrayType, type FormulaType } from '../terms/types';
import { defaultValueOf } from '../terms/values/defaults';
import { ArrayValue, FunctionValue, keyOfList, type Value } from '../terms/values/value';
import { Blaster, requireBlastable } from './blasting/blaster';
import { clausesOf, type Clauses } from './blasting/clauses';
import { valueOfBits } from './blasting/encoding';
import type { Bits } from './blasting/graph';
import { withoutFloats } from './float-free-query';

const literalsPerPiece = 8192;

/** Some assertions as CNF, and the way back from a solution of that to values. */
export class BlastedQuery {
  private constructor(
    private readonly assertions: readonly Term[],
    private readonly blaster: Blaster,
    private readonly restoreFloats: (model: Assignment) => Assignment,
    readonly clauses: Clauses,
    /** The CNF variables of each variable's bits, the least significant first. */
    readonly variables: ReadonlyMap<Variable, readonly number[]>,
    readonly dimacs: string,
  ) {}

  static *of(assertions: readonly Term[]): Generator<void, BlastedQuery> {
    requireBlastable(assertions);
    const lowered = yield* withoutFloats(assertions);
    const blaster = new Blaster();
    yield* blaster.assert(lowered.assertions);
    const clauses = yield* clausesOf(blaster.graph, blaster.constraints);
    const variables = new Map<Variable, number[]>();
    const head = ['c polysmt-cnf/1'];
    const owned = new Map<Variable, Bits>();
    for (const [variable, bits] of blaster.variables) {
      const owner = lowered.ownerOf(variable);
      if (owner !== undefined) owned.set(owner, bits);
    }
    const nameOf = uniqueNames(owned.keys());
    for (const [variable, bits] of owned) {
      const numbers = bits.map((wire) => clauses.variableOf[wire >> 1]);
      variables.set(variable, numbers);
      head.push(`c bits ${asciiJson(nameOf(variable))} ${numbers.join(' ')}`);
      yield;
    }
    head.push(`p cnf ${clauses.variableCount} ${clauses.clauseCount}`);
    // For model counters: these variables settle all the others, but for results that SMT-LIB leaves open.
    if (blaster.applications.size === 0 && variables.size > 0) {
      head.push(`c p show ${[...variables.values()].flat().join(' ')} 0`);
    }
    const body = yield* written(clauses.literals, (literal) => (literal === 0 ? '0\n' : `${literal} `));
    return new BlastedQuery(assertions, blaster, lowered.restore, clauses, variables, `${head.join('\n')}\n${body}`);
  }

  /** The CNF variables from 1 to this are free, and the others are gates over them. */
  get inputCount(): number {
    return this.blaster.graph.inputs.length;
  }

  /** The values that a solution stands for, or nothing when our evaluator finds that they make an assertion false. */
  assignmentOf(isTrue: (variable: number) => boolean): Assignment | undefined {
    const { graph, variables, applications, constraints } = this.blaster;
    const wireValue = graph.simulate((input) => isTrue(input + 1));
    if (!constraints.every(wireValue)) return undefined;
    const read = (type: FormulaType, bits: Bits): Value => valueOfBits(type, bits.map(wireValue));
    const values = new Map<Variable, Value>();
    for (const [variable, bits] of variables) values.set(variable, read(variable.type, bits));
    for (const [symbol, { all }] of applications) {
      const types = componentTypes(symbol.type);
      const rows = [...all.values()].map(({ operands, result }): [Value[], Value] => [
        operands.map((bits, at) => read(types[at], bits)),
        read(types.at(-1)!, result),
      ]);
      values.set(symbol, tableValue(symbol.type, rows, defaultValueOf(types.at(-1)!)));
    }
    const assignment = this.restoreFloats(new Assignment(values));
    return assignment.satisfies(this.assertions) ? assignment : undefined;
  }
}

function tableValue(type: FormulaType, rows: [Value[], Value][], otherwise: Value): Value {
  if (type.kind !== 'function') {
    const empty = new ArrayValue(type as ArrayType, otherwise);
    return rows.reduce((array, [[index], element]) => array.with(index, element), empty);
  }
  return new FunctionValue(type, [...new Map(rows.map((row) => [keyOfList(row[0]), row])).values()], otherwise);
}

/** Names each variable, once, as a model does. Where that name is another's, it gets a `!` until it is free. */
function uniqueNames(variables: Iterable<Variable>): (variable: Variable) => string {
  const owners = new Map<string, Variable>();
  for (const variable of variables) {
    if (variable.identity === undefined && !owners.has(variable.name)) owners.set(variable.name, variable);
  }
  return (variable) => {
    let name = distinctName(variable);
    while ((owners.get(name) ?? variable) !== variable) name += '!';
    owners.set(name, variable);
    return name;
  };
}

/** The text of a long list of literals, written a piece at a time. */
export function* written(
  literals: readonly number[],
  textOf: (literal: number, previous: number) => string,
): Generator<void, string> {
  const pieces: string[] = [];
  for (let start = 0; start < literals.length; start += literalsPerPiece) {
    const piece = literals.slice(start, start + literalsPerPiece);
    pieces.push(piece.map((literal, at) => textOf(literal, literals[start + at - 1] ?? 0)).join(''));
    yield;
  }
  return pieces.join('');
}
