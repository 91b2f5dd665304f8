import { FormulaError } from '../../errors';
import type { BitvectorFormula, Formula, Term } from '../../terms/formula';
import type { Operator } from '../../terms/operator';
import * as bits from '../../terms/operators/bits';
import { operatorOf } from '../../terms/operators/bits-defined';
import { lookup, matrixProduct, type BitMatrix, type LookupTable } from '../../terms/operators/bits-tables';
import { requireCount, widthOf } from '../../terms/type-rules';
import { FormulaType, requireName, type BitvectorType } from '../../terms/types';
import { shown, wholeNumberOf } from '../../terms/values/plain';
import { TheoryManager, type FormulaCreator } from '../formula-creator';
import { spread, type BitvectorOperand, type Many } from '../../terms/operands';

/** What `bits.defineOperator` makes an operator from. */
export interface OperatorDefinition {
  /** The name under which it is shown. Any string will do, and no solver sees it. */
  readonly name: string;
  /** The result's width, given those of the operands. It may throw to refuse them. */
  width(...operandWidths: number[]): number;
  /**
   * The same value in other operators, built from the operands and constants alone. It is called once for each
   * combination of widths, with variables that stand for the operands.
   */
  expand(...operands: BitvectorFormula[]): BitvectorFormula;
}

/** Applies a user's operator. A plain number takes the width of the first formula among the operands. */
export type DefinedOperator = (...operands: Many<BitvectorOperand>) => BitvectorFormula;

/**
 * Bit-vector operators for cryptanalysis and bit tricks. It is `formulaManager.bits`. Each works on every solver,
 * folds on constants, and stays one node until `formulaManager.expand` or until it is sent to a solver.
 *
 * @example
 * ```ts
 * const x = bv.makeVariable(8, 'x');
 * prover.addConstraints(bits.popCount(x).eq(2), bits.reverse(x).eq(x), x.ugt(0x80));
 * if ((await prover.check()) === 'sat') console.log(await prover.evaluate([x])); // [ 129n ]
 * ```
 */
export abstract class AbstractBitsFormulaManager extends TheoryManager {
  /** Each bit is the commoner of the three. When two operands are the same formula, that is the result. */
  majority<T extends BitvectorType>(
    x: BitvectorOperand<T>,
    y: BitvectorOperand<T>,
    z: BitvectorOperand<T>,
  ): Formula<T> {
    return this.creator.apply('bits.majority', bits.majority, [x, y, z], 'bitvector');
  }

  /** Each bit comes from `y` where `x` has a 1, and otherwise from `z`. */
  choose<T extends BitvectorType>(x: BitvectorOperand<T>, y: BitvectorOperand<T>, z: BitvectorOperand<T>): Formula<T> {
    return this.creator.apply('bits.choose', bits.choose, [x, y, z], 'bitvector');
  }

  /** The number of ones, in as many bits as the width has binary digits: 6 for a width of 32. */
  popCount(x: BitvectorFormula): BitvectorFormula {
    return this.creator.apply('bits.popCount', bits.popCount, [x], 'bitvector');
  }

  /** The number of ones in n operands of width w, in as many bits as n·w has binary digits. It never overflows. */
  popCountSum<T extends BitvectorType>(...operands: Many<BitvectorOperand<T>>): BitvectorFormula {
    return this.creator.apply('bits.popCountSum', bits.popCountSum, spread(operands), 'bitvector');
  }

  /** `popCount(x) − popCount(y)` in the width of those, so it wraps around when `y` has more ones. */
  popCountDifference<T extends BitvectorType>(x: BitvectorOperand<T>, y: BitvectorOperand<T>): BitvectorFormula {
    return this.creator.apply('bits.popCountDifference', bits.popCountDifference, [x, y], 'bitvector');
  }

  /** The bits in the opposite order. */
  reverse<T extends BitvectorType>(x: Formula<T>): Formula<T> {
    return this.creator.apply('bits.reverse', bits.reverse, [x], 'bitvector');
  }

  /** Ones where `x` has its leading zeros, and so all ones for zero. */
  leadingZerosMask<T extends BitvectorType>(x: Formula<T>): Formula<T> {
    return this.creator.apply('bits.leadingZerosMask', bits.leadingZerosMask, [x], 'bitvector');
  }

  /**
   * `table[x]`, as in an S-box. For an `x` of w bits the table has 2^w entries, each from 0 to 2^outputWidth − 1.
   * It may be an array or a typed array, and is copied.
   */
  lookup<Width extends number>(
    table: ArrayLike<number | bigint>,
    outputWidth: Width,
    x: BitvectorFormula,
  ): BitvectorFormula<Width> {
    const op = this.creator.within('bits.lookup', () => lookup(readTable(this.creator, table, outputWidth)));
    return this.creator.apply('bits.lookup', op, [x], 'bitvector');
  }

