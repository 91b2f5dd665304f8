import { indexed, operator, type Operator, type OperatorEntry } from '../operator';
import { alike, signature } from '../type-rules';
import { FormulaType, requireWholeNumber } from '../types';
import type { Regex } from '../values/regex';
import { codePoints, lastCodePoint } from '../values/text';

const { string, regex } = FormulaType;
const anyCharacter: Regex = { kind: 'range', low: 0, high: lastCodePoint };
const nothing: Regex = { kind: 'union', parts: [] };

const fixed = (name: string, language: Regex): Operator =>
  operator(name, { type: signature([], regex), evaluate: () => language });

export const none = fixed('re.none', nothing);
export const allChar = fixed('re.allchar', anyCharacter);
export const all = fixed('re.all', { kind: 'loop', body: anyCharacter, least: 0, most: Infinity });

export const word = operator<[string]>('str.to_re', {
  type: signature([string], regex),
  evaluate: ([text]) => ({ kind: 'word', points: codePoints(text) }),
});

export const range = operator<string[]>('re.range', {
  type: signature([string, string], regex),
  evaluate(bounds) {
    const [low, high] = bounds.map(codePoints);
    return low.length === 1 && high.length === 1 ? { kind: 'range', low: low[0], high: high[0] } : nothing;
  },
});

const combination = (name: string, kind: 'concat' | 'union' | 'intersection'): Operator =>
  operator<Regex[]>(name, {
    type: alike('regex', 1, Infinity),
    evaluate: (parts) => ({ kind, parts }),
    shortcut: (_, args) => (args.length === 1 ? args[0] : undefined),
  });

export const concat = combination('re.++', 'concat');
export const union = combination('re.union', 'union');
export const intersection = combination('re.inter', 'intersection');

export const complement = operator<[Regex]>('re.comp', {
  type: alike('regex', 1),
  evaluate: ([body]) => ({ kind: 'complement', body }),
});

export const difference = operator<Regex[]>('re.diff', {
  type: alike('regex', 2),
  evaluate: ([kept, body]) => ({ kind: 'intersection', parts: [kept, { kind: 'complement', body }] }),
});

const looping = (least: number, most: number): OperatorEntry<[Regex]> => ({
  type: alike('regex', 1),
  evaluate: ([body]) => ({ kind: 'loop', body, least, most }),
});

export const star = operator('re.*', looping(0, Infinity));
export const plus = operator('re.+', looping(1, Infinity));
export const optional = operator('re.opt', looping(0, 1));

export const loop = indexed<[Regex]>('re.loop', (least, most) => {
  for (const count of [least, most]) requireWholeNumber('the number of repetitions', count, 0, 2 ** 31 - 1);
  return { ...looping(least, most), shortcut: (table) => (least > most ? table.make(none) : undefined) };
});
