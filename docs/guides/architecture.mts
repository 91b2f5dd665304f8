/// # Architecture
///
/// This page is for contributors: where code lives, how to add to it, and why it is built this way. A query flows one
/// way: manager → term graph → prover → engines → lowering and printing → solver → answer → model.
///
/// ## Layout
///
/// A folder imports only from itself and from lower layers, types included. ESLint enforces this from `layers.mjs`, and
/// a test forbids import cycles at run time.
const { layers } = await import(new URL('../../layers.mjs', import.meta.url).href);
console.log('<!-- markdown -->\n| Layer | Folder | Job |\n|--:|---|---|');
for (const [at, layer] of layers.entries()) {
  for (const [folder, job] of Object.entries(layer)) console.log(`| ${layers.length - at} | \`${folder}\` | ${job} |`);
}

/// `tests/` mirrors the source, and `tests/contract/` holds what runs on every solver. Code that needs Node goes
/// through `lib/platform/`, or stands in a `node.ts` with a `browser.ts` beside it, which the build for browsers takes
/// instead.
///
/// ## Where to add
///
/// A new public method needs a row in `lib/prover/calls.ts` when the compiler asks for one, and then `npm run api`.
///
/// ### An operator
///
/// 1. Write its entry in its theory's file in `lib/terms/operators/`: its names, its type rule and its value. One that
///    is not in SMT-LIB 2.6 also needs `expand`.
/// 2. Give it its method on its manager in `lib/managers/theories/`. The reader, the printer and `toSource` need no
///    change.
/// 3. Add a case to `tests/contract/operators.test.ts`, which compares its value with that of every solver.
///
/// A test fails if the operator also needs a circuit or a C form. An operator that is only passed from scripts to one
/// solver is a row in `solvers/NAME/vocabulary.ts`. A rewrite rule goes in `lib/rewriting/simplify/rules/`, where a
/// test proves it.
///
/// ### A solver
///
/// A solver is a folder, such as `solvers/yices2/`, and one line in the list in `solvers/index.ts`. Its `backend.ts`
/// says how it is found, installed and started. Its `creator.ts` says what it supports, what is lowered for it, how its
/// replies are read, and how it ranks in the portfolio. The list gives its options their typed key. The contract tests and
/// the fuzzer (`npm run hunt`) run on each listed solver that is installed.
///
/// ### An engine
///
/// An engine takes a list of assertions and gives an answer. Most wrap another engine, to spare it work or to check it.
/// Extend `EngineWrapper`, as `lib/engines/simplifying-engine.ts` does, and put it in its chain behind an option.
/// `POLYSMT_TEST_OPTIONS` runs the contract tests with that option on.
///
/// | An engine that | Lives in | Its chain | Its option |
/// |---|---|---|---|
/// | Spares the solver work | `lib/engines/` | `lib/engines/factory.ts` | `solvers/options/solver-options.ts` |
/// | Watches or checks answers | `delegates/` | `delegates/chain.ts` | `delegates/options.ts` |
///
/// To lower a theory that some solver lacks, write a `Translation` in `lib/rewriting/lowering/`, and list it in
/// `lib/engines/solver/lowerings.ts`. A work-around for one solver's bug is listed in that solver's creator instead.
/// Only floats have their own engine, in `lib/engines/floats/`, because their lowering is decided for each query. An
/// operator on floats needs a circuit in `lib/rewriting/lowering/floats/circuits/operators.ts`.
///
/// ### A script command
///
/// 1. Add an entry to `commands` in `lib/script/commands.ts`. It gets the script's state and a `CommandText`, and
///    returns the response if there is one. A command that declares, defines or asserts goes instead in
///    `lib/smtlib/reader/script-reader.ts`, so that `formulaManager.parse` has it too.
/// 2. After a command fails, the script's later checks are errors, unless the command matches a regular expression in
///    `lib/script/interpreter.ts`: `question` for one that only asks, or `leavesQueryAlone`.
/// 3. `parse` refuses a command that it does not know. To have it ignored, add it to `ignoredCommand` in
///    `lib/smtlib/reader/parse.ts`. A name that starts with `get-` needs neither step 2 nor this one.
/// 4. Test it in `tests/lib/script/`. Both programs, `polysmt solve` and `polysmt-z3`, now have it.
///
/// ## Decisions
///
/// 1. **Terms belong to polysmt, not to a solver.** They are immutable and hash-consed in each context's table. Each
///    term carries a bit set of its theories, so choosing a logic needs no traversal. Every traversal is iterative and
///    visits a shared node once. A `WeakRef` costs more than building a term, so the table holds terms strongly at
///    first. It switches to weak references at a million terms, or when a full garbage collection finds 20,000.
/// 2. **A fresh variable has an identity besides its name.** So it never collides with a user's variable, or with a
///    fresh one from another context, a dump or the cache.
/// 3. **Every context comes from a container**, in `composition.ts`. The backend binds its `FormulaCreator`, then the
///    user's `bind` runs, and then the managers get the bound creator. `lib/` names no solver.
/// 4. **A formula's methods call the managers**, so delegates and subclasses see those calls.
/// 5. **No solver runs on the caller's thread.** Each gets SMT-LIB text, with numbers in place of names. Only a
///    `direct` prover gives the embedded Z3 those names that are plain words, since they decide the order of its models.
/// 6. **The prover owns the stack, and a running solver only caches it.** Provers borrow solvers from one pool per
///    process, and send commands at `check`. An abort, an error, or a timeout that the solver cannot enforce itself
///    ends the solver, and the next check resends the stack. A first query is sent without `push`, which makes solvers
///    use slower procedures, unless a reused solver answers it quickly. Later assumptions are sent as
///    `check-sat-assuming`.
/// 7. **Engines wrap engines.** From the prover inward, they are the delegates' checks and logs, simplification, query
///    reduction, the result cache, the portfolio, lowering, and the solver. One factory makes them all. Commands other
///    than `check-sat` go through their method `ask`. Calls never overlap, but `sendAhead` gives a solver a script's later
///    checks early, so that each `check` only reads its reply. An engine without that method makes them wait.
/// 8. **Answers are checked where possible.** A model is evaluated against its query, and all values after one check
///    come from one model. Further queries confirm a solver's interpolant, optimum or invariant. An approximate
///    lowering has each `sat` confirmed, and one that can lose models never gives `unsat`.
/// 9. **A script is parsed into terms, and never piped to a solver.** So it runs on every solver and cannot touch a
///    file. Only options that are listed as safe reach the solver. The reader builds terms directly from tokens, with
///    no syntax tree.
/// 10. **Delegates are one mechanism:** a function around each call in the table of calls. With none switched on,
///     nothing is wrapped.
/// 11. **Options are declared once**, as decorated fields. Files, the options object, the command line and the
///     reference all derive from them.
///
/// In Node the package is CommonJS, so that `import` and `require` share one copy of each class and Jest needs no flag.
/// That keeps inversify at version 7, the last that can be required. To load faster, the package is one bundle,
/// `dist/polysmt.js`, with its own copy of inversify. A context with a user's `bind` uses the installed inversify
/// instead, so that the user's modules work. Slow and seldom needed modules are required where they are used.
/// `node --enable-source-maps` gives stack traces with TypeScript lines. Bundlers and browsers get ES modules from the
/// same source.
///
/// ## Stored formats
///
/// Every later release must read what an earlier one has stored. `tests/released/` holds files that each release wrote.
///
/// | Format | Version | Where the version stands |
/// |---|---|---|
/// | Trace | 2 | The first line |
/// | Result cache | 1 | The folder `v1/`, and each key |
/// | Conversations of `polysmt-z3` in the result cache | 1 | Each key |
/// | Queue job and result | 1 | The field `version` |
/// | Statistics as JSON | 1 | The field `version` |
/// | Renamed symbols in a dumped script | 1 | The comment `; polysmt-name/1` |
/// | Fresh variables in a dumped script | 1 | The comment `; polysmt-fresh/1` |
/// | Logged query and reproducer | 1 | The first line, `; polysmt-query/1` |
/// | Logged dialogue | 1 | The first line, `; polysmt-dialogue/1` |
/// | [CNF](certificates.md#the-format) | 1 | The first line, `c polysmt-cnf/1` |
/// | A draft in the playground | 1 | Its key in `localStorage`, `polysmt-draft/1/…` |
/// | Installed solvers | 1 | The folder `solvers-1/` |
/// | The programs' compiled code | 1 | The folder `compiled-1/`. It can be deleted |
///
/// If a release answered some kind of query wrongly, add that kind to `lib/engines/cache/known-faults.ts`. The result
/// cache then ignores its old entries of that kind only.
///
/// Two formats have no version number:
///
/// - Configuration files follow the format of the SoSy-Lab tools. A key that is renamed keeps its old name through
///   `deprecatedName`.
/// - A link to the playground ends in `#javascript=` or `#smtlib=` and the program, deflated and in base64url. Another
///   encoding would need another word before the `=`.
///
/// ## Commands
///
/// | Command | Does |
/// |---|---|
/// | `npm test` | Builds and tests. What needs an absent solver, server or tool is skipped visibly |
/// | `npm run test:slow` | Runs the files named `*.slow.test.ts`, which `npm test` leaves out |
/// | `npm run hunt -- --seconds 600` | Runs the fuzzer. It makes seeded random calls, compares each result with plain Z3, and shrinks each failure to a program in `output/hunt/` |
/// | `npm run corpus -- DIRECTORY` | Solves a folder of SMT-LIB files with known answers, and checks models and printing |
/// | `npm run lint`, `npm run typecheck` | ESLint, Prettier and the search for dead code; `tsc` |
/// | `npm run guides` | Runs `docs/guides/*.mts` and rewrites their pages |
/// | `npm run check:examples` | Compiles and runs the `@example` blocks of the doc comments |
/// | `npm run docs` | Builds the API reference, the guides and the playground in `site/` |
/// | `npm run playground` | Builds the playground and serves it |
/// | `npm run api` | Rewrites the reports of the public API in `etc/`. Review the difference: what is exported stays for good |
/// | `npm run check:package` | Installs the package outside the checkout, and uses it as a user would |
/// | `npm run check:bundlers` | Runs the package in bundlers, Next.js, Chromium, Bun and Deno, and tries the playground |
/// | `npm run check:wine` | Builds and runs it on Windows's Node, under Wine |
/// | `.ci/run` | Installs every solver and server, and runs the checks with skipping forbidden |
///
/// | Variable | Gives the tests |
/// |---|---|
/// | `POLYSMT_SHARED` | The folder that holds `corpus/`, `cases/` and `config-samples/` |
/// | `POLYSMT_TEST_ROUNDS` | A factor for the number of rounds of each seeded test |
/// | `POLYSMT_TEST_OPTIONS` | Options for their contexts, as JSON |
///
/// A new export needs a doc comment, and a group in `scripts/typedoc-plugin.mjs`. A test's expected values never come
/// from the code under test, and speed is measured in `bench/`, never in a test.
