// Z3's build makes every C++ call that may throw through an imported JavaScript function, `invoke_SIGNATURE`, which
// catches the exception. Those detours take much of its time, so the same functions are made here in WebAssembly.
//
// They need Z3's function table, which exists only after Z3 has been given its imports. So Z3 imports the functions of
// a first module, which jump through a small table, and a second module fills that table afterwards.
'use strict';

// Node's type declarations leave WebAssembly out.
const { WebAssembly } = /** @type {any} */ (globalThis);

/** @typedef {number | unknown[]} Bytes A byte, or bytes in lists of any depth. */

/**
 * @typedef {object} Watch Has `poll` called now and then, and before any call while a flag in Z3's memory is not zero.
 * @property {{ buffer: ArrayBuffer }} memory
 * @property {{ value: number }} flags A global with the address of a list, or 0 for no polls at all. Each link holds
 *   the address of a flag, and then that of the next link.
 * @property {() => void} poll
 */

/** The code of each type, and the instruction for its zero, by its letter in a signature. The result's comes first. */
const types = /** @type {Record<string, { code: number, zero: Bytes }>} */ ({
  v: { code: 0x40, zero: [] },
  i: { code: 0x7f, zero: [0x41, 0] },
  j: { code: 0x7e, zero: [0x42, 0] },
  f: { code: 0x7d, zero: [0x43, Array(4).fill(0)] },
  d: { code: 0x7c, zero: [0x44, Array(8).fill(0)] },
});
const op = {
  ...{ loop: 3, if: 4, try: 6, catch: 7, end: 0x0b, branchIf: 0x0d, call: 0x10, callIndirect: 0x11 },
  ...{ get: 0x20, set: 0x21, tee: 0x22, getGlobal: 0x23, setGlobal: 0x24, load: [0x28, 2] },
  ...{ constant: 0x41, isZero: 0x45, subtract: 0x6b, or: 0x72 },
};
const section = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const kind = { function: 0, table: 1, memory: 2, global: 3, tag: 4 };
const anyFunctionTable = [kind.table, 0x70, 0, 0];
const callsBetweenPolls = 20_000;
/** The imports by which C++ throws. */
const throwers = ['__cxa_throw', '__cxa_rethrow', '__resumeException'];

/** @type {(bytes: Bytes) => number[]} */
const flatten = (bytes) => /** @type {any[]} */ ([bytes]).flat(Infinity);
/** @type {(text: string) => number[]} */
const bytesOf = (text) => [...new TextEncoder().encode(text)];
/** LEB128, padded to three bytes. @type {(value: number) => Bytes} */
const number = (value) => [(value & 0x7f) | 0x80, ((value >> 7) & 0x7f) | 0x80, value >> 14];
/** @type {(items: Bytes[]) => Bytes} */
const list = (items) => [number(items.length), items];
/** @type {(bytes: Bytes) => Bytes} */
const sized = (bytes) => list(flatten(bytes));
/** @type {(text: string) => Bytes} */
const name = (text) => list(bytesOf(text));
/** @type {(letters: string) => Bytes} */
const typeList = (letters) => list([...letters.replace('v', '')].map((letter) => types[letter].code));
/** @type {(signature: string) => Bytes} */
const functionType = (signature) => [0x60, typeList(signature.slice(1)), typeList(signature[0])];
/** A trampoline takes the callee's place in the table before its arguments. @type {(signature: string) => string} */
const withCallee = (signature) => `${signature[0]}i${signature.slice(1)}`;
/** Pushes the callee's arguments. @type {(signature: string) => Bytes} */
const argumentsOf = (signature) => [...signature.slice(1)].map((_, index) => [op.get, index + 1]);

/**
 * Makes a module that exports one trampoline for each signature.
 * @param {string[]} signatures
 * @param {string[]} moreTypes These are numbered after the trampolines' own.
 * @param {[string, Bytes[], unknown][]} imports The name, description and value of each.
 * @param {(signature: string, index: number) => Bytes} bodyOf
 */
function assemble(signatures, moreTypes, imports, bodyOf) {
  const first = imports.filter(([, description]) => description[0] === kind.function).length;
  /** @type {[number, Bytes[]][]} */
  const sections = [
    [section.types, [...signatures.map(withCallee), ...moreTypes].map(functionType)],
    [section.imports, imports.map(([field, description]) => [name('env'), name(field), description])],
    [section.functions, signatures.map((_, index) => number(index))],
    [section.exports, signatures.map((signature, index) => [name(signature), kind.function, number(first + index)])],
    [section.code, signatures.map((signature, index) => sized([bodyOf(signature, index), op.end]))],
  ];
  const header = [bytesOf('\0asm'), 1, 0, 0, 0];
  const bytes = Uint8Array.from(flatten([header, sections.map(([id, items]) => [id, sized(list(items))])]));
  const env = Object.fromEntries(imports.map(([field, , value]) => [field, value]));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env }).exports;
}

