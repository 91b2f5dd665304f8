import { FormulaError, UnsupportedError } from '../errors';
import type { Solver } from '../engines/engine';
import {
  allTheories,
  type AnyTheory,
  type CollectionTheory,
  featuresOf,
  theoriesIn,
  type Theory,
  theoryNames,
} from '../terms/features';
import { Formula, type Term } from '../terms/formula';
import type { Operator } from '../terms/operator';
import type { TermTable } from '../terms/table';
import { requireKind, requireType } from '../terms/type-rules';
import { FormulaType, hasLiterals, isCollection, requireName, requireValueType } from '../terms/types';
import { collectionOf, termOfValue } from '../terms/value-terms';
import { shown, valueOfOperand } from '../terms/values/plain';
import type { RoundingMode } from '../terms/values/rounding';

/** @internal A solver, as far as building formulas for it goes. */
export interface TheorySupport {
  readonly name: string;
  readonly title: string;
  /** What it takes, by itself or after lowering. */
  readonly theories: readonly AnyTheory[];
}

/** Makes the terms of one context, and knows what its solver can take. The container gives it to each manager. */
export class FormulaCreator {
  private readonly missingFeatures: number;

  /** @internal */
  constructor(
    /** @internal */
    readonly table: TermTable,
    /** @internal */
    readonly solver: Solver,
    private readonly everySolver: readonly TheorySupport[],
    /** The mode of a float operation that names none. */
    readonly defaultRoundingMode: RoundingMode,
    /** @internal The option `solver.timeout`. */
    readonly timeout?: number,
  ) {
    this.missingFeatures = featuresOf(allTheories) & ~featuresOf(solver.theories);
  }

  /** Whether the context's solver takes formulas of this theory. */
  supports(theory: Theory | CollectionTheory): boolean {
    return this.solver.theories.includes(theory);
  }

  /** @internal Throws when the solver lacks one of the features, and names the solvers that have it. */
  requireSupport(features: number): void {
    if ((features & this.missingFeatures) === 0) return;
    const [theory] = theoriesIn(features & this.missingFeatures);
    const others = this.everySolver.filter(({ theories }) => theories.includes(theory)).map(({ name }) => name);
    throw new UnsupportedError(
      `${this.solver.title} has no ${theoryNames[theory]}. These solvers do: ${others.join(', ')}.`,
    );
  }

  /** @internal Runs the body of a public method, and puts the method's name before a `FormulaError`'s message. */
  within<Result>(method: string, body: () => Result): Result {
    try {
      return body();
    } catch (error) {
      throw fromMethod(method, error);
    }
  }

  /** @internal `within` for a method that gives a formula, which the solver must be able to take. */
  build<F extends Formula>(method: string, body: () => Term): F {
    return this.supported(this.within(method, body));
  }

  /** @internal */
  variable<F extends Formula>(method: string, name: string, type: () => FormulaType): F {
    return this.build(method, () => {
      const checked = type();
      requireName(name);
      requireValueType(checked);
      return this.table.variable(name, checked, true);
    });
  }

  /** @internal A user's argument that must be a formula of this context. */
  formula(operand: unknown, kind?: FormulaType['kind']): Term {
    if (!(operand instanceof Formula)) throw new FormulaError(`${shown(operand)} is not a formula.`);
    if (operand.table !== this.table) {
      throw new FormulaError(`${operand} belongs to another context. Bring it over with translateFrom.`);
    }
    if (kind !== undefined) requireKind(operand, kind);
    return operand;
  }

  /** @internal A user's argument as a term. A plain value becomes a constant of `type`. */
  operand(operand: unknown, type: FormulaType): Term {
    if (operand instanceof Formula) return this.formula(operand);
    if (isCollection(type) && (type.family === 'set' ? operand instanceof Set : Array.isArray(operand))) {
      const elements = Array.from(operand as Iterable<unknown>, (element) => this.typed(element, type.elementType));
      return collectionOf(this.table, type, elements);
    }
    const value = valueOfOperand(operand, type, this.defaultRoundingMode);
    return hasLiterals(type) ? this.table.constant(type, value) : termOfValue(this.table, type, value);
  }

  /** @internal `operand`, which must then have that type. */
  typed(operand: unknown, type: FormulaType): Term {
    const term = this.operand(operand, type);
    requireType(term, type);
    return term;
  }

  /** @internal Operands of one type, which the first formula among them fixes. */
  alike(operands: readonly unknown[], kind?: FormulaType['kind']): readonly Term[] {
    let type: FormulaType | undefined;
    let hasPlain = false;
    for (let at = 0; at < operands.length; at++) {
      if (!(operands[at] instanceof Formula)) hasPlain = true;
      else if (type === undefined) type = this.formula(operands[at], kind).type;
      else this.formula(operands[at]);
    }
    if (!hasPlain) return operands as readonly Term[];
    type ??= kind === undefined ? evidentType(operands[0]) : undefined;
    if (type === undefined) {
      throw new FormulaError(`no operand is a formula, so the type of ${shown(operands[0])} is not known.`);
    }
    const terms = new Array<Term>(operands.length);
    for (let at = 0; at < terms.length; at++) terms[at] = this.operand(operands[at], type);
    return terms;
  }

  /** @internal Applies an operator to operands of one type. Most calls come this way, so it makes no closure. */
  apply<F extends Formula>(method: string, op: Operator, operands: readonly unknown[], kind?: FormulaType['kind']): F {
    try {
      return this.supported(this.table.apply(op, this.alike(operands, kind)));
    } catch (error) {
      throw fromMethod(method, error);
    }
  }

  /** @internal Applies an operator to operands whose types are known. The last type also serves for any further ones. */
  applyTyped<F extends Formula>(
    method: string,
    op: Operator,
    operands: readonly unknown[],
    ...types: FormulaType[]
  ): F {
    try {
      const terms = new Array<Term>(operands.length);
      for (let at = 0; at < terms.length; at++)
        terms[at] = this.typed(operands[at], types[Math.min(at, types.length - 1)]);
      return this.supported(this.table.apply(op, terms));
    } catch (error) {
      throw fromMethod(method, error);
    }
  }

  private supported<F extends Formula>(term: Term): F {
    this.requireSupport(term.features);
    return term as F;
  }
}

const fromMethod = (method: string, error: unknown): unknown =>
  error instanceof FormulaError ? new FormulaError(`${method}: ${error.message}`) : error;

function evidentType(plain: unknown): FormulaType | undefined {
  if (typeof plain === 'boolean') return FormulaType.boolean;
  return typeof plain === 'string' ? FormulaType.string : undefined;
}

/** What the managers of all theories share. */
export abstract class TheoryManager {
  /** The container passes the creator of the context. */
  constructor(
    /** Makes this context's terms. */
    protected readonly creator: FormulaCreator,
  ) {}
}

/** @internal Chooses by a `signed` argument, which has no default because a wrong guess gives a wrong answer. */
export function bySign<T>(method: string, signed: boolean, ifSigned: T, ifUnsigned: T): T {
  if (typeof signed !== 'boolean')
    throw new FormulaError(`${method}: signed must be true or false, not ${shown(signed)}.`);
  return signed ? ifSigned : ifUnsigned;
}
