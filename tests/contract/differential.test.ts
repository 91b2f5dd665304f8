// Random incremental runs over all that gets lowered. Every solver must give the same answers, and real models.
import { FormulaType } from '../../index';
import { open } from '../support/open';
import { seeded } from '../support/random';
import { rounds } from '../support/rounds';
import { solversWith } from '../support/solvers';

// Z3's own constant arrays fail run 3, and its own rotations run 14, so Z3 always takes every step.
const seeds = [3, 14, ...Array.from({ length: rounds(0.25) - 1 }, (_, at) => 100 + at)];
const stepsOn = (solver) => (solver === 'z3' ? 60 : Math.min(60, rounds(15)));

function generator({ bv, bool, array, uf, enumeration, manager }, random) {
  const width = random.pick([1, 2, 3, 5]);
  const word = FormulaType.bitvector(width);
  const colour = enumeration.declareEnumeration('Colour', ['r', 'g', 'b']);
  const variable = (type, name) => manager.makeVariable(type, name + random.below(3));
  const either = (leaves, nodes) => (depth) =>
    random.pick(depth === 0 || random.below(4) === 0 ? leaves : nodes)(depth - 1);
  const bits = either(
    [() => variable(word, 'x'), () => variable(word, 'x'), () => bv.makeBitvector(width, random.bits(width))],
    [
      (d) => bv[random.pick(['add', 'multiply', 'xor', 'smodulo', 'rotateLeft', 'rotateRight'])](bits(d), bits(d)),
      (d) => bool.ifThenElse(truth(d), bits(d), bits(d)),
      (d) => array.select(table(d), bits(d)),
      (d) => array.select(palette(d), hue(d)),
      (d) => uf.declareAndCallUF('f', word, bits(d), hue(d)),
    ],
  );
  const hue = either(
    [() => variable(colour, 'c'), () => enumeration.makeConstant(random.pick(colour.elements), colour)],
    [(d) => uf.declareAndCallUF('g', colour, bits(d)), (d) => bool.ifThenElse(truth(d), hue(d), hue(d))],
  );
  const arrayOver = (indexType, index, name) => {
    const self = either(
      [() => variable(FormulaType.array(indexType, word), name), () => array.makeConstant(indexType, bits(0))],
      [(d) => array.store(self(d), index(d), bits(d))],
    );
    return self;
  };
  const [table, palette] = [arrayOver(word, bits, 'a'), arrayOver(colour, hue, 'p')];
  const truth = either(
    [() => variable(FormulaType.boolean, 'b'), () => bv.equal(bits(0), bits(0))],
    [
      ...[bits, bits, hue, table, palette].map(
        (make) => (d) => manager[random.pick(['makeEqual', 'makeDistinct'])](make(d), make(d)),
      ),
      (d) =>
        bv[random.pick(['lessThan', 'addOverflows', 'subtractOverflows', 'multiplyOverflows'])](
          bits(d),
          bits(d),
          random.flip(),
        ),
      (d) => bool[random.pick(['atMost', 'atLeast', 'exactly'])](random.below(4), truth(d), truth(d), truth(d)),
    ],
  );
  return () => truth(3);
}

async function answersOf(solver, seed) {
  const opened = await open(solver, { cache: seed % 2 === 0 });
  const random = seeded(seed);
  const constraint = generator(opened, random);
  const prover = opened.proverWith();
  const stack = [];
  const answers = [];
  for (let step = 0; step < stepsOn(solver); step++) {
    while (stack.length > 0 && (random.below(4) === 0 || stack.length > 7)) {
      stack.pop();
      prover.pop();
    }
    stack.push(constraint());
    prover.push(stack.at(-1));
    answers.push(await prover.check());
    if (answers.at(-1) !== 'sat') continue;
    const model = await prover.getModel();
    expect(stack.filter((each) => !model.evaluate(each))).toEqual([]);
  }
  return answers;
}

const answersOfZ3 = {};

describe.each(solversWith('arrays', 'bitvectors'))('%s', (solver) => {
  it.each(seeds)('gives real models, and the answers of Z3, on run %i', async (seed) => {
    answersOfZ3[seed] ??= await answersOf('z3', seed);
    const expected = answersOfZ3[seed].slice(0, stepsOn(solver));
    const answers = solver === 'z3' ? expected : await answersOf(solver, seed);
    // An approximating lowering may say unknown, but seldom.
    expect(answers.map((answer, at) => (answer === 'unknown' ? expected[at] : answer))).toEqual(expected);
    expect(answers.filter((answer) => answer === 'unknown').length).toBeLessThan(stepsOn(solver) / 10);
  });
});
