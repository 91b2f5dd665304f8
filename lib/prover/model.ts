import { FormulaError, ifSupported } from '../errors';
import type { FormulaCreator } from '../managers/formula-creator';
import { implicantUnder, projectionUnder } from '../rewriting/projection/under-model';
import type { Assignment } from '../terms/evaluation/assignment';
import { definitionOf } from '../terms/evaluation/definitions';
import { Evaluator, valueOfFormula } from '../terms/evaluation/evaluator';
import { valueWithIrrationals } from '../terms/evaluation/irrationals';
import type {
  ArrayFormula,
  BitvectorFormula,
  BooleanFormula,
  Formula,
  FunctionDeclaration,
  Variable,
} from '../terms/formula';
import { distinctName } from '../terms/table';
import { FormulaType, requireValueType, type UninterpretedType } from '../terms/types';
import type { AlgebraicNumber } from '../terms/values/algebraic-number';
import { defaultValueOf } from '../terms/values/defaults';
import { jsonOf, type JsonValue } from '../terms/values/json';
import { shown } from '../terms/values/plain';
import { elementsIn } from '../terms/values/universe';
import type {
  ArrayValue,
  Definition,
  FunctionValue,
  OpaqueValue,
  UninterpretedValue,
  Value,
  ValueOf,
} from '../terms/values/value';
import { freeSymbols } from '../terms/walkers/walk';
import type { Assertions } from '../engines/assertions';

/** What a model gives to one variable or function. */
export interface ValueAssignment {
  /** The symbol's name. */
  readonly name: string;
  /** The variable, or the function's declaration. */
  readonly formula: Variable;
  /** Its value. */
  readonly value: Value | OpaqueValue;
  /** From a `direct` prover: the solver has left the symbol open, and the value is its type's default. */
  readonly isDefault?: true;
}

/** What gave a model: a prover's services, or just the context's creator where no solver has chosen an order. */
type ModelSource = { readonly creator: FormulaCreator; readonly isDirect?: boolean };

/** A deep comparison and a clone see only own properties. */
const ownValues: PropertyDescriptor = {
  enumerable: true,
  get(this: Model) {
    return this.toObject();
  },
};

/**
 * Values that satisfy a query. It is a snapshot, which stays good after `pop` and `close`.
 *
 * A deep comparison of two models compares their content, and `structuredClone` keeps it as plain data in `values`.
 *
 * @example
 * ```ts
 * const x = bv.makeVariable(8, 'x');
 * prover.addConstraint(x.add(2).eq(0));
 * await prover.check();
 * const model = await prover.getModel();
 * console.log(model.evaluate(x), model.evaluateSigned(x)); // 254n -2n
 * console.log(JSON.stringify(model)); // {"x":254}
 * ```
 */
export class Model implements Iterable<ValueAssignment> {
  readonly #creator: FormulaCreator;
  readonly #assignment: Assignment;
  readonly #query: Assertions;
  readonly #isDirect: boolean;
  #evaluator?: Evaluator;

  /** @internal */
  constructor({ creator, isDirect = false }: ModelSource, assignment: Assignment, query: Assertions) {
    this.#isDirect = isDirect;
    this.#creator = creator;
    this.#assignment = assignment;
    this.#query = query;
    Object.defineProperty(this, 'values', ownValues);
  }

  /**
   * The value of any formula without quantifiers. A symbol that the query does not constrain has its type's default.
   * Throws an `UnsupportedError` where the value is irrational, and never rounds it. `evaluateAny` gives it.
   */
  evaluate<T extends FormulaType>(formula: Formula<T>): ValueOf<T> {
    this.#evaluator ??= new Evaluator(this.#assignment);
    return this.#creator.within(
      'model.evaluate',
      () => valueOfFormula(this.#evaluator!, this.#creator.formula(formula)) as ValueOf<T>,
    );
  }

  /** `evaluate`, which also computes with irrational numbers, exactly. Such a result is an `AlgebraicNumber`. */
  evaluateAny<T extends FormulaType>(formula: Formula<T>): ValueOf<T> | AlgebraicNumber {
    const evaluator = (this.#evaluator ??= new Evaluator(this.#assignment));
    return this.#creator.within('model.evaluateAny', () => {
      const term = this.#creator.formula(formula);
      const value = ifSupported(() => valueOfFormula(evaluator, term));
      return (value ?? valueWithIrrationals(term, this.#assignment, evaluator)) as ValueOf<T>;
    });
  }

  /** The value of a bit-vector as a signed number. */
  evaluateSigned(formula: BitvectorFormula): bigint {
    const { type } = this.#creator.within('model.evaluateSigned', () =>
      this.#creator.formula(formula, 'bitvector'),
    ) as BitvectorFormula;
    return BigInt.asIntN(type.width, this.evaluate(formula));
  }

