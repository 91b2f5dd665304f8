import type { ExtraCommand } from '../../engines/solver/backend';
import type { Conversation } from '../../engines/solver/conversation';
import type { Term } from '../../terms/formula';
import { negation } from '../../terms/walkers/logic';
import { FormulaType } from '../../terms/types';
import type { Control } from '../../engines/control';
import type { Solver } from '../../engines/engine';
import { askNatively, assertLowered, printLowered } from '../extra-commands';

type Proposer = (solver: Solver, pair: readonly Term[], budget: number, control: Control) => Promise<Term | undefined>;

const proposer =
  (
    command: ExtraCommand,
    ask: (conversation: Conversation, pair: readonly Term[], limited: Control) => Promise<Term | undefined>,
  ): Proposer =>
  (solver, terms, budget, control) =>
    askNatively(
      solver,
      {
        command,
        terms,
        needs: { interpolants: true },
        budget,
        ask: (conversation, limited) => ask(conversation, terms, limited),
      },
      control,
    );

/** cvc5's way: it searches for a formula between the assertions and a conjecture, and may never find one. */
export const synthesizedInterpolant = proposer('get-interpolant', (conversation, [a, b], limited) => {
  assertLowered(conversation, a);
  const command = `(get-interpolant I ${printLowered(conversation, negation(b))})\n`;
  return conversation.ask(command, limited, ([reply], reader) =>
    reply?.items.length === 5 ? reader().term(reply.items[4], FormulaType.boolean) : undefined,
  );
});

/** Bitwuzla's way: it reads the interpolant off its refutation of named assertions. */
export const interpolantFromProof = proposer('get-interpolants', async (conversation, [a, b], limited) => {
  assertLowered(conversation, a, 'a0');
  assertLowered(conversation, b, 'a1');
  if ((await conversation.checkSat(limited)) !== 'unsat') return undefined;
  return conversation.ask('(get-interpolants (a0))\n', limited, ([reply], reader) =>
    reply?.items.length === 1 ? reader().term(reply.items[0], FormulaType.boolean) : undefined,
  );
});
