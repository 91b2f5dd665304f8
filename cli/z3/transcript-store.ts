// Conversations in the result cache. They form a tree of segments, since many start with the same prelude.
import { DelegateOptions } from '../../delegates/options';
import type { Configuration } from '../../lib/config/configuration';
import { sha256 } from '../../lib/engines/cache/digests';
import { EntryStore } from '../../lib/engines/cache/store';
import type { SolverContext } from '../../lib/prover/context';
import { SolverOptions } from '../../solvers/options/solver-options';
import { ownVersion } from '../version';

/** Some commands of which only the last printed anything. */
export interface Step {
  readonly text: string;
  /** Where the last command starts in the text, if it leaves the query as it is. */
  readonly asks?: number;
  readonly kind?: 'check' | 'values' | 'exit';
  /** It is absent when another run may print something else, as after a timeout. */
  readonly printed?: string;
  readonly warnings?: readonly string[];
}

const formatVersion = 1;
const segmentCharacters = 2 ** 18;
/** Tools often end their solver with a signal, so what is new does not wait for the end. */
const savingDelay = 200;

/** A place in the tree. A segment's key is a hash of all the text before it, so its steps answer that text alone. */
export class TranscriptCursor {
  private key: string;
  private steps: Step[] = [];
  private at = 0;
  private characters = 0;
  private saving?: NodeJS.Timeout;

  /** `salt` stands for all but the text that can change a response. */
  constructor(
    private readonly store: EntryStore,
    salt: string,
  ) {
    this.key = sha256('transcript', formatVersion, salt);
  }

  /** The step that an earlier run took from here. */
  get expected(): Step | undefined {
    return this.steps[this.at];
  }

  /** Whether steps can be added to this segment. */
  get hasRoom(): boolean {
    return this.expected === undefined && this.characters < segmentCharacters;
  }

  /** Moves to the segment that starts here with this text. It is empty if no run has had that text. */
  branch(opening: string): void {
    this.save();
    this.key = sha256(
      this.key,
      this.steps.slice(0, this.at).reduce((all, { text }) => all + text, ''),
      opening,
    );
    [this.steps, this.at, this.characters] = [(this.store.read(this.key) as Step[] | undefined) ?? [], 0, 0];
  }

  /** Goes on by one step, which takes the place of the expected one. */
  take(step: Step): void {
    if (step !== this.expected) this.saving ??= setTimeout(() => this.save(), savingDelay).unref();
    this.steps[this.at++] = step;
    this.characters += step.text.length + (step.printed?.length ?? 0);
  }

  save(): void {
    if (this.saving === undefined) return;
    clearTimeout(this.saving);
    this.saving = undefined;
    this.store.write(this.key, this.steps);
  }
}

/** The start of a conversation. There is none without a result cache, or when a delegate must see each query. */
export function openTranscripts(
  configuration: Configuration,
  context: SolverContext,
  settings: readonly unknown[],
): TranscriptCursor | undefined {
  const options = configuration.inject(new SolverOptions());
  if (!options.cacheDirectory) return undefined;
  const delegates = configuration.inject(new DelegateOptions());
  const isWatched = Object.values(delegates).includes(true) || delegates.crossCheck || delegates.timelineFile;
  if (isWatched || JSON.stringify(settings).includes('pareto')) return undefined;
  const salt = JSON.stringify([
    ownVersion(),
    context.engines.solver.fingerprint,
    { ...options, cacheDirectory: '', cacheSize: 0 },
    settings,
  ]);
  return new TranscriptCursor(new EntryStore(options.cacheDirectory, options.cacheSize * 2 ** 20), salt);
}
