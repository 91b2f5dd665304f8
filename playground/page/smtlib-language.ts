import { StreamLanguage } from '@codemirror/language';

interface State {
  /** The character that ends the open string or quoted symbol. */
  closer?: string;
  depth: number;
  isAfterParenthesis: boolean;
}

const binders = /^(let|forall|exists|lambda|match|par|as|_|!)$/;

/** Colours and indentation for SMT-LIB. */
export const smtlibLanguage = StreamLanguage.define<State>({
  startState: () => ({ depth: 0, isAfterParenthesis: false }),
  token(stream, state) {
    if (state.closer === undefined && stream.eatSpace()) return null;
    const isHead = state.isAfterParenthesis;
    state.isAfterParenthesis = false;
    state.closer ??= stream.eat(/["|]/) || undefined;
    if (state.closer !== undefined) {
      const style = state.closer === '"' ? 'string' : null;
      if (stream.skipTo(state.closer)) {
        stream.next();
        state.closer = undefined;
      } else stream.skipToEnd();
      return style;
    }
    if (stream.match(/^;.*/)) return 'comment';
    const parenthesis = stream.eat(/[()]/);
    if (parenthesis) {
      state.isAfterParenthesis = parenthesis === '(';
      state.depth = Math.max(0, state.depth + (parenthesis === '(' ? 1 : -1));
      return 'punctuation';
    }
    stream.eatWhile(/[^\s()";|]/);
    const word = stream.current();
    if (/^(\d|#[xb]|true$|false$)/.test(word)) return 'number';
    if (word.startsWith(':')) return 'propertyName';
    if (isHead && (state.depth === 1 || binders.test(word))) return 'keyword';
    return /^[A-Z]/.test(word) ? 'typeName' : isHead ? 'propertyName' : null;
  },
  indent: ({ depth }, _, { unit }) => depth * unit,
  languageData: { commentTokens: { line: ';' }, closeBrackets: { brackets: ['(', '"'] } },
});
