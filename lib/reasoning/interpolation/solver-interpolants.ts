import type { Term } from '../../terms/formula';
import { negation } from '../../terms/walkers/logic';
import { FormulaType } from '../../terms/types';
import type { Control } from '../../engines/control';
import type { Solver } from '../../engines/engine';
import { askNatively, assertLowered, printLowered } from '../extra-commands';

const needs = { interpolants: true };

/** cvc5's way: it searches for a formula between the assertions and a conjecture, and may never find one. */
export function synthesizedInterpolant(
  solver: Solver,
  [a, b]: readonly Term[],
  budget: number,
  control: Control,
): Promise<Term | undefined> {
  return askNatively(
    solver,
    {
      command: 'get-interpolant',
      terms: [a, b],
      needs,
      budget,
      ask(conversation, limited) {
        assertLowered(conversation, a);
        const command = `(get-interpolant I ${printLowered(conversation, negation(b))})\n`;
        return conversation.ask(command, limited, ([reply], reader) =>
          reply?.items.length === 5 ? reader().term(reply.items[4], FormulaType.boolean) : undefined,
        );
      },
    },
    control,
  );
}

/** Bitwuzla's way: it reads the interpolant off its refutation of named assertions. */
export function interpolantFromProof(
  solver: Solver,
  [a, b]: readonly Term[],
  budget: number,
  control: Control,
): Promise<Term | undefined> {
  return askNatively(
    solver,
    {
      command: 'get-interpolants',
      terms: [a, b],
      needs,
      budget,
      async ask(conversation, limited) {
        assertLowered(conversation, a, 'a0');
        assertLowered(conversation, b, 'a1');
        if ((await conversation.checkSat(limited)) !== 'unsat') return undefined;
        return conversation.ask('(get-interpolants (a0))\n', limited, ([reply], reader) =>
          reply?.items.length === 1 ? reader().term(reply.items[0], FormulaType.boolean) : undefined,
        );
      },
    },
    control,
  );
}
