import type { Formula, FunctionDeclaration } from '../../terms/formula';
import { call } from '../../terms/operators/core';
import { requireCount } from '../../terms/type-rules';
import { functionType, requireName, type FormulaType } from '../../terms/types';
import { TheoryManager } from '../formula-creator';
import { spread, type Many, type Operand } from '../operands';

/** Uninterpreted functions: equal arguments give equal results, and nothing else is known. It is `formulaManager.uf`. */
export abstract class AbstractUFManager extends TheoryManager {
  /** The function of that name. Without arguments, calling it gives the variable of that name. */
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
      return table.variable(name, type, takesArguments);
    });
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
}
