// The ways to put one query about sets to the solver. Each is tried when the one before has settled nothing.
import { ifSupported } from '../../../errors';
import type { Assignment } from '../../../terms/evaluation/assignment';
import { Evaluator } from '../../../terms/evaluation/evaluator';
import { Feature } from '../../../terms/features';
import type { Term } from '../../../terms/formula';
import { lessThan } from '../../../terms/operators/arithmetic';
import { constantArray, select, store } from '../../../terms/operators/array';
import { and, equal, forall, not, or, xor } from '../../../terms/operators/core';
import { FormulaType, type ArrayType } from '../../../terms/types';
import { termOfValue } from '../../../terms/value-terms';
import type { ArrayValue } from '../../../terms/values/value';
import { withReadsReduced } from '../reads';
import type { Completion } from '../translation';
import { membership } from './elementwise';
import { membersOf } from './members';
import { restoredModel } from './model';
import { allPlaces, isCrowded, likelyPlaces, membershipsAt, type Place } from './regions';
import { sizeLaws } from './size-laws';
import { sizeAxioms, sizeOf } from './sizes';
import type { Family, Survey } from './survey';
import type { Elements } from './values';

/** How often the solver is told the true size of an array that it chose, before it is given small sets to choose from. */
const mostCorrections = 2;
/** The unnamed elements of the last attempt: a few, or as many as an earlier model counted, up to a limit. */
const [fewestSpares, mostSpares] = [3, 64];

const mostSteps = 1_000_000;

type Next = NonNullable<Completion['next']>;

/** What one attempt says of one family. */
interface Encoding {
  readonly axioms: readonly Term[];
  readonly elements: Elements;
}

/** What the results have at some indices. */
const resultsAt = ({ results }: Family, indices: readonly Term[]): Term[] =>
  [...results].flatMap(([result, { term, args }]) => {
    const { table } = result;
    const at = (array: Term, index: Term): Term => table.make(select, array, index);
    return indices.map((index) =>
      table.make(
        equal,
        at(result, index),
        membership(term, args, index, (place) => at(args[place], index)),
      ),
    );
  });

/** Speaks only of the named elements, and of one sample for each region. */
function atSamples(family: Family, places: readonly Place[] = allPlaces(family)): Encoding {
  const { named } = family;
  const { axioms, regions } = sizeAxioms(family, places);
  const laws = places.includes(undefined) ? sizeLaws(family) : [];
  const indices = [...named, ...regions.map(({ sample }) => sample)];
  return { axioms: [...axioms, ...laws, ...resultsAt(family, indices)], elements: { named, regions } };
}

/** Regions tell the sets apart here, since each witness that may equal another makes the counting harder. */
function atLikelyPlaces(family: Family, { table }: Survey): Encoding {
  const named = family.named.filter((element) => !family.witnesses.has(element));
  const places = likelyPlaces(family);
  const { axioms, elements } = atSamples({ ...family, named }, places);
  const memberships = places.map((place) => membershipsAt(family, place));
  const zero = table.constant(FormulaType.integer, 0n);
  const apart = Array.from(family.witnesses.values(), ([a, b]) => {
    const differ = (has: (array: Term) => Term): Term => table.make(xor, has(a), has(b));
    return table.apply(or, [
      table.make(equal, a, b),
      ...named.map((element) => differ((array) => table.make(select, array, element))),
      ...elements.regions.map(({ count }, at) =>
        table.make(and, differ(memberships[at]), table.make(lessThan, zero, count)),
      ),
    ]);
  });
  return { axioms: [...axioms, ...apart], elements };
}

/** Says of sizes only what their linear laws do, which is enough for most proofs. */
function byLaws(family: Family): Encoding {
  const { named } = family;
  const axioms = [...sizeAxioms(family, [], true).axioms, ...sizeLaws(family), ...resultsAt(family, named)];
  return { axioms, elements: { named, regions: [] } };
}

/** Says what the results have at every index, too. */
function everywhere(family: Family, { table }: Survey, { axioms, elements }: Encoding): Encoding {
  const index = table.helper('element', (family.type as ArrayType).indexType);
  const forAll = resultsAt(family, family.hasOthers ? [index] : []).map((axiom) => table.make(forall(1), index, axiom));
  return { axioms: [...axioms, ...forAll], elements };
}

/** No set has other members than the named elements and some spare ones, so all that is said of them is exact. */
function withSpares(family: Family, { table }: Survey, count: number): Encoding {
  const { bases, results, hasOthers } = family;
  const type = family.type as ArrayType;
  const spares = Array.from({ length: hasOthers ? count : 0 }, (_, at) => table.helper(`spare ${at}`, type.indexType));
  const named = [...family.named, ...spares];
  const confined = [...bases, ...results.keys()].map((array) => {
    const written = (earlier: Term, index: Term): Term =>
      table.make(store, earlier, index, table.make(select, array, index));
    return table.make(equal, array, named.reduce(written, table.make(constantArray(type), table.false)));
  });
  const counted = sizeAxioms({ ...family, named }, []).axioms;
  return { axioms: [...confined, ...counted, ...resultsAt(family, named)], elements: { named, regions: [] } };
}

