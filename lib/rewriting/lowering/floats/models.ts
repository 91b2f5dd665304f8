// The model of a query, from that of its lowering.
import { ifSupported } from '../../../errors';
import { Assignment, openPointKey } from '../../../terms/evaluation/assignment';
import { Evaluator } from '../../../terms/evaluation/evaluator';
import { Feature } from '../../../terms/features';
import type { Term } from '../../../terms/formula';
import * as fp from '../../../terms/operators/float';
import { formatOf } from '../../../terms/type-rules';
import type { FormulaType } from '../../../terms/types';
import { termOfValue } from '../../../terms/value-terms';
import { infinity, nan, zero } from '../../../terms/values/float-arithmetic';
import { OpaqueValue, type Value } from '../../../terms/values/value';
import { freeSymbols, nodesUnder } from '../../../terms/walkers/walk';
import type { FloatLowering } from './lowering';
import { hasFloats } from './size';
import { FloatRestorer } from './values';

/** The operator of a term at each of the few constants for which it is open. No evaluation meets those under a binder. */
function openCases({ op, args, table }: Term): Term[] {
  if (![fp.minimum, fp.maximum, fp.toBits, fp.toRational].includes(op)) return [];
  const format = formatOf(args[0]);
  const zeros = [zero(format, true), zero(format, false)];
  const cases =
    args.length === 2
      ? [zeros, zeros.toReversed()]
      : [[nan(format)], [infinity(format, true)], [infinity(format, false)]];
  return cases.map((values) =>
    table.apply(
      op,
      values.map((value) => table.constant(format, value)),
    ),
  );
}

export function restoredModel(given: Assignment, assertions: readonly Term[], lowering: FloatLowering): Assignment {
  const { table } = assertions[0];
  const below = new Evaluator(given);
  const loweredValue = (term: Term): Value => below.evaluate(lowering.lower(term));
  const lower = (value: Value, type: FormulaType): Value => loweredValue(termOfValue(table, type, value));
  const restorer = new FloatRestorer(table, lowering.storage, lower);

  const values = new Map(given.values);
  for (const symbol of freeSymbols(assertions.filter(hasFloats)).filter(hasFloats)) {
    const value = given.values.get(lowering.standIn(symbol));
    if (value === undefined) continue;
    values.delete(lowering.standIn(symbol));
    const restored = value instanceof OpaqueValue ? value : ifSupported(() => restorer.restore(value, symbol.type));
    values.set(symbol, restored ?? new OpaqueValue(String(value)));
  }

  // Evaluating the query meets each open result on which it depends, and the lowering's own value for that is noted.
  const [points, restored] = [new Map<string, Value>(), new Assignment(values)];
  const openValue = (term: Term, operands: readonly Value[]): Value => {
    const { op, args, type } = term;
    if (![term, ...args].some((each) => hasFloats(each.type))) return given.openValue(term, operands);
    const constants = args.map((arg, at) => termOfValue(table, arg.type, operands[at]));
    return restorer.restore(loweredValue(table.apply(op, constants)), type);
  };
  const evaluator = new Evaluator({
    valueOf: (variable) => restored.valueOf(variable),
    openValue(term, operands) {
      const key = openPointKey(term, operands);
      return points.get(key) ?? points.set(key, openValue(term, operands)).get(key)!;
    },
  });
  const isOpen = ({ features }: Term): boolean => (features & Feature.open) !== 0;
  const open = assertions.filter(isOpen);
  const quantified = open.filter(({ features }) => features & Feature.binders);
  const cases = nodesUnder(quantified, isOpen).flatMap(openCases);
  const results = [...cases, ...open].map((term) => ifSupported(() => evaluator.evaluate(term)));
  const areFree = given.openPointsAreFree && quantified.length === 0 && !results.includes(undefined);
  return new Assignment(values, points, areFree);
}
