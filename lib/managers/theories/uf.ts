import { FormulaError } from '../../errors';
import type { Formula, FunctionDeclaration, Variable } from '../../terms/formula';
import { call } from '../../terms/operators/core';
import { defineRecursively } from '../../terms/operators/recursive-function';
import { requireCount } from '../../terms/type-rules';
import { type FormulaType, functionType, requireName, type SignatureType } from '../../terms/types';
import { TheoryManager } from '../formula-creator';
import { spread, type Many, type Operand } from '../../terms/operands';

/** The name and the types of a function. */
export interface FunctionSignature {
  /** Its name. */
  readonly name: string;
  /** The type of its result. */
  readonly resultType: FormulaType;
  /** The types of its arguments. There is at least one. */
  readonly argumentTypes: readonly FormulaType[];
  /** The names that its parameters have in a dumped script. The default is `x0`, `x1` and so on. */
  readonly parameterNames?: readonly string[];
}

/** A formula of each type in a list. */
export type FormulasOf<Types extends readonly FormulaType[]> = { -readonly [At in keyof Types]: Formula<Types[At]> };

/** The function of each signature in a list. */
export type DeclarationsOf<Signatures extends readonly FunctionSignature[]> = {
  -readonly [At in keyof Signatures]: FunctionDeclaration<Signatures[At]['resultType']>;
};

/** For each signature in a list, a function from its parameters to its body. */
export type BodiesOf<Signatures extends readonly FunctionSignature[]> = {
  readonly [At in keyof Signatures]: (
    ...parameters: FormulasOf<Signatures[At]['argumentTypes']>
  ) => Operand<Signatures[At]['resultType']>;
};

/**
 * Uninterpreted functions, of which nothing is known, and recursive ones. It is `formulaManager.uf`.
 *
 * @example
 * ```ts
 * const hash = uf.declareFunction('hash', FormulaType.bitvector(32), [FormulaType.string]);
 * const [a, b] = formulaManager.makeVariables(FormulaType.string, 'a', 'b');
 * console.log((await context.prove(hash.call(a).neq(hash.call(b)).implies(a.neq(b)))).status); // proved
 * ```
 */
export abstract class AbstractUFManager extends TheoryManager {
  /** The function of that name, which may be a recursive one that has been defined. Without arguments, calling it gives the variable of that name. */
  declareUF<Result extends FormulaType>(
    name: string,
    resultType: Result,
    ...argumentTypes: Many<FormulaType>
  ): FunctionDeclaration<Result> {
    const { table } = this.creator;
    return this.creator.build('uf.declareUF', () => {
      requireName(name);
      const type = functionType(spread(argumentTypes), resultType);
      const takesArguments = type.argumentTypes.length > 0;
      if (!takesArguments) table.variable(name, resultType, true);
      const symbol = table.variable(name, type, takesArguments);
      return table.definitions.get(symbol) ?? symbol;
    });
  }

  /** `declareUF` for a function whose `call` has its arguments checked by the compiler. */
  declareFunction<Result extends FormulaType, const Args extends readonly FormulaType[]>(
    name: string,
    resultType: Result,
    argumentTypes: Args,
  ): Variable<SignatureType<Args, Result>> {
    return this.declareUF(name, resultType, argumentTypes) as Variable<SignatureType<Args, Result>>;
  }

  /**
   * A function whose body may call it. `body` gets the function and a variable for each argument. The definition goes
   * wherever the function does, and nothing need be asserted. It must end on every argument: of one that does not,
   * such as `f(n) = f(n) + 1`, solvers may give any answer. Guard each call with `ifThenElse`: Z3 may unfold
   * one under `and` or `or` without end.
   *
   * @example
   * ```ts
   * const fact = uf.defineRecursive('fact', FormulaType.integer, [FormulaType.integer], (fact, n) =>
   *   n.le(0).ite(1, n.mul(fact.call(n.sub(1)))),
   * );
   * ```
   */
  defineRecursive<Result extends FormulaType, const Args extends readonly FormulaType[]>(
    name: string,
    resultType: Result,
    argumentTypes: Args,
    body: (self: Variable<SignatureType<Args, Result>>, ...parameters: FormulasOf<Args>) => NoInfer<Operand<Result>>,
  ): Variable<SignatureType<Args, Result>> {
    const signature = { name, resultType, argumentTypes };
    const bodies = ([self]: readonly FunctionDeclaration[]): unknown[] => [
      typeof body === 'function' && ((...parameters: FormulasOf<Args>) => body(self as never, ...parameters)),
    ];
    return this.#define('uf.defineRecursive', [signature], bodies)[0] as Variable<SignatureType<Args, Result>>;
  }

