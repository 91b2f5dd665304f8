// McMillan's model checking by interpolation. It proves a loop safe for any number of rounds, by finding an invariant.
// Run it with a solver's name as its argument to use another than the embedded Z3.
import assert from 'node:assert/strict';
import { createSolverContext, type BooleanFormula } from 'polysmt';

await using context = await createSolverContext({ solver: process.argv[2] ?? 'z3' });
const manager = context.formulaManager;
const { bool, int } = manager;

const program = `
  i = 0; sum = 0; assume(n >= 0);
  while (i < n) { i += 1; sum += 2; }
  assert(sum == 2 * n);
`;

function stateAt(step: number) {
  const suffix = step === 0 ? '' : `@${step}`;
  return int.makeVariables(`i${suffix}`, `sum${suffix}`, `n${suffix}`);
}
type State = ReturnType<typeof stateAt>;

const initial = ([i, sum, n]: State) => bool.and(i.eq(0), sum.eq(0), n.ge(0));
const fails = ([i, sum, n]: State) => i.ge(n).and(sum.neq(n.mul(2)));
const round = ([i, sum, n]: State, [nextI, nextSum, nextN]: State) =>
  bool.and(i.lt(n), nextI.eq(i.add(1)), nextSum.eq(sum.add(2)), nextN.eq(n));

const moved = (formula: BooleanFormula, from: number, to: number) =>
  manager.substitute(formula, new Map(stateAt(from).map((variable, at) => [variable, stateAt(to)[at]!])));

async function contradict(...formulas: BooleanFormula[]): Promise<boolean> {
  await using prover = context.newProverEnvironment();
  return await prover.isUnsatWithAssumptions(formulas);
}

/** The assertion fails at this step, or at a later one up to the last. */
function failsBetween(step: number, last: number): BooleanFormula {
  const later = step < last && bool.and(round(stateAt(step), stateAt(step + 1)), failsBetween(step + 1, last));
  return bool.or(fails(stateAt(step)), later);
}

/** Widens the reached states by interpolants until a round adds none. It gives up when they come to include a failure. */
async function invariantAt(depth: number): Promise<BooleanFormula | undefined> {
  await using prover = context.newProverEnvironment();
  prover.addConstraint(failsBetween(1, depth));
  let reached = initial(stateAt(0));
  for (let widenings = 0; widenings < 10; widenings++) {
    const oneRound = bool.and(reached, round(stateAt(0), stateAt(1)));
    prover.push(oneRound);
    if (!(await prover.isUnsat())) return undefined;
    const image = moved(await prover.getInterpolant([oneRound]), 1, 0);
    prover.pop();
    if (await contradict(image, reached.not())) return reached;
    reached = reached.or(image);
  }
  return undefined;
}

console.log(program);
let invariant: BooleanFormula | undefined;
for (let depth = 1; depth <= 8 && invariant === undefined; depth++) {
  invariant = await invariantAt(depth);
  console.log(`Looking ${depth} ahead: ${invariant ? 'the interpolants reach a fixed point' : 'too coarse'}.`);
}
assert(invariant !== undefined, 'No invariant was found.');
console.log(`Invariant:\n     ${bool.toDisjunctionArgs(invariant, true).join('\n  || ')}`);

assert(await contradict(initial(stateAt(0)), invariant.not()));
assert(await contradict(invariant, round(stateAt(0), stateAt(1)), moved(invariant, 0, 1).not()));
assert(await contradict(invariant, fails(stateAt(0))));
console.log('Proved: it holds at the start, each round keeps it, and it implies the assertion.');
