import { FormulaError, ProverStateError } from '../../lib/errors';
import { platform } from '../../lib/platform';
import { Formula } from '../../lib/terms/formula';
import type { TermTable } from '../../lib/terms/table';
import { isPromise, observeCall, type Call, type CallOutcome, type Delegate } from '../delegate';
import { CallSite } from './call-site';
import { foreignIn, nameOf, noteOrigins, originOf } from './origins';
import { ProverHistory } from './prover-history';
import { slipsIn } from './slips';

const foreignShown = 5;

const withNotes = (message: string, notes: readonly string[]): string => [message, ...notes].join('\n  ');

/**
 * Adds the places in the user's code to the errors of misuse, and warns of what is legal but seldom meant.
 * A call that succeeds without it succeeds with it, unless it was given something of another context.
 */
export class Debugger {
  private readonly histories = new WeakMap<object, ProverHistory>();
  private readonly open = new Set<ProverHistory>();
  private closed?: CallSite;
  private cancelExit?: () => void;

  constructor(
    private readonly table: TermTable,
    private readonly warn: (message: string) => void,
  ) {}

  readonly delegate: Delegate = (call, proceed) => {
    const site = new CallSite(call);
    for (const slip of slipsIn(call)) this.warn(`${site}: ${slip}`);
    const history = this.histories.get(call.target);
    // Later calls may be made before this one fails, and it is explained by what came before it.
    const earlier = { ...history };
    const foreign = foreignIn(call.args, this.table);
    const onEnd = (outcome: CallOutcome): void => {
      history?.pending.delete(site);
      if (foreign.length > 0) throw this.foreignError(call, site, foreign, outcome);
      const { status, value } = outcome;
      if (status === 'returned') this.afterReturn(call, site, value, history, earlier.closed);
      else if (value instanceof FormulaError || value instanceof ProverStateError) {
        throw this.explained(value, site, history?.describe(earlier));
      }
    };
    const result = observeCall(proceed, onEnd, (item) => noteOrigins(item, site, this.table));
    if (call.row.role === 'closes') this.noteClosing(call, site, history);
    else if (history !== undefined && isPromise(result)) {
      history.pending.add(site);
      if (call.row.role === 'solves') [history.lastCheck, history.change] = [site, undefined];
    }
    return result;
  };

  private foreignError(
    call: Call,
    site: CallSite,
    foreign: ReturnType<typeof foreignIn>,
    { value }: CallOutcome,
  ): Error {
    const notes = foreign.slice(0, foreignShown).map((owned) => {
      const origin = originOf(owned);
      return origin === undefined
        ? `${nameOf(owned)} is of another context. Its origin is known only if a call gave it with useDebugMode on there.`
        : `${nameOf(owned)} was created in another context by ${origin}.`;
    });
    const receiver = originOf(call.target);
    if (receiver !== undefined) notes.push(`This ${call.owner} was created by ${receiver}.`);
    const message =
      value instanceof FormulaError ? value.message : `${call.name}: an argument belongs to another context.`;
    return new FormulaError(withNotes(message, [...notes, `The call was at ${site.place}.`]));
  }

  private explained(error: Error, site: CallSite, proverNotes?: readonly string[]): Error {
    const notes = [`The call was at ${site.place}.`];
    if (error instanceof FormulaError) return new FormulaError(withNotes(error.message, notes));
    if (proverNotes !== undefined) notes.push(...proverNotes);
    else if (this.closed !== undefined) notes.push(`The context was closed by ${this.closed}.`);
    return new ProverStateError(withNotes(error.message, notes));
  }

  private afterReturn(call: Call, site: CallSite, result: unknown, history?: ProverHistory, closed?: CallSite): void {
    noteOrigins(result, site, this.table);
    if (call.row.role === 'closes') return;
    // A session has its history in its prover.
    if (call.row.role === 'opens' && call.row.handsOut !== 'session') this.noteProver(result as object, site);
    else if (closed !== undefined) {
      this.warn(`${site}: the prover is used after it was closed by ${closed}.`);
    } else if (history !== undefined && call.row.role === 'changes') this.noteChange(call, site, history);
    else if (this.closed !== undefined && result instanceof Formula) {
      this.warn(`${site}: a formula is built after its context was closed by ${this.closed}.`);
    }
  }

  private noteProver(prover: object, site: CallSite): void {
    const history = new ProverHistory(site);
    this.histories.set(prover, history);
    this.open.add(history);
    this.cancelExit ??= platform.atExit(() => this.reportOpen('the process ended'));
  }

  private noteChange({ name, args }: Call, site: CallSite, history: ProverHistory): void {
    if (name === 'prover.push') history.pushes.push(site);
    if (name === 'prover.pop') history.pushes.splice(history.pushes.length - Number(args[0] ?? 1));
    history.change ??= site;
    const [pending] = history.pending;
    if (pending === undefined) return;
    this.warn(
      `${site} changed the stack while ${pending} was pending, which does not see the change. Is an await missing?`,
    );
  }

  private noteClosing({ owner }: Call, site: CallSite, history?: ProverHistory): void {
    if (owner === 'context') {
      this.closed ??= site;
      const left = [...this.open];
      this.reportOpen(`${site}`);
      for (const each of left) each.closed = site;
    } else if (history !== undefined && this.open.delete(history)) {
      history.closed = site;
      this.reportUnbalanced(history);
    }
    if (this.open.size > 0) return;
    this.cancelExit?.();
    this.cancelExit = undefined;
  }

  private reportOpen(until: string): void {
    for (const history of this.open) {
      this.warn(`The prover created at ${history.created.place} was left open until ${until}.`);
      this.reportUnbalanced(history);
    }
    this.open.clear();
  }

  private reportUnbalanced(history: ProverHistory): void {
    const report = history.unbalanced();
    if (report !== undefined) this.warn(report);
  }
}
