import { unless } from '../../errors';
import { ReplyReader } from '../../smtlib/reader/reply-reader';
import { Misread } from '../../smtlib/s-expression';
import type { SymbolsInScope } from '../../smtlib/writer/script-writer';
import type { Assignment } from '../../terms/evaluation/assignment';
import type { Variable } from '../../terms/formula';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import type { Early, Read, SolverLink } from './conversation';
import { readModel, type AnswerSource } from './read-model';
import type { StackMirror } from './stack-mirror';

class NeedsSolver extends Error {}

function needsSolver(): never {
  throw new NeedsSolver();
}

/** The reply to a `get-model` that went with a check, and what is needed to read it when the solver has gone on. */
export class KeptModel implements AnswerSource {
  early?: Early;
  readonly idleSymbols: ReadonlySet<Variable>;
  readonly hadPush: boolean;
  private readonly symbols: SymbolsInScope;

  constructor(
    readonly link: SolverLink,
    mirror: StackMirror,
  ) {
    this.symbols = mirror.writer.snapshot();
    this.idleSymbols = new Set(mirror.assumptions.idleSymbols());
    this.hadPush = mirror.hasPushed;
  }

  /** Gives nothing when the model is not there, or raises a further question. */
  read(query: Assertions, control: Control): Promise<Assignment | undefined> {
    return readModel(this, query, control).catch(unless(NeedsSolver, Misread));
  }

  get writer(): never {
    return needsSolver();
  }

  async ask<Result>(question: string, _: Control, read: Read<Result>): Promise<Result> {
    const { replies, source } = this.early ?? needsSolver();
    const reader = (): ReplyReader => new ReplyReader(this.link.table, this.symbols, source);
    return read([replies[question] ?? needsSolver()], reader) ?? needsSolver();
  }
}
