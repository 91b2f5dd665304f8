import { decodeText, utf16ByteOrder } from './decode';

/** `decodeText` for bytes that arrive in pieces, which may end in the middle of a character. */
export class StreamDecoder {
  private held = new Uint8Array();
  private encoding?: 'little' | 'big' | 'bytes';
  private readonly utf16 = new TextDecoder('utf-16le');

  decode(piece: Uint8Array): string {
    const bytes = new Uint8Array(this.held.length + piece.length);
    bytes.set(this.held);
    bytes.set(piece, this.held.length);
    const pairs = bytes.subarray(0, bytes.length & ~1);
    if (pairs.length > 0) this.encoding ??= utf16ByteOrder(pairs) ?? 'bytes';
    if (this.encoding === 'little' || this.encoding === 'big') {
      this.held = bytes.slice(pairs.length);
      return this.utf16.decode(this.encoding === 'big' ? pairs.map((_, at) => pairs[at ^ 1]) : pairs, { stream: true });
    }
    // A command ends in ASCII, so holding back the other bytes delays none.
    const whole = this.encoding === undefined ? 0 : bytes.findLastIndex((byte) => byte < 0x80) + 1;
    this.held = bytes.slice(whole);
    return decodeText(bytes.subarray(0, whole));
  }

  /** What was held back. */
  finish(): string {
    return decodeText(this.held);
  }
}
