// Runs Z3's WebAssembly build. Plain JavaScript, because a worker starts without the host's TypeScript loader.
'use strict';
const { readFileSync } = require('node:fs');
const { parentPort, workerData } = require('node:worker_threads');
const { instantiateWithTrampolines } = require('./trampolines.cjs');

const port = /** @type {import('node:worker_threads').MessagePort} */ (parentPort);
const { gluePath, compiled, memoryLimit } = /** @type {import('./messages').WorkerSetup} */ (workerData);
// Node's type declarations leave WebAssembly out.
const { WebAssembly } = /** @type {any} */ (globalThis);

/** @param {import('./messages').WorkerMessage} message */
const tell = (message) => port.postMessage(message);

/** What Z3 passes to `exit` when it goes over `memory_max_size`. */
const outOfMemoryStatus = 101;
/** The last C++ exception. @type {unknown} */
let lastThrown;
process.on('uncaughtException', (error) => {
  const { message, status } = /** @type {any} */ (error instanceof WebAssembly.Exception ? lastThrown : error);
  tell({ kind: 'aborted', reason: status === outOfMemoryStatus ? 'out of memory' : String(message) });
});

async function load() {
  // Other threads compile while this one reads the JavaScript half of Z3.
  const compiling = compiled ?? WebAssembly.compile(readFileSync(gluePath.replace(/\.js$/, '.wasm')));
  const initialize = require(gluePath);
  const module = await compiling;
  if (compiled === undefined) tell({ kind: 'compiled', module });
  return initialize({
    instantiateWasm: (/** @type {any} */ imports, /** @type {Function} */ receive) =>
      receive(
        instantiateWithTrampolines(module, imports, (thrown) => (lastThrown = thrown)),
        module,
      ),
    // Z3 hangs after an abort, so the host must end this thread.
    onAbort: (/** @type {unknown} */ reason) => tell({ kind: 'aborted', reason: String(reason) }),
    print() {},
    printErr() {},
  });
}

/** @param {any} z3 The Emscripten module. */
function newContext(z3) {
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context_rc(config);
  z3._Z3_del_config(config);
  z3._set_noop_error_handler(context);
  return context;
}

/** @param {any} z3 The Emscripten module. */
function serve(z3) {
  if (memoryLimit !== undefined) {
    z3.ccall('Z3_global_param_set', null, ['string', 'string'], ['memory_max_size', String(memoryLimit)]);
  }
  let context = newContext(z3);
  const heap = Buffer.from(z3.HEAPU8.buffer);

  port.on('message', (/** @type {string} */ batch) => {
    // In a context of the API, the definitions from before a (reset) turn up in later models. A new context has none.
    const commands = batch.replace(/^\s*\(reset\)/, '');
    if (commands.length < batch.length) {
      z3._Z3_del_context(context);
      context = newContext(z3);
    }
    const size = Buffer.byteLength(commands);
    const input = z3._malloc(size + 1);
    heap.write(commands, input, size);
    heap[input + size] = 0;
    // The package's own wrapper would start a thread for this call.
    const output = z3._Z3_eval_smtlib2_string(context, input);
    const reply = z3.UTF8ToString(output);
    const errorCode = z3._Z3_get_error_code(context);
    z3._free(input);
    if (errorCode === 0 || reply.includes('(error')) tell(reply);
    else tell({ kind: 'aborted', reason: z3.UTF8ToString(z3._Z3_get_error_msg(context, errorCode)) });
  });
  tell({ kind: 'started' });
}

load().then(serve);
