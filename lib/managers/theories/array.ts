import type { ArrayFormula, BooleanFormula, Formula, Term } from '../../terms/formula';
import { constantArray, select, store } from '../../terms/operators/array';
import { equal } from '../../terms/operators/core';
import { lambda } from '../../terms/operators/lambda';
import { FormulaType, type ArrayType } from '../../terms/types';
import { TheoryManager } from '../formula-creator';
import type { Operand } from '../operands';

/** Arrays, which are total maps. It is `formulaManager.array`. */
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

  /** The array whose element at each index is `element` with that index in the place of the variable. */
  lambda<Index extends FormulaType, Element extends FormulaType>(
    variable: Formula<Index>,
    element: Formula<Element>,
  ): ArrayFormula<Index, Element> {
    const { creator } = this;
    return creator.build('array.lambda', () =>
      creator.table.make(lambda, creator.formula(variable), creator.formula(element)),
    );
  }

  /** True when they agree at every index. */
  equivalence<T extends ArrayType>(a: Formula<T>, b: Formula<T>): BooleanFormula {
    return this.creator.apply('array.equivalence', equal, [a, b], 'array');
  }

  #access(array: ArrayFormula, index: unknown): Term[] {
    return [this.creator.formula(array, 'array'), this.creator.operand(index, array.type.indexType)];
  }
}
