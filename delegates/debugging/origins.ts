import { FormulaManager } from '../../lib/managers/formula-manager';
import { Model } from '../../lib/prover/model';
import { ProverEnvironment } from '../../lib/prover/prover';
import { Formula } from '../../lib/terms/formula';
import type { TermTable } from '../../lib/terms/table';
import { isPlainObject } from '../delegate';
import type { CallSite } from './call-site';

type Owned = Formula | Model | ProverEnvironment;

/** Shared by all contexts in debug mode, so that one can say where another's formula came from. */
const origins = new WeakMap<object, { readonly site: CallSite; readonly table: TermTable }>();

/** The formulas, models and provers in a value, through arrays, sets, maps and plain objects. It runs no getter. */
function ownedIn(root: unknown): Owned[] {
  if (root instanceof Formula) return [root];
  const owned: Owned[] = [];
  const reached = new Set([root]);
  const reach = (part: unknown): void => void (typeof part === 'object' && reached.add(part));
  for (const value of reached) {
    if (value instanceof Formula || value instanceof Model || value instanceof ProverEnvironment) owned.push(value);
    else if (Array.isArray(value) || value instanceof Set) value.forEach(reach);
    else if (value instanceof Map) value.forEach((part, key) => [key, part].forEach(reach));
    else if (isPlainObject(value))
      for (const member of Object.values(Object.getOwnPropertyDescriptors(value))) reach(member.value);
  }
  return owned;
}

/** Notes the call that first gave each thing in a result. */
export function noteOrigins(result: unknown, site: CallSite, table: TermTable): void {
  for (const owned of ownedIn(result)) {
    const isOurs = !(owned instanceof Formula) || owned.table === table;
    if (isOurs && !origins.has(owned)) origins.set(owned, { site, table });
  }
}

/** The arguments that belong to another context. A call that is given that context's manager may take its formulas. */
export function foreignIn(args: readonly unknown[], table: TermTable): Owned[] {
  const isNamed = (owner?: TermTable): boolean =>
    args.some((arg) => arg instanceof FormulaManager && arg.creator.table === owner);
  return ownedIn(args).filter((owned) => {
    const owner = owned instanceof Formula ? owned.table : origins.get(owned)?.table;
    return owner !== table && !isNamed(owner);
  });
}

export function nameOf(owned: Owned): string {
  if (owned instanceof Formula) return `The ${owned.type.kind === 'function' ? 'declaration' : 'formula'} ${owned}`;
  return owned instanceof Model ? 'The model' : 'The prover';
}

export const originOf = (owned: object): CallSite | undefined => origins.get(owned)?.site;