  /**
   * What the model gives to an array or a function, as a formula over variables for its index or its arguments. That
   * works for a table too. `substitute` puts other formulas in the place of those variables.
   */
  getDefinition(formula: ArrayFormula | FunctionDeclaration): Definition {
    const creator = this.#creator;
    return creator.within('model.getDefinition', () => {
      const { kind } = creator.formula(formula).type;
      if (kind !== 'array' && kind !== 'function')
        throw new FormulaError(`${formula} is neither an array nor a function.`);
      return definitionOf(creator.table, this.evaluate(formula as Formula) as ArrayValue | FunctionValue);
    });
  }

  /**
   * Literals that hold in this model and together imply the formula, which must be true in it and have no quantifier.
   *
   * @example
   * ```ts
   * const [m, n] = int.makeVariables('m', 'n');
   * prover.addConstraints(m.eq(1), n.eq(9));
   * await prover.check();
   * console.log((await prover.getModel()).getImplicant(m.gt(5).or(n.gt(5)))); // [ n > 5 ]
   * ```
   */
  getImplicant(formula: BooleanFormula): BooleanFormula[] {
    const creator = this.#creator;
    return creator.within('model.getImplicant', () =>
      implicantUnder(creator.typed(formula, FormulaType.boolean), this.#assignment),
    ) as BooleanFormula[];
  }

  /**
   * Model-based projection: literals without those variables, which hold in this model and imply that some values of the
   * variables make the formula true. Over Booleans, bit-vectors and linear arithmetic a formula has finitely many
   * projections. A variable of an uninterpreted sort that no equation defines is an `UnsupportedError`.
   */
  project(formula: BooleanFormula, variables: readonly Formula[]): BooleanFormula[] {
    const creator = this.#creator;
    return creator.within('model.project', () => {
      if (!Array.isArray(variables)) throw new FormulaError(`expected an array of variables, not ${shown(variables)}.`);
      const eliminated = variables.map((variable) => creator.formula(variable));
      return projectionUnder(creator.typed(formula, FormulaType.boolean), eliminated, this.#assignment);
    }) as BooleanFormula[];
  }

  /** The elements that an uninterpreted sort has in this model. There is at least one. */
  getUniverse(type: UninterpretedType): UninterpretedValue[] {
    return this.#creator.within('model.getUniverse', () => {
      requireValueType(type);
      if (type.kind !== 'uninterpreted' || type.family !== undefined)
        throw new FormulaError(`${type} is not an uninterpreted sort.`);
      return elementsIn([...this.#assignment.values.values(), ...this.asList().map(({ value }) => value)], type);
    });
  }

  /** The value of each variable and function of the query, in the order of their first use or, from a `direct` prover, the solver's. */
  asList(): ValueAssignment[] {
    const { values } = this.#assignment;
    const used = freeSymbols(this.#query.terms()).filter(({ type }) => type.kind !== 'regex');
    const entryOf = (formula: Variable): ValueAssignment => ({
      name: distinctName(formula),
      formula,
      value: values.get(formula) ?? defaultValueOf(formula.type),
    });
    if (!this.#isDirect) return used.map(entryOf);
    const open = new Set(used);
    const given = [...values.keys()].filter((symbol) => open.delete(symbol));
    return [...given.map(entryOf), ...Array.from(open, (symbol) => ({ ...entryOf(symbol), isDefault: true as const }))];
  }

  /** @internal The value of a variable, also where it cannot be computed with. */
  get shownValues(): { of(variable: Variable): Value | OpaqueValue } {
    const { values } = this.#assignment;
    return { of: (variable) => values.get(variable) ?? defaultValueOf(variable.type) };
  }

  /** Goes through `asList`. */
  [Symbol.iterator](): Iterator<ValueAssignment> {
    return this.asList()[Symbol.iterator]();
  }

  /** The value of each variable and function, by its name. */
  toObject(): Record<string, Value | OpaqueValue> {
    return Object.fromEntries(this.asList().map(({ name, value }) => [name, value]));
  }

  /** `toObject` for `JSON.stringify`. A whole number is a number where that is exact, and else its digits. */
  toJSON(): Record<string, JsonValue> {
    return Object.fromEntries(this.asList().map(({ name, value }) => [name, jsonOf(value)]));
  }

  /** A line `name = value` for each assignment. */
  toString(): string {
    const shown = ({ formula, value }: ValueAssignment): string =>
      formula.type.kind === 'string' ? JSON.stringify(value) : String(value);
    return this.asList()
      .map((each) => `${each.name} = ${shown(each)}`)
      .join('\n');
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
