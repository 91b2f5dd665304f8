/** What the worker starts with. After that it gets only commands, as strings. */
export interface WorkerSetup {
  /** The JavaScript half of Z3. The WebAssembly half lies beside it. */
  readonly gluePath: string;
  /** The `WebAssembly.Module`, if an earlier worker has compiled it. */
  readonly compiled?: object;
  readonly memoryLimit?: number;
}

/** What the worker sends. A string is the reply to the last commands. */
export type WorkerMessage =
  | string
  | { readonly kind: 'compiled'; readonly module: object }
  | { readonly kind: 'started' }
  | { readonly kind: 'aborted'; readonly reason: string };
