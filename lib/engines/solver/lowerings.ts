import { ConstantArrayLowering } from '../../rewriting/lowering/constant-arrays';
import { EnumerationLowering } from '../../rewriting/lowering/enumerations';
import { LambdaLowering } from '../../rewriting/lowering/lambdas';
import { nonlinearApproximation } from '../../rewriting/lowering/nonlinear';
import type { Translation } from '../../rewriting/lowering/translation';
import { Feature, type AnyTheory } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { isHint } from '../../terms/operators/core';
import { foldTerm } from '../../terms/walkers/walk';
import { FloatEngine } from '../floats/float-engine';
import { FloatPolicy, type FloatEncoding } from '../floats/policy';
import { nativeTheories, type Lowering, type SolverTraits } from './creator';
import type { NonLinearArithmetic } from './smtlib-solver';

/** The options that say what is lowered. */
export interface LoweringOptions {
  readonly nonLinearArithmetic: NonLinearArithmetic;
  readonly floatEncoding: FloatEncoding;
}

/** What a solver with these traits needs, from the solver outward. */
export function standardLowerings(title: string, traits: SolverTraits, options: LoweringOptions): Lowering[] {
  const has = (...theories: AnyTheory[]): boolean => theories.every((each) => nativeTheories(traits).includes(each));
  const lowerings: Lowering[] = [];
  if (has('arrays'))
    lowerings.push({ provides: 'constantArrays', open: () => new ConstantArrayLowering(traits.theories) });
  if (has('bitvectors') && !has('enumerations'))
    lowerings.push({ provides: 'enumerations', open: () => new EnumerationLowering() });
  if (has('bitvectors')) lowerings.push(floatLowering(new FloatPolicy(title, traits, options.floatEncoding)));
  if (!traits.extraOperators?.includes('lambda'))
    lowerings.push({ open: () => new LambdaLowering(title, has('quantifiers')) });
  if (has('arrays', 'integers', 'functions') && !has('sets'))
    lowerings.push({ provides: 'sets', open: () => setLowering(title) });
  const approximates = {
    USE: false,
    APPROXIMATE_FALLBACK: !has('nonlinearArithmetic'),
    APPROXIMATE_ALWAYS: true,
  }[options.nonLinearArithmetic];
  if (approximates && has('functions') && (has('integers') || has('rationals')))
    lowerings.push({ provides: 'nonlinearArithmetic', open: nonlinearApproximation });
  return lowerings;
}

/** Loaded late, since it is large and most programs have no sets. */
function setLowering(title: string): Translation {
  let loaded: Required<Translation> | undefined;
  const whole = (): Required<Translation> => {
    const { SetLowering } =
      require('../../rewriting/lowering/sets/lowering') as typeof import('../../rewriting/lowering/sets/lowering');
    return (loaded ??= new SetLowering(title));
  };
  return {
    trigger: Feature.sets,
    translate: (assertion) => whole().translate(assertion),
    complete: (translated, assertions) => whole().complete(translated, assertions),
  };
}

const floatLowering = (policy: FloatPolicy): Lowering => ({
  provides: ['floats', 'customFloatFormats'],
  around: (inner, settings) => new FloatEngine(inner, policy, settings),
});

/** Passes each application of an operator through a function that keeps its type and its value. */
export function replacingOperations(replace: (term: Term) => Term): Translation {
  const known = new WeakMap<Term, Term>();
  const combine = (term: Term, args: Term[]): Term => {
    const rebuilt = term.table.rebuild(term, args);
    return rebuilt.args.length === 0 || rebuilt.op.binds > 0 || isHint(rebuilt) ? rebuilt : replace(rebuilt);
  };
  return { trigger: 0, translate: (root) => foldTerm(root, combine, known) };
}
