// A link holds its program after the #, which a browser sends to no server.
import type { Program } from '../messages';

/** A few kilobytes can unpack to gigabytes. */
const mostBytes = 2 ** 20;

export async function fragmentOf({ language, text }: Program): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > mostBytes) throw new Error('The program is too long for a link, which holds up to 1 MiB.');
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `#${language}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Rejects when the fragment holds no whole program. */
export async function programIn(fragment: string): Promise<Program> {
  const [, language, base64] = /^#(javascript|smtlib)=([\w-]+)$/.exec(fragment) ?? [];
  if (language === undefined) throw new Error('no program');
  const packed = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (each) => each.charCodeAt(0));
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) > mostBytes) throw new Error('too long');
      controller.enqueue(chunk);
    },
  });
  const plain = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(bounded);
  return { language: language as Program['language'], text: await new Response(plain).text() };
}
