// One queen in each row, and no two that attack each other.
import { createSolverContext } from 'polysmt';

const size = 6;
const context = await createSolverContext();
const { int } = context.formulaManager;
const queens = Array.from({ length: size }, (_, row) =>
  int.makeVariable(`row${row}`),
);

const prover = context.newProverEnvironment();
for (const queen of queens) {
  prover.addConstraint(int.greaterOrEquals(queen, 0));
  prover.addConstraint(int.lessThan(queen, size));
}
// Columns, and both kinds of diagonal.
for (const slope of [0, 1, -1]) {
  const lines = queens.map((queen, row) => int.add(queen, slope * row));
  prover.addConstraint(int.distinct(lines));
}

const draw = (at) => '· '.repeat(at) + 'Q ' + '· '.repeat(size - at - 1);
for await (const columns of prover.allSat(queens)) {
  console.log(columns.map(Number).map(draw).join('\n') + '\n ');
}
