import type { Parser } from './parser.js';

/** Feeds a parser from pieces of text, UTF-8 or UTF-16 that may be cut anywhere. */
export class Decoder {
  private readonly parser: Parser;
  private encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | undefined;
  private heldBytes: Uint8Array = new Uint8Array(0);
  private heldText = '';

  constructor(parser: Parser) {
    this.parser = parser;
  }

  write(piece: Uint8Array | string): void {
    if (typeof piece === 'string') return this.writeText(piece);
    let bytes = piece;
    if (this.heldBytes.length > 0) {
      bytes = new Uint8Array(this.heldBytes.length + piece.length);
      bytes.set(this.heldBytes);
      bytes.set(piece, this.heldBytes.length);
    }
    if (bytes.length >= 4) this.encoding ??= this.detect(bytes);
    // A copy, because a stream may fill the same buffer again.
    this.heldBytes = bytes.slice(this.encoding ? this.writeBytes(bytes) : 0);
  }

  end(): void {
    const { heldBytes } = this;
    this.encoding ??= this.detect(heldBytes);
    if (this.writeBytes(heldBytes) < heldBytes.length)
      throw this.parser.refuse('The UTF-16 text ends in the middle of a character. Save it again.');
    this.parser.write(this.heldText);
    this.parser.end();
  }

  // JSON starts with an ASCII character, so zero bytes tell the encoding even with no byte-order mark.
  private detect([first, second, third, fourth]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
    if ((first === 0 && second === 0) || (third === 0 && fourth === 0))
      throw this.parser.refuse('The input is UTF-32, or is not text. Save it as UTF-8 or UTF-16.');
    if ((first === 0x1f && second === 0x8b) || (first === 0x50 && second === 0x4b))
      throw this.parser.refuse('The input is compressed. Unpack it first.');
    if (second === 0 || (first === 0xff && second === 0xfe)) return 'utf-16le';
    return first === 0 || (first === 0xfe && second === 0xff) ? 'utf-16be' : 'utf-8';
  }

  /** Returns how many bytes it used. */
  private writeBytes(bytes: Uint8Array): number {
    if (this.encoding === 'utf-8') {
      this.parser.write(bytes);
      return bytes.length;
    }
    // TextDecoder would refuse a whole piece, and leave the row of a broken character unknown.
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const little = this.encoding === 'utf-16le';
    const even = bytes.length - (bytes.length % 2);
    for (let at = 0; at < even;) {
      const units: number[] = [];
      for (; at < even && units.length < 4096; at += 2) units.push(view.getUint16(at, little));
      this.writeText(String.fromCharCode(...units));
    }
    return even;
  }

  private writeText(piece: string): void {
    const text = this.heldText + piece;
    const last = text.charCodeAt(text.length - 1);
    const whole = last >= 0xd800 && last <= 0xdbff ? text.length - 1 : text.length;
    this.heldText = text.slice(whole);
    this.parser.write(text.slice(0, whole));
  }
}
