/// # Limits
///
/// ## Sizes
///
/// Past one of these, polysmt refuses the input at once, with an error that names the limit.
import { readFileSync } from 'node:fs';

const { limits } = await import(new URL('../../dist/lib/limits.js', import.meta.url).href);
const meanings = readFileSync(new URL('../../lib/limits.ts', import.meta.url), 'utf8').matchAll(
  /\/\*\* (.*) \*\/\n +(\w+):/g,
);
console.log('<!-- markdown -->\n| Limit | Of |\n|---:|---|');
for (const [, meaning, name] of meanings) console.log(`| ${limits[name].toLocaleString('en')} | ${meaning} |`);
/// `solver.memoryLimit` bounds a solver. One that passes it, or runs out of memory, fails its query with a
/// `SolverError` or gives `unknown`, and your process lives on. For a program the limit is polled, so it can be
/// passed for a moment, or for as long as your event loop is blocked. Embedded Z3 never has more than 2 GiB.
///
/// ## Text files
///
/// Scripts and configuration files may be in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and
/// with any line ends. Other code pages are read as Windows-1252, which matters only outside comments.
///
/// ## SMT-LIB
///
/// The reader takes SMT-LIB 2.6 with datatypes and `match`, and the older and solver-specific spellings that tools
/// write, such as `str.in.re`, `bvudiv_i` and `bv2int`. It does not take `lambda`, sequences, sets, transcendental
/// functions, proofs, Z3's tactic and optimisation commands, a function declared for several sorts, or extensions such
/// as `str.rev`, `iand` and `pbeq`. The exponent of `^` must be a constant from 1 to 1,000. `define-fun-rec` becomes
/// a quantified axiom, with which solvers can show `unsat` but seldom `sat`.
///
/// A script is always read into terms and never piped to a solver, so it cannot touch a file or run a program. Of its
/// options, `:print-success`, `:global-declarations` and `:timeout` take effect, an output channel that names a file
/// is declined, and the rest are accepted and ignored.
///
/// ## Names and memory
///
/// One name has one type within a context. Once a context has made some tens of thousands of terms, it lets go of
/// those that nobody holds whenever the event loop turns. The name of such a variable is then free again.
///
/// ## Platforms
///
/// polysmt needs Node 20.19 or later, and is tested on Linux. The code for macOS and Windows has not been run. On
/// Windows a solver's own child processes are not ended with it, or counted toward its memory.
