/** What the build for browsers knows of z3-solver. scripts/build/modules.mjs makes this module. */
declare module 'polysmt:z3' {
  export const version: string;
  /** The size of `z3-built.wasm`. */
  export const moduleBytes: number;
  /** Where the user's bundler has put `z3-built.wasm`. It throws in a bundle that does not know its own URL. */
  export function defaultUrl(): URL;
  /** The worker's script with the JavaScript half of Z3, from a chunk of its own. */
  export function loadWorkerScript(): Promise<string>;
}
