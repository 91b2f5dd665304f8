// The start of Z3's worker thread in Node, Bun and Deno.
'use strict';
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { parentPort, workerData } = require('node:worker_threads');
const { serve } = require('./serve.cjs');

const port = /** @type {import('node:worker_threads').MessagePort} */ (parentPort);
const { modulePath, compiled, memoryLimit } = /** @type {import('../messages').NodeSetup} */ (workerData);
// Node's type declarations leave WebAssembly out.
const { WebAssembly } = /** @type {any} */ (globalThis);

/** @param {import('../messages').WorkerMessage} message */
const tell = (message) => port.postMessage(message);

async function start() {
  // Other threads compile while this one reads the JavaScript half of Z3.
  const compiling = compiled ?? WebAssembly.compile(readFileSync(modulePath));
  const initialize = createRequire(modulePath)(modulePath.replace(/\.wasm$/, '.js'));
  const module = await compiling;
  if (compiled === undefined) tell({ kind: 'compiled', module });
  // Bun and Deno start a thread only from their event loop, which stands still while Z3 works.
  const hasThreads = !('Bun' in globalThis || 'Deno' in globalThis);
  await serve({
    initialize,
    module,
    memoryLimit,
    hasThreads,
    tell,
    listen: (listener) => port.on('message', listener),
  });
}

start().catch((error) => tell({ kind: 'aborted', reason: error.message }));
