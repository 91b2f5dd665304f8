import { runRecursion, type Recursion } from '../walkers/recursion';
import { indexOfPoints } from './text';

export type Regex =
  | { readonly kind: 'word'; readonly points: readonly number[] }
  | { readonly kind: 'range'; readonly low: number; readonly high: number }
  | { readonly kind: 'concat' | 'union' | 'intersection'; readonly parts: readonly Regex[] }
  | { readonly kind: 'complement'; readonly body: Regex }
  | { readonly kind: 'loop'; readonly body: Regex; readonly least: number; readonly most: number };

/** Positions in a text, ascending and each once. */
type Positions = readonly number[];

const merged = (lists: readonly Positions[]): Positions => [...new Set(lists.flat())].sort((a, b) => a - b);

/** Matches by moving sets of positions through the expression, which needs no backtracking. */
export class RegexMatcher {
  private readonly known = new Map<Regex, Map<string, Positions>>();

  constructor(private readonly text: readonly number[]) {}

  /** Each position at which a match that begins at `start` can end. */
  endsFrom(regex: Regex, start: number): Positions {
    return runRecursion(this.advance(regex, [start]));
  }

  private *advance(regex: Regex, starts: Positions): Recursion<Positions> {
    if (regex.kind === 'range') {
      return starts.filter((at) => this.text[at] >= regex.low && this.text[at] <= regex.high).map((at) => at + 1);
    }
    if (regex.kind === 'word') {
      const { points } = regex;
      const matchesAt = (at: number): boolean =>
        indexOfPoints(this.text.slice(at, at + points.length), points, 0) === 0;
      return starts.filter(matchesAt).map((at) => at + points.length);
    }
    const results = this.known.get(regex) ?? new Map<string, Positions>();
    this.known.set(regex, results);
    const key = starts.join();
    if (!results.has(key)) results.set(key, yield* this.advanceCompound(regex, starts));
    return results.get(key)!;
  }

  private *advanceCompound(regex: Exclude<Regex, { kind: 'word' | 'range' }>, starts: Positions): Recursion<Positions> {
    const ends: Positions[] = [];
    switch (regex.kind) {
      case 'loop':
        return yield* this.advanceLoop(regex.body, regex.least, regex.most, starts);
      case 'concat':
        for (const part of regex.parts) starts = yield this.advance(part, starts);
        return starts;
      case 'union':
        for (const part of regex.parts) ends.push(yield this.advance(part, starts));
        break;
      case 'intersection':
      case 'complement':
        for (const start of starts) {
          let candidates = Array.from({ length: this.text.length - start + 1 }, (_, length) => start + length);
          for (const part of regex.kind === 'complement' ? [regex.body] : regex.parts) {
            const reached = new Set(yield this.advance(part, [start]));
            candidates = candidates.filter((end) => reached.has(end) === (regex.kind === 'intersection'));
          }
          ends.push(candidates);
        }
    }
    return merged(ends);
  }

  private *advanceLoop(body: Regex, least: number, most: number, starts: Positions): Recursion<Positions> {
    if (least > most) return [];
    // The positions stop changing within one round for each character.
    for (let round = 0; round < Math.min(least, this.text.length + 1); round++)
      starts = yield this.advance(body, starts);
    const reached = new Set(starts);
    for (let round = least; round < most && starts.length > 0; round++) {
      starts = (yield this.advance(body, starts)).filter((end) => !reached.has(end));
      for (const end of starts) reached.add(end);
    }
    return merged([[...reached]]);
  }
}
