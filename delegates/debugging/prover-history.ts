import type { CallSite } from './call-site';

/** The places in the user's code that brought one prover to its state. */
export class ProverHistory {
  /** The pushes that have not been popped. */
  readonly pushes: CallSite[] = [];
  readonly pending = new Set<CallSite>();
  lastCheck?: CallSite;
  /** The first change of the stack after the last check. */
  change?: CallSite;
  closed?: CallSite;

  constructor(readonly created: CallSite) {}

  /** What explains a `ProverStateError`, given the last check and change at the time of the call. */
  describe({ lastCheck, change }: Pick<ProverHistory, 'lastCheck' | 'change'>): string[] {
    const { created, closed } = this;
    const notes = [`The prover was created by ${created}.`];
    if (closed !== undefined) return [...notes, `It was closed by ${closed}.`];
    if (lastCheck !== undefined) notes.push(`Its last check was ${lastCheck}.`);
    if (lastCheck !== undefined && change !== undefined) notes.push(`Its stack was then changed by ${change}.`);
    return notes;
  }

  /** The report of pushes that were never popped, if there are any. */
  unbalanced(): string | undefined {
    const { length } = this.pushes;
    if (length === 0) return undefined;
    const places = [...new Set(this.pushes.slice(-100).map(({ place }) => place))].join(', ');
    return `The prover created at ${this.created.place} has ${length} unbalanced ${length === 1 ? 'push' : 'pushes'}, never popped: ${places}.`;
  }
}
