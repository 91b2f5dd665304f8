import type { Solver } from '../../lib/engines/engine';
import { Feature } from '../../lib/terms/features';

const z3s = ['z3-native', 'z3'];

/** Who tends to finish hard queries, best first. The first row with one of the query's features counts. */
const strengths: readonly (readonly [features: number, names: readonly string[]])[] = [
  [Feature.strings | Feature.separation, ['cvc5', ...z3s]],
  [Feature.quantifiers | Feature.datatypes, [...z3s, 'cvc5', 'bitwuzla']],
  [Feature.floats, ['bitwuzla', 'cvc5', ...z3s]],
  [Feature.nonlinearArithmetic, [...z3s, 'cvc5', 'yices2']],
  [Feature.integers | Feature.rationals, ['yices2', ...z3s, 'cvc5']],
  [Feature.bitvectors, ['bitwuzla', 'yices2', ...z3s, 'cvc5']],
];
const otherwise = ['yices2', ...z3s, 'bitwuzla', 'cvc5'];

/** Most queries are easy, and this one starts and answers those in far less time than the rest. */
const quickest = 'yices2';

/** What is left of a win after each later race, and after each query that needed no race. */
const keptAfterRace = 0.5;
const keptAfterWalkover = 0.9;
const leastCredit = 0.1;

/** Who starts on a query, and who should get most of the time once all have joined. */
export interface LineUp<Member> {
  readonly opener: Member;
  readonly byStrength: readonly Member[];
}

/** Guesses who will win, from a query's theories and from who has lately won queries of the same theories. */
export class Ranking {
  private readonly credits = new Map<number, Map<string, number>>();

  lineUp<Member extends Pick<Solver, 'name'>>(theories: number, members: readonly Member[]): LineUp<Member> {
    const names = strengths.find(([features]) => features & theories)?.[1] ?? otherwise;
    const credits = this.credits.get(theories);
    const credit = ({ name }: Member): number => credits?.get(name) ?? 0;
    const place = ({ name }: Member): number => (names.includes(name) ? names.indexOf(name) : names.length);
    const byStrength = members.toSorted((a, b) => credit(b) - credit(a) || place(a) - place(b));
    const isSettled = credit(byStrength[0]) > 0 || theories & Feature.nonlinearArithmetic;
    const opener = isSettled ? undefined : members.find(({ name }) => name === quickest);
    return { opener: opener ?? byStrength[0], byStrength };
  }

  /** A win without rivals shows nothing, so a run of those leads back to the first guess. */
  record(theories: number, winner: string, hadRivals: boolean): void {
    const credits = this.credits.get(theories) ?? new Map<string, number>();
    this.credits.set(theories, credits);
    for (const [name, credit] of credits) {
      const left = credit * (hadRivals ? keptAfterRace : keptAfterWalkover);
      if (left < leastCredit) credits.delete(name);
      else credits.set(name, left);
    }
    if (hadRivals) credits.set(winner, (credits.get(winner) ?? 0) + 1);
  }
}
