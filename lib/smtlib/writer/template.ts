// Verifiers send the same axioms after each reset, though not always under the same symbols.
import type { Term, Variable } from '../../terms/formula';
import type { FormulaType } from '../../terms/types';
import { partsOf, symbolsIn } from './parts';
import { printParts, type TermNaming } from './term-printer';

type Naming = Required<Pick<TermNaming, 'variable' | 'auxiliary' | 'label' | 'sort' | 'member' | 'knows'>>;
type Gap = (naming: Naming) => string;

/** No literal and no symbol holds it. */
const mark = '\0';
const auxiliary: Gap = (naming) => naming.auxiliary();

/** The text of a term that needs no definition, with a gap for each symbol that a writer chooses. */
export class Template {
  readonly symbols: readonly Variable[];
  /** In the order in which the printer asks for them, which decides their numbers. */
  private readonly gaps: Gap[] = [];
  /** Pieces of text, and between them the places in `gaps`. */
  private readonly pieces: readonly string[];
  /** What the gaps held the last time, and the whole text then. */
  private readonly fillings: string[] = [];
  private text: string | undefined = undefined;

  constructor(term: Term, knows: Naming['knows']) {
    const gapFor = (gap: Gap): string => mark + (this.gaps.push(gap) - 1) + mark;
    const sorts = new Map<FormulaType, string>();
    const parts = partsOf(term, {});
    const text = printParts(parts, {
      knows,
      variable: (variable) => gapFor((naming) => naming.variable(variable)),
      auxiliary: () => gapFor(auxiliary),
      label: (name) => gapFor((naming) => naming.label(name)),
      member: (type, role, name) => gapFor((naming) => naming.member(type, role, name)),
      sort(type) {
        if (!sorts.has(type))
          sorts.set(
            type,
            gapFor((naming) => naming.sort(type)),
          );
        return sorts.get(type)!;
      },
    });
    this.symbols = symbolsIn(parts);
    this.pieces = text.split(mark);
  }

  filledBy(naming: Naming): string {
    const { gaps, fillings, pieces } = this;
    const last = this.text;
    let isSame = last !== undefined;
    // A gap may throw, and the fillings then no longer fit the text.
    this.text = undefined;
    for (let at = 0; at < gaps.length; at++) {
      const filling = gaps[at](naming);
      if (filling !== fillings[at]) isSame = false;
      fillings[at] = filling;
    }
    if (isSame) return (this.text = last!);
    const texts = pieces.slice();
    for (let at = 1; at < texts.length; at += 2) texts[at] = fillings[Number(texts[at])];
    return (this.text = texts.join(''));
  }
}
