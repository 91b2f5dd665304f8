// JavaScript drops a further argument without a word, which would make `int.lessThan(a, b, c)` mean `a < b`.
import { FormulaError } from '../errors';

type Method = (...args: unknown[]) => unknown;

/** `xs.map(bool.not)` also passes an index and the array, and `Array.from(xs, bool.not)` an index. */
function isFromCallback(args: readonly unknown[], arity: number): boolean {
  if (args.length === 2 && arity < 2) return Number.isSafeInteger(args[1]);
  const collection = args.at(-1);
  return args.length <= 4 && typeof collection === 'object' && Symbol.iterator in Object(collection);
}

function requireNoSurplus(name: string, args: readonly unknown[], arity: number): void {
  // Elsewhere a Boolean is no operand, but a `signed` that the method has no need of.
  const isOperand = (arg: unknown): boolean =>
    typeof arg === 'boolean' ? /^(bool\.|makeEqual)/.test(name) : arg !== undefined;
  if (isFromCallback(args, arity) || !args.slice(arity).some(isOperand)) return;
  throw new FormulaError(`${name}: it takes ${arity} argument${arity === 1 ? '' : 's'}, not ${args.length}.`);
}

/** The method, bound to its manager. It has at most five parameters, which are passed without making an array. */
export function refusingSurplus(name: string, method: Method, manager: object): Method {
  const arity = method.length;
  function bound(a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): unknown {
    // eslint-disable-next-line prefer-rest-params
    if (arguments.length > arity) requireNoSurplus(name, [...arguments], arity);
    return method.call(manager, a, b, c, d, e);
  }
  return Object.defineProperty(bound, 'length', { value: arity });
}
