// Compiled against the built declarations, never run.
import { createSolverContext, FormulaType, type BitvectorFormula, type Model, type Rational } from 'polysmt';

declare const model: Model;
declare function takes<T>(value: T): void;

const context = await createSolverContext({ solver: 'z3', timeout: '1s' });
const { bv, fp, int, rational, bool, array, enumeration } = context.formulaManager;
const [byte, word] = [bv.makeVariable(8, 'byte'), bv.makeVariable(32, 'word')];

takes<BitvectorFormula<32>>(bv.add(1, bool.ifThenElse(true, word, 2)));
takes<BitvectorFormula<40>>(bv.concat(word, byte));
takes<BitvectorFormula<8>>(bv.add(bv.extract(word, 15, 8), byte));
takes<BitvectorFormula<32>>(bv.extend(byte, 24, true));
takes<BitvectorFormula<32>>(fp.toIeeeBitvector(fp.makeVariable('f', FormulaType.float32)));
takes<BitvectorFormula>(bv.add(bv.makeVariable(Number('8'), 'any'), byte));
takes<BitvectorFormula>(bv.concat(bv.makeVariable(4096, 'wide'), byte));
takes<bigint>(model.evaluate(array.select(array.makeArray('a', FormulaType.integer, FormulaType.bitvector(8)), 3)));
takes<Rational>(model.evaluate(rational.add(int.makeVariable('n'), 0.5)));
takes<'on' | 'off'>(model.evaluate(enumeration.makeVariable('s', enumeration.declareEnumeration('S', ['on', 'off']))));
takes<[bigint, boolean]>(await context.newProverEnvironment().evaluate([word, bool.makeTrue()]));

// @ts-expect-error The widths differ.
bv.add(byte, word);
// @ts-expect-error The widths differ.
bv.equal(bv.extract(word, 8, 0), byte);
// @ts-expect-error The branches differ.
bool.ifThenElse(true, byte, word);
// @ts-expect-error The formats differ.
fp.add(fp.makeNaN(FormulaType.float32), fp.makeNaN(FormulaType.float64));
// @ts-expect-error A bit-vector is no integer.
int.add(byte, 1);
// @ts-expect-error A bit-vector is no constraint.
context.newProverEnvironment().addConstraint(byte);
