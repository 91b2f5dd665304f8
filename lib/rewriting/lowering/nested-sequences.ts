// Some solvers give up on a sequence of sequences or of strings, but decide it once each element is put in a record.
import { UnsupportedError } from '../../errors';
import { datatypeGroup } from '../../terms/declared-types';
import { Assignment } from '../../terms/evaluation/assignment';
import { Feature } from '../../terms/features';
import { isConstant, isVariable, type Term, type Variable } from '../../terms/formula';
import { datatypeOperators } from '../../terms/operators/datatype';
import { nth, unit } from '../../terms/operators/sequence';
import { familyOf, FormulaType, reachableTypes, type DatatypeType, type SequenceType } from '../../terms/types';
import type { SequenceValue } from '../../terms/values/collections';
import { OpaqueValue, type DatatypeValue, type Value } from '../../terms/values/value';
import { foldTerm, nodesUnder } from '../../terms/walkers/walk';
import { retypedValue, Retyping } from './retyping';
import { asItIs, type Completion, type Translation } from './translation';

function isNested(type: FormulaType): boolean {
  const element = familyOf(type) === 'sequence' ? (type as SequenceType).elementType : undefined;
  return element !== undefined && (element.kind === 'string' || familyOf(element) === 'sequence');
}

const boxed = new Retyping(Feature.sequences, (type, of) => {
  if (!isNested(type)) return undefined;
  const fields = [{ name: 'content', type: of((type as SequenceType).elementType) }];
  return FormulaType.sequence(datatypeGroup([`Box${type.id}`], () => [[{ name: 'box', fields }]])[0]);
});

const boxOf = (type: FormulaType) =>
  datatypeOperators((boxed.of(type) as SequenceType).elementType as DatatypeType).get('box')!;

/** Extensions have types that are fixed, and a box cannot be declared inside a recursion. */
function canBeBoxed(roots: readonly Term[]): boolean {
  const types = new Set(nodesUnder(roots).map(({ type }) => type));
  const nested = [...types].flatMap(reachableTypes).filter(isNested);
  const recurs = (type: FormulaType): boolean => reachableTypes((type as SequenceType).elementType).includes(type);
  return nested.length > 0 && !nested.some(recurs) && !roots.some(({ features }) => features & Feature.extensions);
}

const unboxed = (value: Value, type: FormulaType): Value =>
  retypedValue(value, type, (whole, part) =>
    Array.from(whole as SequenceValue, (each) =>
      unboxed(isNested(part) ? (each as DatatypeValue).fields[0] : each, part.elementType),
    ),
  );

function inBoxes(): Completion {
  const [known, originals] = [new Map<Term, Term>(), new Map<Term, Variable>()];
  const combine = (term: Term, args: Term[]): Term => {
    const { table, op, type } = term;
    if (isConstant(term) || (isVariable(term) && boxed.of(type) === type)) return term;
    if (isVariable(term)) {
      const standIn = table.helper(`boxed ${term.id}`, boxed.of(type));
      return (originals.set(standIn, term), standIn);
    }
    if (op === unit && isNested(type)) return table.make(unit, table.apply(boxOf(type).construct, args));
    const applied = table.apply(boxed.operatorFor(op), args);
    return op === nth && isNested(term.args[0].type)
      ? table.make(boxOf(term.args[0].type).selectors[0], applied)
      : applied;
  };
  const restore = (model: Assignment): Assignment => {
    const values = Array.from(model.values, ([standIn, value]) => {
      const original = originals.get(standIn);
      if (original === undefined) return [standIn, value] as const;
      if (value instanceof OpaqueValue) throw new UnsupportedError(`The value of ${original} cannot be read.`);
      return [original, unboxed(value, original.type)] as const;
    });
    return new Assignment(new Map(values), model.openPoints, model.openPointsAreFree);
  };
  // The results of nth out of range are not carried over, so the model is checked.
  return { rewrite: (root) => foldTerm(root, combine, known), unsureOf: Feature.sequences, restore };
}

export const nestedSequences: Translation = {
  trigger: Feature.sequences,
  translate: (assertion) => assertion,
  complete: (translated) => ({ ...asItIs, afterUnknown: () => (canBeBoxed(translated) ? inBoxes() : undefined) }),
};
