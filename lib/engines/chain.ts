import { CachingEngine } from './cache/caching-engine';
import { Digests } from './cache/digests';
import { EntryStore, formatVersion } from './cache/store';
import { ConfigurationError, messageOf } from '../errors';
import type { Engine, EngineHints, Solver } from './engine';
import { AnswerMemory } from './reduction/memory';
import { ReducingEngine } from './reduction/reducing-engine';
import { ModelRepair } from './reduction/repair';
import { SimplifyingEngine } from './simplifying-engine';

/** Which engines stand between a prover and its solver. */
export interface ChainSettings {
  readonly simplify: boolean;
  readonly cache: boolean;
  readonly cacheDirectory?: string;
  /** In mebibytes. */
  readonly cacheSize: number;
  readonly randomSeed?: number;
}

function openStore(directory: string, mebibytes: number): EntryStore {
  try {
    return new EntryStore(directory, mebibytes * 2 ** 20);
  } catch (cause) {
    throw new ConfigurationError(
      `solver.cacheDirectory: ${directory} cannot be written to: ${messageOf(cause)}`,
      {},
      { cause },
    );
  }
}

/** The solver behind whatever the options switch on to spare it work. */
export function withEngineChain(
  solver: Solver,
  { simplify, cache, cacheDirectory, cacheSize, randomSeed }: ChainSettings,
): Solver {
  // From the solver outward. Under reduction the store holds groups of assertions, which outlast a change elsewhere.
  const layers: ((inner: Engine, hints?: EngineHints) => Engine)[] = [];
  if (cacheDirectory) {
    const [store, digests] = [
      openStore(cacheDirectory, cacheSize),
      new Digests(`${formatVersion} ${solver.fingerprint}`),
    ];
    layers.push((inner, hints) => new CachingEngine(inner, store, digests, hints?.options));
  }
  if (cache) {
    const [memory, repair] = [new AnswerMemory(), new ModelRepair(randomSeed)];
    // A check that runs into its limit is not stored, and a run that the store can answer must start no solver.
    const triesParts =
      !cacheDirectory && solver.accesses.length === 1 && !!solver.accesses[0].backend.resourceLimitOption;
    // A prover with options of its own wants to see what the solver makes of them.
    layers.push((inner, hints) => (hints?.options ? inner : new ReducingEngine(inner, memory, repair, triesParts)));
  }
  if (simplify) layers.push((inner) => new SimplifyingEngine(inner));
  const { name, title, theories, fingerprint, accesses } = solver;
  return {
    name,
    title,
    theories,
    fingerprint,
    accesses,
    newEngine: (hints) => layers.reduce((engine, layer) => layer(engine, hints), solver.newEngine(hints)),
    // A run that the store can answer must start no solver.
    warmUp: () => (cacheDirectory ? undefined : solver.warmUp()),
  };
}
