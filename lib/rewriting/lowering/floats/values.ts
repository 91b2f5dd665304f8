// Reads floats back from the words and boxes that stood for them.
import { UnsupportedError } from '../../../errors';
import { applied, definitionOf } from '../../../terms/evaluation/definitions';
import { evaluateClosed } from '../../../terms/evaluation/evaluator';
import { arrayOf } from '../../../terms/evaluation/tabulate';
import { lambda } from '../../../terms/operators/lambda';
import type { TermTable } from '../../../terms/table';
import { componentTypes, type FormulaType } from '../../../terms/types';
import { termOfValue } from '../../../terms/value-terms';
import { ArrayValue, DatatypeValue, FunctionValue, type Definition, type Value } from '../../../terms/values/value';
import { runRecursion, type Recursion } from '../../../terms/walkers/recursion';
import { withPartsRestored, type Restorer } from '../restoring';
import { formulaOfWord, isScalar, valueOfWord, wordOfFormula, wordOfValue } from './scalars';
import { hasFloats } from './size';
import type { Storage } from './storage';

export class FloatRestorer implements Restorer {
  constructor(
    private readonly table: TermTable,
    private readonly storage: Storage,
    readonly lower: (value: Value, type: FormulaType) => Value,
  ) {}

  /** A word that is not canonical is never an index or an argument. */
  isReachable(value: Value, type: FormulaType): boolean {
    return typeof value !== 'bigint' || !isScalar(type) || wordOfValue(valueOfWord(value, type)) === value;
  }

  /** The value of `type` that a lowered value stands for. */
  restore(value: Value, type: FormulaType): Value {
    if (!hasFloats(type)) return value;
    if (isScalar(type)) {
      if (!(value instanceof DatatypeValue)) return valueOfWord(value as bigint, type);
      return this.restore(evaluateClosed(this.storage.load(termOfValue(this.table, value.type, value), type)), type);
    }
    if (type.kind === 'datatype') return runRecursion(this.restoreFields(value, type));
    if (value instanceof ArrayValue && !value.isTable) return this.restoreLambda(value, type);
    const isFormula = value instanceof FunctionValue && value.defaultValue === undefined && value.definition;
    return withPartsRestored(value, type, this, isFormula ? this.definitionOf(value, type) : undefined);
  }

  /** A list can be longer than the stack is deep. */
  private *restoreFields(value: Value, type: FormulaType): Recursion<Value> {
    if (type.kind !== 'datatype' || !hasFloats(type)) return this.restore(value, type);
    const { constructorName, fields } = value as DatatypeValue;
    const declared = type.constructors.find(({ name }) => name === constructorName)!.fields;
    const restored: Value[] = [];
    for (const [at, field] of fields.entries()) restored.push(yield this.restoreFields(field, declared[at].type));
    return new DatatypeValue(type, constructorName, restored);
  }

  private restoreLambda(array: ArrayValue, type: FormulaType): ArrayValue {
    const definition = this.definitionOf(array, type);
    if (definition === undefined) throw new UnsupportedError(`${array} cannot be read as a value of ${type}.`);
    return arrayOf(this.table.make(lambda, definition.parameters[0], definition.body));
  }

  /** The formula of a function or an array, over floats. There is none for one that takes or gives a container of them. */
  private definitionOf(value: FunctionValue | ArrayValue, type: FormulaType): Definition | undefined {
    const { table, storage } = this;
    const types = componentTypes(type);
    const isBoxed = type.kind === 'array' && storage.isOneToOne;
    if (types.some((each) => hasFloats(each) && !isScalar(each))) return undefined;
    const parameters = types.slice(0, -1).map((each) => table.freshVariable('x', each));
    const args = parameters.map((parameter) => {
      if (!isScalar(parameter.type)) return parameter;
      const word = wordOfFormula(parameter, parameter.type);
      return isBoxed ? storage.store(word, parameter.type) : word;
    });
    const [body, resultType] = [applied(definitionOf(table, value), args), types.at(-1)!];
    if (!isScalar(resultType)) return { parameters, body };
    return { parameters, body: formulaOfWord(isBoxed ? storage.load(body, resultType) : body, resultType) };
  }
}
