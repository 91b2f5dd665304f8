import type { Equation } from '../../terms/evaluation/unfolding';
import type { Term } from '../../terms/formula';
import { printTerm, type TermNaming } from './term-printer';

/** The commands that define some functions under these symbols: natively, or as SMT-LIB explains it, with axioms. */
export function recursiveDefinition(
  equations: readonly Equation[],
  symbols: readonly string[],
  outer: Required<Omit<TermNaming, 'element' | 'longestRepeated'>>,
): string {
  const own = new Map<Term, string>(equations.map(({ symbol }, at) => [symbol, symbols[at]]));
  const naming: TermNaming = {
    variable: (variable) => own.get(variable) ?? outer.variable(variable),
    sort: (type) => outer.sort(type),
    member: (...member) => outer.member(...member),
    auxiliary: () => outer.auxiliary(),
    definition: (term) => outer.definition(term),
    knows: outer.knows,
  };
  const parts = equations.map(({ parameters, body }, at) => {
    const [names, sorts] = [parameters.map(naming.variable), parameters.map(({ type }) => naming.sort(type))];
    const binders = `(${names.map((name, place) => `(${name} ${sorts[place]})`).join(' ')})`;
    const [symbol, result, text] = [symbols[at], naming.sort(body.type), printTerm(body, naming)];
    return {
      head: `${symbol} ${binders} ${result}`,
      text,
      declaration: `(declare-fun ${symbol} (${sorts.join(' ')}) ${result})\n`,
      axiom: `(assert (forall ${binders} (= (${symbol} ${names.join(' ')}) ${text})))\n`,
    };
  });
  if (!outer.knows('define-funs-rec'))
    return [...parts.map(({ declaration }) => declaration), ...parts.map(({ axiom }) => axiom)].join('');
  if (parts.length === 1) return `(define-fun-rec ${parts[0].head} ${parts[0].text})\n`;
  return `(define-funs-rec (${parts.map(({ head }) => `(${head})`).join(' ')}) (${parts.map(({ text }) => text).join(' ')}))\n`;
}
