const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });
const encoder = /* @__PURE__ */ new TextEncoder();

// Up to here, a loop beats the call into TextDecoder or TextEncoder and the view that it needs.
const SHORT = 64;

// One argument list per length, so that decoding allocates the string and nothing else.
const codeLists = /* @__PURE__ */ Array.from({ length: SHORT + 1 }, (_, length) =>
  Array.from({ length }, () => 0),
);

/** Undefined when the bytes are not UTF-8. */
export function decodeUtf8(bytes: DataView, start: number, length: number): string | undefined {
  if (length <= SHORT) {
    const codes = codeLists[length]!;
    let bits = 0;
    let i = 0;
    for (; i + 4 <= length; i += 4) {
      const word = bytes.getInt32(start + i, true);
      bits |= word;
      codes[i] = word & 0xff;
      codes[i + 1] = (word >> 8) & 0xff;
      codes[i + 2] = (word >> 16) & 0xff;
      codes[i + 3] = word >>> 24;
    }
    for (; i < length; i++) bits |= codes[i] = bytes.getUint8(start + i);
    if ((bits & 0x80808080) === 0) return String.fromCharCode.apply(null, codes);
    const text = decodeShort(codes);
    if (text !== undefined) return text;
  }
  try {
    return decoder.decode(new Uint8Array(bytes.buffer, bytes.byteOffset + start, length));
  } catch {
    return undefined;
  }
}

/** Handles well-formed sequences of up to three bytes, and leaves the rest to TextDecoder. */
function decodeShort(codes: number[]): string | undefined {
  let count = 0;
  for (let at = 0; at < codes.length;) {
    let code = codes[at++]!;
    if (code >= 0x80) {
      const extra = code < 0xe0 ? 1 : 2;
      if (code < 0xc2 || code > 0xef || at + extra > codes.length) return undefined;
      code &= 0x3f >> extra;
      for (const end = at + extra; at < end; at++) {
        if (codes[at]! >> 6 !== 2) return undefined;
        code = (code << 6) | (codes[at]! & 0x3f);
      }
      if (extra === 2 && (code < 0x800 || code >> 11 === 0x1b)) return undefined;
    }
    codes[count++] = code;
  }
  const characters = codeLists[count]!;
  for (let i = 0; i < count; i++) characters[i] = codes[i]!;
  return String.fromCharCode.apply(null, characters);
}

/** Returns the number of bytes written. `bytes` needs room for three per character. */
export function encodeUtf8(text: string, bytes: Uint8Array, start: number): number {
  const length = text.length;
  if (length <= SHORT) {
    let at = start;
    let i = 0;
    for (; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x80) bytes[at++] = code;
      else if (code >> 11 === 0x1b)
        break; // Surrogates are left to TextEncoder.
      else {
        if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
        else {
          bytes[at++] = 0xe0 | (code >> 12);
          bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
        }
        bytes[at++] = 0x80 | (code & 0x3f);
      }
    }
    if (i === length) return at - start;
  }
  return encoder.encodeInto(text, bytes.subarray(start, start + length * 3)).written;
}
