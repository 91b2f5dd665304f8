import { messageOf } from '../errors';
import { fs } from '../platform';
import { codeOf } from '../platform/whole-files';
import { decodeText } from './decode';

const chunkBytes = 64 * 1024;
const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a directory, not a file',
  EACCES: 'permission to read it is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ERR_INVALID_ARG_VALUE: 'its name is not a valid path',
};

/**
 * Reads and decodes a file or a pipe. An error's message is a bare reason, such as "there is no such file",
 * for the caller to put after the path.
 */
export function readTextFile(path: string, maxBytes: number): string {
  return decodeText(readFileBytes(path, maxBytes));
}

/** {@link readTextFile} without the decoding. */
export function readFileBytes(path: string, maxBytes: number): Uint8Array {
  try {
    // When Node starts a child, its standard input is a socket, which Linux cannot open again by name.
    if (path === '/dev/stdin') return readAll(0, maxBytes);
    const descriptor = fs.openSync(path, 'r');
    try {
      return readAll(descriptor, maxBytes);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    throw new Error(reasons[codeOf(error) ?? ''] ?? messageOf(error), { cause: error });
  }
}

function readAll(descriptor: number, maxBytes: number): Uint8Array {
  const status = fs.fstatSync(descriptor);
  const size = status.isFile() ? status.size : 0;
  if (size > maxBytes) throw tooLarge(maxBytes);
  // Pipes and devices report no size, so the limit is also held while reading.
  let buffer = Buffer.allocUnsafe(Math.max(size + 1, chunkBytes));
  for (let length = 0; ;) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * length, maxBytes + 1));
    const count = readWhenReady(descriptor, buffer.subarray(length));
    if (count === 0) return buffer.subarray(0, length);
    length += count;
    if (length > maxBytes) throw tooLarge(maxBytes);
  }
}

/** An inherited pipe may be non-blocking, and then fails while it is empty. */
function readWhenReady(descriptor: number, buffer: Uint8Array): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, buffer);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function tooLarge(maxBytes: number): Error {
  const mebibytes = maxBytes / 2 ** 20;
  const limit = Number.isInteger(mebibytes) ? `${mebibytes} MiB` : `${maxBytes} bytes`;
  return new Error(`it is larger than the limit of ${limit}`);
}
