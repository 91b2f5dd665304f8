import { defaultUrl, loadWorkerScript, version } from 'polysmt:z3';
import { ConfigurationError, messageOf } from '../../lib/errors';
import { WorkerConnection } from './connection';
import { moduleAt, watchDownloads } from './download';
import type { Z3Host } from './host';
import type { WorkerMessage, WorkerSetup } from './messages';

// The project is compiled with Node's types, which leave these out.
declare const location: { readonly href: string };
declare class Worker {
  constructor(url: string, options: { name: string });
  onmessage: (event: { data: WorkerMessage }) => void;
  onerror: (event: { message?: string; preventDefault(): void }) => void;
  postMessage(message: WorkerSetup | string): void;
  terminate(): void;
}

/** Z3 from the network, in a Web Worker. */
export const z3Host: Z3Host = {
  downloads: { watch: watchDownloads },
  find(path) {
    const url = moduleUrl(path);
    return {
      location: url,
      fingerprint: `z3-solver ${version}`,
      start: (memoryLimit) => new WebWorkerConnection(url, memoryLimit),
    };
  },
};

/** A page has loaded all of polysmt before it can ask for Z3, so starting early gains nothing. */
export const startAhead = (): undefined => undefined;

function moduleUrl(path?: string): string {
  try {
    if (path === undefined) return defaultUrl().href;
    const url = new URL(path, location.href);
    return path.endsWith('/') ? new URL('z3-built.wasm', url).href : url.href;
  } catch (cause) {
    const problem =
      path === undefined ? 'this bundle does not know where Z3 is' : `${JSON.stringify(path)} is not a URL`;
    throw new ConfigurationError(`solver.z3.path: ${problem}. Give the URL of z3-built.wasm.`, {}, { cause });
  }
}

let scriptUrl: string | undefined;

/** A worker from a blob needs nothing of a bundler, and starts even when polysmt comes from another origin. */
async function workerScriptUrl(): Promise<string> {
  const script = await loadWorkerScript();
  return (scriptUrl ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
}

class WebWorkerConnection extends WorkerConnection {
  private worker?: Worker;

  constructor(url: string, memoryLimit?: number) {
    super(memoryLimit);
    const abort = (reason: string): void => this.onMessage({ kind: 'aborted', reason });
    Promise.all([workerScriptUrl(), moduleAt(url)])
      .then(([script, compiled]) => {
        if (!this.alive) return;
        this.worker = new Worker(script, { name: 'polysmt Z3' });
        this.worker.onmessage = ({ data }) => this.onMessage(data);
        this.worker.onerror = (event) => {
          event.preventDefault();
          abort(event.message || 'its worker was refused. A Content-Security-Policy must allow "worker-src blob:".');
        };
        this.worker.postMessage({ compiled, memoryLimit });
      })
      .catch((error) => abort(messageOf(error)));
  }

  /** A page cannot measure it, and has far less than a process. */
  memory(): number {
    return 512;
  }

  protected transmit(commands: string): void {
    this.worker?.postMessage(commands);
  }

  protected kill(): void {
    this.worker?.terminate();
    this.onGone('was closed.');
  }

  protected keepNodeAlive(): void {}
}
