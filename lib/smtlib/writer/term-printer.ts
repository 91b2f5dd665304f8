import { isWrittenMapIndex } from '../../terms/array-forms';
import { isConstant, isVariable, type Term, type Variable } from '../../terms/formula';
import type { Naming } from '../../terms/operator';
import { label, type Label } from '../../terms/operators/annotations';
import { select } from '../../terms/operators/array';
import { attribute, call, isHint, pattern, type Attribute } from '../../terms/operators/core';
import { lambda } from '../../terms/operators/lambda';
import { reachableTypes, type FormulaType } from '../../terms/types';
import { constantLiteral, symbolLiteral } from '../literals';
import { partsOf, type Part } from './parts';

export interface TermNaming extends Naming {
  variable(variable: Variable): string;
  /** A new name for a `let`. */
  auxiliary(): string;
  /** The symbol of a label. Without this it is the label's name. */
  label?(name: string): string;
  /** Text up to this length is repeated instead of getting a `let`. */
  readonly longestRepeated?: number;
  /** The name that a term was defined under, if any. */
  definition?(term: Term): string | undefined;
  /** Whether the reader of the text knows an attribute, such as `:weight`. Without this it knows all. */
  knows?(keyword: string): boolean;
}

const mappable = ['not', 'and', 'or', '=>', '=', 'ite', '+', '-', '<', '<=', '>', '>='];

const isEndless = ({ kind }: FormulaType): boolean => kind === 'integer' || kind === 'rational' || kind === 'string';
const mayBeLarge = (type: FormulaType): boolean =>
  isEndless(type) || type.kind === 'uninterpreted' || (type.kind === 'bitvector' && type.width >= 32);

function headOf({ op }: Term, naming: Naming): string {
  if (op.spell !== undefined) return op.spell(naming);
  return op.indices.length === 0 ? op.name : `(_ ${op.name} ${op.indices.join(' ')})`;
}

/** The text of one term, with a `let` for each part that it would otherwise repeat. */
class Printer {
  private scopes = 0;

  constructor(private readonly naming: TermNaming) {}

