import { TheoryManager } from '../lib/managers/formula-creator';
import { FormulaManager } from '../lib/managers/formula-manager';
import { membersOf } from '../lib/managers/theory-managers';
import { builds, callName, calls, type HandsOut } from '../lib/prover/calls';
import type { SolverContext } from '../lib/prover/context';
import { aroundSteps, isAsyncIterator, isPromise, type Call, type Delegate } from './delegate';

type Method = (...args: unknown[]) => unknown;

const inspect = Symbol.for('nodejs.util.inspect.custom');

const nested =
  (outer: Delegate, inner: Delegate): Delegate =>
  (call, proceed) =>
    outer(call, () => inner(call, proceed));

/**
 * Puts a facade before each object that a user is handed. The objects themselves never see a facade, so the calls
 * that they make on each other pass no delegate.
 */
class Facades {
  /** A model that a callback got may come again in the result. */
  private readonly models = new WeakMap<object, object>();

  constructor(private readonly delegate: Delegate) {}

  of<T extends object>(original: T, owner: string): T {
    const facade: T = Object.create(Object.getPrototypeOf(original));
    for (const [key, { value, enumerable }] of membersOf(original)) {
      let member: PropertyDescriptor;
      if (typeof value === 'function') {
        const name = callName(owner, key === Symbol.asyncDispose ? 'close' : key);
        const call = { name, owner, target: facade, row: calls.get(name) ?? builds };
        member = { writable: true, value: key === inspect ? value.bind(original) : this.method(value, original, call) };
      } else if (
        value instanceof FormulaManager ||
        (value instanceof TheoryManager && original instanceof FormulaManager)
      ) {
        member = { value: this.of(value, String(key)) };
      } else member = { get: () => Reflect.get(original, key), set: (next) => void Reflect.set(original, key, next) };
      Object.defineProperty(facade, key, { ...member, enumerable, configurable: true });
    }
    return facade;
  }

  private method(method: Method, self: unknown, { name, owner, target, row }: Omit<Call, 'args' | 'entry'>): Method {
    const { delegate } = this;
    const entry: Method = (...args) => {
      const call: Call = { name, owner, target, args, row, entry };
      return delegate(call, () => {
        if (row.reportsTo !== undefined) return this.reporting(method, self, call, row.reportsTo);
        const result = method.apply(self, args);
        return row.handsOut === undefined ? result : this.handOut(result, row.handsOut, call, `${name}()`);
      });
    };
    return entry;
  }

  /** For a call that also hands out results to a callback among its options, and with its error. */
  private reporting(method: Method, self: unknown, call: Call, option: string): unknown {
    const [subject, options] = call.args as [unknown, Record<string, unknown> | undefined];
    const handOut = (value: unknown): unknown => this.handOut(value, call.row.handsOut!, call, call.name);
    const callback = options?.[option];
    const report = (value: unknown, ...rest: unknown[]): unknown =>
      (callback as Method).call(options, handOut(value), ...rest);
    const passed =
      typeof callback === 'function'
        ? Object.create(options!, { ...Object.getOwnPropertyDescriptors(options), [option]: { value: report } })
        : options;
    return (method.call(self, subject, passed) as Promise<unknown>).then(handOut, (error) => {
      handOut(error?.best);
      throw error;
    });
  }

  private modelOf(model: object): object {
    if (!this.models.has(model)) {
      const facade = this.of(model, 'model');
      this.models.set(model, facade).set(facade, facade);
    }
    return this.models.get(model)!;
  }

  /** A result's fields change in place, because its parts may refer to each other, as the steps of a derivation do. */
  private handOut(value: unknown, what: HandsOut, call: Call, name: string): unknown {
    const handOut = (item: unknown): unknown => this.handOut(item, what, call, name);
    if (value === undefined) return value;
    if (isPromise(value)) return value.then(handOut);
    if (isAsyncIterator(value))
      return aroundSteps(value, (step) => step().then((next) => ({ ...next, value: handOut(next.value) })));
    if (Array.isArray(value)) return value.map(handOut);
    if (what === 'function')
      return Object.assign(this.method(value as Method, undefined, { ...call, name, row: builds }), value);
    if (what === 'model') return this.modelOf(value as object);
    if (typeof what === 'string') return this.of(value as object, what);
    const fields = value as Record<string, unknown>;
    for (const [key, part] of Object.entries(what)) {
      if (key in fields) fields[key] = this.handOut(fields[key], part, call, callName(call.owner, key));
    }
    return value;
  }
}

/** The context with the delegates around every call, the first outermost. With none it is the context itself. */
export function withDelegates(context: SolverContext, delegates: readonly Delegate[]): SolverContext {
  return delegates.length === 0
    ? context
    : new Facades(delegates.reduceRight((inner, outer) => nested(outer, inner))).of(context, 'context');
}
