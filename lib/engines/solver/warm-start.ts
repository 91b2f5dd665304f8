// A reset costs more than a small query. So a new prover's first query is tried, under a small resource limit, in a
// solver that an earlier prover of the context has left.
import type { ScriptWriter } from '../../smtlib/writer/script-writer';
import { Feature, featuresOf } from '../../terms/features';
import { forEachNode } from '../../terms/walkers/walk';
import type { Assertions } from '../assertions';
import { Backoff } from '../backoff';
import type { Conversation, SolverAccess } from './conversation';
import { configuredResourceLimit } from './prover-options';
import type { StackMirror } from './stack-mirror';

/** With anything else a solver may work long without counting steps. */
const countsSteps =
  featuresOf(['bitvectors', 'integers', 'rationals', 'arrays', 'constantArrays', 'functions']) |
  featuresOf(['uninterpretedSorts', 'enumerations', 'datatypes']) |
  (Feature.symbols | Feature.derived | Feature.smallArrayComparison);

/** The limit does not cover the reading of the assertions. */
const mostNodes = 1000;

/** A solver's state, as a prover left it. */
export class LeftState {
  constructor(
    readonly access: SolverAccess,
    readonly writer: ScriptWriter,
    readonly mirror: StackMirror,
  ) {}
}

const backoffs = new WeakMap<SolverAccess, Backoff>();

/** The record of how warm starts have gone in one context. */
export function backoffOf(access: SolverAccess): Backoff {
  if (!backoffs.has(access)) backoffs.set(access, new Backoff(3));
  return backoffs.get(access)!;
}

function isSmall(query: Assertions): boolean {
  let nodes = 0;
  if (query.count <= mostNodes)
    forEachNode(
      query.terms(),
      () => {},
      () => nodes++ <= mostNodes,
    );
  return query.count <= mostNodes && nodes <= mostNodes;
}

/** Gives the conversation such a solver, if there is one and the query is worth the try. */
export function warmStart(conversation: Conversation, query: Assertions): StackMirror | undefined {
  const { access } = conversation;
  const canBeLimited = access.backend.resourceLimitOption !== undefined && configuredResourceLimit(access) === 0;
  if (!canBeLimited || query.features & ~countsSteps || backoffOf(access).skips() || !isSmall(query)) return undefined;
  const found = access.pool.resume((left): left is LeftState => left instanceof LeftState && left.access === access);
  if (found === undefined) return undefined;
  conversation.resume(found.lease, found.left.writer);
  return found.left.mirror.passTo(conversation, query);
}
