/// # Floats
///
/// The manager `fp` has IEEE 754 floats of any format, on every solver. Can adding a positive number leave a float
/// unchanged? In bfloat16, a format of machine learning, it happens early:
import { createSolverContext, FormulaType } from 'polysmt';

await using context = await createSolverContext();
const { fp } = context.formulaManager;
const x = fp.makeVariable('x', FormulaType.bfloat16);
const prover = context.newProverEnvironment();
prover.addConstraints(fp.isPositive(x), fp.add(x, 1).eq(x));
console.log((await prover.minimize(x)).value?.toNumber());

/// `npx tsx examples/bfloat16-sum.mts` finds inputs on which a sum is too far off, and [certifies](certificates.md) an
/// error bound for a better sum.
///
/// ## Formats
///
/// `FormulaType.floatingPoint(e, s)` has `e` bits of exponent, and `s` bits of significand and sign. The names of
/// machine learning count only the stored fraction, so their `s` is one more than the name says.
///
/// | Format | Type | Largest finite value |
/// |---|---|--:|
/// | IEEE 754 | `float16`, `float32`, `float64`, `float128` | |
/// | bfloat16 | `bfloat16`, or `floatingPoint(8, 8)` | About 3.39e38 |
/// | E5M2 | `floatingPoint(5, 3)` | 57,344 |
/// | E4M3, IEEE style | `floatingPoint(4, 4)` | 240 |
/// | E3M2 and E2M3, IEEE style | `floatingPoint(3, 3)`, `floatingPoint(2, 4)` | 14 and 3.75 |
///
/// These formats reserve their highest exponent for the infinities and NaN. **The finite-only E4M3, which frameworks
/// call `float8_e4m3fn`, does not.** It has no infinities, and only `S.1111.111` is NaN. Its other patterns with that
/// exponent are the numbers 256 to 448, in steps of 32. Up to 240, the two formats have the same values and bits.
///
/// So a result about `floatingPoint(4, 4)` carries over only while no value exceeds 240 before rounding. Beyond that
/// the IEEE style overflows, while the finite-only format continues to 448 and then saturates or gives NaN. The
/// finite-only 6-bit formats differ likewise, and have no NaN: E3M2 reaches 28, and E2M3 7.5.
///
/// ## Constants and rounding
///
/// A constant is rounded once, from its exact value. The manager takes the rounding mode last, and a formula's method
/// takes it first, as in `a.add('RTZ', b)`. A mode can be a variable. The default is the option
/// `solver.floatingPointRoundingMode`, for casts too, so pass `'RTZ'` (toward zero) for a cast as in C.
const tenth = fp.makeNumber('0.1', FormulaType.float32, 'RTZ');
console.log(tenth, tenth.toIEEEBV());

/// There is only one NaN. Its bits are [the solver's choice](theories.md#what-smt-lib-leaves-open).
///
/// ## What each solver gets
///
/// polysmt can **lower** floats, which means that it rewrites the query exactly into bit-vectors.
/// `solver.floatEncoding = BITVECTORS` always does so. `NATIVE` makes a format that the solver lacks an
/// `UnsupportedError`. The default, `AUTO`, lowers a whole query if the solver lacks one of its formats, or as the last
/// column says.
///
/// | Solver | Its own formats | Also lowered |
/// |---|---|---|
/// | `z3`, `z3-native` | Those with `e` at most `s` | A plain query |
/// | `cvc5` | `float32`, `float64` | A plain query that converts no real; a float's bits under a quantifier |
/// | `bitwuzla` | `float16` to `float128` | A float's bits under a quantifier |
/// | `yices2` | None | |
/// | Your own backend | What its `theories` list | A float's bits under a quantifier |
///
/// A plain query has no quantifier, lambda or recursion, no float in a datatype, sequence or set, and at most 4,000,000
/// gates. Z3 and cvc5 solve it [faster](#speed) as bit-vectors.
///
/// - cvc5 gets other formats natively if `solver.cvc5.options` has its experimental `fp-exp`, which casts and rounds
///   wrongly with few exponent bits.
/// - Z3 can wrongly answer `sat`: it can treat NaN as two values, and version 4.8 can forget a quantified `min` or `max`
///   at a `pop`. Where that could happen, polysmt evaluates the model, and asks again in bit-vectors if that fails,
///   even under `NATIVE`.
/// - Horn clauses, and a solver's own optimisation, interpolation and quantifier elimination, get floats unlowered. For
///   a missing format, polysmt computes the last three itself.
///
/// Lowering has these limits:
///
/// - Conversion to and from reals needs a solver with reals.
/// - An extension cannot take or give a lowered float.
/// - A quantifier's pattern with a float operator is dropped, since no solver matches a circuit.
/// - More than 20,000,000 gates is an `UnsupportedError` that names the costliest operator. A `float32` sum takes about
///   2,000. Products, quotients and roots grow with the square of `s`.
///
/// ## Speed
///
/// The table gives the time with lowered floats over that with native ones, on 27 queries in `float32` and `float64`.
/// Single queries vary widely, so try the other encoding on a slow one.
///
/// | Solver | Geometric mean | Range | Timeouts, native | Timeouts, lowered |
/// |---|--:|--:|--:|--:|
/// | `z3` | 0.61 | 0.11–2.82 | 6 | 2 |
/// | `z3-native` | 0.80 | 0.15–7.17 | 2 | 1 |
/// | `cvc5` | 0.63 | 0.10–4.98 | 1 | 0 |
/// | `bitwuzla` | 1.19 | 0.40–4.63 | 0 | 0 |
///
/// The command was `npx tsx bench/floats.ts --rounds 1 --timeout 5000`, on [this machine](speed.md#the-method). A
/// timeout counts as 5 s.
