/** V8 optimises Z3's WebAssembly on other threads, which takes more time than a short run wins back. */
const lateOptimisation = '--wasm-tiering-budget=500000000';

/** The threads of the garbage collector only compete with the other test processes. */
const quietCollector = ['--single-threaded-gc', '--min-semi-space-size=32', '--max-semi-space-size=64'];

module.exports = { lateOptimisation, quietCollector };
