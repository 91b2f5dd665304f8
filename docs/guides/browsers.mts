/// # Browsers and bundlers
///
/// polysmt runs in a browser with the same API as in Node. The page needs no cross-origin isolation and no polyfill, so
/// any static host will do. Z3 solves in a Web Worker, and timeouts and aborts stop it as they do in Node.
///
/// ## Vite and webpack
///
/// Import `polysmt` as usual. Neither needs any configuration, in development or in a build, and both copy Z3's module
/// `z3-built.wasm` into their output. The first query that needs Z3 fetches it, and `onDownload` reports the progress.
/// That wait does not count toward a timeout.
import { createSolverContext } from 'polysmt';

const context = await createSolverContext({
  onDownload: ({ loaded, total }) => console.log(`Z3: ${Math.round((100 * loaded) / total)}%`),
});
const { int } = context.formulaManager;
const n = int.makeVariable('n');
const prover = context.newProverEnvironment();
prover.addConstraint(int.equal(int.multiply(n, 6), 42));
console.log(await prover.check(), await prover.evaluate([n]));
await context.close();
/// ## A page without a bundler
///
/// Copy the files of `node_modules/polysmt/dist/browser/` to your site, and put
/// `node_modules/z3-solver/build/z3-built.wasm` beside them. A page that is served with its `node_modules` needs no copy.
///
/// ```html
/// <script type="module">
///   import { createSolverContext } from './polysmt/polysmt.js';
/// </script>
/// ```
///
/// ## Z3 from another URL
///
/// `createSolverContext({ z3: { path: '/assets/z3-built.wasm' } })` fetches it from there. The file must be that of the
/// `z3-solver` version that polysmt depends on, and one of another size is refused. Set the path with a bundler that
/// copies no assets, such as esbuild, and in Vite's development server when your project has another version of
/// `z3-solver` too.
///
/// A Content-Security-Policy must allow `worker-src blob:` and `script-src 'wasm-unsafe-eval'`.
///
/// ## What a browser lacks
///
/// | These | Give |
/// |---|---|
/// | Solvers other than `z3`, `spawnSolver`, `satProgram` | An `UnsupportedError`: they are processes |
/// | `loadFromFile`, `cacheDirectory`, `logAllQueries`, `trace`, `timelineFile`, `certificateFile` | An `UnsupportedError`: they need files |
/// | Terms too deep for a worker's stack | A `SolverError`. In Chromium, functions and sums nested 800 deep were solved, and 1,000 deep were not |
///
/// `polysmt/cluster` is for Node only. Formulas are built and simplified on the thread that calls polysmt, so do that in
/// a worker of your own when they are large.
///
/// ## Downloads and memory
///
/// | File | Fetched | Size | With gzip |
/// |---|---|---|---|
/// | `polysmt.js`, minified | With the page | 0.6 MB | 0.2 MB |
/// | The script of Z3's worker | At the first query | 158 kB | 47 kB |
/// | `z3-built.wasm` | At the first query | 34.9 MB | 8.0 MB |
///
/// Have your host compress `.wasm` files. Each running Z3 reserves 2 GiB of memory, which is also the most that it can
/// use, and provers that solve at the same time each run one. Only the part that is used takes physical memory: in
/// Chromium on Linux, a small query added about 210 MiB to the page's process, and three more Z3s added about 70 MiB.
///
/// ## Bundles for Node
///
/// ```sh
/// npx esbuild tool.js --bundle --minify --platform=node --format=cjs --outfile=out/tool.cjs
/// ```
///
/// Such a bundle, CommonJS or ESM, works with every solver, and its errors keep their names. It finds Z3 in an installed
/// `z3-solver`. To ship it without `node_modules`, copy `z3-built.wasm` and `z3-built.js` from `z3-solver/build` into one
/// folder, and name that folder in `solver.z3.path`.
///
/// Bun and Deno run the package as it is: `bun program.mjs`, or `deno run --allow-all program.mjs`.
///
/// ## The playground
///
/// `npm run playground` in a clone serves it on port 8080, and `npm run docs` puts it into `site/playground/`.
///
/// ![The playground with a program, its model and its statistics](playground.png)
///
/// It runs JavaScript that imports `polysmt`, or SMT-LIB. It shows each answer of `check`, and as a table each model or
/// core that the program asks for. An SMT-LIB script gets those tables unasked. A run ends once the last line has run and
/// no prover is at work, so await your timers.
///
/// "Copy link" packs the program into the part of the address that no server sees. A program from a link runs only when
/// Run is pressed. Every program runs in a worker, which cannot reach the page.
///
/// ## What is tested
///
/// All on Linux x64, on pages without cross-origin isolation. Safari and phones have not been tried.
///
/// | Where | What |
/// |---|---|
/// | Chromium 156 | A plain page, Vite 8 and webpack 5 in development and built, and the playground |
/// | Node 20 | Minified bundles from esbuild 0.28 on every solver |
/// | Bun 1.5, Deno 2.9 | The embedded Z3 and cvc5 |
/// | Firefox 153 | A plain page and the playground |
///
/// `npm run check:bundlers` installs the package into fresh projects and repeats all but the last row.
