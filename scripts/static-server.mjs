import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';

const types = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

async function answer(folder, request, response) {
  const path = posix.normalize(decodeURIComponent(new URL(request.url, 'http://host').pathname).replaceAll('\\', '/'));
  const file = join(folder, path.endsWith('/') ? `${path}index.html` : path);
  const found = await stat(file);
  if (!found.isFile()) throw new Error('not a file');
  const etag = `"${found.size}-${found.mtimeMs}"`;
  if (request.headers['if-none-match'] === etag) return void response.writeHead(304).end();
  response.writeHead(200, { 'content-type': types[extname(file)] ?? 'text/plain', 'content-length': found.size, etag });
  await pipeline(createReadStream(file), response);
}

/** Serves a folder on loopback as a static host does, with no header for cross-origin isolation. */
export async function serveFolder(folder, port = 0) {
  const server = createServer((request, response) =>
    answer(folder, request, response).catch(() => response.headersSent || response.writeHead(404).end('Not found')),
  );
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
