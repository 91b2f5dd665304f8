// Runs Z3's WebAssembly build. Plain JavaScript, because a worker starts without the host's TypeScript loader.
'use strict';
const { timersWithoutThreads } = require('./timers.cjs');
const { instantiateWithTrampolines } = require('./trampolines.cjs');

// Node's type declarations leave WebAssembly out.
const { WebAssembly } = /** @type {any} */ (globalThis);

/** What Z3 passes to `exit` when it goes over `memory_max_size`. */
const outOfMemoryStatus = 101;
/** Z3's API mixes warnings into its result. Standard output gets the replies alone, as that of the program does. */
const repliesApart = '(set-option :regular-output-channel "stdout")\n';
const proofFile = '/tmp/proof.drat';

/**
 * @typedef {object} Thread What differs between a worker of Node and one of a browser.
 * @property {(settings: object) => Promise<any>} initialize The JavaScript half of Z3.
 * @property {object} module The WebAssembly half, compiled.
 * @property {number} [memoryLimit]
 * @property {boolean} hasThreads Whether Z3 can start threads of its own.
 * @property {(message: import('../messages').WorkerMessage) => void} tell
 * @property {(listener: (batch: string) => void) => void} listen
 */

/** Starts Z3, and answers each batch of commands. @param {Thread} thread */
async function serve({ initialize, module, memoryLimit, hasThreads, tell, listen }) {
  /** @type {any} */
  let instance;
  /** The last C++ exception. @type {unknown} */
  let lastThrown;
  // Z3 hangs after an abort, so the host must end this thread.
  const abort = (/** @type {unknown} */ error) => {
    const { message = error, status } = /** @type {any} */ (
      error instanceof WebAssembly.Exception ? lastThrown : error
    );
    tell({ kind: 'aborted', reason: status === outOfMemoryStatus ? 'out of memory' : String(message) });
  };
  try {
    const z3 = await initialize({
      instantiateWasm(/** @type {any} */ imports, /** @type {Function} */ receive) {
        const timers = hasThreads ? undefined : timersWithoutThreads(imports.env.memory, () => instance.exports);
        if (timers) imports.env.__pthread_create_js = timers.startThread;
        instance = instantiateWithTrampolines(module, imports, (thrown) => (lastThrown = thrown), timers?.watch);
        return receive(instance, module);
      },
      onAbort: abort,
      print() {},
      printErr() {},
    });
    if (memoryLimit !== undefined) {
      z3.ccall('Z3_global_param_set', null, ['string', 'string'], ['memory_max_size', String(memoryLimit)]);
    }
    const run = interpreterOf(z3, () => instance.exports.fflush(0));
    listen((batch) => {
      try {
        tell(batch === '(take-proof)' ? takeProof(z3) : run(batch));
      } catch (error) {
        abort(error);
      }
    });
    tell({ kind: 'started' });
  } catch (error) {
    abort(error);
  }
}

/** @type {(z3: any, flush: () => void) => (batch: string) => string} `z3` is the Emscripten module. */
function interpreterOf(z3, flush) {
  const takeOutput = captureOutput(z3);
  const encoder = new TextEncoder();
  let context = newContext(z3);
  return (batch) => {
    // In a context of the API, the definitions from before a (reset) turn up in later models. A new context has none.
    const commands = batch.replace(/^\s*\(reset\)/, '');
    if (commands.length < batch.length) {
      z3._Z3_del_context(context);
      context = newContext(z3);
    }
    const bytes = encoder.encode(`${repliesApart}${commands}\0`);
    const input = z3._malloc(bytes.length);
    z3.HEAPU8.set(bytes, input);
    // The package's own wrapper would start a thread for this call.
    z3._Z3_eval_smtlib2_string(context, input);
    const errorCode = z3._Z3_get_error_code(context);
    z3._free(input);
    flush();
    const reply = takeOutput();
    if (errorCode === 0 || reply.includes('(error')) return reply;
    throw new Error(z3.UTF8ToString(z3._Z3_get_error_msg(context, errorCode)));
  };
}

/** @param {any} z3 */
function newContext(z3) {
  const config = z3._Z3_mk_config();
  const context = z3._Z3_mk_context_rc(config);
  z3._Z3_del_config(config);
  z3._set_noop_error_handler(context);
  return context;
}

/** Gives a function that takes what Z3 has written to standard output since its last call. @param {any} z3 */
function captureOutput(z3) {
  const decoder = new TextDecoder();
  let buffer = new Uint8Array(1 << 16);
  let length = 0;
  const stream = z3.FS.getStream(1);
  /** @type {(stream: unknown, heap: unknown, start: number, count: number) => number} */
  const write = (_stream, _heap, start, count) => {
    if (length + count > buffer.length) {
      const larger = new Uint8Array(2 * (length + count));
      larger.set(buffer);
      buffer = larger;
    }
    buffer.set(z3.HEAPU8.subarray(start, start + count), length);
    length += count;
    return count;
  };
  stream.stream_ops = { ...stream.stream_ops, write };
  return () => {
    const text = decoder.decode(buffer.subarray(0, length));
    length = 0;
    return text;
  };
}

/** Z3 writes a proof only to a file, and its files are in this thread's memory. @param {any} z3 */
function takeProof({ FS }) {
  if (!FS.analyzePath(proofFile).exists) return '';
  const proof = new TextDecoder().decode(FS.readFile(proofFile));
  FS.unlink(proofFile);
  return proof;
}

module.exports = { serve };
