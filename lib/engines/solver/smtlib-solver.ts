import { LambdaLowering } from '../../rewriting/lowering/lambdas';
import { SetLowering } from '../../rewriting/lowering/sets/lowering';
import type { AnyTheory } from '../../terms/features';
import { ConstantArrayLowering } from '../../rewriting/lowering/constant-arrays';
import { EnumerationLowering } from '../../rewriting/lowering/enumerations';
import { nonlinearApproximation } from '../../rewriting/lowering/nonlinear';
import { OperatorLowering } from '../../rewriting/lowering/operators';
import type { TermTable } from '../../terms/table';
import { nativeTheories, type SolverBackend, type SolverSettings } from './backend';
import type { PhaseListener, SolverAccess } from './conversation';
import type { Engine, EngineHints, Solver } from '../engine';
import { SolverPool } from './pool';
import { settingsWith, takesSomeOption, type ProverOptionValues } from './prover-options';
import { SmtLibEngine } from './smtlib-engine';
import { TranslatingEngine } from '../translating-engine';

/** What to do with products of variables: give them to the solver, or make uninterpreted functions of them. */
export type NonLinearArithmetic = 'USE' | 'APPROXIMATE_FALLBACK' | 'APPROXIMATE_ALWAYS';

/** @internal The theories that a backend takes, by itself or after lowering. */
export function theoriesOf(backend: SolverBackend, nonLinearArithmetic: NonLinearArithmetic = 'USE'): AnyTheory[] {
  const theories = nativeTheories(backend);
  const has = (theory: AnyTheory): boolean => theories.includes(theory);
  const taken = new Set(theories);
  if (has('arrays')) taken.add('constantArrays');
  if (has('bitvectors')) taken.add('enumerations');
  if (has('arrays') && has('integers') && has('functions')) taken.add('sets');
  const canApproximate = has('functions') && (has('integers') || has('rationals'));
  if (canApproximate && nonLinearArithmetic !== 'USE') taken.add('nonlinearArithmetic');
  return [...taken];
}

/** @internal The same solver with a prover's own options. They outlast a reset, so it has a pool of its own. */
export function accessWith(access: SolverAccess, options?: ProverOptionValues): SolverAccess {
  if (options === undefined || !takesSomeOption(access, options)) return access;
  const settings = settingsWith(access, options);
  return { ...access, settings, pool: new SolverPool(access.backend, settings) };
}

/** @internal What all the solvers of one context share. */
export interface SolverEnvironment {
  readonly table: TermTable;
  readonly nonLinearArithmetic: NonLinearArithmetic;
  readonly onPhase?: PhaseListener;
}

/** @internal A backend that has been found on this machine, with its settings. */
export class SmtLibSolver implements Solver {
  readonly name: string;
  readonly title: string;
  readonly theories: readonly AnyTheory[];
  readonly fingerprint: string;
  readonly accesses: readonly SolverAccess[];
  private readonly access: SolverAccess;
  private readonly approximates: boolean;

  constructor(
    backend: SolverBackend,
    settings: SolverSettings,
    { table, nonLinearArithmetic, onPhase }: SolverEnvironment,
  ) {
    const pool = new SolverPool(backend, settings);
    const lowering = new OperatorLowering(backend.extraOperators ?? []);
    this.name = backend.name;
    this.title = backend.title;
    this.theories = theoriesOf(backend, nonLinearArithmetic);
    this.approximates =
      nonLinearArithmetic === 'APPROXIMATE_ALWAYS' || !backend.theories.includes('nonlinearArithmetic');
    this.fingerprint = `${pool.key} ${nonLinearArithmetic}`;
    this.access = { backend, settings, table, lowering, onPhase, pool };
    this.accesses = [this.access];
  }

  newEngine({ unsatCores = false, options }: EngineHints = {}): Engine {
    const { theories, collections, extraOperators, title } = this.access.backend;
    let engine: Engine = new SmtLibEngine(accessWith(this.access, options), unsatCores, options !== undefined);
    engine = new TranslatingEngine(engine, new ConstantArrayLowering(theories));
    if (!theories.includes('enumerations')) engine = new TranslatingEngine(engine, new EnumerationLowering());
    if (!extraOperators?.includes('lambda'))
      engine = new TranslatingEngine(engine, new LambdaLowering(title, theories.includes('quantifiers')));
    if (!collections?.includes('sets')) engine = new TranslatingEngine(engine, new SetLowering(title));
    return this.approximates ? new TranslatingEngine(engine, nonlinearApproximation()) : engine;
  }

  warmUp(): void {
    void this.access.pool.release(this.access.pool.acquire());
  }
}
