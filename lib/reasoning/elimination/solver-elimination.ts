import type { SExpression } from '../../smtlib/s-expression';
import type { Term } from '../../terms/formula';
import { and, or } from '../../terms/operators/core';
import { FormulaType } from '../../terms/types';
import type { Control } from '../../engines/control';
import type { Conversation } from '../../engines/solver/conversation';
import type { Solver } from '../../engines/engine';
import { askNatively, assertLowered, printLowered } from '../extra-commands';

/** The formulas of `(goal formula… :precision …)`. */
function formulasOf({ items }: SExpression): SExpression[] {
  const end = items.findIndex(({ kind }) => kind === 'keyword');
  return items.slice(1, end < 0 ? undefined : end);
}

/** What the solver's own command makes of a quantified formula. It may be wrong, or still have quantifiers. */
export async function proposedElimination(
  solver: Solver,
  formula: Term,
  budget: number,
  control: Control,
): Promise<Term | undefined> {
  const { table } = formula;
  const byTactic = (conversation: Conversation, limited: Control): Promise<Term> => {
    assertLowered(conversation, formula);
    return conversation.ask('(apply (then qe simplify))\n', limited, ([reply], newReader) => {
      if (reply?.items[0]?.word !== 'goals') return undefined;
      const reader = newReader();
      const read = (each: SExpression): Term => reader.term(each, FormulaType.boolean);
      const goals = reply.items.slice(1).map((goal) => table.apply(and, formulasOf(goal).map(read)));
      return table.apply(or, goals);
    });
  };
  const byCommand = (conversation: Conversation, limited: Control): Promise<Term> =>
    conversation.ask(
      `(get-qe ${printLowered(conversation, formula)})\n`,
      limited,
      ([reply], reader) => reply && reader().term(reply, FormulaType.boolean),
    );
  const question = { terms: [formula], budget };
  return (
    (await askNatively(solver, { ...question, command: 'apply', ask: byTactic }, control)) ??
    askNatively(solver, { ...question, command: 'get-qe', ask: byCommand }, control)
  );
}
