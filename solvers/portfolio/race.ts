import { ConfigurationError } from '../../lib/errors';
import type { Assertions } from '../../lib/engines/assertions';
import { Control } from '../../lib/engines/control';
import type { Answer, AnswerOf, Engine } from '../../lib/engines/engine';
import type { SolverTraits } from '../../lib/engines/solver/creator';
import { Feature } from '../../lib/terms/features';
import type { LineUp } from './ranking';
import { takeTurns } from './time-slices';

/** One solver's engine in a portfolio. */
export interface Member {
  readonly name: string;
  /** The `Feature` bits of the theories that it takes. */
  readonly theories: number;
  readonly engine: Engine;
  /** Whether it takes some of the prover's own options. */
  readonly isTuned: boolean;
  readonly traits: SolverTraits;
  readonly hasLabels: boolean;
  /** Settles when its last check has. A winner's answer does not wait for the losers to end. */
  idle: Promise<unknown>;
}

export interface RaceRules {
  readonly delay: number;
  readonly cores: number;
}

export interface Win {
  readonly winner: Member;
  readonly answer: Exclude<Answer, { status: 'unknown' }>;
  readonly hadRivals: boolean;
}

/** Why a member has no answer: its reason for `unknown`, or what it threw. */
export type Setback = { readonly name: string } & (
  | { readonly reason: string; readonly answer?: AnswerOf<'unknown'>; readonly isAddressed?: boolean }
  | { readonly error: unknown }
);

/** Milliseconds for which the others may go on once the solver that a query was written for has given up. */
const grace = 1000;

const lost = new Error('Another solver answered first.');

/** Gives the first definite answer, or what each member gave instead. */
export function race(
  query: Assertions,
  { opener, byStrength }: LineUp<Member>,
  { delay, cores }: RaceRules,
  control: Control,
): Promise<Win | Setback[]> {
  control.throwIfStopped();
  return new Promise((resolve, reject) => {
    const running = new Map<Member, Control>();
    const turns = new Map<Member, () => void>();
    const setbacks: Setback[] = [];
    let haveJoined = byStrength.length === 1;
    let isOver = false;
    let graceTimer: ReturnType<typeof setTimeout> | undefined;
    // A verifier that tunes a solver, or labels its formulas, counts on a quick unknown where a proof fails.
    const isLabelled = (query.features & Feature.labels) !== 0 && byStrength.some(({ hasLabels }) => hasLabels);
    const isAddressed = (member: Member): boolean => (isLabelled ? member.hasLabels : member.isTuned);
    opener = byStrength.find(isAddressed) ?? opener;

    const timer = haveJoined ? undefined : setTimeout(bringInOthers, delay);
    const stopListening = control.onStop(fail);
    // Only the opener's start holds up the caller's clock: while the others start, somebody is solving.
    start(opener, new Control(undefined, control));

    function start(member: Member, own: Control): void {
      running.set(member, own);
      own.resourceLimit = control.resourceLimit;
      const checked = member.idle.then(() => {
        own.throwIfStopped();
        return member.engine.check(query, own);
      });
      member.idle = checked.then(
        (answer) => {
          leave(member);
          if (answer.status === 'unknown') {
            if (!isOver && isAddressed(member)) graceTimer ??= setTimeout(() => (end(), resolve(setbacks)), grace);
            return giveUp({ name: member.name, reason: answer.reason, answer, isAddressed: isAddressed(member) });
          }
          if (answer.status === 'sat' && isLabelled && !member.hasLabels)
            return giveUp({ name: member.name, reason: 'sat, without labels' });
          end();
          resolve({ winner: member, answer, hadRivals: haveJoined && byStrength.length > 1 });
        },
        (error) => {
          leave(member);
          // The other members would hide a mistake in this one's options for good.
          if (error instanceof ConfigurationError) fail(error);
          else giveUp({ name: member.name, error });
        },
      );
    }

    function bringInOthers(): void {
      haveJoined = true;
      clearTimeout(timer);
      const isAlone = running.size === 0;
      for (const member of byStrength) {
        if (member === opener) continue;
        const own = new Control(undefined, isAlone && running.size === 0 ? control : undefined);
        own.resets = control.resets;
        start(member, own);
      }
      // The favourite gets as much as all the others together, which on two cores is one of them.
      const racers = byStrength.filter((member) => running.has(member));
      for (const [place, member] of racers.entries()) {
        turns.set(member, takeTurns(running.get(member)!, place === 0 ? 1 : 1 / (racers.length - 1), cores));
      }
    }

    function leave(member: Member): void {
      turns.get(member)?.();
      running.get(member)!.finish();
      running.delete(member);
    }

    function giveUp(setback: Setback): void {
      if (isOver) return;
      setbacks.push(setback);
      if (!haveJoined) return bringInOthers();
      if (running.size > 0) return;
      end();
      resolve(setbacks);
    }

    function fail(error: unknown): void {
      end();
      reject(error);
    }

    function end(): void {
      isOver = true;
      clearTimeout(timer);
      clearTimeout(graceTimer);
      stopListening();
      for (const own of running.values()) own.stop(lost);
    }
  });
}
