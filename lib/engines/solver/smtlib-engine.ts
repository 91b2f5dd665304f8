import { UnsupportedError } from '../../errors';
import { Feature } from '../../terms/features';
import type { Term } from '../../terms/formula';
import { hasLiterals } from '../../terms/types';
import { OpaqueValue, type Value } from '../../terms/values/value';
import { freeSymbols } from '../../terms/walkers/walk';
import type { Assertions } from '../assertions';
import type { Control } from '../control';
import { Conversation, preambleFor, type SolverAccess } from './conversation';
import { sameAnswer, type Answer, type Engine } from '../engine';
import { shrinkCore } from '../minimal-core';
import { askValues, readModel } from './read-model';
import { StackMirror } from './stack-mirror';

/** A model completes these in its own way, so the solver's value for them could contradict it. */
const decidedByModel =
  Feature.open |
  Feature.quantifiers |
  Feature.separation |
  Feature.arrays |
  Feature.functions |
  Feature.enumerations |
  Feature.datatypes |
  Feature.uninterpretedSorts;

/** Puts queries to one running solver, which it replaces when that ends. */
export class SmtLibEngine implements Engine {
  private readonly conversation: Conversation;
  private readonly mirror: StackMirror;
  /** The query that the solver has just answered. */
  private answered?: { readonly query: Assertions; readonly status: Answer['status']; readonly withCores: boolean };

  constructor(
    private readonly access: SolverAccess,
    private wantsCores: boolean,
  ) {
    this.conversation = new Conversation(access);
    this.mirror = new StackMirror(this.conversation);
  }

  async check(query: Assertions, control: Control): Promise<Answer> {
    const status = await this.solve(query, control);
    if (status === 'unknown') return { status, reason: await this.conversation.reasonUnknown(control) };
    if (status === 'unsat') return { status, core: (later) => this.core(query, later) };
    return {
      status,
      model: async (later) => {
        await this.returnTo(query, 'sat', later);
        return readModel(this.conversation, query, later);
      },
      values: (terms, later) => this.values(query, terms, later),
    };
  }

  async statistics(control: Control): Promise<Record<string, number | string>> {
    if (!this.conversation.isAlive || this.access.backend.missingCommands?.includes('get-info')) return {};
    return this.conversation.ask('(get-info :all-statistics)\n', control, ([reply]) => {
      const counters: Record<string, number | string> = {};
      const lists = reply === undefined ? [] : [reply];
      for (const { items } of lists) {
        for (const [at, { kind, text }] of items.entries()) {
          const value = items[at + 1];
          if (kind === 'list') lists.push(items[at]);
          const isName = kind === 'keyword' || (at === 0 && kind === 'string');
          if (!isName || value === undefined || value.kind === 'list' || value.kind === 'keyword') continue;
          counters[text.replace(/^:/, '')] = /^\d+(\.\d+)?$/.test(value.text) ? Number(value.text) : value.text;
        }
      }
      return counters;
    });
  }

  close(): Promise<void> {
    this.answered = undefined;
    return this.conversation.close();
  }

  private async solve(query: Assertions, control: Control): Promise<Answer['status']> {
    const withCores = this.wantsCores && this.canGiveCores(query);
    this.answered = undefined;
    await this.mirror.follow(query, withCores, control);
    const status = await this.conversation.checkSat(control);
    this.answered = { query, status, withCores };
    return status;
  }

  /** Makes the solver stand at its answer to the query, which takes a new check if it has moved on or ended. */
  private async returnTo(query: Assertions, expected: 'sat' | 'unsat', control: Control): Promise<void> {
    const isThere = this.answered?.query === query && this.answered.status === expected && this.conversation.isAlive;
    if (isThere && (expected === 'sat' || this.answered!.withCores)) return;
    sameAnswer(this.access.backend.title, expected, await this.check(query, control));
  }

  private canGiveCores({ features }: Assertions): boolean {
    if (this.access.backend.missingCommands?.includes('get-unsat-core')) return false;
    try {
      preambleFor(this.access, { features, unsatCores: true });
      return true;
    } catch (error) {
      if (error instanceof UnsupportedError) return false;
      throw error;
    }
  }

  private async core(query: Assertions, control: Control): Promise<Term[]> {
    if (!this.canGiveCores(query)) return (await shrinkCore(this, query.terms(), control)).core;
    this.wantsCores = true;
    await this.returnTo(query, 'unsat', control);
    const core = await this.conversation.ask('(get-unsat-core)\n', control, ([reply]) => {
      const named = reply?.items.map(({ text }) => this.mirror.labelled(text));
      return reply?.kind !== 'list' || named.includes(undefined) ? undefined : (named as Term[]);
    });
    // Nothing is never a core, but a solver may say so when preprocessing alone found the conflict.
    return core.length > 0 ? core : (await shrinkCore(this, query.terms(), control)).core;
  }

  private async values(query: Assertions, terms: readonly Term[], control: Control): Promise<Value[] | undefined> {
    const { conversation } = this;
    if (this.answered?.query !== query || !conversation.isAlive || terms.length === 0) return undefined;
    const isPlain = ({ type, features }: Term): boolean =>
      hasLiterals(type) && (features & (decidedByModel | (~this.mirror.features & ~Feature.derived))) === 0;
    if (!terms.every(isPlain) || !freeSymbols(terms).every((symbol) => conversation.writer.isDeclared(symbol)))
      return undefined;
    const values = await askValues(conversation, terms, control);
    return values.some((value) => value instanceof OpaqueValue) ? undefined : (values as Value[]);
  }
}
