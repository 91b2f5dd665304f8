// What each public call does. The facades, debug mode, statistics, traces and the warning of slips read it here.
import type { FormulaManager } from '../managers/formula-manager';
import type { TheoryManagers } from '../managers/theory-managers';
import type { Keys } from '../text/slips';
import type { Cnf } from './certificates';
import type { SolverContext } from './context';
import type { HornProver } from './horn-prover';
import type { Model } from './model';
import type { ProverEnvironment } from './prover';
import type { ScriptSession } from './script-session';

/** The objects that calls hand out, and the context, by the names that their calls start with. */
type Objects = {
  context: SolverContext;
  prover: ProverEnvironment;
  horn: HornProver;
  model: Model;
  cnf: Cnf;
  session: ScriptSession;
};
type Managers = TheoryManagers & { formulaManager: FormulaManager };

/** What a result is, or what its fields hold. A promise, an iteration or an array counts as each of its items. */
export type HandsOut = keyof Objects | 'function' | { readonly [field: string]: HandsOut };

export interface Row {
  readonly role: 'builds' | 'opens' | 'changes' | 'solves' | 'reads' | 'closes';
  /** The keys of the object that may follow its other arguments. */
  readonly options?: Keys;
  readonly handsOut?: HandsOut;
  /** The option whose function gets results along the way. So does the property `best` of the call's error. */
  readonly reportsTo?: string;
  /** Whether it has a rest or a default parameter, so that its `length` is no limit. */
  readonly takesMore?: boolean;
}

type Method = (...args: never[]) => unknown;
type Item<T> = T extends Promise<infer V> | AsyncIterable<infer V> | readonly (infer V)[] ? Item<V> : T;
type Last<Args> = Required<Args> extends [...unknown[], infer Arg] ? Arg : never;
type OptionKeys<Args> = Args extends Required<Args> ? never : object extends Last<Args> ? keyof Last<Args> : never;
type IsOpen<Args extends unknown[]> = number extends Args['length'] ? true : Args extends Required<Args> ? never : true;
type IsHandedOut<T> = T extends Objects[keyof Objects] | Method ? true : Extract<keyof T, 'model'>;
type If<Any, Then, Else = unknown> = [Any] extends [never] ? Else : Then;

/** The fields that a method's signature demands of its row. */
type Demands<M extends Method> = ParametersDemand<Parameters<M>> & ResultDemands<Item<ReturnType<M>>>;
type ParametersDemand<Args extends unknown[]> = If<OptionKeys<Args>, OptionsDemand<Args>, ArityDemand<Args>>;
type OptionsDemand<Args> = { options: Record<OptionKeys<Args>, true> };
type ArityDemand<Args extends unknown[]> = [] extends Args ? unknown : If<IsOpen<Args>, { takesMore: boolean }>;
type ResultDemands<T> = If<IsHandedOut<T>, { handsOut: HandsOut }>;

type Methods<T> = {
  [Key in keyof T & string as T[Key] extends Method ? Key : never]: Demands<Extract<T[Key], Method>>;
};
type Rows<Demanded> = { [Key in keyof Demanded]: Row & Demanded[Key] };
/** A manager's method needs no row when it only builds, and its signature demands nothing. */
type Demanding<Demanded> = { [Key in keyof Demanded as unknown extends Demanded[Key] ? never : Key]: Demanded[Key] };
type ManagerRows = { [Owner in keyof Managers]: Rows<Demanding<Methods<Managers[Owner]>>> };
type Table = { [Owner in keyof Objects]: Rows<Methods<Objects[Owner]>> } & ManagerRows;

const each = <Given extends Row, Name extends string>(row: Given, ...names: Name[]): Record<Name, Given> =>
  Object.fromEntries(names.map((name) => [name, row])) as Record<Name, Given>;

const limits = { timeout: true, resourceLimit: true, signal: true } as const;
export const builds = { role: 'builds' } as const;
const buildsFromMore = { ...builds, takesMore: true } as const;
const buildsWithOptional = { ...builds, takesMore: false } as const;
const buildsFunction = { ...builds, handsOut: 'function' } as const;
const solves = { role: 'solves', options: limits } as const;
const findsModel = { ...solves, handsOut: { model: 'model' } } as const;
const assuming = { ...limits, assumptions: true } as const;
const improves = { ...findsModel, options: { ...assuming, onImprove: true }, reportsTo: 'onImprove' } as const;
const reads = { role: 'reads' } as const;
const asks = { ...reads, options: limits } as const;