  /**
   * A matrix of zeros and ones times a vector of bits: bit i is the xor over j of `rows[i][j]` and bit j of the input.
   * The input is the operands side by side, the first being the least significant. The matrix is copied.
   */
  matrixProduct(rows: ArrayLike<ArrayLike<number>>, ...operands: Many<BitvectorFormula>): BitvectorFormula {
    const { creator } = this;
    return creator.build('bits.matrixProduct', () =>
      creator.table.apply(
        matrixProduct(readMatrix(rows)),
        Array.from(spread(operands), (operand) => creator.formula(operand)),
      ),
    );
  }

  /**
   * An operator of your own, which is treated like the others here. An expansion whose width is not the one that
   * `width` gives, or that uses a variable other than its operands, is a `FormulaError` when the operator is applied.
   *
   * @example
   * ```ts
   * const parity = bits.defineOperator({
   *   name: 'parity',
   *   width: () => 1,
   *   expand: (x) => bv.extract(bits.popCount(x), 0, 0),
   * });
   * parity(bv.makeBitvector(8, 7)); // 0b1
   * ```
   */
  defineOperator(definition: OperatorDefinition): DefinedOperator {
    const { creator } = this;
    creator.within('bits.defineOperator', () => {
      if (typeof definition?.width !== 'function' || typeof definition.expand !== 'function') {
        throw new FormulaError('it takes { name, width, expand }, of which the last two are functions.');
      }
      requireName(definition.name);
    });
    const byWidths = new Map<string, Operator>();
    return (...operands) =>
      creator.build(definition.name, () => {
        requireCount(spread(operands), Math.max(1, definition.expand.length), Infinity);
        const args = creator.alike(spread(operands), 'bitvector').map((arg) => creator.formula(arg, 'bitvector'));
        const key = args.map(widthOf).join();
        if (!byWidths.has(key)) byWidths.set(key, operatorFor(creator, definition, args));
        return creator.table.apply(byWidths.get(key)!, args);
      });
  }
}

function operatorFor(creator: FormulaCreator, definition: OperatorDefinition, args: readonly Term[]): Operator {
  const { width } = creator.within('its width rule', () =>
    FormulaType.bitvector(definition.width(...args.map(widthOf))),
  );
  const parameters = args.map(({ type }) => creator.table.freshVariable('operand', type));
  const body = creator.within('its expansion', () =>
    creator.formula(definition.expand(...(parameters as Term[] as BitvectorFormula[])), 'bitvector'),
  );
  if (widthOf(body) !== width) {
    throw new FormulaError(`its expansion has ${widthOf(body)} bits, but its width rule gives ${width}.`);
  }
  return operatorOf({ name: definition.name, parameters, body });
}

function listOf<T>(what: string, list: ArrayLike<T>): T[] {
  if (Array.isArray(list) || ArrayBuffer.isView(list)) return Array.from(list);
  throw new FormulaError(`${what} must be an array, not ${shown(list)}.`);
}

function readTable(creator: FormulaCreator, table: ArrayLike<number | bigint>, outputWidth: number): LookupTable {
  const { allOnes } = FormulaType.bitvector(outputWidth);
  const entries = listOf('the table', table).map((given, at) =>
    creator.within(`entry ${at}`, () => {
      const entry = wholeNumberOf(given);
      if (entry >= 0n && entry <= allOnes) return entry;
      throw new FormulaError(`${entry} does not fit in ${outputWidth} bits without a sign.`);
    }),
  );
  return { entries, outputWidth };
}

function readMatrix(matrix: ArrayLike<ArrayLike<number>>): BitMatrix {
  const lists = listOf('the matrix', matrix).map((row, at) => listOf<unknown>(`row ${at}`, row));
  const columns = lists[0]?.length;
  if (!columns) throw new FormulaError('the matrix needs at least one row and one column.');
  const rows = lists.map((row, at) => {
    if (row.length !== columns) {
      throw new FormulaError(`the matrix is ragged: row ${at} has ${row.length} entries and row 0 has ${columns}.`);
    }
    const bad = row.findIndex((entry) => ![0, 1, 0n, 1n].includes(entry as number));
    if (bad >= 0) throw new FormulaError(`row ${at}, column ${bad}: ${shown(row[bad])} is neither 0 nor 1.`);
    return BigInt(`0b${row.reverse().join('')}`);
  });
  return { rows, columns };
}