  /** Functions that may call each other. `bodies` gets them, and gives for each a function from its parameters to its body. */
  defineMutuallyRecursive<const Signatures extends readonly FunctionSignature[]>(
    signatures: Signatures,
    bodies: (functions: DeclarationsOf<Signatures>) => NoInfer<BodiesOf<Signatures>>,
  ): DeclarationsOf<Signatures> {
    return this.#define('uf.defineMutuallyRecursive', signatures, bodies as never) as DeclarationsOf<Signatures>;
  }

  /** The function's result for these arguments. */
  callUF<Result extends FormulaType>(
    declaration: FunctionDeclaration<Result>,
    ...args: Many<Operand<FormulaType>>
  ): Formula<Result> {
    const { creator } = this;
    return creator.build('uf.callUF', () => {
      const callee = creator.formula(declaration, 'function');
      const { argumentTypes } = declaration.type;
      creator.within(declaration.name, () => requireCount(spread(args), argumentTypes.length));
      return creator.table.apply(
        call,
        [callee].concat(argumentTypes.map((type, at) => creator.operand(spread(args)[at], type))),
      );
    });
  }

  /** Declares a function with the types of these arguments, and calls it. */
  declareAndCallUF<Result extends FormulaType>(
    name: string,
    resultType: Result,
    ...args: Many<Formula>
  ): Formula<Result> {
    const types = this.creator.within('uf.declareAndCallUF', () =>
      spread(args).map((arg) => this.creator.formula(arg).type),
    );
    return this.callUF(this.declareUF(name, resultType, types), spread(args));
  }

  #define(
    method: string,
    signatures: readonly FunctionSignature[],
    bodies: (functions: FunctionDeclaration[]) => readonly unknown[],
  ): FunctionDeclaration[] {
    const { creator } = this;
    const { table } = creator;
    return creator.within(method, () => {
      if (!Array.isArray(signatures) || signatures.length === 0)
        throw new FormulaError('expected an array of signatures.');
      const names = new Map<Variable, string>();
      const named = (name: string, type: FormulaType): Variable => {
        requireName(name);
        const variable = table.freshVariable(name, type);
        return (names.set(variable, name), variable);
      };
      const heads = signatures.map(({ name, resultType, argumentTypes, parameterNames }: FunctionSignature) => {
        if (!Array.isArray(argumentTypes) || argumentTypes.length === 0)
          throw new FormulaError(`${name} needs an array of at least one argument type.`);
        if (signatures.filter((other) => other.name === name).length > 1)
          throw new FormulaError(`${name} is defined twice.`);
        const symbol = named(name, functionType(argumentTypes, resultType)) as FunctionDeclaration;
        return { symbol, parameters: argumentTypes.map((type, at) => named(parameterNames?.[at] ?? `x${at}`, type)) };
      });
      const makers = bodies(heads.map(({ symbol }) => symbol));
      const equations = heads.map((head, at) => {
        const make = makers?.[at];
        if (typeof make !== 'function')
          throw new FormulaError(`the body of ${signatures[at].name} must be a function of its parameters.`);
        return { ...head, body: creator.typed(make(...head.parameters), signatures[at].resultType) };
      });
      const functions = defineRecursively(equations, (variable) => names.get(variable)!);
      for (const each of functions) {
        creator.requireSupport(each.features);
        const holder = table.variablesNamed(each.name).find(({ declared }) => declared);
        if (holder !== undefined && table.definitions.get(holder) !== each)
          throw new FormulaError(`${each.name} already stands for something else.`);
      }
      for (const each of functions) table.define(each);
      return functions;
    });
  }
}
