import { PolysmtError } from '../errors';
import { theoriesIn } from '../terms/features';
import type { Term } from '../terms/formula';
import { type ExtraCommand, nativeTheories } from '../engines/solver/backend';
import type { Control } from '../engines/control';
import { Conversation, preambleFor, type Needs } from '../engines/solver/conversation';
import type { Engine, Solver } from '../engines/engine';
import { withinBudget } from '../engines/pacing';

/** What an algorithm works with: the engine for `check`, and the solver for commands of its own. */
export interface SolvingTools {
  readonly solver: Solver;
  readonly engine: Engine;
  /** Milliseconds that one of those commands may take at most. */
  readonly nativeBudget: number;
}

/** A question for a command beyond SMT-LIB 2.6. */
export interface NativeQuestion<Result> {
  readonly command: ExtraCommand;
  /** All that will be sent, so that the logic can be chosen. */
  readonly terms: readonly Term[];
  readonly needs?: Omit<Needs, 'features'>;
  /** Milliseconds after which to do without the answer. */
  readonly budget: number;
  ask(conversation: Conversation, control: Control): Promise<Result | undefined>;
}

/**
 * Puts the question to a program that has the command and the theories. The answer is only a proposal, which the
 * caller checks. So a program that fails, refuses or takes too long gives nothing, and the caller works it out itself.
 */
export async function askNatively<Result>(
  solver: Solver,
  { command, terms, needs, budget, ask }: NativeQuestion<Result>,
  control: Control,
): Promise<Result | undefined> {
  for (const access of solver.accesses) {
    const { backend, lowering } = access;
    if (!backend.extraCommands?.includes(command)) continue;
    const features = terms.reduce((all, term) => all | term.features | lowering.lower(term).features, 0);
    if (!theoriesIn(features).every((theory) => nativeTheories(backend).includes(theory))) continue;
    const conversation = new Conversation(access);
    try {
      return await withinBudget(budget, control, async (limited) => {
        await conversation.begin(preambleFor(access, { ...needs, features }), limited);
        return ask(conversation, limited);
      });
    } catch (error) {
      if (control.stopped !== undefined || !(error instanceof PolysmtError)) throw error;
    } finally {
      await conversation.close();
    }
  }
  return undefined;
}

export function assertLowered({ writer, access }: Conversation, term: Term, label?: string): void {
  writer.assert(access.lowering.lowerAssertion(term), label);
}

export function printLowered({ writer, access }: Conversation, term: Term): string {
  return writer.print(access.lowering.lower(term));
}

/** How much of a call's timeout a solver's own command may take, so that time is left to do without it. */
export const nativeShare = (timeout = Infinity): number => timeout / 2;
