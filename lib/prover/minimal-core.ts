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
