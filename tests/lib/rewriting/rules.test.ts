import { createSolverContext } from '../../../index';
import { widthOf } from '../../../lib/terms/type-rules';
import { procedure, rule } from '../../../lib/rewriting/simplify/rule';
import { allRules } from '../../../lib/rewriting/simplify/rules';
import { rewritesOf } from './rule-instances';

const widths = [1, 3, 4, 7, 8];

/** These need two different bits of one operand, so they have no instance of width 1. */
const needTwoBits = [
  '(concat (extract h l x) (extract m n x)) → (extract h n x)',
  '(concat [concat y (extract h l x)] (extract m n x)) → (concat y (extract h n x))',
  '(concat (extract h l x) [concat (extract m n x) y]) → (concat (extract h n x) y)',
  '(bvshl x c) → (concat (extract h l x) d)',
  '(bvlshr x c) → (concat d (extract h l x))',
  '(bvashr x c) → (sign_extend l (extract h l x))',
  '(rotate_left n x) → (rotate_right m x)',
  '(rotate_right n x) → (concat (extract m l x) (extract h n x))',
  '(bvurem x c) → (zero_extend m (extract h l x))',
];

let context;
beforeAll(async () => (context = await createSolverContext({ solver: 'z3' })));
afterAll(() => context.close());

/** Throws unless the rule fires at every width and on each of its shapes, and the solver proves every rewrite. */
async function prove(candidate) {
  const manager = context.formulaManager;
  const byShape = candidate.shapes.map((shape) =>
    widths.map((width) => rewritesOf(context.creator.table, candidate, shape, width)),
  );
  if (byShape.some((byWidth) => byWidth.flat().length === 0)) throw new Error('One of its shapes never fires.');
  const idle = widths.filter((_, at) => byShape.every((byWidth) => byWidth[at].length === 0));
  expect(idle).toEqual(needTwoBits.includes(candidate.name) ? [1] : []);

  const rewrites = byShape.flat(2);
  const differences = rewrites.map(([before, after]) => manager.bool.not(manager.makeEqual(before, after)));
  await using prover = context.newProverEnvironment();
  prover.addConstraint(manager.bool.or(differences));
  if (await prover.isUnsat()) return;
  const [before, after] = rewrites[(await prover.evaluate(differences)).indexOf(true)];
  throw new Error(`It rewrites ${before} to ${after}, which is not equal.`);
}

describe('a solver proves', () => {
  it.each(allRules.map((each) => [each.name, each]))('%s', (_, each) => prove(each));
});

describe('the proof fails for', () => {
  it.each([
    ['a wrong result', rule('(bvand x (bvor x y))', 'y')],
    ['a rule that is wrong only at width 1', rule('(bvslt 0 (bvor (bvand x 0) 1))', 'true')],
    ['a rule that is wrong only for zero', rule('(bvudiv x x)', '1')],
    ['a condition that is off by one', rule('(bvshl x c)', '0', ({ c }) => c.value >= widthOf(c) - 1)],
    ['a wrong procedure', procedure('drops an operand', ['(bvadd x y)'], (term) => term.args[0])],
  ])('%s', (_, wrong) => expect(prove(wrong)).rejects.toThrow('which is not equal'));

  it('a rule that never fires', () =>
    expect(prove(rule('(bvnot x)', 'x', () => false))).rejects.toThrow('never fires'));
});
