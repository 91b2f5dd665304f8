import { builtInFunctions } from './reader/builtins';
import { symbolLiteral } from './literals';
import { builtInSorts } from './reader/sort-reader';

/** Chooses the symbols of a script that is being written. Each call gives a symbol that is new. */
export interface SymbolSource {
  /** A symbol for something that a user named. `comment` takes a line that must go into the script. */
  symbolFor(name: string, comment: (line: string) => void, identity?: string): string;
  /** A symbol for a subterm. */
  auxiliary(): string;
  /** Whether a declared variable may have its name as its symbol. No call above gives such a name. */
  keeps?(name: string, isFunction: boolean): boolean;
}

/** A word that needs no quoting, and is none of the numbered symbols or labels that a solver gets. */
const plainWord = /^(?![atv]\d+$)[a-zA-Z_]\w{0,99}$/;
/** Z3 has many functions of its own beyond the standard, such as `equals`. None is named like these. */
const shortWord = /^[a-zA-Z]\d*$/;

/** Numbers in place of names, so that no text of a user reaches a solver as a symbol, except for plain words with `keepsWords`. */
export function wireSymbols(keepsWords = false): SymbolSource {
  let symbols = 0;
  return {
    symbolFor: () => `v${symbols++}`,
    auxiliary: () => `t${symbols++}`,
    keeps: (name, isFunction) =>
      keepsWords && plainWord.test(name) && (!isFunction || shortWord.test(name)) && isPortable(name),
  };
}

const reservedWords = new Set(
  `! _ as let forall exists match par lambda BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert echo exit pop push reset
  simplify include is const update extract repeat zero_extend sign_extend rotate_left rotate_right divisible to_fp
  to_fp_unsigned int2bv int_to_bv NaN char BitVec FloatingPoint List Seq Set Bag Tuple Relation Table Nullable Unicode
  exp sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot sqrt pi euler iand piand tuple bag eqrange
  div0 mod0 div_total mod_total /_total ** ~ -> map default union intersection complement subset setminus witness
  bv Complex FiniteSet StringSequence UnitTuple asin acos atan sinh cosh tanh asinh acosh atanh ln log choice
  case-def root-obj`.split(/\s+/),
);
const reservedShape =
  /^(?:[@.]|\$t|is-|(?:fp|str|re|seq|set|bag|rel|table|tuple|nullable|sep|int|real|ff|dt|char|complex)\.|(?:declare|define|get|set|check|reset|block)-|bv\d+$|bv(?:[su]?[lg][te]|ite|[us]ltbv)$)/;

/** Whether every solver takes the name as a symbol of a user's. */
export const isPortable = (name: string): boolean =>
  /^[ -[\]-{}~]+$/.test(name) &&
  !reservedWords.has(name) &&
  !reservedShape.test(name) &&
  !builtInFunctions.has(name) &&
  !builtInSorts.has(name);

/** A portable name from which `unescapeName` gives this one back. */
export function escapeName(name: string): string {
  const code = (unit: string): string => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const escaped = name.replace(/[^ -~]|[%|\\]/g, code);
  return isPortable(escaped) ? escaped : `%_${escaped}`;
}

export const unescapeName = (name: string): string =>
  name.replace(/^%_|%([0-9a-f]{4})/g, (_, code) => (code ? String.fromCharCode(parseInt(code, 16)) : ''));

export const asciiJson = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The user's own names wherever every solver takes them. Comments record changed names and fresh variables. */
export function readableSymbols(): SymbolSource {
  const taken = new Set<string>();
  let auxiliaries = 0;
  return {
    auxiliary: () => `$t${auxiliaries++}`,
    symbolFor(name, comment, identity) {
      let symbol = name;
      for (let suffix = taken.size; !isPortable(symbol) || taken.has(symbol); suffix++) {
        symbol = `_${name.slice(0, 40).replace(/\W/g, '_')}!${suffix}`;
      }
      taken.add(symbol);
      if (symbol !== name) comment(`; polysmt-name/1 ${symbol} ${asciiJson(name)}\n`);
      if (identity !== undefined) comment(`; polysmt-fresh/1 ${identity} ${asciiJson(symbol)}\n`);
      return symbolLiteral(symbol);
    },
  };
}

function readComments(script: string, kind: string): [word: string, text: string][] {
  if (!script.includes(`; ${kind} `)) return [];
  return [...script.matchAll(new RegExp(`^; ${kind} (\\S+) (".*")$`, 'gm'))].flatMap(([, word, json]) => {
    try {
      return [[word, JSON.parse(json)]];
    } catch {
      // To SMT-LIB it is only a comment, so a damaged one leaves the symbol as it stands.
      return [];
    }
  });
}

/** The names that the comments of `readableSymbols` record, by their symbols. */
export const readRenamings = (script: string): Map<string, string> => new Map(readComments(script, 'polysmt-name/1'));

/** The identities of the fresh variables that those comments record, by their symbols. */
export const readIdentities = (script: string): Map<string, string> =>
  new Map(readComments(script, 'polysmt-fresh/1').map(([identity, symbol]) => [symbol, identity]));

/** SMT-LIB text with the recorded names in the place of their symbols, wherever a symbol can hold the name. */
export const withOwnNames = (text: string, renamings: ReadonlyMap<string, string>): string =>
  text.replace(/"[^"]*"|\|[^|]*\||[^\s()"|]+/g, (token) => {
    const name = renamings.get(token);
    return name === undefined || /[|\\]/.test(name) ? token : symbolLiteral(name);
  });
