import { decodeBytes, decodeText, utf16ByteOrder } from './decode';

/** `decodeText` for bytes that arrive in pieces, which may end in the middle of a character. */
export class StreamDecoder {
  private held = new Uint8Array();
  private encoding?: 'little' | 'big' | 'bytes';
  private utf16?: InstanceType<typeof TextDecoder>;

  decode(piece: Uint8Array): string {
    // A command ends in ASCII, so this is the usual case.
    if (this.encoding === 'bytes' && this.held.length === 0 && piece[piece.length - 1] < 0x80)
      return decodeBytes(piece);
    const bytes = new Uint8Array(this.held.length + piece.length);
    bytes.set(this.held);
    bytes.set(piece, this.held.length);
    const pairs = bytes.subarray(0, bytes.length & ~1);
    if (pairs.length > 0) this.encoding ??= utf16ByteOrder(pairs) ?? 'bytes';
    if (this.encoding === 'little' || this.encoding === 'big') {
      this.held = bytes.slice(pairs.length);
      this.utf16 ??= new TextDecoder('utf-16le');
      return this.utf16.decode(this.encoding === 'big' ? pairs.map((_, at) => pairs[at ^ 1]) : pairs, { stream: true });
    }
    // A command ends in ASCII, so holding back the other bytes delays none.
    const whole = this.encoding === undefined ? 0 : bytes.findLastIndex((byte) => byte < 0x80) + 1;
    this.held = bytes.slice(whole);
    return decodeBytes(bytes.subarray(0, whole));
  }

  /** What was held back. */
  finish(): string {
    return decodeText(this.held);
  }
}