const table: Table = {
  context: {
    newProverEnvironment: {
      role: 'opens',
      options: { unsatCores: true, solverOptions: true, direct: true },
      handsOut: 'prover',
    },
    newHornProver: { role: 'opens', options: { solverOptions: true }, handsOut: 'horn' },
    newScriptSession: {
      role: 'opens',
      options: { dialect: true, version: true, solverOptions: true, direct: true, onWarning: true },
      handsOut: 'session',
    },
    prove: findsModel,
    ...each(reads, 'getSolverVersion', 'getVersion', 'getSolverName', 'getStatistics'),
    close: { role: 'closes' },
  },
  prover: {
    ...each({ role: 'changes' }, 'push', 'pop', 'addConstraint', 'addConstraints', 'restart'),
    ...each({ ...solves, options: assuming }, 'check', 'allSat'),
    ...each(solves, 'isUnsat', 'isUnsatWithAssumptions'),
    unsatCoreOverAssumptions: { ...solves, options: { ...limits, minimal: true } },
    prove: findsModel,
    ...each({ ...findsModel, options: assuming }, 'allModels', 'paretoFront'),
    ...each(improves, 'optimize', 'optimizeEach'),
    ...each({ ...improves, options: { ...improves.options, signed: true } }, 'maximize', 'minimize'),
    ...each(reads, 'size', 'getConstraints', 'dumpConstraints', 'getReasonUnknown', 'getStatistics'),
    ...each(asks, 'evaluate', 'evaluateAny', 'getLabels', 'getCertificate'),
    ...each(asks, 'getInterpolant', 'getSeqInterpolants', 'getTreeInterpolants'),
    ...each({ ...asks, handsOut: 'model' }, 'getModel', 'getCandidateModel'),
    getUnsatCore: { ...asks, options: { ...limits, minimal: true } },
    getCnf: { ...asks, handsOut: 'cnf' },
    close: { role: 'closes' },
  },
  horn: {
    declarePredicate: { ...buildsFunction, takesMore: true },
    addRule: { role: 'changes', takesMore: true },
    query: { ...solves, handsOut: { interpret: 'function', derivation: { model: 'model' } } },
    solveSystem: solves,
    close: { role: 'closes' },
  },
  session: {
    run: solves,
    play: { role: 'solves' },
    term: { ...reads, takesMore: true },
    parse: reads,
    close: { role: 'closes' },
  },
  model: {
    ...each(reads, 'evaluate', 'evaluateAny', 'evaluateSigned', 'getDefinition', 'getUniverse'),
    ...each(reads, 'getImplicant', 'project'),
    ...each(reads, 'asList', 'toObject', 'toJSON', 'toString'),
    ...{ [Symbol.iterator]: reads },
  },
  cnf: { readModel: { ...reads, takesMore: true, handsOut: 'model' } },
  formulaManager: {
    ...each(buildsFromMore, 'makeVariables', 'makeFreshVariable', 'restoreVariable', 'makeApplication', 'evaluate'),
    parseTerm: buildsWithOptional,
    toC: { ...builds, options: { name: true } },
  },
  bool: each(buildsFromMore, 'atLeast', 'atMost', 'exactly', 'toConjunctionArgs', 'toDisjunctionArgs'),
  bv: { makeVariables: buildsFromMore },
  bits: { matrixProduct: buildsFromMore, defineOperator: buildsFunction },
  fp: {
    ...each(buildsWithOptional, 'makeNumber', 'castFrom', 'castTo', 'round'),
    ...each(buildsWithOptional, 'add', 'subtract', 'multiply', 'divide', 'sqrt', 'fusedMultiplyAdd'),
    toIeeeBitvector: buildsFromMore,
  },
  uf: each(buildsFromMore, 'declareUF', 'callUF', 'declareAndCallUF'),
  quantifier: { ...each(buildsFromMore, 'exists', 'forall'), eliminateQuantifiers: solves },
  string: each(buildsWithOptional, 'indexOf', 'times'),
  enumeration: { declareEnumeration: buildsFromMore },
  datatype: { construct: buildsFromMore, select: buildsWithOptional, declareGeneric: buildsFunction },
  separation: { makeStar: buildsFromMore },
  sequence: each(buildsWithOptional, 'indexOf', 'makeSequence'),
  set: { makeSet: buildsWithOptional },
  extension: each(buildsFunction, 'declareOperator', 'declareSort'),
  int: {},
  rational: {},
  array: {},
};

export const callName = (owner: string, key: string | symbol): string =>
  typeof key === 'string' ? `${owner}.${key}` : `${owner}[${key.description}]`;

/** The rows by the names of their calls, such as `prover.check`, each with its owner and its method's key. */
export const calls: ReadonlyMap<string, Row & { owner: string; key: string | symbol }> = new Map(
  Object.entries(table).flatMap(([owner, rows]) =>
    Reflect.ownKeys(rows).map((key) => [callName(owner, key), { ...Reflect.get(rows, key), owner, key }]),
  ),
);
