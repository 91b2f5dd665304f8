// What JavaScript lets pass, and is seldom meant.
import { Formula } from '../../lib/terms/formula';
import { didYouMean } from '../../lib/text/suggest';
import { isPlainObject, type Call } from '../delegate';

const ofEveryCall = ['timeout', 'resourceLimit', 'signal'];

/** The options of each call that takes other ones than those, or more. */
const optionsOf: Readonly<Record<string, readonly string[]>> = {
  'context.newProverEnvironment': ['unsatCores', 'solverOptions'],
  'context.newHornProver': ['solverOptions'],
  'formulaManager.toC': ['name'],
  'prover.check': [...ofEveryCall, 'assumptions'],
  'prover.getUnsatCore': [...ofEveryCall, 'minimal'],
  'prover.unsatCoreOverAssumptions': [...ofEveryCall, 'minimal'],
  'prover.maximize': [...ofEveryCall, 'signed'],
  'prover.minimize': [...ofEveryCall, 'signed'],
};

function unknownOptions({ name, owner, args }: Call): string[] {
  const takesUsual = ['prover', 'horn', 'context'].includes(owner) || name === 'quantifier.eliminateQuantifiers';
  const [known, options] = [optionsOf[name] ?? (takesUsual ? ofEveryCall : undefined), args.at(-1)];
  // What has a kind is a type.
  if (known === undefined || !isPlainObject(options) || 'kind' in options) return [];
  return Object.keys(options)
    .filter((key) => !known.includes(key))
    .map((key) => {
      const near = didYouMean(key, known);
      return `it has no option ${key}. ${near ? `Did you mean ${near}?` : `It has ${known.join(', ')}.`}`;
    });
}

const parameterCounts = new WeakMap<object, number>();

/** `length` stops at the first default, and does not tell of a rest parameter, so this reads the function's head. */
function parameterCount(method: object): number {
  if (!parameterCounts.has(method)) {
    const [, head = '...'] = /^[^(]*\((.*?)\)\s*\{/s.exec(String(method)) ?? [];
    parameterCounts.set(method, head.includes('...') ? Infinity : head.split(',').filter((part) => part.trim()).length);
  }
  return parameterCounts.get(method)!;
}

function surplusOperands({ name, owner, target, args }: Call): string[] {
  const method: unknown = Reflect.getPrototypeOf(target)?.[name.slice(owner.length + 1) as never];
  // Array.prototype.map passes an index and the array.
  const isCallback = args.length === 3 && typeof args[1] === 'number' && Array.isArray(args[2]);
  if (typeof method !== 'function' || isCallback) return [];
  const surplus = args.slice(parameterCount(method)).filter((arg) => arg !== undefined);
  return surplus.map((arg) => `it has no use for the operand ${String(arg)}.`);
}

function changedSigns({ name, args }: Call): string[] {
  if (!/^bv\.(less|greater)(Than|OrEquals)$/.test(name) || typeof args[2] !== 'boolean') return [];
  const { type } = args.find((arg) => arg instanceof Formula) ?? {};
  return args.slice(0, 2).flatMap((arg) => {
    if (type?.kind !== 'bitvector' || !(typeof arg === 'bigint' || Number.isInteger(arg))) return [];
    const given = BigInt(arg as number);
    const read = (args[2] ? BigInt.asIntN : BigInt.asUintN)(type.width, given);
    const fits = given === BigInt.asIntN(type.width, given) || given === BigInt.asUintN(type.width, given);
    return read === given || !fits
      ? []
      : `${args[2] ? 'a signed' : 'an unsigned'} comparison of ${type.width} bits takes ${given} for ${read}.`;
  });
}

export const slipsIn = (call: Call): string[] => [
  ...unknownOptions(call),
  ...surplusOperands(call),
  ...changedSigns(call),
];
