import { allTheories, Feature, featuresOf } from '../../terms/features';

const { arrays, functions, uninterpretedSorts, bitvectors, floats, customFloatFormats } = Feature;
const { integers, rationals, nonlinearArithmetic, quantifiers, strings } = Feature;

const parts: readonly (readonly [RegExp, number])[] = [
  [/^(?!QF_)/, quantifiers],
  [/^(QF_)?A/, arrays],
  [/UF/, functions | uninterpretedSorts],
  [/BV/, bitvectors],
  [/FP/, floats | customFloatFormats],
  [/_S/, strings],
  [/[LN]IR?A/, integers],
  [/[LN]I?RA/, rationals],
  [/N(I|R|IR)A/, nonlinearArithmetic],
];

// Only logics that solvers know by name, the narrower before the wider.
const logics = `QF_UF QF_BV QF_LIA QF_LRA QF_LIRA QF_NIA QF_NRA QF_NIRA QF_BVFP QF_SLIA QF_ABV QF_UFBV QF_AUFBV QF_ALIA
  QF_UFLIA QF_UFLRA QF_AUFLIA QF_UFNIA QF_UFNRA QF_AUFLIRA QF_AUFNIA QF_AUFNIRA
  UF BV LIA LRA NIA NRA UFBV UFLIA UFLRA UFNIA AUFLIA AUFLIRA AUFNIRA`
  .split(/\s+/)
  .map((name) => ({ name, features: parts.reduce((all, [shape, bits]) => (shape.test(name) ? all | bits : all), 0) }));

/** No named logic has these, and under one Z3 takes a label for a symbol of which nothing is known. */
const beyondLogics = Feature.labels | Feature.lambdas | Feature.extensions;
const theoryBits = featuresOf(allTheories);

/** The narrowest named logic that holds the features, or `ALL`. */
export function logicOf(features: number): string {
  if (features & beyondLogics) return 'ALL';
  return logics.find((logic) => (features & theoryBits & ~logic.features) === 0)?.name ?? 'ALL';
}
