import { UnsupportedError } from '../../errors';
import { limits } from '../../limits';
import type { FunctionDeclaration, Term, Variable } from '../formula';
import { FunctionValue, keyOfList, type Value } from '../values/value';
import { Evaluator, type Interpretation } from './evaluator';

/** That a function gives the body for its parameters. */
export interface Equation {
  readonly symbol: FunctionDeclaration;
  readonly parameters: readonly Variable[];
  readonly body: Term;
}

/** A call deeper than this is worked out first, from an empty call stack, and its callers are then tried again. */
const deepestCall = 100;
const tooDeep = new Error('a call is too deep');

/** What the body of a function sees in one call. */
class Frame implements Interpretation {
  readonly openPointsAreFree?: boolean;

  constructor(
    readonly unfolder: Unfolder,
    private readonly own: (variable: Variable) => Value | undefined,
  ) {
    this.openPointsAreFree = unfolder.outer.openPointsAreFree;
  }

  valueOf(variable: Variable): Value {
    return this.own(variable) ?? this.unfolder.outer.valueOf(variable);
  }

  openValue(term: Term, operands: readonly Value[]): Value {
    return this.unfolder.outer.openValue(term, operands);
  }
}

/** Computes the calls of a function and of all that it calls, each once and all within one limit. */
class Unfolder {
  private readonly groups = new Map<Term, FunctionValue[]>();
  private postponed: (() => Value)[] = [];
  private depth = 0;
  private calls = 0;

  constructor(readonly outer: Interpretation) {}

  functionsOf(definition: Term, equations: readonly Equation[]): FunctionValue[] {
    if (this.groups.has(definition)) return this.groups.get(definition)!;
    const symbols = equations.map(({ symbol }): Term => symbol);
    const functions: FunctionValue[] = equations.map(({ symbol, parameters, body }) => {
      const results = new Map<string, Value>();
      return new FunctionValue(symbol.type, [], (args) => {
        const key = keyOfList(args);
        const own = (variable: Variable): Value | undefined =>
          args[parameters.indexOf(variable)] ?? functions[symbols.indexOf(variable)];
        const compute = (): Value => results.set(key, new Evaluator(new Frame(this, own)).evaluate(body)).get(key)!;
        return results.get(key) ?? (this.depth === 0 ? this.outermost(symbol, compute) : this.enter(symbol, compute));
      });
    });
    this.groups.set(definition, functions);
    return functions;
  }

  private outermost(symbol: Term, compute: () => Value): Value {
    for ([this.postponed, this.calls] = [[compute], 0]; ;) {
      try {
        const result = this.enter(symbol, this.postponed.at(-1)!);
        if (this.postponed.pop() === compute) return result;
      } catch (error) {
        if (error !== tooDeep) throw error;
      }
    }
  }

  private enter(symbol: Term, compute: () => Value): Value {
    if (this.depth === deepestCall) {
      this.postponed.push(compute);
      throw tooDeep;
    }
    // A deep call is entered twice: before a deeper one is postponed, and after.
    if (++this.calls > 2 * limits.unfoldedCalls) {
      throw new UnsupportedError(
        `${symbol} has no value after ${limits.unfoldedCalls} calls, which is the limit. It may never end.`,
      );
    }
    this.depth++;
    try {
      return compute();
    } finally {
      this.depth--;
    }
  }
}

/** The functions that a definition's equations define. They compute each result when it is first asked for. */
export function unfolding(definition: Term, equations: readonly Equation[], outer: Interpretation): FunctionValue[] {
  return (outer instanceof Frame ? outer.unfolder : new Unfolder(outer)).functionsOf(definition, equations);
}