  /** A loose part cannot be moved out of its quantifier. The text of any other holds at every place in the term. */
  print(parts: readonly Part[]): string {
    for (let at = 0; at < parts.length; at++) {
      const { operands, loose } = parts[at];
      // A loose part may be printed under several quantifiers, and its closed operands must not be.
      for (let each = 0; each < operands.length; each++) operands[each].uses += loose === undefined ? 1 : 2;
    }
    const bindings: string[] = [];
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (part.operands.length === 0) continue;
      if (part.loose === undefined) part.text = this.shared(part, this.spell(part), bindings);
      else if (part.term.op.binds > 0) part.ownText = this.spell(part);
    }
    return underLets(bindings, this.inOwnScope(parts[parts.length - 1]));
  }

  private shared({ term, uses }: Part, text: string, bindings: string[]): string {
    if (uses < 2 || isHint(term) || term.op.nameOf !== undefined) return text;
    if (text.length <= (this.naming.longestRepeated ?? 0)) return text;
    const name = this.naming.auxiliary();
    bindings.push(`(let ((${name} ${text})) `);
    return name;
  }

  /** The text of a part with lets of its own for its loose parts. */
  private inOwnScope(root: Part): string {
    if (root.loose === undefined || root.operands.length === 0) return this.textOf(root);
    if (root.term.op.binds > 0) return root.ownText;
    const parts = this.looseParts(root);
    const bindings: string[] = [];
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      part.text = this.shared(part, part.term.op.binds > 0 ? part.ownText : this.spell(part), bindings);
    }
    return underLets(bindings, root.text!);
  }

  /** Those down to the next binders, operands first, each with its uses among them. */
  private looseParts(root: Part): Part[] {
    const scope = ++this.scopes;
    const parts: Part[] = [];
    const path: Part[] = [];
    root.uses = root.next = 0;
    for (let part: Part | undefined = root; part !== undefined;) {
      if (part.next === part.operands.length || part.term.op.binds > 0) {
        parts.push(part);
        part = path.pop();
        continue;
      }
      const operand: Part = part.operands[part.next++];
      if (operand.loose === undefined || operand.operands.length === 0) continue;
      if (operand.scope === scope) operand.uses++;
      else {
        operand.scope = scope;
        operand.uses = 1;
        operand.next = 0;
        path.push(part);
        part = operand;
      }
    }
    return parts;
  }

  private textOf(part: Part): string {
    if (part.text !== undefined) return part.text;
    const { term } = part;
    const { naming } = this;
    return (part.text = isVariable(term)
      ? naming.variable(term)
      : isConstant(term)
        ? constantLiteral(term, naming)
        : headOf(term, naming));
  }

  private spell(part: Part): string {
    const { term, operands } = part;
    const { op } = term;
    if (op.binds > 0) return (op === lambda && this.asMap(part)) || this.binder(part);
    if (op.family === label) {
      const { name, when } = op.detail as Label;
      const symbol = this.naming.label?.(name) ?? symbolLiteral(name);
      return `(! ${this.textOf(operands[0])} ${when ? ':lblpos' : ':lblneg'} ${symbol})`;
    }
    let text = op === call ? this.textOf(operands[0]) : headOf(term, this.naming);
    for (let at = op === call ? 1 : 0; at < operands.length; at++)
      text = text + ' ' + (operands[at].text ?? this.textOf(operands[at]));
    return '(' + text + ')';
  }

  /**
   * Z3 decides a `map`, where it may give up on the lambda. Over few indices its `map` can be wrong, so only a script
   * that wrote one gets it for an index type that could have few values.
   */
  private asMap({
    operands: [
      { term: index },
      {
        term: { op, type },
        operands,
      },
    ],
  }: Part): string | undefined {
    const isWritten = isWrittenMapIndex(index);
    const hasMany = isWritten ? reachableTypes(index.type).some(mayBeLarge) : isEndless(index.type);
    if (this.naming.knows?.('map') !== true || !hasMany) return undefined;
    const reads = op === call ? operands.slice(1) : operands;
    const isRead = (read: Part): boolean =>
      read.term.op === select && read.args[1] === index && !read.operands[0].loose?.has(index);
    const isKnown =
      mappable.includes(op.name) ||
      (isWritten && /^(\*|xor|div|mod|bv(n?(and|or)|xor|not|neg|add|sub|mul))$/.test(op.name));
    const isMappable =
      op === call
        ? isVariable(operands[0].term)
        : op.family === undefined && isKnown && (reads.length <= 2 || op.name === 'ite');
    if (!isMappable || !reads.every(isRead)) return undefined;
    const [sorts, result] = [reads.map((read) => this.naming.sort(read.term.type)), this.naming.sort(type)];
    const callee = op === call ? this.textOf(operands[0]) : `(${op.name} (${sorts.join(' ')}) ${result})`;
    return `((_ map ${callee}) ${reads.map((read) => this.inOwnScope(read.operands[0])).join(' ')})`;
  }

  private binder({ term: { op }, operands }: Part): string {
    let binders = '';
    for (let at = 0; at < op.binds; at++)
      binders += `${at > 0 ? ' ' : ''}(${this.textOf(operands[at])} ${this.naming.sort(operands[at].term.type)})`;
    const body = this.inOwnScope(operands[op.binds]);
    let hints = '';
    for (let at = op.binds + 1; at < operands.length; at++) hints += this.hint(operands[at]);
    return `(${op.name} (${binders}) ${hints === '' ? body : `(! ${body}${hints})`})`;
  }

  private hint({ term: { op }, operands }: Part): string {
    const { keyword = `:${op.name}`, value = '' } = op.family === attribute ? (op.detail as Attribute) : {};
    if (op !== pattern && this.naming.knows?.(keyword) === false) return '';
    if (op.family === attribute) return ` ${keyword} ${keyword === ':weight' ? value : symbolLiteral(value)}`;
    const terms = operands.map((each) => this.inOwnScope(each));
    if (op !== pattern) return ` ${keyword} ${terms[0]}`;
    // Z3 reads a symbol that stands first in a pattern as a function.
    const first = operands[0];
    if (!terms[0].startsWith('(')) {
      const name = this.naming.auxiliary();
      terms[0] = first.operands.length > 0 ? this.spell(first) : `(let ((${name} ${terms[0]})) ${name})`;
    }
    return ` :pattern (${terms.join(' ')})`;
  }
}

const underLets = (bindings: readonly string[], body: string): string =>
  bindings.length === 0 ? body : bindings.join('') + body + ')'.repeat(bindings.length);

/** Parts can be printed once. */
export const printParts = (parts: readonly Part[], naming: TermNaming): string => new Printer(naming).print(parts);

export const printTerm = (term: Term, naming: TermNaming): string =>
  isVariable(term) ? naming.variable(term) : printParts(partsOf(term, naming), naming);