/** With `readsSamples`, a set is read from the elements that the encoding speaks of, and else from its whole array. */
function completion(
  survey: Survey,
  encode: (family: Family) => Encoding,
  readsSamples: boolean,
  lemmas: readonly Term[] = [],
): Completion {
  const encodings = new Map(survey.families.map((family) => [family.type, encode(family)]));
  const elements = new Map([...encodings].map(([type, encoding]) => [type, encoding.elements]));
  const axioms = [survey.axioms, lemmas, ...Array.from(encodings.values(), (each) => each.axioms)].flat();
  return {
    axioms: survey.table.apply(and, axioms),
    // No evaluation can confirm a quantifier, so there the restoring itself makes sure that nothing changes.
    unsureOf: survey.hasBinders ? 0 : Feature.sets,
    needsRestoring: true,
    restore: (model) => restoredModel(model, survey, readsSamples ? elements : undefined),
  };
}

/** For each size that a model has wrong: if the array is that of the model, it has its true size. */
function corrections({ families, table }: Survey, model: Assignment): Term[] {
  const evaluator = new Evaluator(model);
  const correction = (array: Term): Term | undefined => {
    const size = sizeOf(array);
    const value = evaluator.evaluate(array) as ArrayValue;
    const count = BigInt(membersOf(value).length);
    if (count === ifSupported(() => evaluator.evaluate(size))) return undefined;
    const known = termOfValue(table, array.type, value);
    const witness = table.helper(`witness ${array.id} ${known.id}`, value.type.indexType);
    const agree = table.make(equal, table.make(select, array, witness), table.make(select, known, witness));
    const isRight = table.make(equal, size, table.constant(FormulaType.integer, count));
    return withReadsReduced(table.make(or, isRight, table.make(not, agree)));
  };
  // An element of an uninterpreted sort cannot be written.
  return families
    .filter(({ type }) => !(type.features & Feature.uninterpretedSorts))
    .flatMap(({ counted }) => counted.flatMap((array) => ifSupported(() => correction(array)) ?? []));
}

function smallSets(survey: Survey, failed?: Assignment): Completion {
  const evaluator = failed && new Evaluator(failed);
  const sparesFor = ({ counted }: Family): number => {
    const total = counted.reduce(
      (sum, array) => sum + Number(ifSupported(() => evaluator?.evaluate(sizeOf(array))) ?? 0),
      0,
    );
    return Math.min(Math.max(total, fewestSpares), mostSpares);
  };
  const encode = (family: Family): Encoding => withSpares(family, survey, sparesFor(family));
  return {
    ...completion(survey, encode, survey.isGround),
    losesModels: true,
    steps: survey.hasBinders || survey.boundsSorts ? mostSteps : undefined,
  };
}

function quantified(survey: Survey, lemmas: readonly Term[] = [], rounds = 0): Completion {
  const encoded = (encode: (family: Family) => Encoding): Completion =>
    completion(survey, (family) => everywhere(family, survey, encode(family)), false, lemmas);
  const withAllRegions = (): Completion | undefined =>
    survey.families.some(isCrowded) ? encoded((family) => atSamples(family)) : undefined;
  const next: Next = (failed) => {
    const more = failed !== undefined && rounds < mostCorrections ? corrections(survey, failed) : [];
    if (more.length > 0) return quantified(survey, [...lemmas, ...more], rounds + 1);
    return { ...smallSets(survey, failed), next: withAllRegions };
  };
  const first = encoded((family) => (isCrowded(family) ? byLaws(family) : atSamples(family)));
  return { ...first, next, afterUnknown: () => next() };
}

function ground(survey: Survey): Completion {
  const next: Next = (failed) => {
    const wider = survey.withParts();
    return wider === undefined ? smallSets(survey, failed) : firstAttempt(wider);
  };
  return { ...completion(survey, (family) => atSamples(family), true), next };
}

export function firstAttempt(survey: Survey): Completion {
  if (!survey.isGround) return quantified(survey);
  if (!survey.families.some(isCrowded)) return ground(survey);
  // The solver is slow to place regions itself, so a model is first sought in likely places, and a proof without any.
  const shortly = (ofCrowded: (family: Family) => Encoding): Completion =>
    completion(survey, (family) => (isCrowded(family) ? ofCrowded(family) : atSamples(family)), true);
  const proof = (): Completion => ({ ...shortly(byLaws), next: () => ground(survey) });
  return { ...shortly((family) => atLikelyPlaces(family, survey)), losesModels: true, next: proof };
}
