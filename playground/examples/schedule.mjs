// No plan meets all of these. The core says which are to blame.
import { createSolverContext } from 'polysmt';

const context = await createSolverContext();
const { int } = context.formulaManager;
const [design, build, test, manual, release] = [
  'design', 'build', 'test', 'manual', 'release',
].map((task) => int.makeVariable(task));

const prover = context.newProverEnvironment();
const after = (first, days, next) =>
  prover.addConstraint(int.lessOrEquals(int.add(first, days), next));

prover.addConstraint(int.greaterOrEquals(design, 0));
after(design, 5, build);
after(design, 5, manual);
after(build, 10, test);
after(manual, 3, release);
after(test, 6, release);
prover.addConstraint(int.lessOrEquals(release, 20));

if ((await prover.check()) === 'sat') await prover.getModel();
else await prover.getUnsatCore();
