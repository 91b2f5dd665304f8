// A narrower overload before these would leave the parameters of their callbacks without types.
import type { FormulaManager, IntegerFormula, ProverEnvironment } from 'polysmt';

export function use(manager: FormulaManager, prover: ProverEnvironment, n: IntegerFormula): string {
  void prover.optimize([{ maximize: n }], { timeout: 5, onImprove: ({ values }) => console.log(values) });
  void prover.optimizeEach([{ maximize: n }], { timeout: 5, onImprove: ({ value }, at) => console.log(value, at) });
  return manager.visit(n, {
    visitConstant: () => 'constant',
    visitFreeVariable: () => 'variable',
    visitFunction: () => 'function',
    visitQuantifier: () => 'quantifier',
    visitDefault: (formula) => formula.type.kind,
  });
}
