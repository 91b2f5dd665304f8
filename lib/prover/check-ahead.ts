import type { Assertions } from '../engines/assertions';
import { Control, type CallOptions, type SentAhead } from '../engines/control';
import type { Answer, Wanted } from '../engines/engine';
import { ProverStateError } from '../errors';
import type { Term } from '../terms/formula';
import type { Model } from './model';
import type { Checked, ProverState } from './prover-state';

/** A `check` that the solver has been given at once, though earlier calls on the prover may be pending. */
export class CheckAhead {
  readonly answer: Promise<Answer>;
  private readonly control = new Control();
  private checked?: Checked;

  constructor(
    private readonly state: ProverState,
    query: Assertions,
    private readonly limits: CallOptions,
    private readonly sent: SentAhead,
  ) {
    this.control.sentAhead = sent;
    this.answer = state.checkSent(query, limits, this.control, (checked) => (this.checked = checked).answer);
    this.answer.then(sent.release, sent.release);
  }

  /** Whether `model` can be called after later checks have been sent. */
  get hasModel(): boolean {
    return this.sent.hasModel;
  }

  /** The model after `sat`, and the solver's candidate, if it has one, after `unknown`. */
  model(): Promise<Model | undefined> {
    return this.state.run('getModel', this.limits, (control) => {
      const { checked, state } = this;
      if (checked?.answer.status === 'sat') return state.wholeModel(checked as never, control);
      if (checked?.answer.status === 'unknown') return state.candidate(checked as never, control);
      const instead = checked === undefined ? 'no check has been answered' : 'the last check gave unsat';
      throw new ProverStateError(`prover.getModel: this needs a check that gave sat, but ${instead}.`);
    });
  }

  /** The solver's counters, if they were wanted and the check has been answered in the solver that it was sent to. */
  get statistics(): SentAhead['statistics'] {
    return this.sent.statistics;
  }

  stop(reason: unknown): void {
    this.control.stop(reason);
  }
}

/** The way of a script to a prover's checks that do not wait for their turn. No delegate sees them. */
export class Lookahead {
  constructor(private readonly state: ProverState) {}

  /** Gives nothing when the check must wait. */
  send(assumptions: readonly Term[], limits: CallOptions, wanted: Wanted): CheckAhead | undefined {
    const { state } = this;
    const query = assumptions.length === 0 ? state.assertions : state.assertions.assuming(assumptions);
    const options = { timeout: state.services.engines.timeoutOf(limits), resourceLimit: limits.resourceLimit };
    const sent = state.sendAhead(query, options, wanted);
    return sent && new CheckAhead(state, query, options, sent);
  }
}
