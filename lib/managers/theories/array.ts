import { FormulaError } from '../../errors';
import { mapped, shifted, withRange } from '../../terms/array-forms';
import type { ArrayFormula, BooleanFormula, Formula, Term } from '../../terms/formula';
import { constantArray, select, store } from '../../terms/operators/array';
import { equal } from '../../terms/operators/core';
import { lambda } from '../../terms/operators/lambda';
import { type ArrayType, type BitvectorType, FormulaType, type IntegerType } from '../../terms/types';
import { TheoryManager } from '../formula-creator';
import type { Operand } from '../../terms/operands';
import type { FormulasOf } from './uf';

/**
 * Arrays, which are total maps. It is `formulaManager.array`.
 *
 * @example
 * ```ts
 * const memory = array.makeArray('memory', FormulaType.bitvector(32), FormulaType.bitvector(8));
 * const [p, q] = bv.makeVariables(32, 'p', 'q');
 * const untouched = memory.store(p, 0xff).select(q).eq(memory.select(q));
 * console.log((await context.prove(p.neq(q).implies(untouched))).status); // proved
 * ```
 */
export abstract class AbstractArrayFormulaManager extends TheoryManager {
  /** The array variable of that name. */
  makeArray<Index extends FormulaType, Element extends FormulaType>(
    name: string,
    indexType: Index,
    elementType: Element,
  ): ArrayFormula<Index, Element> {
    return this.creator.variable('array.makeArray', name, () => FormulaType.array(indexType, elementType));
  }

  /** The array that has `value` at every index. */
  makeConstant<Index extends FormulaType, Element extends FormulaType>(
    indexType: Index,
    value: Formula<Element>,
  ): ArrayFormula<Index, Element> {
    return this.creator.build('array.makeConstant', () => {
      const [element] = this.creator.alike([value]);
      return this.creator.table.make(constantArray(FormulaType.array(indexType, element.type)), element);
    });
  }

  /** The element at an index. */
  select<Index extends FormulaType, Element extends FormulaType>(
    array: ArrayFormula<Index, Element>,
    index: NoInfer<Operand<Index>>,
  ): Formula<Element> {
    return this.creator.build('array.select', () => this.creator.table.apply(select, this.#access(array, index)));
  }

  /** A copy of the array with `element` at `index`. */
  store<Index extends FormulaType, Element extends FormulaType>(
    array: ArrayFormula<Index, Element>,
    index: NoInfer<Operand<Index>>,
    element: NoInfer<Operand<Element>>,
  ): ArrayFormula<Index, Element> {
    const { creator } = this;
    return creator.build('array.store', () =>
      creator.table.make(store, ...this.#access(array, index), creator.operand(element, array.type.elementType)),
    );
  }

  /**
   * The array whose element at each index is `element` with that index in the place of the variable. Z3 has such
   * arrays. For another solver a read becomes the element, and any other use needs quantifiers or few indices.
   */
  lambda<Index extends FormulaType, Element extends FormulaType>(
    variable: Formula<Index>,
    element: Formula<Element>,
  ): ArrayFormula<Index, Element> {
    const { creator } = this;
    return creator.build('array.lambda', () =>
      creator.table.make(lambda, creator.formula(variable), creator.formula(element)),
    );
  }

  /** The array that has at each index what `combine` makes of the arrays' elements there. It is a `lambda`. */
  map<Index extends FormulaType, const Elements extends readonly FormulaType[], Result extends FormulaType>(
    arrays: readonly [ArrayFormula<Index>, ...ArrayFormula<Index>[]] & {
      readonly [At in keyof Elements]: ArrayFormula<Index, Elements[At]>;
    },
    combine: (...elements: FormulasOf<Elements>) => Formula<Result>,
  ): ArrayFormula<Index, Result> {
    const { creator } = this;
    return creator.build('array.map', () => {
      if (!Array.isArray(arrays) || typeof combine !== 'function')
        throw new FormulaError('expected some arrays in an array, and a function.');
      const checked = arrays.map((each) => creator.formula(each, 'array'));
      return mapped(checked, (elements) => creator.formula(combine(...(elements as FormulasOf<Elements>))));
    });
  }

  /** A copy with `element` at `length` indices from `start` on. Bit-vector indices wrap around. It is a `lambda`. */
  fill<Index extends IntegerType | BitvectorType, Element extends FormulaType>(
    array: ArrayFormula<Index, Element>,
    start: NoInfer<Operand<Index>>,
    length: NoInfer<Operand<Index>>,
    element: NoInfer<Operand<Element>>,
  ): ArrayFormula<Index, Element> {
    const { creator } = this;
    return creator.build('array.fill', () =>
      withRange(...this.#range(array, start, length), () => creator.typed(element, array.type.elementType)),
    );
  }

  /** A copy with `length` elements of `source` from `start` on, as `memmove` writes them. It is a `lambda`. */
  copy<Index extends IntegerType | BitvectorType, Element extends FormulaType>(
    array: ArrayFormula<Index, Element>,
    start: NoInfer<Operand<Index>>,
    source: ArrayFormula<Index, Element>,
    sourceStart: NoInfer<Operand<Index>>,
    length: NoInfer<Operand<Index>>,
  ): ArrayFormula<Index, Element> {
    const { creator } = this;
    return creator.build('array.copy', () => {
      const range = this.#range(array, start, length);
      const [from, first] = this.#access(creator.typed(source, array.type) as ArrayFormula, sourceStart);
      return withRange(...range, (offset) => creator.table.make(select, from, shifted(first, offset)));
    });
  }

  /** True when they agree at every index. */
  equivalence<T extends ArrayType>(a: Formula<T>, b: Formula<T>): BooleanFormula {
    return this.creator.apply('array.equivalence', equal, [a, b], 'array');
  }

  #range(array: ArrayFormula, start: unknown, length: unknown): [array: Term, start: Term, length: Term] {
    const { indexType } = this.creator.formula(array, 'array').type as ArrayType;
    if (indexType.kind !== 'integer' && indexType.kind !== 'bitvector')
      throw new FormulaError(
        `the indices of ${array} have type ${indexType}, but a range needs integers or bit-vectors.`,
      );
    return [array, this.creator.typed(start, indexType), this.creator.typed(length, indexType)];
  }

  #access(array: ArrayFormula, index: unknown): Term[] {
    return [this.creator.formula(array, 'array'), this.creator.operand(index, array.type.indexType)];
  }
}
