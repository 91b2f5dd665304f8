// Z3's own time limits where it can start no thread.
//
// Z3 gives some tactics a few seconds each, as for any non-linear query, and keeps that time in a thread
// (util/scoped_timer.cpp). A page without cross-origin isolation cannot share memory with a thread. So the thread is
// only said to start, and the trampolines give its work a turn on the solving thread.
'use strict';

// Node's type declarations leave WebAssembly out.
const { WebAssembly } = /** @type {any} */ (globalThis);

/** Where the fields of Z3's `scoped_timer_state` lie. `locked` is the flag inside its `std::timed_mutex`. */
const field = { locked: 76, handler: 80, milliseconds: 84, work: 88 };
/** What `std::thread` starts with: its own record, the function, and then that function's argument. */
const argumentOffset = 8;
/** In the handler's table of virtual functions, `operator()` follows the two destructors. */
const handlerSlot = 8;
const timeoutCaller = 2;
const tryAgainError = 6;

/**
 * @param {{ buffer: ArrayBuffer }} memory Z3's.
 * @param {() => any} exportsOf Gives Z3's exports, which exist once it runs.
 * @returns {{ startThread: Function, watch: import('./trampolines.cjs').Watch }}
 */
function timersWithoutThreads(memory, exportsOf) {
  const view = new DataView(memory.buffer);
  const word = (/** @type {number} */ address) => view.getUint32(address, true);
  const flags = new WebAssembly.Global({ value: 'i32', mutable: true }, 0);
  /** The deadline of each timer, by its address. Z3 uses them again. @type {Map<number, number>} */
  const deadlines = new Map();
  const hasWork = (/** @type {number} */ timer) => word(timer + field.work) === 1;
  const isArmed = (/** @type {number} */ timer) => view.getUint8(timer + field.locked) === 1;

  function poll() {
    const now = performance.now();
    for (const [timer, deadline] of deadlines) {
      if (hasWork(timer)) {
        // Z3 ends a timer by waiting for this flag to fall, in a loop that calls nothing. So it must fall at once.
        view.setUint32(timer + field.work, 0, true);
        deadlines.set(timer, now + word(timer + field.milliseconds));
      } else if (now >= deadline && isArmed(timer)) {
        deadlines.set(timer, Infinity);
        const handler = word(timer + field.handler);
        exportsOf().__indirect_function_table.get(word(word(handler) + handlerSlot))(handler, timeoutCaller);
      }
    }
  }

  /** @type {(thread: number, attributes: number, start: number, record: number) => number} */
  function startThread(_thread, _attributes, _start, record) {
    const timer = word(record + argumentOffset);
    // Any other thread is one of Z3's parallel modes.
    if (timer + field.work + 4 > view.byteLength || !hasWork(timer) || !isArmed(timer)) return tryAgainError;
    deadlines.set(timer, Infinity);
    const link = exportsOf().malloc(8);
    view.setUint32(link, timer + field.work, true);
    view.setUint32(link + 4, flags.value, true);
    flags.value = link;
    return 0;
  }

  return { startThread, watch: { memory, flags, poll } };
}

module.exports = { timersWithoutThreads };
