import type { ScriptReader } from '../smtlib/reader/script-reader';
import { argumentsOf, fail, itemsOf, type SExpression, type Source } from '../smtlib/s-expression';
import type { FormulaType } from '../terms/types';
import type { Quoted } from './script-stack';

/** One command of a script, and the ways to read its arguments. */
export class CommandText {
  constructor(
    readonly expression: SExpression,
    readonly source: Source,
    private readonly reader: ScriptReader,
  ) {}

  /** Its arguments, when their number fits the form, which shows in the error when it does not. */
  arguments(form: string, least: number, most = least): SExpression[] {
    return argumentsOf(this.expression, form, least, most);
  }

  argument(form: string): SExpression {
    return this.arguments(form, 1)[0];
  }

  /** The keyword and the value of a `set-option`. */
  option(): [keyword: string, value: string] {
    const { 0: keyword, 1: value } = this.arguments(':keyword value', 1, Infinity);
    if (keyword.kind !== 'keyword') fail(keyword, 'expected a keyword such as :print-success.');
    return [keyword.text, value?.kind === 'list' ? value.spelling : (value?.text ?? 'true')];
  }

  term(expression: SExpression, type?: FormulaType): Quoted {
    return { term: this.reader.readTerm(expression, type), text: expression.spelling };
  }

  /** The terms in its one argument. */
  terms(least: number, type?: FormulaType): Quoted[] {
    return itemsOf(this.argument('(term…)'), 'a list of terms', least).map((item) => this.term(item, type));
  }
}
