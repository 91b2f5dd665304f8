import { TheoryManager } from '../lib/managers/formula-creator';
import { FormulaManager } from '../lib/managers/formula-manager';
import type { SolverContext } from '../lib/prover/context';
import { HornProver } from '../lib/prover/horn-prover';
import { Model } from '../lib/prover/model';
import { ProverEnvironment } from '../lib/prover/prover';
import { Formula } from '../lib/terms/formula';
import { aroundSteps, isAsyncIterator, isPlainObject, isPromise, type Call, type Delegate } from './delegate';

type Method = (...args: unknown[]) => unknown;

/** What each facade stands for. */
const originals = new WeakMap<object, object>();
const inspect = Symbol.for('nodejs.util.inspect.custom');

/** Every member that the object has or inherits, short of those that all objects have. */
function membersOf(object: object): Map<string | symbol, PropertyDescriptor> {
  const members = new Map<string | symbol, PropertyDescriptor>();
  for (let holder = object; Object.getPrototypeOf(holder) !== null; holder = Object.getPrototypeOf(holder)) {
    for (const key of Reflect.ownKeys(holder)) {
      if (key !== 'constructor' && !members.has(key)) members.set(key, Object.getOwnPropertyDescriptor(holder, key)!);
    }
  }
  return members;
}

/** A method gets the originals, so that what it calls on them does not count as the user's. */
function unwrapped(args: unknown[]): unknown[] {
  for (const arg of args) {
    if (typeof arg !== 'object' || arg instanceof Formula || !originals.has(arg!)) continue;
    return args.map((each) => originals.get(each as object) ?? each);
  }
  return args;
}

const nested =
  (outer: Delegate, inner: Delegate): Delegate =>
  (call, proceed) =>
    outer(call, () => inner(call, proceed));

/**
 * Puts a facade before each object that a user is handed. The objects themselves never see a facade, so the calls
 * that they make on each other pass no delegate.
 */
class Facades {
  constructor(private readonly delegate: Delegate) {}

  of<T extends object>(original: T, owner: string): T {
    const facade: T = Object.create(Object.getPrototypeOf(original));
    for (const [key, { value, enumerable }] of membersOf(original)) {
      const name = typeof key === 'string' ? `${owner}.${key}` : `${owner}[${key.description}]`;
      let member: PropertyDescriptor;
      if (typeof value === 'function') {
        member = {
          writable: true,
          value: key === inspect ? value.bind(original) : this.method(value, original, { name, owner, target: facade }),
        };
      } else if (
        value instanceof FormulaManager ||
        (value instanceof TheoryManager && original instanceof FormulaManager)
      ) {
        member = { value: this.of(value, String(key)) };
      } else member = { get: () => Reflect.get(original, key), set: (next) => void Reflect.set(original, key, next) };
      Object.defineProperty(facade, key, { ...member, enumerable, configurable: true });
    }
    originals.set(facade, original);
    return facade;
  }

  private method(method: Method, self: unknown, { name, owner, target }: Omit<Call, 'args' | 'entry'>): Method {
    const { delegate } = this;
    const entry: Method = (...args) => {
      const call: Call = { name, owner, target, args, entry };
      return delegate(call, () => {
        const result = method.apply(self, unwrapped(args));
        return result instanceof Formula ? result : this.result(result, call);
      });
    };
    return entry;
  }

  private result(value: unknown, call: Call): unknown {
    if (value instanceof ProverEnvironment) return this.of(value, 'prover');
    if (value instanceof HornProver) return this.of(value, 'horn');
    if (value instanceof Model) return this.of(value, 'model');
    if (isPromise(value)) return value.then((settled) => this.result(settled, call));
    if (isAsyncIterator(value)) return aroundSteps(value, async (step) => this.result(await step(), call) as never);
    // A visit of a formula gives back what the user's callback made, which must stay the same function.
    if (typeof value === 'function' && !call.args.some((arg) => arg instanceof Formula)) {
      return Object.assign(this.method(value as Method, undefined, { ...call, name: `${call.name}()` }), value);
    }
    if (call.name === 'prover.optimizeEach' && Array.isArray(value))
      return value.map((each) => this.result(each, call));
    if ((call.owner !== 'prover' && call.name !== 'context.prove') || !isPlainObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, this.result(part, call)]));
  }
}

/** The context with the delegates around every call, the first outermost. With none it is the context itself. */
export function withDelegates(context: SolverContext, delegates: readonly Delegate[]): SolverContext {
  return delegates.length === 0
    ? context
    : new Facades(delegates.reduceRight((inner, outer) => nested(outer, inner))).of(context, 'context');
}
