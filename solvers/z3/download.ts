import { moduleBytes, version } from 'polysmt:z3';
import { messageOf } from '../../lib/errors';
import type { DownloadProgress } from './host';

// The project is compiled with Node's types, which leave this out.
declare const WebAssembly: { compileStreaming(response: Response): Promise<object> };

const listeners = new Set<(progress: DownloadProgress) => void>();
const modules = new Map<string, Promise<object>>();

/** Tells the listener of every download, until the returned function is called. */
export function watchDownloads(listener: (progress: DownloadProgress) => void): () => void {
  // Contexts may share one function, and each removes only its own entry.
  const entry = (progress: DownloadProgress): void => listener(progress);
  listeners.add(entry);
  return () => void listeners.delete(entry);
}

function report(loaded: number): void {
  // A listener that throws must not break the download.
  for (const listener of listeners) queueMicrotask(() => listener({ loaded, total: moduleBytes }));
}

/** Z3's compiled module. It is fetched once, or again after a failure. */
export function moduleAt(url: string): Promise<object> {
  const module =
    modules.get(url) ??
    download(url).catch((cause) => {
      modules.delete(url);
      throw new Error(
        `${url} could not be loaded: ${messageOf(cause)}. ` +
          `Serve build/z3-built.wasm of z3-solver ${version}, and give its URL in solver.z3.path.`,
        { cause },
      );
    });
  modules.set(url, module);
  return module;
}

async function download(url: string): Promise<object> {
  report(0);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  // A browser compiles only what has this type. It keeps machine code for later visits only for a response as it came.
  const type = 'application/wasm';
  const copy = response.clone();
  const typed =
    copy.headers.get('content-type') === type ? copy : new Response(copy.body, { headers: { 'content-type': type } });
  const compiling = WebAssembly.compileStreaming(typed);
  // The size tells more than the compiler's complaint about an error page.
  compiling.catch(() => {});
  let loaded = 0;
  const reader = response.body!.getReader();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    loaded += chunk.value.length;
    if (loaded < moduleBytes) report(loaded);
  }
  // The other half of Z3 comes with polysmt, and fits this build alone.
  if (loaded !== moduleBytes) throw new Error(`it has ${loaded} bytes, and Z3's module has ${moduleBytes}`);
  const module = await compiling;
  report(loaded);
  return module;
}
