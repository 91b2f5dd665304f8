import { ConfigurationError } from '../errors';
import { checkConfined } from './confinement';
import { quote } from './setting';

const placeholder = /%%|%(0\d{1,2})?d/g;

/** A numbered series of paths, such as `smtquery.%03d.smt2`. */
export class PathTemplate {
  /** The text with its placeholder. */
  readonly template: string;
  #confinedTo?: string;

  /** Takes a path with one `%d`, or `%03d` for three digits at least. `%%` is a percent sign. */
  constructor(template: string) {
    if (template.match(placeholder)?.filter((found) => found !== '%%').length !== 1) {
      const expected = 'Put one %d or %03d where the number goes, as in smtquery.%03d.smt2.';
      throw new ConfigurationError(`${quote(template)} is not a numbered template. ${expected}`);
    }
    this.template = template;
  }

  /** @internal A template whose paths are each checked, because any one of them could be a link that leads out. */
  static confined(template: string, folder: string | undefined): PathTemplate {
    const result = new PathTemplate(template);
    result.#confinedTo = folder;
    return result;
  }

  /** The path with the given number. */
  getPath(index: number): string {
    const path = this.template.replace(placeholder, (found, width?: string) =>
      found === '%%' ? '%' : String(index).padStart(Number(width ?? 0), '0'),
    );
    checkConfined(path, this.#confinedTo);
    return path;
  }

  /** The template. */
  toString(): string {
    return this.template;
  }
}
