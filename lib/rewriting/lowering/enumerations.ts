import { UnsupportedError } from '../../errors';
import { Assignment } from '../../terms/evaluation/assignment';
import { Feature } from '../../terms/features';
import { isConstant, isVariable, type Term, type Variable } from '../../terms/formula';
import { constantArray, select, store } from '../../terms/operators/array';
import { unsignedLess } from '../../terms/operators/bitvector';
import { and, call, distinct, equal, ifThenElse, implies } from '../../terms/operators/core';
import { FormulaType, functionType, type ArrayType, type EnumerationType } from '../../terms/types';
import { termOfValue } from '../../terms/value-terms';
import { ArrayValue, FunctionValue, OpaqueValue, type Value } from '../../terms/values/value';
import { foldTerm, nodesUnder } from '../../terms/walkers/walk';
import { withPartsRestored, type Restorer } from './restoring';
import type { Completion, Translation } from './translation';

const widthFor = ({ elements }: EnumerationType): number => Math.max(1, Math.ceil(Math.log2(elements.length)));

function loweredType(type: FormulaType): FormulaType {
  if (type.kind === 'enumeration') return FormulaType.bitvector(widthFor(type));
  if (type.kind === 'array') return FormulaType.array(loweredType(type.indexType), loweredType(type.elementType));
  return type.kind === 'function'
    ? functionType(type.argumentTypes.map(loweredType), loweredType(type.resultType))
    : type;
}

/** Each pattern past the last element stands for the last, so no constraint on the range is needed. */
function clamped(bits: Term, type: FormulaType): Term {
  if (type.kind !== 'enumeration' || type.elements.length === 2 ** widthFor(type)) return bits;
  const last = bits.table.bitvector(widthFor(type), type.elements.length - 1);
  return bits.table.make(ifThenElse, bits.table.make(unsignedLess, bits, last), bits, last);
}

const isReachable = (value: Value, type: FormulaType): boolean =>
  type.kind !== 'enumeration' || (value as bigint) < type.elements.length;

function restoredValue(value: Value, type: FormulaType, lower: Restorer['lower']): Value {
  if (type.kind === 'enumeration') return type.elements[Math.min(Number(value), type.elements.length - 1)];
  if (!(value instanceof ArrayValue || value instanceof FunctionValue)) return value;
  const restore = (part: Value, partType: FormulaType): Value => restoredValue(part, partType, lower);
  return withPartsRestored(value, type, { restore, isReachable, lower });
}

/** For the arrays over enumerations that the assertions compare: those that differ do so at some index. */
function differencesIn(assertions: readonly Term[]): Term[] {
  const isArray = ({ type }: Term): boolean => type.kind === 'array' && (type.features & Feature.enumerations) !== 0;
  const pairs = nodesUnder(assertions, ({ op, features }) => op.binds === 0 && (features & Feature.enumerations) !== 0)
    .filter(({ op, args }) => (op === equal || op === distinct) && isArray(args[0]))
    .flatMap(({ args }) => args.flatMap((a, at) => args.slice(at + 1).map((b) => [a, b])));
  const axioms: Term[] = [];
  for (const pair of pairs) {
    const [{ table, type }] = pair;
    const witness = table.helper(`difference ${pair.map(({ id }) => id)}`, (type as ArrayType).indexType);
    const elements = pair.map((array) => table.make(select, array, witness));
    axioms.push(table.make(implies, table.apply(equal, elements), table.apply(equal, pair)));
    if (isArray(elements[0])) pairs.push(elements);
  }
  return axioms;
}

/** Enumerations as bit-vectors. */
export class EnumerationLowering implements Translation {
  readonly trigger = Feature.enumerations;
  private readonly known = new WeakMap<Term, Term>();
  /** What each translation was made from. */
  private readonly assertions = new WeakMap<Term, Term>();
  private readonly originals = new WeakMap<Term, Variable>();

  translate(root: Term): Term {
    const unchanged = (term: Term): Term | undefined => (term.features & Feature.enumerations ? undefined : term);
    const translated = foldTerm<Term>(root, (term, args) => this.lowered(term, args), this.known, unchanged);
    return (this.assertions.set(translated, root), translated);
  }

  complete(translated: readonly Term[]): Completion {
    const restore = (model: Assignment): Assignment => this.restored(model);
    if (!translated.some(({ features }) => features & Feature.arrays)) return { unsureOf: 0, restore };
    // Two arrays may differ only in spare patterns.
    const doubtful = { unsureOf: Feature.enumerations, restore };
    const next = (): Completion | undefined => {
      const axioms = differencesIn(translated.map((each) => this.assertions.get(each)!)).map((axiom) =>
        this.translate(axiom),
      );
      return axioms.length === 0 ? undefined : { ...doubtful, axioms: axioms[0].table.apply(and, axioms) };
    };
    return { ...doubtful, next };
  }

  private restored({ values, openPoints, openPointsAreFree }: Assignment): Assignment {
    const entries = [...values].map(([standIn, value]) => {
      const original = this.originals.get(standIn);
      if (original === undefined || value instanceof OpaqueValue) return [original ?? standIn, value] as const;
      const lower = (part: Value, type: FormulaType): Value => {
        if (type.kind === 'enumeration') return BigInt(type.elements.indexOf(part as string));
        if (type.features & Feature.enumerations)
          throw new UnsupportedError(`${original} has no value for ${termOfValue(original.table, type, part)}.`);
        return part;
      };
      return [original, restoredValue(value, original.type, lower)] as const;
    });
    return new Assignment(new Map(entries), openPoints, openPointsAreFree);
  }

  private lowered(term: Term, args: Term[]): Term {
    const { table, type, op } = term;
    if (isVariable(term)) return clamped(this.standIn(term), type);
    if (isConstant(term))
      return table.constant(
        loweredType(type),
        BigInt((type as EnumerationType).elements.indexOf(term.value as string)),
      );
    if (op.family === constantArray) return this.constantArray(type as ArrayType, args[0]);
    for (const [at, bound] of term.args.slice(0, op.binds).entries()) {
      if (!(bound.features & Feature.enumerations)) continue;
      if (bound.type.kind === 'array')
        throw new UnsupportedError(`Only a solver with datatypes can quantify over ${bound.type}.`);
      args[at] = this.standIn(bound as Variable);
    }
    return op === call || op === select ? clamped(table.apply(op, args), type) : table.apply(op, args);
  }

  /** Constant arrays share their elements at the spare indices, or equal ones would differ there. */
  private constantArray(type: ArrayType, element: Term): Term {
    const { table } = element;
    const lowered = loweredType(type) as ArrayType;
    const { indexType } = type;
    if (!(indexType.features & Feature.enumerations)) return table.make(constantArray(lowered), element);
    if (indexType.kind !== 'enumeration')
      throw new UnsupportedError(`Only a solver with datatypes has constant arrays of ${type}.`);
    return indexType.elements.reduce<Term>(
      (array, _, at) => table.make(store, array, table.bitvector(widthFor(indexType), at), element),
      table.helper('spare', lowered),
    );
  }

  private standIn(variable: Variable): Variable {
    const standIn = variable.table.helper(`enumeration ${variable.id}`, loweredType(variable.type));
    this.originals.set(standIn, variable);
    return standIn;
  }
}
