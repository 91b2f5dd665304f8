import { enumerationType } from '../../terms/declared-types';
import type { BooleanFormula, EnumerationFormula, Formula } from '../../terms/formula';
import { equal } from '../../terms/operators/core';
import { typeOfKind, type EnumerationType } from '../../terms/types';
import { TheoryManager } from '../formula-creator';
import { spread, type Operand } from '../../terms/operands';

const enumeration = (type: EnumerationType): EnumerationType => typeOfKind(type, 'enumeration', 'an enumeration');

/**
 * Finite sets of named elements, on every solver that has datatypes or bit-vectors. It is `formulaManager.enumeration`.
 *
 * @example
 * ```ts
 * const Light = enumeration.declareEnumeration('Light', ['red', 'amber', 'green']);
 * const light = enumeration.makeVariable('light', Light);
 * prover.addConstraints(light.neq('red'), light.neq('green'));
 * if ((await prover.check()) === 'sat') console.log(await prover.evaluate([light])); // [ 'amber' ]
 * ```
 */
export abstract class AbstractEnumerationFormulaManager extends TheoryManager {
  /** The enumeration of that name with those elements. In a model, a value is its element's name. */
  declareEnumeration<const Element extends string>(
    name: string,
    elements: readonly Element[],
  ): EnumerationType<Element>;
  /** The same, with the elements spread. */
  declareEnumeration<const Element extends string>(name: string, ...elements: Element[]): EnumerationType<Element>;
  declareEnumeration(name: string, ...elements: string[] | [readonly string[]]): EnumerationType {
    const type = this.creator.within('enumeration.declareEnumeration', () =>
      enumerationType(name, spread<string>(elements)),
    );
    this.creator.requireSupport(type.features);
    this.creator.table.types.add(type);
    return type;
  }

  /** The element of that name. */
  makeConstant<Element extends string>(
    element: NoInfer<Element>,
    type: EnumerationType<Element>,
  ): EnumerationFormula<Element> {
    return this.creator.build('enumeration.makeConstant', () => this.creator.typed(element, enumeration(type)));
  }

  /** The variable of that name. */
  makeVariable<Element extends string>(name: string, type: EnumerationType<Element>): EnumerationFormula<Element> {
    return this.creator.variable('enumeration.makeVariable', name, () => enumeration(type));
  }

  /** True when both are the same element. */
  equivalence<T extends EnumerationType>(a: Formula<T>, b: Operand<T>): BooleanFormula {
    return this.creator.apply('enumeration.equivalence', equal, [a, b], 'enumeration');
  }
}
