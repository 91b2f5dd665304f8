import { FormulaError } from '../errors';
import { sourceOf } from '../codegen/source';
import { readRoot } from '../smtlib/reader/root';
import { Source } from '../smtlib/s-expression';
import type { BitvectorFormula, BooleanFormula, Formula, Term } from '../terms/formula';
import { shown } from '../terms/values/plain';
import { fullText } from '../terms/walkers/full-text';
import { encodedSize, expandOperators, leavesOf } from '../terms/walkers/inspect';
import { newSimplifier } from '../rewriting/simplify';
import { FormulaType, functionType, requireName, requireValueType } from '../terms/types';
import { ManagersByTheory } from './theory-managers';

/** How `toC` writes its function. */
export interface COptions {
  /** The function's name, which must be a C identifier that is not reserved. The default is `formula`. */
  readonly name?: string;
}

/** The part of `FormulaManager` that measures, rewrites and exports formulas without a solver. */
export abstract class InspectingManager extends ManagersByTheory {
  /** `FormulaType`, for code that has a manager and imports nothing, as that of `toSource` does. */
  readonly types: typeof FormulaType = FormulaType;

  /**
   * A variable for a quantifier to bind. Unlike `makeVariable` it does not take the name, which other variables may
   * then have with other types, as in an SMT-LIB script.
   */
  makeBoundVariable<T extends FormulaType>(type: T, name: string): Formula<T> {
    return this.creator.build('makeBoundVariable', () => {
      requireValueType(type);
      requireName(name);
      this.creator.table.types.add(type);
      return this.creator.table.variable(name, type);
    });
  }

  /** @internal The code of `toSource` calls this for a fresh variable. */
  restoreVariable(
    type: FormulaType,
    name: string,
    identity: string,
    argumentTypes: readonly FormulaType[] = [],
  ): Formula {
    return this.creator.build('restoreVariable', () => {
      requireValueType(type);
      [name, identity].forEach(requireName);
      return this.creator.table.counterpart(
        name,
        argumentTypes.length > 0 ? functionType(argumentTypes, type) : type,
        identity,
      );
    });
  }

  /** @internal The code of `toSource` calls this for an algebraic number. */
  restoreRoot(text: string): Formula {
    const source = new Source(text);
    return this.creator.build('restoreRoot', () => source.located(() => readRoot(this.creator.table, source.read()!)));
  }

  /**
   * The same value in the operators of SMT-LIB 2.6. It replaces those of `bits`, your own among them, and also overflow
   * tests, rotations by a formula, cardinality constraints and conversions between bit-vectors and integers.
   */
  expand<F extends Formula>(formula: F): F {
    return this.#inspect('expand', formula, expandOperators) as F;
  }

  /**
   * A formula of the same value under every assignment, found by rewriting and without a solver. It removes neutral
   * and absorbing constants, sorts the operands of associative and commutative operators, gathers like terms in linear
   * arithmetic, cancels on both sides of an equation, turns shifts, rotations and powers of two into extraction and concatenation, and reads over array writes.
   *
   * It takes time in proportion to the number of distinct nodes, and takes a shared part apart only where that costs
   * nothing. So equivalent formulas need not come out the same. Results that SMT-LIB leaves open stay open.
   */
  simplify<F extends Formula>(formula: F): F {
    return this.#inspect('simplify', formula, (term) => newSimplifier().simplify([term])[0]) as F;
  }

  /** The leaves of a formula, each once and from left to right: constants, variables (bound ones too) and functions. */
  atoms(formula: Formula): Formula[] {
    return this.#inspect('atoms', formula, leavesOf);
  }

  /**
   * The size as Kovásznai, Fröhlich and Biere measure it. With L(n) = 1 + ⌈log₂(n + 1)⌉, a variable of width w counts
   * 1 + L(w), a constant v counts L(v) + L(w), and an operation counts 1 + L(w) plus the formulas that it is applied to.
   * What is neither a bit-vector nor a float has width 1. A shared part counts each time that it is used, so the size
   * can pass 2^53, from where on it is rounded.
   */
  formulaSize(formula: Formula): number {
    return this.#inspect('formulaSize', formula, encodedSize);
  }

  /**
   * A C99 function, with its `#include` lines, that computes the formula as `evaluate` does, for every input and with
   * no undefined behaviour. A shared part is computed once. The parameters are the variables, sorted by name as
   * `Array.prototype.sort` sorts, and their bits above the width are ignored. A name that C cannot take is replaced.
   *
   * It takes Booleans and bit-vectors of up to 128 bits. Above 64 it uses the `__uint128_t` of GCC and Clang.
   * A wider part is a `FormulaError`, and any other theory or a quantifier is an `UnsupportedError`.
   */
  toC(formula: BitvectorFormula | BooleanFormula, options: COptions = {}): string {
    this.creator.slips.inOptions('formulaManager.toC', options);
    const { cFunction } = require('../codegen/c') as typeof import('../codegen/c');
    return this.#inspect('toC', formula, (term) => {
      if (typeof options === 'object' && options !== null) return cFunction(term, options.name ?? 'formula');
      throw new FormulaError(`the options must be an object such as { name: 'f' }, not ${shown(options)}.`);
    });
  }

  /**
   * A JavaScript expression that builds the formula through this API. Its one free name is `formulaManager`. With this
   * manager it gives the very same formula, and with that of another context a copy. Names appear only as strings.
   *
   * @example
   * ```ts
   * const rebuild = new Function('formulaManager', `return ${formulaManager.toSource(f)}`);
   * rebuild(formulaManager) === f; // true
   * ```
   */
  toSource(formula: Formula): string {
    return this.#inspect('toSource', formula, sourceOf);
  }

  /**
   * The infix text of `toString` with nothing cut off. Each part that is shared or long gets a line `t1 := …` of its
   * own, and the last line is the formula. So the text grows with the number of distinct parts. A name stands for its
   * text, under a quantifier too. A recursive function appears by its name, and a quantifier without its patterns.
   *
   * @example
   * ```ts
   * const sum = int.makeVariable('m').add(1);
   * console.log(formulaManager.formulaToString(sum.mul(sum)).split('\n')); // [ 't1 := m + 1', 't1 * t1' ]
   * ```
   */
  formulaToString(formula: Formula): string {
    return this.#inspect('formulaToString', formula, fullText);
  }

  #inspect<Result>(method: string, formula: Formula, inspect: (term: Term) => Result): Result {
    return this.creator.within(method, () => inspect(this.creator.formula(formula)));
  }
}
