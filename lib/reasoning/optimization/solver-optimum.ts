import { Feature } from '../../terms/features';
import { asRational } from '../../rewriting/projection/linear-sum';
import { Rational } from '../../terms/values/rational';
import type { Assertions } from '../../engines/assertions';
import type { Control } from '../../engines/control';
import type { Conversation } from '../../engines/solver/conversation';
import type { Solver } from '../../engines/engine';
import { askNatively, assertLowered, printLowered } from '../extra-commands';
import { askValues } from '../../engines/solver/read-model';
import type { Goal } from './goal';

/** Z3's optimiser is not meant for these, and may spin on them. */
const beyondOptimizer = Feature.binders | Feature.nonlinearArithmetic | Feature.strings;

/** Milliseconds for a score with no ceiling, since the optimiser may chase an unbounded one for ever. */
const budgetWithoutCeiling = 5000;

/** The score of the model that the solver's own optimiser ends with. Nothing says that it is the best. */
export async function proposedScore(
  solver: Solver,
  query: Assertions,
  { score, soft, ceiling }: Goal,
  budget: number,
  control: Control,
): Promise<Rational | undefined> {
  if ((query.features | score.features) & beyondOptimizer) return undefined;
  const ask = async (conversation: Conversation, limited: Control): Promise<Rational | undefined> => {
    for (const term of query.terms()) assertLowered(conversation, term);
    const printed = printLowered(conversation, score);
    const commands = soft
      ?.filter(([, weight]) => weight > 0n)
      .map(([term, weight]) => `(assert-soft ${printLowered(conversation, term)} :weight ${weight})\n`);
    await conversation.ask(
      commands?.join('') ?? `(maximize ${printed})\n`,
      limited,
      ({ length }) => length === 0 || undefined,
    );
    if ((await conversation.checkSat(limited)) !== 'sat') return undefined;
    const [value] = await askValues(conversation, [score], limited);
    return typeof value === 'bigint' || value instanceof Rational ? asRational(value) : undefined;
  };
  return askNatively(
    solver,
    {
      command: soft === undefined ? 'maximize' : 'assert-soft',
      terms: [score, ...query.terms()],
      budget: ceiling === undefined ? Math.min(budget, budgetWithoutCeiling) : budget,
      ask,
    },
    control,
  );
}
