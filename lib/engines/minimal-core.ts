import { SolverError } from '../errors';
import type { Term } from '../terms/formula';
import { Assertions } from './assertions';
import type { Control } from './control';
import type { Engine } from './engine';

/**
 * Drops from an unsatisfiable set each candidate that is not needed beside `background`, trying halves before single
 * ones. `isMinimal` is false when the solver could not decide about one, which then stays.
 */
export async function shrinkCore(
  engine: Pick<Engine, 'check'>,
  candidates: readonly Term[],
  control: Control,
  background = Assertions.none,
): Promise<{ core: Term[]; isMinimal: boolean }> {
  const core = [...new Set(candidates)];
  let isMinimal = true;
  for (let size = Math.ceil(core.length / 2); size > 0; size >>= 1) {
    for (let at = 0; at < core.length;) {
      const { status } = await engine.check(background.assuming(core.toSpliced(at, size)), control);
      if (status === 'unsat') core.splice(at, size);
      else at += size;
      if (status === 'unknown' && size === 1) isMinimal = false;
    }
  }
  return { core, isMinimal };
}

/** A part of an unsatisfiable set from which nothing can be dropped. */
export async function minimalCore<T extends Term>(
  engine: Pick<Engine, 'check'>,
  candidates: readonly T[],
  control: Control,
  background?: Assertions,
): Promise<T[]> {
  const { core, isMinimal } = await shrinkCore(engine, candidates, control, background);
  if (isMinimal) return core as T[];
  throw new SolverError('The solver cannot tell whether each formula of the core is needed. Ask without "minimal".');
}