/** @type {(signatures: string[], slots: unknown) => Record<string, unknown>} */
const makeJumps = (signatures, slots) =>
  assemble(signatures, [], [['slots', anyFunctionTable, slots]], (signature, index) => [
    list([]),
    [op.get, 0, argumentsOf(signature)],
    [op.constant, number(index), op.callIndirect, number(index), 0],
  ]);

/** @type {(watch: Watch, pollType: Bytes) => [string, Bytes[], unknown][]} */
function watchImports({ memory, flags, poll }, pollType) {
  const countdown = new WebAssembly.Global({ value: 'i32', mutable: true }, callsBetweenPolls);
  const restartAndPoll = () => {
    countdown.value = callsBetweenPolls;
    poll();
  };
  const [variable, shared, pages] = [[kind.global, types.i.code, 1], 3, number(memory.buffer.byteLength / 2 ** 16)];
  return [
    ['poll', [kind.function, pollType], restartAndPoll],
    ['flags', variable, flags],
    ['countdown', variable, countdown],
    ['memory', [kind.memory, shared, pages, pages], memory],
  ];
}

/** The code of a {@link Watch}. @type {(poll: number, link: number) => Bytes} `link` is a spare local. */
function watching(poll, link) {
  const [flags, countdown] = [0, 1];
  return [
    [op.getGlobal, flags, op.tee, link, op.if, types.v.code, op.loop, types.v.code],
    [op.getGlobal, countdown, op.constant, 1, op.subtract, op.setGlobal, countdown],
    [op.getGlobal, countdown, op.isZero, op.get, link, op.load, 0, op.load, 0, op.or],
    [op.if, types.v.code, op.call, poll, op.end],
    [op.get, link, op.load, 4, op.tee, link, op.branchIf, 0, op.end, op.end],
  ];
}

/** @type {(signatures: string[], z3: any, tag: unknown, watch?: Watch) => Record<string, unknown>} */
function makeTrampolines(signatures, z3, tag, watch) {
  const helperTypes = ['i', 'vi', 'vii', 'v'];
  const moreTypes = [...helperTypes, ...signatures];
  const typeOf = (/** @type {string} */ signature) => number(signatures.length + moreTypes.indexOf(signature));
  const [saveStack, restoreStack, setThrew, poll] = [0, 1, 2, 3];
  /** @type {[string, Bytes[], unknown][]} */
  const imports = [
    ['saveStack', [kind.function, typeOf('i')], z3.emscripten_stack_get_current],
    ['restoreStack', [kind.function, typeOf('vi')], z3._emscripten_stack_restore],
    ['setThrew', [kind.function, typeOf('vii')], z3.setThrew],
    ['callees', anyFunctionTable, z3.__indirect_function_table],
    ['thrown', [kind.tag, 0, typeOf('v')], tag],
    ...(watch ? watchImports(watch, typeOf('v')) : []),
  ];
  return assemble(signatures, moreTypes, imports, (signature) => {
    const stack = signature.length;
    const result = types[signature[0]];
    return [
      list([[1, types.i.code]]),
      watch ? watching(poll, stack) : [],
      [op.call, saveStack, op.set, stack],
      [op.try, result.code, argumentsOf(signature), op.get, 0, op.callIndirect, typeOf(signature), 0],
      [op.catch, 0, op.get, stack, op.call, restoreStack],
      [op.constant, 1, op.constant, 0, op.call, setThrew, result.zero, op.end],
    ];
  });
}

/**
 * Instantiates Z3 with trampolines in WebAssembly.
 * @param {unknown} module
 * @param {{ env: Record<string, any> }} imports
 * @param {(thrown: unknown) => void} onThrow Gets each C++ exception, which travels on without its message.
 * @param {Watch} [watch]
 */
function instantiateWithTrampolines(module, imports, onThrow, watch) {
  const signatures = Object.keys(imports.env).flatMap((field) => /^invoke_(\w+)$/.exec(field)?.[1] ?? []);
  const slots = new WebAssembly.Table({ element: 'anyfunc', initial: signatures.length });
  const jumps = makeJumps(signatures, slots);
  const env = { ...imports.env };
  for (const signature of signatures) env[`invoke_${signature}`] = jumps[signature];

  // Only exceptions with this tag are caught, so an abort or a stack overflow still ends the call.
  const tag = new WebAssembly.Tag({ parameters: [] });
  for (const thrower of throwers) {
    env[thrower] = (/** @type {number[]} */ ...args) => {
      try {
        imports.env[thrower](...args);
      } catch (thrown) {
        onThrow(thrown);
        throw thrown instanceof WebAssembly.RuntimeError ? thrown : new WebAssembly.Exception(tag, []);
      }
    };
  }

  const instance = new WebAssembly.Instance(module, { ...imports, env });
  const trampolines = makeTrampolines(signatures, instance.exports, tag, watch);
  signatures.forEach((signature, index) => slots.set(index, trampolines[signature]));
  return instance;
}

module.exports = { instantiateWithTrampolines };
