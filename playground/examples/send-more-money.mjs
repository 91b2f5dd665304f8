// Each letter is another digit, and no word starts with 0.
import { createSolverContext } from 'polysmt';

const context = await createSolverContext();
const { int } = context.formulaManager;
const digitsOf = (word) => [...word].map((letter) => int.makeVariable(letter));
const numberOf = (word) =>
  digitsOf(word).reduce((sum, digit) => int.add(int.multiply(sum, 10), digit));

const prover = context.newProverEnvironment();
for (const digit of digitsOf('SENDMORY')) {
  prover.addConstraint(int.greaterOrEquals(digit, 0));
  prover.addConstraint(int.lessOrEquals(digit, 9));
}
for (const first of digitsOf('SM')) {
  prover.addConstraint(int.greaterThan(first, 0));
}
prover.addConstraint(int.distinct(digitsOf('SENDMORY')));

const [send, more, money] = ['SEND', 'MORE', 'MONEY'].map(numberOf);
prover.addConstraint(int.equal(int.add(send, more), money));

if ((await prover.check()) === 'sat') {
  const model = await prover.getModel();
  const [a, b, sum] = [send, more, money].map((word) => model.evaluate(word));
  console.log(`${a} + ${b} = ${sum}`);
}
