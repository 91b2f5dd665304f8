// The start of Z3's Web Worker. The JavaScript half of Z3 stands before it in the same script, and defines initZ3.
'use strict';
const { serve } = require('./serve.cjs');

const scope = /** @type {any} */ (globalThis);

scope.onmessage = (/** @type {{ data: import('../messages').WorkerSetup }} */ { data }) =>
  serve({
    initialize: scope.initZ3,
    module: /** @type {object} */ (data.compiled),
    memoryLimit: data.memoryLimit,
    hasThreads: false,
    tell: (message) => scope.postMessage(message),
    listen: (listener) => (scope.onmessage = (/** @type {{ data: string }} */ event) => listener(event.data)),
  });
