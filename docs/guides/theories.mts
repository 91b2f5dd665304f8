/// # The theories
///
/// Each method has the meaning that SMT-LIB 2.6 gives it, on every solver. The API reference lists them all, with
/// their edge cases. [Solvers](solvers.md) says which solver has which theory.
///
/// | Manager | Formulas | Value in a model |
/// |---|---|---|
/// | `bool` | Connectives, if-then-else, cardinality | `boolean` |
/// | `bv`, [`bits`](bit-vectors.md) | Bit-vectors of any width | `bigint`, unsigned |
/// | `fp` | IEEE 754 floats of any format | `FloatingPointNumber` |
/// | `int`, `rational` | Arithmetic | `bigint`, `Rational` |
/// | `array`, `uf` | Arrays, uninterpreted functions | `ArrayValue`, `FunctionValue`: `entries` and a `defaultValue` |
/// | `string` | Strings and regular expressions | `string` |
/// | `enumeration`, `datatype` | Named elements; records, variants and recursive types | The element's name; `DatatypeValue` |
/// | `quantifier`, `separation` | Quantifiers; separation logic | |
import { createSolverContext, FormulaType, type BooleanFormula } from 'polysmt';

const context = await createSolverContext();
const { bv, fp, int, rational, array, uf, quantifier, string, enumeration, datatype } = context.formulaManager;

async function modelOf(...constraints: BooleanFormula[]) {
  await using prover = context.newProverEnvironment();
  constraints.forEach((constraint) => prover.addConstraint(constraint));
  return (await prover.isUnsat()) ? undefined : await prover.getModel();
}
/// ## Numbers
///
/// A bit-vector has no sign of its own, so the methods for which it matters take `signed`, which has no default.
/// Integer division is Euclidean. Nothing is truncated: a value that does not fit, a fraction given as an integer
/// and an unsafe `number` are errors. As a rational, a `number` stands for its decimal.
console.log(
  String(bv.divide(bv.makeBitvector(8, -7), 2, true)),
  String(int.divide(-7, 2)),
  String(rational.add(0.1, 0.2)),
);
/// A float is rounded once, from the exact value. The mode is an optional last argument, and its default is the
/// option `solver.floatingPointRoundingMode`. That holds for casts too, so pass `'RTZ'` for a cast as in C.
const tenth = fp.makeNumber('0.1', FormulaType.float32, 'RTZ');
console.log(String(tenth), String(fp.toIeeeBitvector(tenth)), String(fp.remainder(fp.makeNumber(5, tenth.type), 3)));
/// ## What SMT-LIB leaves open
///
/// Division of integers or rationals by zero, `min` of +0 and −0, a cast of NaN or out of range, the bits of NaN,
/// and a field of the wrong constructor are never folded. The solver picks a result, and the model keeps to it.
console.log((await modelOf(int.equal(int.divide(1, 0), 42)))?.evaluate(int.add(int.divide(1, 0), 1)));
/// An irrational number is never rounded. `evaluate` throws an `UnsupportedError`, and iterating over the model gives
/// an `OpaqueValue` with the solver's own text.
const root = rational.makeVariable('root');
console.log(String(await modelOf(rational.equal(rational.multiply(root, root), 2), rational.lessThan(0, root))));
/// ## Arrays, functions and quantifiers
///
/// A quantifier binds ordinary variables. Its optional third argument lists patterns.
const [i, n] = [int.makeVariable('i'), int.makeVariable('n')];
const memory = array.store(array.makeConstant(FormulaType.integer, int.makeNumber(0)), n, 7);
const next = uf.declareUF('next', FormulaType.integer, [FormulaType.integer]);
const counts = quantifier.forall([i], int.equal(uf.callUF(next, i), int.add(i, 1)));
console.log(String((await modelOf(counts, int.equal(n, uf.callUF(next, 2))))?.evaluate(memory)));
/// ## Strings
///
/// A character is a code point up to U+2FFFF, where the alphabet of SMT-LIB ends. One above that is a `FormulaError`.
const word = string.makeVariable('word');
const isSmiles = string.in(word, string.cross(string.makeRegex('😀')));
console.log((await modelOf(isSmiles, int.equal(string.length(word), 2)))?.evaluate(word));
/// ## Enumerations and datatypes
///
/// Enumerations work on every solver. In a datatype, a string in place of a type names one being declared.
const light = enumeration.declareEnumeration('Light', ['red', 'amber', 'green']);
const list = datatype.declareDatatype('List', { nil: {}, cons: { head: light, tail: 'List' } });
const lights = datatype.makeVariable('lights', list);
const justAmber = datatype.construct(list, 'cons', 'amber', datatype.construct(list, 'nil'));
console.log(String(await modelOf(datatype.equivalence(lights, justAmber))));
await context.close();
/// ## Separation logic
///
/// `separation` needs cvc5. One query has one type of address and one of value, and a model gives the variables but
/// not the heap.
