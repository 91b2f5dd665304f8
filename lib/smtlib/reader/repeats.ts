// Verifiers send their prelude again after each reset, and the same assertions on each path.
import type { Term, Variable } from '../../terms/formula';
import type { SExpression } from '../s-expression';
import type { Effect } from './scope';
import type { SortConstructor } from './sort-reader';
import type { TermReader } from './term-reader';
import type { Meaning } from './term-walk';

/** What reading one command rested on, and what it did. */
interface Reading {
  readonly mode: number;
  readonly symbols: Effect<Meaning>;
  readonly sorts: Effect<SortConstructor>;
  readonly declared: readonly Variable[];
  readonly asserted: Term[];
}

const repeatable = new Set(
  'assert declare-const declare-fun declare-sort declare-datatype declare-datatypes define-const define-fun define-sort'.split(
    ' ',
  ),
);
const noSymbols: readonly Variable[] = [];

/** After reading this many characters anew, it lets go of the terms that it holds. */
const mostCharacters = 4 * 2 ** 20;

/** Carries out a command that has been read before without reading it, if its names still mean what they meant. */
export class Repeats {
  private readonly readings = new Map<string, Reading>();
  private charactersRead = 0;
  private charactersSpared = 0;
  /** How many characters go by unrecorded, after a stretch in which recording spared too little. */
  private pause = 0;

  constructor(
    private readonly terms: TermReader,
    private readonly declared: Variable[],
    private readonly readAnew: (name: string, command: SExpression) => Term[] | undefined,
  ) {}

  read(name: string, command: SExpression): Term[] | undefined {
    if (!repeatable.has(name)) return this.readAnew(name, command);
    const text = command.spelling;
    if ((this.pause -= text.length) > 0) return this.readAnew(name, command);
    const { terms, declared } = this;
    const { symbols, labels } = terms;
    const sorts = terms.sorts.scope;
    const mode = (terms.numeralsAreReal ? 1 : 0) + (terms.sorts.setsAreArrays ? 2 : 0);
    const known = this.readings.get(text);
    if (known?.mode === mode && symbols.allows(known.symbols) && sorts.allows(known.sorts)) {
      symbols.repeat(known.symbols);
      sorts.repeat(known.sorts);
      for (let at = 0; at < known.declared.length; at++) declared.push(known.declared[at]);
      if (labels.size > 0) labels.clear();
      this.charactersSpared += text.length;
      return known.asserted;
    }
    const before = declared.length;
    let asserted: Term[] | undefined;
    symbols.record();
    sorts.record();
    try {
      return (asserted = this.readAnew(name, command));
    } finally {
      const reading = {
        mode,
        symbols: symbols.recorded(),
        sorts: sorts.recorded(),
        declared: declared.length === before ? noSymbols : declared.slice(before),
        asserted: asserted!,
      };
      // A sort with parameters reads its definition again at each use, under the names of that time.
      const isClosed = name === 'declare-sort' || reading.sorts.meanings.every(({ arity }) => arity === 0);
      if (asserted !== undefined && isClosed && terms.heap === undefined && !text.includes(':named'))
        this.keep(text, reading);
    }
  }

  private keep(text: string, reading: Reading): void {
    this.readings.set(text, reading);
    if ((this.charactersRead += text.length) < mostCharacters) return;
    this.pause = this.charactersSpared < mostCharacters / 4 ? 8 * mostCharacters : 0;
    this.charactersRead = this.charactersSpared = 0;
    this.readings.clear();
  }
}
