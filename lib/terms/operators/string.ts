import { operator, type Operator } from '../operator';
import { alike, signature } from '../type-rules';
import { FormulaType } from '../types';
import { requireNumberBits } from '../values/integers';
import { RegexMatcher, type Regex } from '../values/regex';
import { codePoints, compareText, concatenate, fromCodePoints, indexOfPoints, lastCodePoint } from '../values/text';

const { string, integer, boolean, regex } = FormulaType;

export const concat = operator<string[]>('str.++', {
  symbol: '++',
  type: alike('string', 1, Infinity),
  evaluate: concatenate,
  shortcut: (_, args) => (args.length === 1 ? args[0] : undefined),
});

export const length = operator<[string]>('str.len', {
  type: signature([string], integer),
  evaluate: ([text]) => BigInt(codePoints(text).length),
});

const relation = (name: string, holds: (a: string, b: string) => boolean): Operator =>
  operator<string[]>(name, { type: signature([string, string], boolean), evaluate: ([a, b]) => holds(a, b) });

const startsWith = (whole: number[], part: number[]): boolean => part.every((point, at) => whole[at] === point);

export const lessThan = relation('str.<', (a, b) => compareText(a, b) < 0);
export const lessOrEqual = relation('str.<=', (a, b) => compareText(a, b) <= 0);
export const prefixOf = relation('str.prefixof', (part, whole) => startsWith(codePoints(whole), codePoints(part)));
export const suffixOf = relation('str.suffixof', (part, whole) =>
  startsWith(codePoints(whole).reverse(), codePoints(part).reverse()),
);
export const contains = relation(
  'str.contains',
  (whole, part) => indexOfPoints(codePoints(whole), codePoints(part), 0) >= 0,
);

const slice = (text: string, start: bigint, count: bigint): string =>
  start < 0n || count <= 0n ? '' : fromCodePoints(codePoints(text).slice(Number(start), Number(start + count)));

export const substring = operator<[string, bigint, bigint]>('str.substr', {
  type: signature([string, integer, integer], string),
  evaluate: (values) => slice(...values),
});

export const charAt = operator<[string, bigint]>('str.at', {
  type: signature([string, integer], string),
  evaluate: ([text, at]) => slice(text, at, 1n),
});

export const indexOf = operator<[string, string, bigint]>('str.indexof', {
  type: signature([string, string, integer], integer),
  evaluate: ([whole, part, start]) =>
    start < 0n ? -1n : BigInt(indexOfPoints(codePoints(whole), codePoints(part), Number(start))),
});

export const inRegex = operator<[string, Regex]>('str.in_re', {
  type: signature([string, regex], boolean),
  evaluate([text, language]) {
    const points = codePoints(text);
    return new RegexMatcher(points).endsFrom(language, 0).includes(points.length);
  },
});

/** Replaces the leftmost shortest match, or from left to right each shortest match that is not empty. */
function replacing(name: string, patternType: FormulaType, everyMatch: boolean): Operator {
  return operator<[string, string | Regex, string]>(name, {
    type: signature([string, patternType, string], string),
    evaluate([text, pattern, replacement]) {
      const points = codePoints(text);
      const matcher = new RegexMatcher(points);
      const language: Regex = typeof pattern === 'string' ? { kind: 'word', points: codePoints(pattern) } : pattern;
      const parts: string[] = [];
      let copied = 0;
      for (let at = 0; at <= points.length; at++) {
        const end = matcher.endsFrom(language, at).find((candidate) => !everyMatch || candidate > at);
        if (end === undefined) continue;
        parts.push(fromCodePoints(points.slice(copied, at)), replacement);
        copied = end;
        if (!everyMatch) break;
        at = end - 1;
      }
      return concatenate([...parts, fromCodePoints(points.slice(copied))]);
    },
  });
}

export const replace = replacing('str.replace', string, false);
export const replaceAll = replacing('str.replace_all', string, true);
export const replaceRegex = replacing('str.replace_re', regex, false);
export const replaceRegexAll = replacing('str.replace_re_all', regex, true);

export const isDigit = operator<[string]>('str.is_digit', {
  type: signature([string], boolean),
  evaluate: ([text]) => /^[0-9]$/.test(text),
});

export const toCode = operator<[string]>('str.to_code', {
  type: signature([string], integer),
  evaluate: ([text]) => BigInt(codePoints(text).length === 1 ? text.codePointAt(0)! : -1),
});

export const fromCode = operator<[bigint]>('str.from_code', {
  type: signature([integer], string),
  evaluate: ([code]) => (code >= 0n && code <= lastCodePoint ? String.fromCodePoint(Number(code)) : ''),
});

export const toInteger = operator<[string]>('str.to_int', {
  type: signature([string], integer),
  evaluate([text]) {
    if (!/^[0-9]+$/.test(text)) return -1n;
    requireNumberBits(text.length * Math.log2(10));
    return BigInt(text);
  },
});

export const fromInteger = operator<[bigint]>('str.from_int', {
  type: signature([integer], string),
  evaluate: ([n]) => (n < 0n ? '' : String(n)),
});
