// Finds the most probable XOR-differential trail of Speck32/64. A trail of weight w has probability 2^-w.
// Usage: npx tsx examples/speck/main.mts [ROUNDS] [SOLVER] [--certify]
// With --certify, a checked proof shows that no better trail exists.
import { createSolverContext, SolverError, type Model, type SolverContext } from 'polysmt';
import { trailModel, type TrailModel, type Word } from './model.mjs';

const certifies = process.argv.includes('--certify');
const [roundsAsked, solverAsked] = process.argv.slice(2).filter((argument) => argument !== '--certify');
if (roundsAsked !== undefined && !/^([1-9]|1\d|2[0-2])$/.test(roundsAsked)) {
  console.error(`Speck32/64 has from 1 to 22 rounds, not ${roundsAsked}.`);
  process.exit(2);
}

async function openContext(): Promise<SolverContext> {
  try {
    return await createSolverContext({ solver: solverAsked ?? 'bitwuzla' });
  } catch (error) {
    if (solverAsked !== undefined || !(error instanceof SolverError)) throw error;
    console.log('Bitwuzla is absent, so the embedded Z3 is used. Run "npx polysmt install bitwuzla" to go further.');
    return createSolverContext({ solver: 'z3' });
  }
}

await using context = await openContext();
const { bv, bits } = context.formulaManager;
const mostRounds = Number(roundsAsked ?? (context.solverName === 'bitwuzla' ? 6 : 4));

/** The least weight of each number of rounds so far. */
const bestWeights = [0];

/** Tries each weight in turn, so the first trail that it finds is a best one. */
async function bestTrail({ costlyBits, isPossible }: TrailModel): Promise<Model> {
  const rounds = costlyBits.length;
  const weightOf = (from: number, to: number) => bits.popCountSum(costlyBits.slice(from, to));
  // The trail is two shorter ones, and neither beats the best of its length.
  const least = Math.max(0, ...bestWeights.slice(1).map((weight, at) => weight + bestWeights[rounds - 1 - at]!));
  await using prover = context.newProverEnvironment();
  prover.addConstraint(isPossible);
  for (let weight = least; ; weight++) {
    prover.push(bv.lessOrEquals(weightOf(0, rounds), weight, false));
    if (!(await prover.isUnsat())) {
      bestWeights.push(weight);
      return await prover.getModel();
    }
    prover.pop();
  }
}

/** One query rules out all smaller weights, so the proof does not rest on where the search began. */
async function proofOfBest({ costlyBits, isPossible }: TrailModel, weight: number): Promise<string> {
  await using prover = context.newProverEnvironment();
  prover.addConstraint(isPossible);
  prover.addConstraint(bv.lessThan(bits.popCountSum(costlyBits), weight, false));
  await prover.check();
  const { proof } = await prover.getCertificate();
  return `, and no better trail exists (certified by a proof of ${proof.length} bytes)`;
}

function printTrail({ differences, costlyBits }: TrailModel, model: Model): void {
  const hex = (word: Word): string => bv.makeBitvector(16, model.evaluate(word)).toPaddedString(16);
  console.log('\nround  x       y       weight');
  differences.forEach(([x, y], round) => {
    const weight = round === 0 ? '' : model.evaluate(bits.popCount(costlyBits[round - 1]!));
    console.log(`${String(round).padStart(5)}  ${hex(x)}  ${hex(y)}  ${String(weight).padStart(6)}`.trimEnd());
  });
}

console.log(`Best trails of Speck32/64, by ${context.solverName}:`);
for (let rounds = 1; rounds <= mostRounds; rounds++) {
  const trail = trailModel(context.formulaManager, rounds);
  const model = await bestTrail(trail);
  const proof = certifies ? await proofOfBest(trail, bestWeights[rounds]!) : '';
  console.log(`  ${rounds} ${rounds === 1 ? 'round' : 'rounds'}: weight ${bestWeights[rounds]}${proof}`);
  if (rounds === mostRounds) printTrail(trail, model);
}
