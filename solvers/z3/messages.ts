/** What a worker starts with. After that it gets only commands, as strings. */
export interface WorkerSetup {
  /** The `WebAssembly.Module`, once it has been compiled. */
  readonly compiled?: object;
  readonly memoryLimit?: number;
}

/** A worker of Node loads Z3 by itself. */
export interface NodeSetup extends WorkerSetup {
  /** The WebAssembly half of Z3. The JavaScript half lies beside it. */
  readonly modulePath: string;
}

/** What the worker sends. A string is the reply to the last commands. */
export type WorkerMessage =
  | string
  | { readonly kind: 'compiled'; readonly module: object }
  | { readonly kind: 'started' }
  | { readonly kind: 'aborted'; readonly reason: string };
