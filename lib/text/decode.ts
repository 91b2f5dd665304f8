/** Bytes 0x80 to 0x9f. Node 20 decodes `windows-1252` as Latin-1, which has control characters here. */
const windows1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const sampleBytes = 4096;
const chunkBytes = 8192;

/** Decodes UTF-8, UTF-16 in either byte order, or else Windows-1252. Drops a byte-order mark; keeps line ends. */
export function decodeText(bytes: Uint8Array): string {
  const order = utf16ByteOrder(bytes);
  if (order === 'little') return new TextDecoder('utf-16le').decode(bytes);
  // Swapped by hand, because Node without full ICU has no big-endian decoder.
  if (order === 'big') return new TextDecoder('utf-16le').decode(Uint8Array.from(bytes, (_, at) => bytes[at ^ 1]));
  return decodeBytes(bytes);
}

let strictUtf8: InstanceType<typeof TextDecoder> | undefined;

/** `decodeText` for text that is not UTF-16. */
export function decodeBytes(bytes: Uint8Array): string {
  try {
    return (strictUtf8 ??= new TextDecoder('utf-8', { fatal: true })).decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return decodeMixed(bytes.subarray(hasMark ? 3 : 0));
  }
}

/** Without a mark, UTF-16 shows in its ASCII characters, which put a zero in every other byte. */
export function utf16ByteOrder(bytes: Uint8Array): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  if (bytes.length % 2 !== 0) return undefined;
  const sample = bytes.subarray(0, sampleBytes);
  let [even, odd] = [0, 0];
  for (let at = 0; at < sample.length; at += 2) {
    if (sample[at] === 0) even++;
    if (sample[at + 1] === 0) odd++;
  }
  if (Math.abs(odd - even) <= sample.length / 16) return undefined;
  return odd > even ? 'little' : 'big';
}

/** Decides line by line, so that one Latin-1 comment does not garble the UTF-8 around it. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  let text = '';
  let copied = 0;
  for (let start = 0, end = 0; start < bytes.length; start = ++end) {
    let isAscii = true;
    for (; end < bytes.length && bytes[end] !== 0x0a && bytes[end] !== 0x0d; end++) isAscii &&= bytes[end] < 0x80;
    if (isAscii || !utf8.decode(bytes.subarray(start, end)).includes('\ufffd')) continue;
    text += utf8.decode(bytes.subarray(copied, start)) + decodeWindows1252(bytes.subarray(start, end));
    copied = end;
  }
  return text + utf8.decode(bytes.subarray(copied));
}

function decodeWindows1252(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    text += String.fromCharCode(...bytes.subarray(at, at + chunkBytes));
  }
  return text.replace(/[\x80-\x9f]/g, (character) => windows1252[character.charCodeAt(0) - 0x80]);
}
