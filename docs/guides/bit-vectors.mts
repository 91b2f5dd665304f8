/// # Bit-vectors
///
/// Beyond the operators of SMT-LIB in `bv`, polysmt has operators for cryptanalysis in `bits`, a simplifier, and output
/// as C or JavaScript. All of them work with every solver. [Certificates](certificates.md) covers CNF and checked proofs.
import { createSolverContext } from 'polysmt';

const context = await createSolverContext();
const manager = context.formulaManager;
const { bv, bits, int } = manager;
const [x, y, z] = bv.makeVariables(8, 'x', 'y', 'z');

/// ## Signs and widths
///
/// | Operation | Unsigned | Signed | Manager |
/// |---|---|---|---|
/// | Comparison | `ult`, `ule`, `ugt`, `uge` | `slt`, `sle`, `sgt`, `sge` | `bv.lessThan(a, b, signed)` and so on |
/// | Division | `udiv`, `urem` | `sdiv`, `srem`, `smod` | `bv.divide`, `bv.remainder`, `bv.smodulo` |
/// | Shift to the right | `lshr` | `shr` | `bv.shiftRight` |
/// | Widening | `zeroExt` | `signExt` | `bv.extend` |
/// | Value in a model | `model.evaluate` | `model.evaluateSigned` | |
///
/// A literal width is part of the type, and the compiler follows it through `concat`, `extract` and widening.
const wide = x.concat(y);
console.log(wide.add(z.zeroExt(8))); // wide.add(z) does not compile.

/// ## The `bits` operators
///
/// | Method | Result |
/// |---|---|
/// | `majority(x, y, z)` | Each bit is the commoner of three |
/// | `choose(x, y, z)` | Each bit from `y` where `x` has 1, else from `z` |
/// | `popCount(x)`, `popCountSum(...xs)` | The number of ones, in just enough bits |
/// | `popCountDifference(x, y)` | The difference of two counts, which wraps around |
/// | `reverse(x)` | The bits in the opposite order |
/// | `leadingZerosMask(x)` | Ones where `x` has its leading zeros |
/// | `lookup(table, outputWidth, x)` | `table[x]`, for a table of 2^width entries |
/// | `matrixProduct(rows, ...xs)` | A matrix of bits times the operands, the first being the least significant |
///
/// Each folds on constants. Otherwise it stays one node until `expand`, or until it is sent to a solver.
console.log(bits.popCount(bv.makeBitvector(8, 0b1011)).toPaddedString(2));
console.log(bits.choose(x, y, z), 'is', manager.expand(bits.choose(x, y, z)));

/// Which inputs to the S-box of the cipher PRESENT turn the difference 1 into the difference 9?
const sBox = [0xc, 0x5, 0x6, 0xb, 0x9, 0x0, 0xa, 0xd, 0x3, 0xe, 0xf, 0x8, 0x4, 0x7, 0x1, 0x2];
const input = bv.makeVariable(4, 'input');
const [output, otherOutput] = [bits.lookup(sBox, 4, input), bits.lookup(sBox, 4, input.xor(1))];
const prover = context.newProverEnvironment();
prover.addConstraint(output.xor(otherOutput).eq(9));
const inputs: number[] = [];
for await (const [value] of prover.allSat([input])) inputs.push(Number(value));
console.log(inputs.sort((a, b) => a - b));

/// `examples/speck` uses `popCountSum` to find the best differential trails of Speck32/64.
///
/// ## Your own operators
///
/// `defineOperator` takes a name, a rule for the result's width, and an expansion. The expansion may use the operands
/// and constants, and its width is checked against the rule. The operator then folds, is evaluated in models, and is
/// expanded for solvers like the others.
const gray = bits.defineOperator({
  name: 'gray',
  width: (width) => width,
  expand: (n) => n.xor(n.lshr(1)),
});
console.log(gray(x), gray(bv.makeBitvector(4, 7)).toPaddedString(2));

const changedBits = bits.popCount(gray(x).xor(gray(x.add(1))));
console.log('Neighbouring codes differ in one bit:', await context.prove(changedBits.eq(1)));

/// ## Simplifying
///
/// `simplify` rewrites without a solver, in time that is linear in the number of distinct nodes. The result has the same
/// value under every assignment. A test proves each rule with a solver, at widths of 1, 3, 4, 7 and 8 bits. It also
/// gathers like terms in linear arithmetic.
const count = int.makeVariable('count');
for (const formula of [
  bv.add(3, y, x, 4).sub(y),
  x.xor(y).eq(z.xor(x)),
  x.urem(16),
  x.concat(y.rotateLeft(4)).extract(3, 0),
  x.uge(0).and(y.ult(1)),
  count.add(1).sub(count),
]) {
  console.log(String(formula).padEnd(34), manager.simplify(formula));
}

/// It takes a shared part apart only where that costs nothing, so two equivalent formulas need not come out the same.
/// With `solver.simplify = true`, each assertion is simplified before it is solved, except in a query with strings.
/// Models and unsat cores still speak of your own formulas.
/// The option is off by default, since it [did not measure faster](speed.md#the-simplifier).
///
/// ## Measuring
///
/// `atoms` lists the variables and constants. `formulaSize` is the size of the formula as a tree whose numbers are
/// written in binary, as Kovásznai, Fröhlich and Biere define it.
const mixed = x.rotateRight(3).add(y.xor(0x5a));
console.log(manager.atoms(mixed), manager.formulaSize(mixed));

/// ## C
///
/// `toC` writes a function that agrees with `evaluate` on every input, division by zero and long shifts included, and
/// has no undefined behaviour. It takes Booleans and bit-vectors of up to 128 bits, and above 64 needs the `__uint128_t`
/// of GCC or Clang. The parameters are the variables in order of name. A name that C cannot take is replaced.
console.log(manager.toC(mixed.udiv(y), { name: 'mix' }));

/// ## JavaScript
///
/// `toSource` writes an expression that builds the formula again, for a bug report or a test. It takes every theory.
/// Its one free name is `formulaManager`.
const source = manager.toSource(mixed);
console.log(source);
console.log(new Function('formulaManager', `return ${source}`)(manager) === mixed);

await context.close();
