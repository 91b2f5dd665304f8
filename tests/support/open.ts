import { createSolverContext } from '../../index';

const contexts = [];
afterEach(() => Promise.all(contexts.splice(0).map((context) => context.close())));

/**
 * A context that closes after the test, with its managers and some short ways to ask its solver.
 * POLYSMT_TEST_OPTIONS holds further options as JSON, so that one suite can run under several configurations.
 */
export async function open(solver = 'z3', options = {}) {
  const context = await createSolverContext({
    solver,
    ...JSON.parse(process.env.POLYSMT_TEST_OPTIONS ?? '{}'),
    ...options,
  });
  contexts.push(context);
  const manager = context.formulaManager;
  const proverWith = (...constraints) => {
    const prover = context.newProverEnvironment();
    for (const constraint of constraints.flat()) prover.addConstraint(constraint);
    return prover;
  };
  const using = async (constraints, use) => {
    const prover = proverWith(constraints);
    try {
      return await use(prover);
    } finally {
      await prover.close();
    }
  };
  const modelOf = (...constraints) =>
    using(constraints.flat(), async (prover) => {
      expect(await prover.check()).toBe('sat');
      return prover.getModel();
    });
  let results = 0;
  return {
    ...manager,
    context,
    manager,
    proverWith,
    modelOf,
    check: (...constraints) => using(constraints.flat(), (prover) => prover.check()),
    /** The value that the solver gives a formula under the constraints. */
    async valueOf(formula, constraints = []) {
      const result = manager.makeVariable(formula.type, `result ${results++}`);
      return (await modelOf(...constraints, manager.makeEqual(result, formula))).evaluate(result);
    },
  };
}
