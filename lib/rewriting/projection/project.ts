import { UnsupportedError } from '../../errors';
import { Feature } from '../../terms/features';
import { isConstant, type Term, type Variable } from '../../terms/formula';
import * as bv from '../../terms/operators/bitvector';
import { not } from '../../terms/operators/core';
import { definitionIn, solveFor } from '../solve-for';
import { substitute } from '../../terms/walkers/substitute';
import { FormulaType } from '../../terms/types';
import { termOfValue } from '../../terms/value-terms';
import { freeSymbols } from '../../terms/walkers/walk';
import { eliminateLinear, linearIn } from './arithmetic';
import { isNumeric } from './constraint';
import { implicant } from './implicant';
import { purify } from './purify';
import type { ProjectionModel } from './projection-model';

/** A conjunction of literals, which knows where each local variable occurs. */
class Cube {
  readonly literals = new Map<Term, Variable[]>();
  readonly occurrences = new Map<Variable, Set<Term>>();

  constructor(
    literals: readonly Term[],
    private readonly model: ProjectionModel,
  ) {
    this.replace([], literals);
  }

  literalsWith(variable: Variable): Term[] {
    return [...this.occurrences.get(variable)!];
  }

  replace(old: readonly Term[], added: readonly Term[]): void {
    for (const literal of old) {
      for (const local of this.literals.get(literal)!) this.occurrences.get(local)!.delete(literal);
      this.literals.delete(literal);
    }
    for (const literal of added) {
      if (literal === literal.table.true || this.literals.has(literal)) continue;
      const locals = freeSymbols([literal]).filter((symbol) => this.model.hasLocals(symbol));
      this.literals.set(literal, locals);
      for (const local of locals) this.occurrences.set(local, (this.occurrences.get(local) ?? new Set()).add(literal));
    }
  }
}

const replaced = (literals: readonly Term[], variable: Term, value: Term): Term[] =>
  literals.map((literal) => substitute(literal, new Map([[variable, value]])));

function byDefinition(variable: Term, literals: readonly Term[]): Term[] | undefined {
  for (const [at, literal] of literals.entries()) {
    const value = definitionIn(literal, variable);
    if (value !== undefined) return replaced(literals.toSpliced(at, 1), variable, value);
  }
  return undefined;
}

/** Trying a candidate costs a pass over the variable's literals. */
const mostCandidates = 24;

/** Terms that put the variable at the edge of a comparison of bit-vectors, or next to it. */
function* edges(variable: Term, literals: readonly Term[]): Generator<Term> {
  for (const literal of literals.slice(0, mostCandidates)) {
    const { args, table } = literal.op === not ? literal.args[0] : literal;
    const type = args[0]?.type;
    if (args.length !== 2 || type.kind !== 'bitvector' || args[1].type !== type) continue;
    const edge = solveFor(variable, args[0], args[1]);
    if (edge === undefined || edge.type.kind !== 'bitvector') continue;
    const one = table.bitvector(edge.type.width, 1);
    yield* [edge, table.make(bv.add, edge, one), table.make(bv.subtract, edge, one)];
  }
}

/** Puts a term in the variable's place that keeps its literals true: if possible one with symbols, which covers more. */
function byWitness(variable: Term, literals: readonly Term[], model: ProjectionModel): Term[] | undefined {
  for (const candidate of edges(variable, literals)) {
    const results = isConstant(candidate) ? undefined : replaced(literals, variable, candidate);
    if (results?.every((literal) => model.valueOf(literal))) return results;
  }
  return byValue(variable, literals, model);
}

function byValue(variable: Term, literals: readonly Term[], model: ProjectionModel): Term[] | undefined {
  const { table, type } = variable;
  if (type.features & Feature.uninterpretedSorts || type.kind === 'function' || type.kind === 'regex') return undefined;
  return replaced(literals, variable, termOfValue(table, type, model.valueOf(variable)));
}

function without(variable: Term, literals: readonly Term[], model: ProjectionModel): Term[] | undefined {
  const constraints = isNumeric(variable) ? linearIn(variable, literals, model) : undefined;
  if (constraints !== undefined) return eliminateLinear(variable, constraints, model);
  return byDefinition(variable, literals) ?? byWitness(variable, literals, model);
}

/**
 * Model-based projection: literals that hold in the model, and imply that the locals have values that make the
 * formulas true. Over Booleans, bit-vectors and linear arithmetic a formula has only finitely many projections.
 * A local of an uninterpreted sort that no equation defines stays in the result.
 *
 * It yields after each variable, so that the caller can attend to timeouts. With `fixesIntegers` each local integer
 * keeps its value, which gives a narrower result without `floor`.
 */
export function* project(
  formulas: readonly Term[],
  model: ProjectionModel,
  fixesIntegers = false,
): Generator<void, Term[]> {
  const defined = formulas.find(({ features }) => features & (Feature.recursion | Feature.lambdas));
  if (defined !== undefined)
    throw new UnsupportedError(`${defined} has a definition in it, which is beyond projection.`);
  let cube = new Cube(implicant(formulas, model), model);
  function* eliminate(isDue: (variable: Term) => boolean, method: typeof without): Generator<void> {
    for (const variable of [...cube.occurrences.keys()].filter(isDue)) {
      const literals = cube.literalsWith(variable);
      const results = method(variable, literals, model);
      if (results !== undefined) cube.replace(literals, results);
      yield;
    }
  }
  const isInteger = ({ type }: Term): boolean => type === FormulaType.integer;
  // Arrays first, so that purifying meets the writes behind each read.
  yield* eliminate(({ type }) => type.kind === 'array', byDefinition);
  cube = new Cube(purify([...cube.literals.keys()], model), model);
  yield* eliminate((variable) => !isNumeric(variable), byDefinition);
  yield* eliminate((variable) => !isNumeric(variable), without);
  if (fixesIntegers) yield* eliminate(isInteger, byValue);
  yield* eliminate(({ type }) => type === FormulaType.rational, without);
  yield* eliminate(isInteger, without);
  return [...cube.literals.keys()];
}
