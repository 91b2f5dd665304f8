// The way through the tokens of a term. It reads cells itself, since most scripts end before the JIT could inline a call.
import type { Term } from '../../terms/formula';
import type { FormulaType } from '../../terms/types';
import { abbreviated, fail, placed, SExpression, symbolOf } from '../s-expression';
import { Cell, TokenKind, type Tokens } from '../tokens';
import type { Steps } from './binding-forms';
import type { Scope } from './scope';

/** What a symbol stands for: a term, or a way to make one from arguments and perhaps the sort of an `as`. */
export type Meaning = Term | ((args: Term[], sort?: FormulaType) => Term);

/** What the walk needs of the reader. */
interface TermParts {
  readonly symbols: Scope<Meaning>;
  /** The words that may make a list anything but a function with its arguments. */
  readonly forms: ReadonlySet<string>;
  atom(tokens: Tokens, atom: number): Term;
  constant(tokens: Tokens, list: number): Term;
  applyName(tokens: Tokens, symbol: number, name: string, args: Term[]): Term;
  applyIdentifier(tokens: Tokens, identifier: number, args: Term[]): Term;
  stepsOf(word: string, list: SExpression): Steps;
}

/** A list that is being read. */
interface Frame {
  readonly caller: Frame | undefined;
  readonly list: number;
  /** Its first item, when that is a word. */
  readonly word: string | undefined;
  readonly isForm: boolean;
  steps: Steps | undefined;
  /** The terms of its parts, of which `read` are there so far. */
  readonly terms: Term[];
  read: number;
  /** The token of its next argument or binding. */
  next: number;
  /** For a let, the scope before its names. */
  mark: number;
}

const { list: listKind, word: wordKind, barred: barredKind } = TokenKind;
const { start: startCell, end: endCell, count: countCell, after: afterCell, perToken } = Cell;
/** In place of a token, when a list has no further part. */
const done = -1;

/** Reads without recursion. Applications and lets are nearly all of a large script, and get no generator. */
export function walkList(reader: TermParts, tokens: Tokens, root: number): Term {
  const { cells } = tokens;
  let frame = open(reader, tokens, root, undefined);
  try {
    for (;;) {
      const part = frame.isForm ? nextOfForm(reader, tokens, frame) : nextOfApplication(reader, tokens, frame);
      if (part === done) {
        const { caller, list, word, terms } = frame;
        let term: Term;
        if (frame.isForm) term = terms[frame.read - 1];
        else if (word !== undefined) term = reader.applyName(tokens, list + perToken, word, terms);
        else term = reader.applyIdentifier(tokens, list + perToken, terms);
        if (caller === undefined) return term;
        caller.terms[caller.read++] = term;
        frame = caller;
      } else if (cells[part] === listKind) frame = open(reader, tokens, part, frame);
      else frame.terms[frame.read++] = reader.atom(tokens, part);
    }
  } catch (error) {
    const list = new SExpression(tokens, frame.list);
    const [head, second] = list.items;
    const named = head.kind === 'list' ? head.items[1] : head.word === '_' ? second : head;
    throw placed(error, list, abbreviated(named?.text ?? ''));
  }
}

function open(reader: TermParts, tokens: Tokens, list: number, caller: Frame | undefined): Frame {
  const { cells } = tokens;
  const count = cells[list + countCell];
  if (count === 0) fail(new SExpression(tokens, list), 'expected a term, not ().');
  const head = list + perToken;
  const word = cells[head] === wordKind ? tokens.spelling(head) : undefined;
  const isForm = word !== undefined && reader.forms.has(word);
  const terms = new Array<Term>(isForm ? 0 : count - 1);
  return { caller, list, word, isForm, steps: undefined, terms, read: 0, next: cells[head + afterCell], mark: -1 };
}

/** Takes the arguments that name a term, as most do, and gives the first that needs more reading. */
function nextOfApplication(reader: TermParts, { text, cells }: Tokens, frame: Frame): number {
  const { terms } = frame;
  const { symbols } = reader;
  for (let { read, next } = frame, count = terms.length; read < count; read++, next += perToken) {
    const kind = cells[next];
    const bars = kind === barredKind ? 1 : 0;
    const isSymbol = kind === wordKind || kind === barredKind;
    const meaning = isSymbol && symbols.get(text.slice(cells[next + startCell] + bars, cells[next + endCell] - bars));
    if (typeof meaning !== 'object' || meaning.type.kind === 'function') {
      frame.read = read;
      frame.next = cells[next + afterCell];
      return next;
    }
    terms[read] = meaning;
  }
  return done;
}

/** The next part that a form needs read. When there is none, the last of its terms is its own. */
function nextOfForm(reader: TermParts, tokens: Tokens, frame: Frame): number {
  const { list, word, terms } = frame;
  if (word === 'let') return nextOfLet(reader, tokens, frame);
  if (word === '_' || word === 'as') {
    terms[frame.read++] = reader.constant(tokens, list);
    return done;
  }
  const step = (frame.steps ??= reader.stepsOf(word!, new SExpression(tokens, list))).next(terms[frame.read - 1]);
  if (!step.done) return step.value.token;
  terms[frame.read++] = step.value;
  return done;
}

function nextOfLet(reader: TermParts, tokens: Tokens, frame: Frame): number {
  const { cells } = tokens;
  const { list, terms, read } = frame;
  const bindings = list + 2 * perToken;
  if (read === 0) {
    requireList(tokens, list, '(let ((name term)…) term)', 3);
    requireList(tokens, bindings, 'a list of (name term) pairs');
    frame.next = bindings + perToken;
  }
  const count = cells[bindings + countCell];
  if (read < count) {
    const binding = frame.next;
    requireList(tokens, binding, '(name term)', 2);
    frame.next = cells[binding + afterCell];
    return cells[binding + perToken + afterCell];
  }
  const { symbols } = reader;
  if (read > count) {
    symbols.undoTo(frame.mark);
    return done;
  }
  frame.mark = symbols.mark;
  const seen = count > 1 ? new Set<string>() : undefined;
  for (let at = 0, binding = bindings + perToken; at < count; at++, binding = cells[binding + afterCell])
    symbols.bind(nameIn(tokens, binding, seen), terms[at]);
  return cells[bindings + afterCell];
}

/** `itemsOf` for a token. */
function requireList(tokens: Tokens, token: number, form: string, count?: number): void {
  const { cells } = tokens;
  if (cells[token] !== listKind || (count !== undefined && cells[token + countCell] !== count))
    fail(new SExpression(tokens, token), `expected ${form}.`);
}

/** The name that a binding gives, which none of those `seen` beside it may have given. */
export function nameIn(tokens: Tokens, binding: number, seen: Set<string> | undefined): string {
  const symbol = new SExpression(tokens, binding + perToken);
  const name = symbolOf(symbol);
  if (seen?.has(name)) fail(symbol, `${name} is bound twice.`);
  seen?.add(name);
  return name;
}
